BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    function New-Rows([scriptblock] $Curve, $From, $Step, $Count, $Noise = 0) {
        $random = [Random]::new(1)
        0..($Count - 1) | ForEach-Object {
            $x = $From + $Step * $_
            [pscustomobject] @{ x = $x; y = (& $Curve $x) + $Noise * ($random.NextDouble() - 0.5) }
        }
    }

    function New-CurveFile($Name, $Rows) { New-TestFile $Name ($Rows | ConvertTo-Csv -UseQuotes Never) }

    # A parabola is interpolated exactly, and a level response is a moving mean.
    $parabola = New-Rows { $args[0] * $args[0] } 0 0.5 21
    $reference = New-CurveFile reference.csv $parabola
    $curves = @{ ref = $reference; box = @{ x = 0, 0.5, 1; y = 3, 3, 3 } }
    $rows = New-Rows { 2 * [Math]::Pow($args[0] - 0.3, 2) } 1 0.25 20 0.2
    $quiet = @{ WarningAction = 'Ignore' }
}

Describe '<Model>' -ForEach @(
    @{ Model = 'integral [u=x0:x] 2*a*(u - x0)'; Curve = @() }
    @{ Model = 'root [u=0:inf] sqrt(u/a) + x0 - x'; Curve = @() }
    @{ Model = 'a*ref(x - x0)'; Curve = 'ref' }
    @{ Model = 'convolve(a*((x + 0.5 - x0)^2 - 1/12), box)'; Curve = 'box' }
) {
    BeforeAll {
        $given = @{ Curve = @{} }
        $Curve | ForEach-Object { $given.Curve[$_] = $curves[$_] }
        $plain = $rows | Invoke-Fit 'a*(x - x0)^2' -NoLog
        $fit = $rows | Invoke-Fit $Model @given
    }

    It 'equals its closed form with <Name>' -ForEach @(
        @{ Name = 'no start'; More = @{} }
        @{ Name = 'a bound'; More = @{ Maximum = 'x0 = 0.25' } }
        @{ Name = 'weights'; More = @{ Weight = '1/f' } }
        @{ Name = 'a loss'; More = @{ Loss = 'Huber'; LossScale = 0.03 } }
        @{ Name = 'errors in x'; More = @{ XError = '(0.01)'; YError = '(0.1)' } }
    ) {
        $expected = $rows | Invoke-Fit 'a*(x - x0)^2' @More -NoLog @quiet
        $actual = $rows | Invoke-Fit $Model @given @More -NoLog @quiet
        $actual.WarningId | Should -Be $expected.WarningId
        'a', 'x0', 'a_err' | ForEach-Object { Assert-Close $actual.$_ $expected.$_ 1e-7 }
    }

    It 'shares a parameter in a batch' {
        $both = $rows | ForEach-Object { @{ g = 1; x = $_.x; y = $_.y }; @{ g = 2; x = $_.x; y = 3 * $_.y } }
        $joint = $both | Invoke-Fit $Model @given -X x -Y y -GroupBy g -Shared x0 -NoLog
        Assert-Close $joint[0].x0 $plain.x0 1e-7
        Assert-Close $joint[1].a (3 * $plain.a) 1e-7
    }

    It 'has bands, intervals and a plot, also after Clixml' {
        $fit | Export-Clixml TestDrive:/fit.xml
        foreach ($copy in $fit, (Import-Clixml TestDrive:/fit.xml)) {
            Assert-Close ($copy | Get-FitValue -X 2.1234).Error ($plain | Get-FitValue -X 2.1234).Error 1e-7
            Assert-Close ($copy | Get-FitInterval | Where-Object Name -EQ a).High ($plain | Get-FitInterval | Where-Object Name -EQ a).High 1e-6
            $copy | Show-Fit 6>&1 | Should -Not -BeNullOrEmpty
        }
    }

    It 'is logged' {
        $entry = Get-FitLog -Last 1
        $entry.Model | Should -Be $Model
        Assert-Close $entry.a $plain.a 1e-7
        $Curve | ForEach-Object { $entry.Note | Should -Match "The curve '$_' is \d+ points" }
    }
}

Describe '-Curve' {
    It 'takes <Name>' -ForEach @(
        @{ Name = 'a file object'; Points = { Get-Item $reference } }
        @{ Name = 'data points'; Points = { Import-FitData $reference } }
        @{ Name = 'rows of text'; Points = { Import-Csv $reference } }
        @{ Name = 'falling x'; Points = { $parabola | Sort-Object x -Descending } }
        @{ Name = 'points that came twice'; Points = { $parabola + $parabola } }
        @{ Name = 'the column of its name'; Points = { New-CurveFile wide.csv ($parabola | Select-Object x, @{ n = 'other'; e = { 1 } }, @{ n = 'ref'; e = 'y' }) } }
    ) {
        $fit = $rows | Invoke-Fit 'a*ref(x - x0)' -Curve @{ ref = & $Points } -NoLog
        $fit.Warning | Should -BeNullOrEmpty
        Assert-Close $fit.x0 ($rows | Invoke-Fit 'a*(x - x0)^2' -NoLog).x0
    }

    It 'reports <Id>' -ForEach @(
        @{ Id = 'SkippedRows'; Line = '11,oops' }
        @{ Id = 'RepeatedInCurve'; Line = '10,99' }
    ) {
        $file = New-TestFile flawed.csv (@(Get-Content $reference) + $Line)
        $fit = $rows | Invoke-Fit 'a*ref(x - x0)' -Curve @{ ref = $file } -NoLog @quiet
        $fit.WarningId | Should -Be $Id
        $fit.Warning | Should -Match "curve 'ref'"
    }

    It 'warns of a curve that the model does not use' {
        ($rows | Invoke-Fit 'a*(x - x0)^2' -Curve @{ ref = $reference } -NoLog @quiet).Warning | Should -Match 'does not use'
    }

    It 'refuses <Message>' -ForEach @(
        @{ Model = 'a*ref(x)'; Given = { @{ ref = 'absent.csv' } }; Message = "The curve 'ref'*absent.csv" }
        @{ Model = 'a*ref(x)'; Given = { @{ ref = $parabola[0] } }; Message = 'two or more' }
        @{ Model = 'a*ref(x)'; Given = { @{ ref = $null } }; Message = "The curve 'ref'" }
        @{ Model = 'a*gamma(x)'; Given = { @{ gamma = $reference } }; Message = 'is a built-in function' }
        @{ Model = 'a*ref + x'; Given = { @{ ref = $reference } }; Message = 'as in ref(x)' }
        @{ Model = 'convolve(a*x, irf)'; Given = { @{} }; Message = 'given with -Curve' }
    ) {
        { $rows | Invoke-Fit $Model -Curve (& $Given) -NoLog } | Should -Throw "*$Message*"
    }

    It 'keeps its file from the log and from a plot' {
        $before = Get-Content $reference
        try { $null = $rows | Invoke-Fit 'a*ref(x - x0)' -Curve @{ ref = $reference } -LogPath $reference -ErrorAction Ignore @quiet } catch { $_ | Out-Null }
        $fit = $rows | Invoke-Fit 'a*ref(x - x0)' -Curve @{ ref = $reference } -NoLog
        { $fit | Save-FitParameter $reference -ErrorAction Stop } | Should -Throw
        Get-Content $reference | Should -Be $before
    }
}

Describe 'With equations,' {
    It '<Model> equals its closed form' -ForEach @(
        @{ Model = 'dN/dt = a*ref(t) - k*N; N(0) = 0'; Plain = 'a*(x^2/k - 2*x/k^2 + 2*(1 - exp(-k*x))/k^3)'; Curve = 'ref' }
        @{ Model = 'dN/dt = -k*N; N(0) = a; convolve(N, box)'; Plain = 'a*exp(-k*x)*(exp(k) - 1)/k'; Curve = 'box' }
        @{ Model = 'dN/dt = convolve(a*t, box) - k*N; N(0) = 0'; Plain = 'a*(x/k - (1/k + 0.5)*(1 - exp(-k*x))/k)'; Curve = 'box' }
        @{ Model = 'dN/dt = -k*N; N(0) = a; integral [u=0:t] N(u)'; Plain = 'a*(1 - exp(-k*x))/k'; Curve = @() }
        @{ Model = 'dN/dt = root [v=-inf:inf] sinh(v + k*N); N(0) = a'; Plain = 'a*exp(-k*x)'; Curve = @() }
    ) {
        $given = @{}
        $Curve | ForEach-Object { $given[$_] = $curves[$_] }
        $truth = 1..3 | Invoke-Fit "$Plain + c" -Fixed 'a = 40; k = 0.8' -NoLog @quiet
        $data = New-Rows { ($truth | Get-FitValue -X $args[0] @quiet).Y - $truth.c } 1 0.25 20 0.2
        $expected = $data | Invoke-Fit $Plain -NoLog @quiet
        $actual = $data | Invoke-Fit $Model -Curve $given -NoLog @quiet
        'a', 'k', 'k_err' | ForEach-Object { Assert-Close $actual.$_ $expected.$_ 1e-6 }
    }
}

Describe 'The example of a lifetime' {
    It 'finds both' {
        function Out-Host { $input | Out-String | Out-Null }
        Push-Location $TestDrive
        try { $short, $long = & "$Root/examples/lifetime/Run.ps1" | Select-Object -First 2 | Sort-Object Value }
        finally { Pop-Location }
        Assert-Close $short.Value 0.8 0 (3 * $short.Error)
        Assert-Close $long.Value 3.9 0 (3 * $long.Error)
    }
}
