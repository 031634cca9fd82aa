BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/SharedCase.ps1"
}

Describe Get-FitResidual {
    It 'is measured less fitted, and leads back to the line of the file, also after Import-Clixml' {
        $path = New-TestFile gaps.csv '# a remark', 'x,y', '1,1', '2,', '3,2', '# another', '4,6'
        Invoke-Fit m -Path $path -WarningAction Ignore | Export-Clixml TestDrive:/fit.xml
        $points = Import-Clixml TestDrive:/fit.xml | Get-FitResidual
        $points.Line | Should -Be 3, 5, 7
        Assert-Close $points[2].Residual 3
        Assert-Close $points[2].StandardizedResidual (3 / [Math]::Sqrt(7 * 2 / 3))
        $points[0].Source | Should -Be $path
    }

    It 'finds the spike of the case outlier-robust, which each robust loss withstands' {
        $arguments, $expect = Get-SharedCase outlier-robust
        $plain = Invoke-Fit @arguments -WarningAction Ignore
        Assert-CaseResult $plain $expect
        $spike = $plain | Get-FitResidual | Where-Object StandardizedResidual -GT 3
        $spike | Should -HaveCount 1
        $keys = @{ Huber = 'huber'; SoftL1 = 'soft_l1'; Cauchy = 'cauchy' }
        foreach ($loss in $keys.Keys) {
            Assert-CaseValue (Invoke-Fit @arguments -Loss $loss -LossScale 0.1) $expect["$($keys[$loss])_scale_0.1"]
            $robust = Invoke-Fit @arguments -Loss $loss
            Assert-Close $robust.a 0.8 0.02
            ($robust | Get-FitResidual | Where-Object StandardizedResidual -GT 20).Line | Should -Be $spike.Line
        }
    }

    It 'keeps the empty bins of the case zero-error-bins under -Loss Poisson' {
        $arguments, $expect = Get-SharedCase zero-error-bins
        { Invoke-Fit @arguments -ErrorAction Stop } | Should -Throw '*line 1:*Leave such rows out*-Loss Poisson*'

        $points = Import-FitData -LiteralPath $arguments.LiteralPath -Using $arguments.Using -Errors $arguments.Errors
        $points.Where{ $_.YError -eq 0 }.Line | Should -Be $expect.zero_error_rows
        Assert-CaseResult ($points | Where-Object YError | Invoke-Fit $arguments.Model -Start $arguments.Start) $expect
        $absolute = $points | Where-Object YError | Invoke-Fit $arguments.Model -Start $arguments.Start -NoErrorScaling
        $absolute.Parameters | ForEach-Object { Assert-Close $_.Error $expect.stderr_unscaled[$_.Name] 1e-5 }

        $counted = Invoke-Fit $arguments.Model -LiteralPath $arguments.LiteralPath -Using 1:2 -Loss Poisson
        Assert-CaseValue $counted $expect.poisson_mle
        $empty = $counted | Get-FitResidual | Where-Object Y -EQ 0
        $empty.Line | Should -Be $expect.zero_error_rows
        Assert-Close $empty[0].StandardizedResidual (-[Math]::Sqrt(2 * $empty[0].Fitted / (1 - $empty[0].Leverage)))
    }

    It 'gets no fit of negative counts, whose line is named' {
        { Invoke-Fit m -Path (New-TestFile counts.csv 'x,n', '1,4', '2,-1') -Loss Poisson -ErrorAction Stop } | Should -Throw 'counts.csv, line 3:*negative*'
    }
}
