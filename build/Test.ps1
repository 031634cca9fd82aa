# Runs xunit on the engine and Pester on the built module, and ends with the totals.
& "$PSScriptRoot/Build.ps1"
$results = New-Item -ItemType Directory -Force (Join-Path $Artifacts test-results)
Get-ChildItem -LiteralPath $results | Remove-Item -Recurse
$totals = @{ Passed = 0; Failed = 0; Skipped = 0 }

function Test-Engine {
    param([string] $Name, [string[]] $Argument)
    dotnet test "$Root/tests/PSCurveFit.Tests" --configuration Release --nologo --tl:off --verbosity quiet `
        --logger "trx;LogFileName=$Name.trx" --logger 'console;verbosity=minimal' --results-directory $results @Argument
    $crashed = $LASTEXITCODE -ne 0
    $counters = if (Test-Path -LiteralPath "$results/$Name.trx") { ([xml](Get-Content -LiteralPath "$results/$Name.trx" -Raw)).TestRun.ResultSummary.Counters }
    $totals.Passed += [int] $counters.passed
    $totals.Failed += [Math]::Max([int] $counters.failed, [int] $crashed)
    $totals.Skipped += [int] $counters.total - [int] $counters.passed - [int] $counters.failed
}

function Test-Module {
    $pester = Join-Path (Get-Tool Pester) tools Pester.psd1
    Invoke-NewShell '-File', "$Root/tests/Pester/Run.ps1", $pester, "$results/pester.json", (($Only -ne 'Pester') -join ',')
    $counts = if (Test-Path -LiteralPath "$results/pester.json") { Get-Content -LiteralPath "$results/pester.json" | ConvertFrom-Json } else { @{ Failed = 1 } }
    'Passed', 'Failed', 'Skipped' | ForEach-Object { $totals[$_] += [int] $counts.$_ }
}

if (-not $Only -or $Only -contains 'Engine') {
    Test-Engine engine
    Test-Engine without-intrinsics '--no-build', '--environment', 'DOTNET_EnableHWIntrinsic=0'
}
if (-not $Only -or $Only -ne 'Engine') { Test-Module }

Write-Host ("$($totals.Passed) passed, $($totals.Failed) failed" + ($totals.Skipped ? ", $($totals.Skipped) skipped" : ''))
if ($totals.Failed) { exit 1 }
