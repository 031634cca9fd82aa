BeforeDiscovery {
    function Read-Case($Path) {
        $file = "$PSScriptRoot/../../../shared/$Path"

        # Without the file, one empty case stands for all, to be skipped or to fail.
        if (Test-Path -LiteralPath $file) { Get-Content -LiteralPath $file -Raw | ConvertFrom-Json -AsHashtable } else { @{ name = $Path } }
    }
    $fits, $scripts, $files, $published = 'faults/fits/cases.json', 'faults/scripts/cases.json', 'faults/files/cases.json', 'real-fits/problems.json' |
        ForEach-Object { , @(Read-Case $_) }
}

BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    function Invoke-In($Folder, $Work) {
        Push-Location -LiteralPath $Folder
        try { & $Work } finally { Pop-Location }
    }

    function Test-AsLow($Fit, $Wssr) { $Fit.FIT_WSSR -le $Wssr * (1 + 1e-4) + 1e-18 }
}

Describe 'Hard fits' {
    It '<name> is <rule>' -ForEach $fits {
        $fit = Invoke-In (Get-Shared faults/fits) { Invoke-Fit @arguments -NoLog -WarningAction Ignore }
        if ($rule -eq 'usable') {
            $fit.FIT_WSSR | Should -BeLessThan ([double]::PositiveInfinity)
            Assert-Close ($fit | Get-FitResidual | ForEach-Object { $_.Residual * $_.Residual } | Measure-Object -Sum).Sum $fit.FIT_WSSR
            return
        }
        if ($rule -eq 'best-or-warned' -and -not (Test-AsLow $fit $expect.wssr)) {
            $fit.Warning -match 'lower one, with a WSSR of (\S+):' | Should -BeTrue
            Assert-Close ([double] $Matches[1]) $expect.wssr 1e-4
            return
        }
        $fit.Status | Should -Be Converged
        Assert-Close $fit.FIT_WSSR $expect.wssr 1e-4
        if ($rule -eq 'best-and-quiet') { $fit.Warning | Should -BeNullOrEmpty }
        if ($rule -eq 'best-and-warned') { $fit.WarningId | Should -BeLike '*MergedParameters*' }
    }

    It 'gives the principal values of angles' {
        $fit = Invoke-Fit 'L*tan(p*(1-x/16)+q*x/16)' (Get-Shared faults/fits/same-curve-twice/data.csv) -Y obs
        [Math]::Abs($fit.p), [Math]::Abs($fit.q) | Should -BeLessThan ([Math]::PI / 2)
    }
}

Describe 'Hard scripts' {
    It '<name> is <rule>' -ForEach $scripts {
        $folder = Join-Path $TestDrive $name
        Copy-Item -LiteralPath (Get-Shared "faults/scripts/$name") -Destination $folder -Recurse
        $output = Invoke-In $folder {
            if ($rule -eq 'log') { Get-FitLog gnuplot.log } else { Invoke-FitScript script.gp -ErrorAction Stop 3>&1 6>&1 }
        }
        $results = @($output | Where-Object { $_ -is [PSCurveFit.FitSummary] })
        $results.Count | Should -Be $expect.fits.Count
        foreach ($i in 0..($results.Count - 1)) {
            $fit, $wanted = $results[$i], $expect.fits[$i]
            $fit.Status, $fit.PointCount | Should -Be Converged, $wanted.points
            Test-AsLow $fit $wanted.wssr | Should -BeTrue -Because "$($fit.FIT_WSSR) should be $($wanted.wssr)"
            if ($rule -in 'same-values', 'log') {
                $wanted['values'].GetEnumerator() | ForEach-Object { Assert-Close $fit.Parameters[$_.Key].Value $_.Value 1e-3 }
            }
        }
        if ($rule -eq 'quiet') {
            $output | Where-Object { $_ -is [Management.Automation.WarningRecord] } | Should -BeNullOrEmpty
            $results[0].Note | Should -Not -BeNullOrEmpty
        }
        if ($expect.printed) { $output | ForEach-Object ToString | Should -Contain $expect.printed }
    }
}

Describe 'Hard files' {
    BeforeAll {
        # What is told of the cases that are not read as expected, or not in silence. All the others must be right.
        $causes = @{
            'blocks-joined'         = "*2 other tables ('dark' and 'reference')*-Table*"
            'channels-in-sequence'  = "*another table ('Channel 2')*-Table*"
            'dotted-month-first'    = '*month first*-DateFormat*'
            'workbook-uncalculated' = '*never calculated*'
            'workbook-hidden-row'   = '*row 4 is hidden*'
        }
    }

    It '<name> is <rule>' -ForEach $files {
        $output = Invoke-In (Get-Shared faults/files) { Import-FitData @arguments -ErrorAction Continue 2>&1 3>&1 }
        $points, $messages = @($output).Where({ $_ -is [PSCurveFit.FitDataPoint] }, 'Split')
        if ($causes[$name]) {
            $rule | Should -BeLike '*told'
            "$messages" | Should -BeLike $causes[$name]
        }
        else { $messages | Should -BeNullOrEmpty }
        if ($name -eq 'workbook-uncalculated') { return }

        # The case gives this one by row and unscaled. Its header says 5 points a second, and units of 0.001.
        $xScale, $yScale = if ($name -eq 'channels-in-sequence') { (0.016667 / 5), 0.001 } else { 1, 1 }
        $points.Count | Should -Be $expect.points
        Assert-Close $points[0].X ($expect.first[0] * $xScale) 1e-8
        Assert-Close $points[0].Y ($expect.first[1] * $yScale) 1e-8
        Assert-Close $points[-1].X ($expect.last[0] * $xScale) 1e-8
        Assert-Close $points[-1].Y ($expect.last[1] * $yScale) 1e-8
        Assert-Close ($points | Measure-Object Y -Sum).Sum ($expect.sum_y * $yScale) 1e-8
    }

    It 'names the report from the header, and not from the title' {
        "$(Invoke-Fit Linear (Get-Shared faults/files/false-names/scan.csv) -NoLog -WarningAction Ignore | Out-String)" | Should -Match 'A against nm'
    }
}

Describe 'Published problems' {
    BeforeAll {
        # In these the WSSR falls for ever as a rate, a width or an exponent grows.
        $withoutMinimum = 'enginx-peak5', 'enginx-peak19', 'enginx-peak23', 'muon-3osc', 'muon-count', 'fb-musr', 'bw-sacch2',
        'sas-broadpeak-x-ray'
    }

    It '<name> reaches its best WSSR with no start, and does as well as SciPy from its own' -ForEach $published {
        Skip-SweepUnderWine
        $folder = Get-Shared real-fits
        $results = @(Invoke-In $folder { Invoke-Fit @arguments -NoLog -WarningAction Ignore })
        if ($scipy_reaches_it) {
            $results += Invoke-In $folder { Invoke-Fit @arguments -Start $start -Search Never -NoLog -WarningAction Ignore }
        }
        foreach ($fit in $results) {
            Test-AsLow $fit $best_wssr | Should -BeTrue -Because "$($fit.FIT_WSSR) should be $best_wssr"

            # Far below the best that is known, rounding errors have been fitted.
            $fit.FIT_WSSR | Should -BeGreaterOrEqual (0.999 * $best_wssr - 1e-12)
            if ($name -in $withoutMinimum) { $fit.Warning | Should -Not -BeNullOrEmpty } else { $fit.Status | Should -Be Converged }
        }
    }
}
