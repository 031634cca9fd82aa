# Takes the built module to where users get it.

function Get-ModuleVersion { (Import-PowerShellDataFile -LiteralPath $ModuleManifest).ModuleVersion }

function Copy-Module {
    param([string] $Destination)
    $null = [IO.Directory]::CreateDirectory($Destination)
    Get-ChildItem -LiteralPath $ModuleFolder | Copy-Item -Destination $Destination -Recurse
    Copy-Item -LiteralPath "$Root/LICENSE", "$Root/THIRD-PARTY-NOTICES.md" -Destination $Destination
}

function Write-Package {
    [OutputType([string])]
    param([string] $Folder)
    # PSResourceGet takes brackets in a path for wildcards, so it works elsewhere.
    $stage = [IO.Directory]::CreateTempSubdirectory('PSCurveFit').FullName
    try {
        Copy-Module "$stage/PSCurveFit"
        Compress-PSResource -Path "$stage/PSCurveFit" -DestinationPath $stage
        $name = "PSCurveFit.$(Get-ModuleVersion).nupkg"
        $package = Join-Path ([IO.Directory]::CreateDirectory($Folder)) $name
        [IO.File]::Copy("$stage/$name", $package, $true)
        $package
    }
    finally {
        Remove-Item -LiteralPath $stage -Recurse -Force
    }
}

# On Windows there is one for each edition of PowerShell.
function Get-UserModuleFolder {
    if ($IsWindows) {
        'PowerShell', 'WindowsPowerShell' | ForEach-Object { Join-Path ([Environment]::GetFolderPath('MyDocuments')) $_ Modules }
    }
    else {
        Join-Path ($env:XDG_DATA_HOME ? $env:XDG_DATA_HOME : "$HOME/.local/share") powershell Modules
    }
}

# An earlier copy of this version is replaced whole, or not at all.
function Install-Copy {
    [OutputType([string])]
    param([string] $ModulesFolder)
    $target, $new, $old = (Get-ModuleVersion), 'new', 'old' | ForEach-Object { Join-Path $ModulesFolder PSCurveFit $_ }
    try {
        Remove-Item -LiteralPath $new, $old -Recurse -Force -ErrorAction Ignore
        Copy-Module $new
        if (Test-Path -LiteralPath $target) { [IO.Directory]::Move($target, $old) }
        [IO.Directory]::Move($new, $target)
        $target
    }
    catch {
        throw "$target could not be written. Close any PowerShell that has PSCurveFit loaded, and try again. $_"
    }
    finally {
        Remove-Item -LiteralPath $new, $old -Recurse -Force -ErrorAction Ignore
    }
}
