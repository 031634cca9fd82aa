BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/SharedCase.ps1"
    $fit = Invoke-Fit 'a*exp(-x/tau) + c' -Path $Decay -X Time -Y Counts
}

Describe Get-FitValue {
    It 'meets the case confidence-band' {
        $arguments, $expect = Get-SharedCase confidence-band
        $result = Invoke-Fit @arguments
        Assert-CaseResult $result $expect
        Assert-Close $result.RSquared $expect.r2
        foreach ($point in $expect.at_95_percent) {
            $value = $result | Get-FitValue -X $point.x -WarningAction Ignore
            Assert-Close $value.Y $point.y 1e-6
            ($value.ConfidenceHigh - $value.Y), ($value.Y - $value.ConfidenceLow) | ForEach-Object { Assert-Close $_ $point.confidence_half_width 1e-5 }
            ($value.PredictionHigh - $value.Y), ($value.Y - $value.PredictionLow) | ForEach-Object { Assert-Close $_ $point.prediction_half_width 1e-5 }
        }
        $derived = $result | Get-FitValue -Expression vm/km
        Assert-Close $derived.Value $expect.derived['vm/km'] 1e-6
        Assert-Close $derived.Error $expect.derived.stderr 1e-5
    }

    It 'meets the case 4pl-with-blank' {
        $arguments, $expect = Get-SharedCase 4pl-with-blank
        $result = Invoke-Fit @arguments
        Assert-CaseResult $result $expect
        Assert-Close ($result | Get-FitValue -Y 1).X $expect.x_at_y_1 1e-6
        Assert-Close ($result | Get-FitValue -X 0).Error $expect.error.a 1e-5
    }

    It 'says that a y is never reached, and goes on' {
        ($fit | Get-FitValue -Y 0.1, 2 -ErrorVariable failed -ErrorAction SilentlyContinue).Y | Should -Be 2
        $failed.FullyQualifiedErrorId | Should -BeLike 'NoSolution,*'
        "$failed" | Should -BeLike 'decay.csv: The curve never reaches y = 0.1.*'
    }

    It 'says that a y is reached twice' {
        $places = 4, 1, 0, 1, 4 | Invoke-Fit '(x - m)**2' | Get-FitValue -Y 2.25 -WarningVariable warned -WarningAction SilentlyContinue
        Assert-Close $places[0].X 0.5
        Assert-Close $places[1].X 3.5
        "$warned" | Should -Match twice
    }

    It 'warns once of places outside the data' {
        $fit | Get-FitValue -X 5, 11, 12 -WarningVariable warned -WarningAction SilentlyContinue | Should -HaveCount 3
        $warned | Should -HaveCount 1
        "$warned" | Should -Match 'x = 11 and x = 12 are outside'
    }

    It 'refuses <_> as a number' -ForEach '1,25', '', 'NaN' {
        { $fit | Get-FitValue -X $_ } | Should -Throw '*not a finite number*'
    }

    It 'takes a list for each place of several variables' {
        $plane = Invoke-Fit 'a*x + b*y' -Path (New-TestFile plane.dat '1 1 5', '2 0 4', '0 3 9', '4 4 20') -X 1, 2 -Y 3
        $values = $plane | Get-FitValue -X (1, 2), (3, 1)
        $values.X2 | Should -Be 2, 1
        Assert-Close $values[1].Y 9
        Assert-Close ($plane | Get-FitValue -X 1, 2).Y 8
        { $plane | Get-FitValue -X 1, 2, 3 -ErrorAction Stop } | Should -Throw '*needs 2 numbers*'
        { $plane | Get-FitValue -Y 8 -ErrorAction Stop } | Should -Throw '*one independent variable*'
    }

    It 'takes a result from Import-Clixml' {
        $fit | Export-Clixml TestDrive:/fit.xml
        Assert-Close (Import-Clixml TestDrive:/fit.xml | Get-FitValue -Expression 'tau*log(2)').Error ($fit.tau_err * [Math]::Log(2))
    }

    It 'prints every column within 80 characters' {
        $text = $fit | Get-FitValue -X 1.2345678 | Out-String -Width 80
        $text | Should -Match 'ConfidenceLow +ConfidenceHigh +PredictionLow +PredictionHigh'
    }
}
