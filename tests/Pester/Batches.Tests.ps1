BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $Model = 'a*exp(-x/tau)'

    # File n holds a decay of amplitude n, except that six are bad, each in its own way.
    $Bad = @{ 7 = @(); 50 = 'x,y'; 120 = 'x,y', '1,2'; 121 = "`0`u{1}`u{2}`0`u{3}PK`0"; 200 = 'only words here'; 300 = 'x;y', 'a;b', 'c;d' }
    foreach ($n in 1..300) {
        $lines = if ($Bad.Contains($n)) { $Bad[$n] } else { 'x,y'; foreach ($x in 0..9) { "$x,$($n * [Math]::Exp(-$x / 3))" } }
        $null = New-TestFile ('runs/run{0:d3}.csv' -f $n) @($lines)
    }
    $Runs = "$TestDrive/runs/*.csv"
    $Good = 1..300 | Where-Object { -not $Bad.Contains($_) }
    $Long = New-TestFile long.csv @('well,t,n'; foreach ($x in 0..9) { foreach ($well in 'B', 'A', '03') { "$well,$x,$(([int] $well[0] - 40) * [Math]::Exp(-$x / 3))" } })
}

Describe 'Batches' {
    It 'gives results and errors in input order' {
        $order = Invoke-Fit $Model $Runs -NoLog 2>&1 | ForEach-Object { Split-Path ($_.Source ?? $_.TargetObject) -LeafBase }
        $order | Should -Be (1..300 | ForEach-Object { 'run{0:d3}' -f $_ })
    }

    It 'gives the same bits on any number of threads, and from Get-ChildItem' {
        $quiet = @{ NoLog = $true; ErrorAction = 'SilentlyContinue' }
        $alone = Invoke-Fit $Model $Runs -ThrottleLimit 1 @quiet | ConvertTo-Csv
        Get-ChildItem $Runs | Invoke-Fit $Model -ThrottleLimit 5 @quiet | ConvertTo-Csv | Should -BeExactly $alone
    }

    It 'expands <_> as Get-ChildItem does' -ForEach '*.CSV', 'b*', 'a*a.csv', '[ab]?.csv' {
        'a.csv', 'B2.csv', 'b10.csv', 'aa.csv', '.b.csv', '_c.csv', 'b.txt' | ForEach-Object { $null = New-TestFile "names/$_" '1 2' }
        (Import-FitData "$TestDrive/names/$_").Source | Should -BeExactly (Get-ChildItem "$TestDrive/names/$_").FullName
    }

    It 'stops at the first bad file on request' {
        $kept = [Collections.Generic.List[object]]::new()
        { Invoke-Fit $Model $Runs -NoLog -ErrorAction Stop | ForEach-Object { $kept.Add($_) } } | Should -Throw 'run007.csv*'
        $kept.Count | Should -Be 6
    }

    It 'reports a vanished file, a folder and a wildcard with no match, each in its place' {
        $outcomes = Invoke-Fit $Model "$TestDrive/gone.csv", $Decay, "$TestDrive/runs", "$TestDrive/*.none" -NoLog 2>&1 -WarningAction SilentlyContinue
        $outcomes | ForEach-Object { $_ -is [PSCurveFit.FitResult] } | Should -Be $false, $true, $false, $false
    }

    It 'resolves paths from the current location, with and without wildcards' {
        Copy-Item $Long "$TestDrive/run[1].csv"
        Push-Location TestDrive:/
        try { (Invoke-Fit $Model -LiteralPath 'run[1].csv' -Combine -GroupBy well -WarningAction SilentlyContinue).PointCount | Should -Be 30 } finally { Pop-Location }
    }

    It 'groups rows in the order they first appear, from a file or from the pipeline' {
        foreach ($fits in (Invoke-Fit $Model $Long -GroupBy well), (Import-Csv $Long | Invoke-Fit $Model -GroupBy well), (Import-FitData $Long -GroupBy 1 | Invoke-Fit $Model)) {
            $fits.Group | Should -BeExactly 'B', 'A', '03'
            $fits.a | ForEach-Object { [Math]::Round($_, 9) } | Should -Be 26, 25, 8
        }
    }

    It 'leaves a bad file out of a joint fit' {
        $fits = Invoke-Fit $Model "$TestDrive/runs/run00?.csv" -Shared tau -ErrorVariable failed -ErrorAction SilentlyContinue
        $fits.Count, $failed.Count, $fits[0].FIT_NDF | Should -Be 8, 1, (80 - 9)
        Assert-Close $fits[7].tau 3
    }
}

Describe 'Unattended runs' {
    It 'lets three shells share one log' {
        $jobs = 1..3 | ForEach-Object {
            Start-Job -ArgumentList $ModuleManifest, $Runs, "$TestDrive/shared.log" {
                Import-Module $args[0]
                $fits = Invoke-Fit 'a*exp(-x/tau)' $args[1] -LogPath $args[2] -ErrorVariable failed -ErrorAction SilentlyContinue
                @{ Amplitudes = $fits.a | ForEach-Object { [Math]::Round($_, 8) }; Errors = $failed.Count }
            }
        }
        foreach ($outcome in $jobs | Receive-Job -Wait -AutoRemoveJob) {
            $outcome.Amplitudes | Should -Be $Good
            $outcome.Errors | Should -Be 6
        }
        $entries = Get-FitLog "$TestDrive/shared.log"
        $entries.Count, @($entries | Where-Object FIT_CONVERGED).Count | Should -Be 882, 882
    }

    It 'works in parallel runspaces' {
        $fits = Get-Item "$TestDrive/runs/run01?.csv" | ForEach-Object -Parallel { Import-Module $using:ModuleManifest; $_ | Invoke-Fit $using:Model }
        $fits.a | ForEach-Object { [Math]::Round($_, 8) } | Sort-Object | Should -Be (10..19)
    }

    It 'keeps results whole through Clixml, with what was added to them' {
        $fit = Invoke-Fit 'a*exp(-x/tau) + c' $Decay | Add-Member Sample S1 -PassThru
        $fit | Export-Clixml "$TestDrive/fit.xml"
        $back = Import-Clixml "$TestDrive/fit.xml"
        $back | ConvertTo-Csv | Should -BeExactly ($fit | ConvertTo-Csv)
        $back.GetCovariance('a', 'tau') | Should -Be $fit.GetCovariance('a', 'tau')
    }
}
