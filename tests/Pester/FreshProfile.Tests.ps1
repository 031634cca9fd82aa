# The package that the task Package wrote, which PSCURVEFIT_PACKAGE names. These tests change the user's modules and execution
# policy, so that variable is set only where the profile is thrown away afterwards.
BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/Manual.ps1"
    $Readme = [IO.File]::ReadAllText("$Root/README.md")

    function Skip-WithoutPackage { Skip-Unless ($IsWindows -and $env:PSCURVEFIT_PACKAGE) 'it needs a package and a Windows profile to throw away' }
}

Describe 'The package' {
    # The runtime's mark for the system is XORed into the processor's PE code. Windows has none.
    It 'has native code for <Platform>' -ForEach @(
        @{ Platform = 'win-x64'; Machine = 0x8664 }
        @{ Platform = 'linux-x64'; Machine = 0x8664 -bxor 0x7B79 }
        @{ Platform = 'osx-arm64'; Machine = 0xAA64 -bxor 0x4644 }
    ) {
        Skip-WithoutPackage
        $folder = Join-Path $TestDrive $Platform
        [IO.Compression.ZipFile]::ExtractToDirectory($env:PSCURVEFIT_PACKAGE, $folder)
        foreach ($name in 'PSCurveFit', 'PSCurveFit.Cmdlets', 'csFastFloat') {
            $bytes = [IO.File]::ReadAllBytes("$folder/bin/net10.0-$Platform/$name.dll")
            $headers = [Reflection.PortableExecutable.PEHeaders]::new([IO.MemoryStream]::new($bytes))
            [int] $headers.CoffHeader.Machine | Should -Be $Machine
            $headers.CorHeader.ManagedNativeHeaderDirectory.Size | Should -BeGreaterThan 0
        }
    }
}

Describe 'A fresh profile of <Name>' -ForEach @(
    @{ Name = 'PowerShell 7'; Edition = 'Core'; Assemblies = 'net10.0-win-x64' }
    @{ Name = 'Windows PowerShell'; Edition = 'Desktop'; Assemblies = 'netstandard2.0' }
) {
    BeforeAll {
        # As if typed in a new window, since the Restricted policy runs no script file. A failure shows as its message.
        function Invoke-Typed([string[]] $Code, [string[]] $Option = @()) {
            $text = "`$ErrorActionPreference = 'Stop'; `$ProgressPreference = 'SilentlyContinue'; `$env:FIT_LOG = `$null
                try { Set-Location -LiteralPath '$TestDrive'`n$($Code -join "`n")`n} catch { 'Failed: ' + `$_ }"
            $arguments = $Option + '-OutputFormat', 'Text', '-EncodedCommand', [Convert]::ToBase64String([Text.Encoding]::Unicode.GetBytes($text))
            if ($Edition -eq 'Core') { Invoke-NewShell $arguments } else { powershell.exe -NoProfile -NonInteractive @arguments }
        }
    }

    It 'takes the package by the documented steps, and runs the examples' {
        Skip-WithoutPackage
        Skip-Unless ($Edition -eq 'Core' -or (Get-Command powershell.exe -ErrorAction Ignore)) 'Windows PowerShell is absent'
        Copy-Item -LiteralPath $env:PSCURVEFIT_PACKAGE, "$Root/examples" -Destination $TestDrive -Recurse
        $installed = Invoke-Typed '"$(Split-Path $PROFILE)\Modules\PSCurveFit"'
        $installed | Should -Not -Exist

        # Under Wine, a restricted PowerShell 7 cannot load Set-ExecutionPolicy. The docs give this way out.
        $unrestrictedWindow = @(if ($Edition -eq 'Core') { '-ExecutionPolicy', 'RemoteSigned' })
        try {
            Invoke-Typed 'Set-ExecutionPolicy Restricted -Scope CurrentUser -Force' | Should -BeNullOrEmpty
            "$(Invoke-Typed '.\examples\peaks\Run.ps1')" | Should -BeLike 'Failed:*running scripts is disabled*'

            $steps = @(Get-CodeBlock ([IO.File]::ReadAllText("$Root/docs/installing.md"))) -match 'Set-ExecutionPolicy'
            Invoke-Typed $steps $unrestrictedWindow | Should -BeNullOrEmpty
            Invoke-Typed '(1, 3, 5 | Invoke-Fit Linear -NoLog -WarningAction Ignore).GetType().Assembly.Location' |
                Should -BeLike "$installed\*\bin\$Assemblies\PSCurveFit.dll"

            Invoke-Typed '& {', "$(Get-ExampleCode $Readme)", '} | Out-File shown.txt -Width 80 -Encoding UTF8' | Should -BeNullOrEmpty
            $shown = (Get-Content -LiteralPath "$TestDrive/shown.txt").TrimEnd() -ne ''

            # A console with an OEM code page gets the sign in ASCII.
            $shown -replace '\u00B1', '+/-' | Should -Be ((Get-CodeBlock $Readme text) -replace '\u00B1', '+/-' -split '\n' -ne '')
            "$TestDrive/decay.svg" | Should -FileContentMatch '</svg>'
            Get-Content -LiteralPath "$TestDrive/results.csv" | Should -HaveCount (1 + (Get-ChildItem "$Root/examples/data/runs/*.csv").Count)

            foreach ($example in 'calibration', 'gnuplot-script', 'joint-fit', 'peaks', 'pipeline', 'scheduled-batch') {
                $said = Invoke-Typed ".\examples\$example\Run.ps1 | Out-Host", "'Ended with ' + [int] `$LASTEXITCODE"
                $said[-1] | Should -Be 'Ended with 0' -Because "$example said: $said"
            }
        }
        finally {
            $null = Invoke-Typed 'Set-ExecutionPolicy Undefined -Scope CurrentUser -Force' $unrestrictedWindow
            Remove-Item -LiteralPath $installed -Recurse -Force -ErrorAction Ignore
        }
    }
}
