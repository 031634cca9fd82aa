# The ways to run xunit on the engine. Each function returns the counts of its runs, and writes its reports to $Results.

$EngineTests = Join-Path $Root tests PSCurveFit.Tests

# Hundreds of fits in a row would take minutes on a slow runtime, and show no more than the other tests.
$WithoutSweeps = '-notrait', 'Kind=Sweep'

function Test-Engine { Invoke-DotNetTest engine }

# This is for the kernels' fallbacks.
function Test-EngineWithoutVectors {
    Invoke-DotNetTest without-intrinsics '--filter', 'Kind!=Sweep', '--environment', 'DOTNET_EnableHWIntrinsic=0'
}

# Mono stands in for the .NET Framework under Windows PowerShell.
function Test-EngineOnMono {
    if (-not (Get-Command mono -CommandType Application -ErrorAction Ignore)) {
        Write-Warning 'Mono is absent, so the netstandard2.0 build is not tested.'
        return @{ ($env:PSCURVEFIT_NO_SKIP ? 'Failed' : 'Skipped') = 1 }
    }
    $runner = Build-FrameworkTests

    # On Linux, Mono's EnsureSufficientExecutionStack never throws, so a test that fills a small stack would end the process.
    $precise = '*.Agrees_with_mpmath'
    mono @runner @WithoutSweeps -nomethod '*.What_is_too_large_is_refused_on_any_thread' -nomethod $precise -xml "$Results/mono.xml" | Out-Host
    Read-ConsoleReport mono

    # Its intrinsic sine is the x87's, which loses digits at large arguments. Its own library needs intrinsics for the other tests.
    mono --optimize=-intrins @runner -method $precise -xml "$Results/mono-precise.xml" | Out-Host
    Read-ConsoleReport mono-precise
}

function Test-EngineOnFramework {
    if (-not $IsWindows) { throw 'Only Windows has the .NET Framework. Use -Only Mono here.' }
    $program, $arguments = Build-FrameworkTests
    & $program @arguments @WithoutSweeps -xml "$Results/framework.xml" | Out-Host
    Read-ConsoleReport framework
}

function Test-EngineOnWine {
    param([string] $Prefix)
    $folder = Build-ConsoleTests windows
    $runner, $tests, $report = "$folder/xunit.console.exe", "$folder/PSCurveFit.Tests.dll", "$Results/windows.xml" | ForEach-Object { ConvertTo-WinePath $_ }

    # The runner asks for an older .NET. And reflection must call tests from managed code: once an exception has passed through
    # the runtime's native code, Wine 8 keeps a dead handler, on which that thread later crashes.
    $options = @{
        framework        = @{ name = 'Microsoft.NETCore.App'; version = '10.0.0' }
        configProperties = @{ 'Switch.System.Reflection.ForceEmitInvoke' = $true }
    }
    @{ runtimeOptions = $options } | ConvertTo-Json -Depth 3 | Set-Content -LiteralPath "$folder/xunit.console.runtimeconfig.json"
    Invoke-Wine $Prefix (@($runner, $tests, '-nologo', '-nocolor') + $WithoutSweeps + '-xml', $report) | Out-Host
    Read-ConsoleReport windows
}

function Test-EngineOnArm {
    $program, $arguments = Get-ArmCommand

    # The runner has no program for Arm, so the tests bring one, with its own .NET, that starts it.
    $folder = Build-ConsoleTests arm '--runtime', 'linux-arm64', '--self-contained', '-property:UseAppHost=true'
    & $program @arguments "$folder/PSCurveFit.Tests" "$folder/xunit.console.dll" "$folder/PSCurveFit.Tests.dll" `
        -nologo @WithoutSweeps -xml "$Results/arm.xml" | Out-Host
    Read-ConsoleReport arm
}

function Invoke-DotNetTest {
    [OutputType([hashtable])]
    param([string] $Name, [string[]] $Argument)
    dotnet test $EngineTests --configuration Release --nologo --tl:off --verbosity quiet `
        --logger "trx;LogFileName=$Name.trx" --logger 'console;verbosity=minimal' --results-directory $Results @Argument | Out-Host
    $crashed = $LASTEXITCODE -ne 0
    $counters = (Read-Report "$Name.trx").TestRun.ResultSummary.Counters
    @{
        Passed  = [int] $counters.passed
        Failed  = [Math]::Max([int] $counters.failed, [int] $crashed)
        Skipped = [int] $counters.total - [int] $counters.passed - [int] $counters.failed
    }
}

# Returns the command line that runs them.
function Build-FrameworkTests {
    [OutputType([string[]])]
    param()
    Invoke-DotNet build "$Root/tests/Mono" --configuration Release --verbosity quiet --nologo --tl:off | Out-Host
    "$(Get-Tool xunit.runner.console)/tools/net48/xunit.console.exe", "$Artifacts/bin/Mono/release/PSCurveFit.Tests.dll", '-nologo', '-noshadow'
}

# Returns a folder with the tests and xunit's console runner, for where no SDK runs.
function Build-ConsoleTests {
    [OutputType([string])]
    param([string] $Name, [string[]] $Argument = @())
    $folder = Join-Path $Artifacts console-tests $Name
    Invoke-DotNet build $EngineTests --configuration Release --output $folder @Argument --verbosity quiet --nologo --tl:off | Out-Host
    Get-ChildItem -LiteralPath "$(Get-Tool xunit.runner.console)/tools/net6.0" | Copy-Item -Destination $folder
    $folder
}

# Call it straight after xunit's console runner, whose exit code it reads.
function Read-ConsoleReport {
    [OutputType([hashtable])]
    param([string] $Name)
    $crashed = $LASTEXITCODE -ne 0
    $counts = (Read-Report "$Name.xml").assemblies.assembly
    $ranNothing = -not [int] $counts.total
    @{ Passed = [int] $counts.passed; Failed = [Math]::Max([int] $counts.failed, [int] ($crashed -or $ranNothing)); Skipped = [int] $counts.skipped }
}

function Read-Report {
    [OutputType([xml])]
    param([string] $FileName)
    if (Test-Path -LiteralPath "$Results/$FileName") { [xml] (Get-Content -LiteralPath "$Results/$FileName" -Raw) }
}
