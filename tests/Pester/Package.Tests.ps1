BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$Root/build/Distribution.ps1"

    # Runs code in a shell whose home is a scratch folder, and which cannot see the repository's module.
    function Invoke-AtHome($Name, $Code) {
        Skip-Unless (-not $IsWindows) 'Windows cannot be given another Documents folder'
        $saved = $env:HOME, $env:XDG_DATA_HOME, $env:XDG_CACHE_HOME, $env:XDG_CONFIG_HOME
        try {
            $env:HOME, $env:XDG_DATA_HOME, $env:XDG_CACHE_HOME, $env:XDG_CONFIG_HOME = [IO.Directory]::CreateDirectory("$TestDrive/$Name").FullName, $null, $null, $null
            Invoke-NewShell '-File', (New-TestFile "$(New-Guid).ps1" "`$ErrorActionPreference = 'Stop'", $Code)
            $LASTEXITCODE | Should -Be 0
        }
        finally {
            $env:HOME, $env:XDG_DATA_HOME, $env:XDG_CACHE_HOME, $env:XDG_CONFIG_HOME = $saved
        }
    }

    function Assert-Autoloads($Name) {
        $slope, $folder, $synopsis = Invoke-AtHome $Name '(1, 3, 5, 7 | Invoke-Fit Linear -NoLog).slope; (Get-Module PSCurveFit).ModuleBase; (Get-Help Show-Fit).Synopsis'
        Assert-Close ([double] $slope) 2
        $folder | Should -Be "$TestDrive/$Name/.local/share/powershell/Modules/PSCurveFit/$(Get-ModuleVersion)"
        $synopsis | Should -BeLike 'Draws*'
    }
}

Describe 'Shipping' {
    It 'writes a package that Install-PSResource installs' {
        $package = Write-Package "$TestDrive/local repository"
        Invoke-AtHome 'first home' "Register-PSResourceRepository Local '$(Split-Path $package)' -Trusted; Install-PSResource PSCurveFit -Repository Local"
        Remove-Item -LiteralPath $package
        Assert-Autoloads 'first home'
        "$TestDrive/first home/.local/share/powershell/Modules/PSCurveFit/*/THIRD-PARTY-NOTICES.md" | Should -Exist
    }

    It 'installs over an earlier copy, which then needs only its portable assemblies' {
        $target = Invoke-AtHome 'second home' @"
. '$Root/build/Common.ps1'; . '$Root/build/Distribution.ps1'
Set-Content "`$(Install-Copy (Get-UserModuleFolder))/stale.txt" ''
Install-Copy (Get-UserModuleFolder)
"@
        "$target/stale.txt" | Should -Not -Exist
        (Get-ChildItem -LiteralPath (Split-Path $target)).Name | Should -Be (Get-ModuleVersion)
        Get-ChildItem -LiteralPath "$target/bin" -Filter *-* | Remove-Item -Recurse
        Assert-Autoloads 'second home'
    }

    It 'credits every library that it ships' {
        $notices = [IO.File]::ReadAllText("$Root/THIRD-PARTY-NOTICES.md")
        (Get-ChildItem -LiteralPath "$ModuleFolder/bin" -File -Recurse).Name -notlike 'PSCurveFit*' | Where-Object { -not $notices.Contains($_) } | Should -BeNullOrEmpty
    }

    It 'carries the licence of its font' {
        [IO.File]::ReadAllText("$Root/THIRD-PARTY-NOTICES.md") | Should -Match '(?s)Reserved Font Name Liberation.*SIL OPEN FONT LICENSE Version 1.1'
    }

    It 'writes a package whose metadata says what the Gallery shows' {
        $archive = [IO.Compression.ZipFile]::OpenRead((Write-Package "$TestDrive/metadata"))
        try { $metadata = ([xml] [IO.StreamReader]::new($archive.GetEntry('PSCurveFit.nuspec').Open()).ReadToEnd()).package.metadata }
        finally { $archive.Dispose() }
        'authors', 'owners', 'copyright', 'description', 'licenseUrl', 'releaseNotes' | Where-Object { -not $metadata.$_ } | Should -BeNullOrEmpty
        'PSModule', 'PSEdition_Core', 'PSEdition_Desktop', 'Windows', 'Linux', 'MacOS' | Where-Object { $_ -notin -split $metadata.tags } | Should -BeNullOrEmpty
    }

    It 'has one version in the manifest and the assemblies' {
        [PSCurveFit.FitResult].Assembly.GetName().Version.ToString(3) | Should -Be (Get-ModuleVersion)
    }
}
