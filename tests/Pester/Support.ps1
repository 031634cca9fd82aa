# Dot-source this in a file's BeforeAll. It imports the built module; fits log to the test drive.
. "$PSScriptRoot/../../build/Common.ps1"
Import-Module $ModuleManifest
$Decay = Join-Path $Root examples data decay.csv
$env:FIT_LOG = Join-Path $TestDrive fit.log
$ProgressPreference = 'SilentlyContinue'

# What lies outside the repository is skipped when it is absent, except under .ci/run.
function Assert-Present($Found, $What) {
    if ($Found) { return $Found }
    if ($env:PSCURVEFIT_NO_SKIP) { throw "$What is absent." }
    Set-ItResult -Skipped -Because "$What is absent"
}

# For what this system does not have. Unlike -Skip, it gives the reason.
function Skip-Unless($Condition, $Because) { if (-not $Condition) { Set-ItResult -Skipped -Because $Because } }

# Wine computes on the same processor, so long searches would only take their time again.
function Skip-SweepUnderWine { Skip-Unless (-not ($IsWindows -and $env:WINEPREFIX)) 'the same sweep runs outside Wine' }

function Get-Shared($Path) { Assert-Present (Convert-Path "$Root/../shared/$Path" -ErrorAction Ignore) "shared/$Path" }

function Get-Program($Name) {
    # Wine finds a program by its Unix path, but passes on neither paths nor output.
    $isForeign = $Name.StartsWith('/') -and [IO.Path]::DirectorySeparatorChar -ne '/'
    $found = if (-not $isForeign) { Get-Command $Name -CommandType Application -ErrorAction Ignore | Select-Object -First 1 }
    Assert-Present $found.Source $Name
}

function Assert-Close($Actual, $Expected, $Relative = 1e-9, $Absolute = 0) {
    $Actual | Should -Not -BeNullOrEmpty
    [Math]::Abs($Actual - $Expected) | Should -BeLessOrEqual ($Relative * [Math]::Abs($Expected) + $Absolute) -Because "$Actual should be $Expected"
}

# Writes lines to a file on the test drive, and returns its path.
function New-TestFile($Name, $Lines) {
    $path = Join-Path $TestDrive $Name
    $null = [IO.Directory]::CreateDirectory((Split-Path $path))
    [IO.File]::WriteAllLines($path, [string[]] $Lines)
    $path
}

# Runs code in a new shell that has imported the module.
function Invoke-WithModule($Code) {
    Invoke-NewShell '-File', (New-TestFile "$(New-Guid).ps1" "Import-Module '$ModuleManifest'", "$Code")
}
