BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $fit = Invoke-Fit 'a*exp(-x/tau) + c' -Path $Decay -X Time -Y Counts -YError Sigma
}

Describe Get-FitInterval {
    It 'gives a flat row for each parameter, by profile at 0.95' {
        $rows = $fit | Get-FitInterval | ConvertTo-Csv | ConvertFrom-Csv
        $rows.Name | Should -Be a, tau, c
        $rows[0].PSObject.Properties.Name | Should -Be Name, Value, Low, High, Method, ConfidenceLevel, Source, Group
        $rows[1].Method, $rows[1].Source | Should -Be Profile, $Decay
    }

    It "uses Student's t for -Method Asymptotic" {
        $tau = Get-FitInterval $fit -Method Asymptotic -ConfidenceLevel 0.99 -Name tau
        Assert-Close $tau.High ($fit.tau + 2.7115576 * $fit.tau_err) 1e-7
    }

    It 'repeats a bootstrap for its seed' {
        $lows = 1, 1, 2 | ForEach-Object { ($fit | Get-FitInterval -Method Bootstrap -SampleCount 100 -Seed $_ -Name tau).Low }
        $lows[0] | Should -Be $lows[1]
        $lows[0] | Should -Not -Be $lows[2]
    }

    It 'warns of an open side' {
        $km = 1.2, 1.8, 3.3, 3.9, 5.3, 5.8, 7.1, 7.7 | Invoke-Fit 'vm*(x + 1)/(km + x + 1)' -WarningAction Ignore |
            Get-FitInterval -Name km -WarningVariable warned -WarningAction SilentlyContinue
        $km.High | Should -Be ([double]::PositiveInfinity)
        "$warned" | Should -Match 'no upper limit to km'
    }

    It 'refuses a level given in percent' {
        { $fit | Get-FitInterval -ConfidenceLevel 95 } | Should -Throw '*such as 0.95*' -ErrorId 'InvalidArgument,*'
    }

    It 'goes on after an input that is no result' {
        'text', $fit | Get-FitInterval -ErrorVariable failed -ErrorAction SilentlyContinue | Should -HaveCount 3
        $failed.FullyQualifiedErrorId | Should -BeLike 'InvalidResult,*'
    }

    It 'takes a result from a job' {
        $back = Start-Job { Import-Module $using:ModuleManifest; Invoke-Fit 'a*exp(-x/tau) + c' -Path $using:Decay -X Time -Y Counts -YError Sigma } |
            Receive-Job -Wait -AutoRemoveJob
        ($back | Get-FitInterval).High | Should -Be ($fit | Get-FitInterval).High
    }
}
