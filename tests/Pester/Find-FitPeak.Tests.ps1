BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    # Peaks at 6 and 13 with a sigma of 0.5, on a slope, with even noise.
    function New-Spectrum($name, $height) {
        $random = [Random]::new(2)
        $lines = foreach ($x in (0..200).ForEach({ $_ / 10 })) {
            $peaks = [Math]::Exp(-2 * ($x - 6) * ($x - 6)) + 0.5 * [Math]::Exp(-2 * ($x - 13) * ($x - 13))
            "$x,$(1 + $x / 10 + $height * $peaks + 0.1 * ($random.NextDouble() - 0.5))"
        }
        New-TestFile $name (@('Time,Signal') + $lines)
    }
    $path = New-Spectrum spectrum.csv 10
    $blank = New-Spectrum blank.csv 0
    $peaks = Find-FitPeak $path -NoLog
}

Describe Find-FitPeak {
    It 'gives a row for each peak, with its area and its fit' {
        $peaks.Number | Should -Be 1, 2
        $peaks.Shape | Should -Be Gaussian, Gaussian
        [Math]::Abs($peaks[0].Area - 5 * [Math]::Sqrt(2 * [Math]::PI)) | Should -BeLessThan (3 * $peaks[0].Area_err)
        $peaks[0].Source | Should -Be $path
        $peaks[1].Fit.center2 | Should -Be $peaks[1].Center
    }

    It 'gives the rows that Get-FitPeak gives for its fit' {
        $again = $peaks | Get-FitPeak
        0, 1 | ForEach-Object { Assert-Close $again[$_].FWHM_err $peaks[$_].FWHM_err }
    }

    It 'has a model that Invoke-Fit takes' {
        $fit = Invoke-Fit $peaks[0].Fit.Model $path -Start $peaks[0].Fit -NoLog
        Assert-Close $fit.FIT_WSSR $peaks[0].Fit.FIT_WSSR
    }

    It 'takes piped rows and arrays' {
        $rows = Import-Csv $path
        ($rows | Find-FitPeak -NoLog).Area | Should -Be $peaks.Area
        (Find-FitPeak -X $rows.Time -Y $rows.Signal -NoLog).Area | Should -Be $peaks.Area
    }

    It 'goes on past a bad file and a blank, and logs only the fit that it emits' {
        $bad = New-TestFile short.csv 'x,y', '1,2', '2,3'
        $log = Join-Path $TestDrive peaks.log
        $found = Find-FitPeak $bad, $blank, $path -LogPath $log -ErrorVariable failed -WarningVariable warned 2>$null 3>$null
        $found.Area | Should -Be $peaks.Area
        "$failed" | Should -BeLike 'short.csv has 2 different values of x*'
        "$warned" | Should -BeLike 'blank.csv: No peak*-Count*'
        @(Get-FitLog $log).Count | Should -Be 1
    }

    It 'keeps to the shape, the baseline and the count that it is given' {
        $found = Find-FitPeak $path -Shape Lorentzian -Baseline Cubic -Count 1 -NoLog -WarningAction Ignore
        $found.Shape | Should -Be Lorentzian
        $found.Fit.Parameters.Count | Should -Be 7
        $found.Warning | Should -BeLike '*errors are too small*Show-Fit*'
    }

    It 'draws one plot for all the rows' {
        @(($peaks | Show-Fit | Out-String) -split "`n" -match 'spectrum.csv').Count | Should -Be 1
        $figure = Join-Path $TestDrive peaks.svg
        $peaks | Export-FitPlot $figure
        ([xml](Get-Content -Raw $figure)).DocumentElement.Name | Should -Be svg
    }

    It 'survives Export-Clixml' {
        $file = Join-Path $TestDrive peaks.xml
        $peaks | Export-Clixml $file
        Assert-Close (Import-Clixml $file | Get-FitPeak)[1].Area $peaks[1].Area
    }
}
