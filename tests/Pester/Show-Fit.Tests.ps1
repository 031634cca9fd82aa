BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $fit = Invoke-Fit 'a*exp(-x/tau) + c' -Path $Decay -X Time -Y Counts
}

Describe Show-Fit {
    It 'fills the size that it is given, in ASCII under -Plain' {
        $lines = ($fit | Show-Fit -Width 100 -Height 20 -Plain).TrimEnd() -split '\r?\n'
        $lines | Should -HaveCount 20
        ($lines | Measure-Object Length -Maximum).Maximum | Should -Be 100
        $lines -cnotmatch '^[ -~]*$' | Should -BeNullOrEmpty
        $lines[0], $lines[3], $lines[-1].Trim() | Should -Be 'decay.csv: a*exp(-x/tau) + c', Counts, Time
    }

    It 'draws a result from Import-Clixml alike' {
        $fit | Export-Clixml TestDrive:/fit.xml

        # Each drawing ends its pipeline, so that in a terminal both have colour.
        $restored = Import-Clixml TestDrive:/fit.xml | Show-Fit
        $restored | Should -BeExactly ($fit | Show-Fit)
    }

    It 'warns of points that a logarithmic axis leaves out' {
        $null = -1, 1, 2, 4 | Invoke-Fit Linear | Show-Fit -LogY -WarningVariable warned -WarningAction SilentlyContinue
        "$warned" | Should -Match 'lacks 1 point of 4'
    }

    It 'breaks a logarithmic axis for the points at 0' {
        $lines = ($fit | Show-Fit -LogX -Plain -Width 80 -WarningAction Stop).TrimEnd() -split '\r?\n'
        $zero = $lines[-2].IndexOf('0')
        $lines[-2] | Should -Match '^ +0 '
        $lines[-3].Substring($zero) | Should -Match '^\+-*//'
        $lines[4][$zero] | Should -Be o
    }

    It 'shows dates, and the points that were left out' {
        $disk = Invoke-Fit Linear "$Root/examples/data/disk.csv" -TimeOrigin First -ExcludeRange '[400000:500000]' -WarningAction Ignore
        $lines = ($disk | Show-Fit -Plain -Width 80).TrimEnd() -split '\r?\n'
        $lines[-2] | Should -Match '^( +2026-10-\d\d){3,}$'
        $lines[3] | Should -Be 'UsedGB   (x left out)'
        ($lines | Select-Object -Skip 4) -cmatch 'x' | Should -HaveCount 1
    }

    It "takes a terminal's width, and has colour there unless NO_COLOR is set or the text goes on" {
        Skip-Unless $IsLinux "it makes its terminal with Linux's script"
        $code = New-TestFile show.ps1 @"
Import-Module '$ModuleManifest'
`$fit = Invoke-Fit 'a*exp(-x/tau) + c' -Path '$Decay'
`$coloured = `$fit | Show-Fit
`$piped = `$fit | Show-Fit | Write-Output
`$env:NO_COLOR = 1
`$plain = `$fit | Show-Fit
(`$coloured, `$piped, `$plain).ForEach{ `$_.Contains("``e[") }, (`$plain -split '\n' | Measure-Object Length -Maximum).Maximum | Set-Content '$TestDrive/seen.txt'
"@
        $shell = (Get-ShellCommand).ForEach{ "'$_'" }
        $null = '' | & (Get-Program script) -qec "stty cols 111 rows 40; unset NO_COLOR; TERM=xterm $shell -NoProfile -NonInteractive -File '$code' < /dev/null" /dev/null
        Get-Content TestDrive:/seen.txt | Should -Be True, False, False, 110
    }
}
