# Runs xunit on the engine and Pester on the built module, and ends with the totals. CONTRIBUTING.md lists what -Only takes.
'Distribution', 'Emulation', 'EngineTests', 'ModuleTests' | ForEach-Object { . "$PSScriptRoot/$_.ps1" }

$otherRuntimes = 'Scalar', 'Mono', 'Framework', 'Arm'
$suites = @($Only | Where-Object { $_ -notin $otherRuntimes + 'Windows' })
$words = @($suites | Where-Object { $_ -notin 'Engine', 'Pester', 'PowerShell74' })
$onWine = $Only -contains 'Windows' -and -not $IsWindows
$wantsBoth = -not $Only -or ($Only -contains 'Windows' -and -not $suites)
$wantsEngine = $wantsBoth -or $suites -contains 'Engine'
$wantsModule = $wantsBoth -or $suites -ne 'Engine'

if ($wantsModule) { & "$PSScriptRoot/Build.ps1" -ForPackage:$onWine }
$Results = [IO.Directory]::CreateDirectory((Join-Path $Artifacts test-results)).FullName
Get-ChildItem -LiteralPath $Results | Remove-Item -Recurse

$counts = @()
if ($Only -contains 'Scalar') { $counts += Test-EngineWithoutVectors }
if ($Only -contains 'Mono') { $counts += Test-EngineOnMono }
if ($Only -contains 'Framework') { $counts += Test-EngineOnFramework }
if ($Only -contains 'Arm') { $counts += Test-EngineOnArm }
if ($onWine) {
    $prefix = New-WinePrefix
    try {
        if ($wantsEngine) { $counts += Test-EngineOnWine $prefix }
        if ($wantsModule) { Test-ModuleOnWine $prefix $words }
    }
    finally {
        Remove-WinePrefix $prefix
    }
}
else {
    if ($wantsEngine) { $counts += Test-Engine }
    if ($Only -contains 'PowerShell74') { Test-ModuleOnPowerShell74 $words } elseif ($wantsModule) { Test-Module $words }
}
if ($wantsModule) { $counts += Read-PesterCounts }

$passed, $failed, $skipped = foreach ($outcome in 'Passed', 'Failed', 'Skipped') { [int] ($counts.$outcome | Measure-Object -Sum).Sum }
if ($skipped) { Write-Host "$skipped skipped" }
Write-Host "$passed passed, $failed failed"
exit [int] ($failed -gt 0)
