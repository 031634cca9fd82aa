BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $Reaction = Join-Path $Root examples data reaction.csv
    $Scheme = 'A -> B : k1; B <-> C : k2, k3; A(0) = A0'

    # The same scheme in closed form.
    $Solved = @{
        Model = 'A(t) = A0*exp(-k1*t); s = k2 + k3; C(t) = A0*k2/s*(1 + (k1*exp(-s*t) - s*exp(-k1*t))/(s - k1))'
        Output = 'A0 - A(x) - C(x)', 'C(x)'
        Y = 2, 3
        Start = 'A0 = 2; k1 = 0.5; k2 = 0.2; k3 = 0.05'
    }

    function Assert-SameFit($Actual, $Expected, $Relative = 1e-7) {
        Assert-Close $Actual.FIT_WSSR $Expected.FIT_WSSR $Relative
        $Actual.FIT_NDF | Should -Be $Expected.FIT_NDF
        foreach ($parameter in $Expected.Parameters) {
            Assert-Close $Actual.($parameter.Name) $parameter.Value $Relative
            Assert-Close $Actual."$($parameter.Name)_err" $parameter.Error $Relative
        }
    }

    function Get-Fault($Code) {
        $ErrorActionPreference = 'Stop'
        try { $null = & $Code } catch { return $_.Exception.Message }
        throw 'There was no error.'
    }
}

Describe 'Published problems' {
    It 'reach their minimum with no start: <_>' -ForEach 'pinene', 'gasoil', 'methanol', 'lynx-hare', 'theophylline', 'impedance' {
        Skip-SweepUnderWine
        $folder = Get-Shared equations
        $problem = Get-Content -LiteralPath "$folder/problems.json" -Raw | ConvertFrom-Json -AsHashtable | Where-Object name -EQ $_
        $arguments = $problem.arguments
        $arguments.LiteralPath = Join-Path $folder $arguments.LiteralPath
        $fits = @(Invoke-Fit @arguments 3>$null)
        $fits.Count | Should -Be @($arguments.Y).Count
        $fits[0].Status | Should -Be Converged
        Assert-Close $fits[0].FIT_WSSR $problem.wssr 1e-6
        foreach ($name in $problem.value.Keys) { Assert-Close $fits[0].$name $problem.value[$name] 1e-3 1e-8 }
    }

    It 'agree with the closed form to seven digits, with a dose that varies between rows' {
        $data = @{ LiteralPath = Get-Shared equations/theoph.csv; X = 'Time', 'Dose'; Y = 'conc'; Start = 'ka = 1; ke = 0.1; V = 0.5' }
        $solved = Invoke-Fit 'dG/dt = -ka*G; dB/dt = ka*G - ke*B; G(0) = dose; B(0) = 0; conc = B/V' @data
        Assert-SameFit $solved (Invoke-Fit 'y*ka/V/(ka - ke)*(exp(-ke*x) - exp(-ka*x))' @data)
        $solved.Warning | Should -BeNullOrEmpty
        $data.Remove('Start')
        $searched = Invoke-Fit $solved.Model @data 3>$null
        Assert-SameFit $searched $solved
        $searched.WarningId | Should -Be RivalAnswer
    }
}

Describe 'A scheme' {
    BeforeAll { $Fits = Invoke-Fit $Scheme $Reaction }

    It 'takes the columns that are named after its species, and gives a result for each' {
        $Fits.Group | Should -Be 'B (mM)', 'C (mM)'
        $Fits.PointCount | Should -Be 26, 26
        $Fits.FIT_NDF | Should -Be 48, 48
        $Fits.Warning | Should -Be '', ''
    }

    It 'agrees with its closed form to seven digits under <Name>' -ForEach @(
        @{ Name = 'least squares'; More = @{} }
        @{ Name = 'weights'; More = @{ Weight = '1/(f^2 + 0.1)' } }
        @{ Name = 'a noise for each output'; More = @{ Weight = 'PerOutput' } }
        @{ Name = 'a robust loss'; More = @{ Loss = 'Cauchy'; LossScale = 0.03 } }
        @{ Name = 'errors in time'; More = @{ XError = '(0.05)'; YError = '(0.01)', '(0.02)' } }
        @{ Name = 'a bound'; More = @{ Maximum = 'k3 = 0.05'; ExcludeRange = '[4:6]' } }
    ) {
        $expected = Invoke-Fit @Solved -Path $Reaction @More 3>$null
        $actual = Invoke-Fit $Scheme $Reaction @More 3>$null
        0, 1 | ForEach-Object {
            Assert-SameFit $actual[$_] $expected[$_]
            Assert-Close $actual[$_].RSquared $expected[$_].RSquared
        }
    }

    It 'has the bands, read-back and intervals of its closed form' {
        $expected = (Invoke-Fit @Solved -Path $Reaction)[1]
        Assert-Close ($Fits[1] | Get-FitValue -X 7.5).ConfidenceHigh ($expected | Get-FitValue -X 7.5).ConfidenceHigh 1e-7
        Assert-Close ($Fits[1] | Get-FitValue -Y 1).High ($expected | Get-FitValue -Y 1).High 1e-6
        Assert-Close ($Fits[1] | Get-FitInterval -Name k3).Low ($expected | Get-FitInterval -Name k3).Low 1e-5
        Assert-Close ($Fits[1] | Get-FitValue -Expression 'A(3)').Error ($expected | Get-FitValue -Expression 'A(3)').Error 1e-7
    }

    It 'reports a name that is defined as a state at one time' {
        $fit = (Invoke-Fit "$Scheme; left = A(3)" $Reaction)[0]
        Assert-Close $fit.left ($fit.A0 * [Math]::Exp(-3 * $fit.k1)) 1e-8
    }

    It 'finds its columns in any order, whatever brackets hold their units' {
        $rows = Import-Csv $Reaction | Select-Object @{ Name = "C $([char] 0xFF08)mM$([char] 0xFF09)"; Expression = 'C (mM)' }, 'B (mM)', Time
        $fit = ($rows | Invoke-Fit $Scheme)[0]
        Assert-SameFit $fit $Fits[0]
        $fit.Warning | Should -BeNullOrEmpty
    }

    It 'shows its equations under -Verbose' {
        $said = Invoke-Fit 'E + S <-> ES : a, b; 2*ES -> : c + d; -> B : s; E(0) = 1; S(0) = 1' $Reaction -Fixed 'a=1;b=1;c=1;d=1' -Y 2 -Verbose 4>&1 3>$null
        ($said | Where-Object { $_ -is [Management.Automation.VerboseRecord] }).Message[0..3] | Should -Be @(
            'dE/dt = -a*E*S + b*ES', 'dS/dt = -a*E*S + b*ES', 'dES/dt = a*E*S - b*ES - 2*(c + d)*ES^2', 'dB/dt = s'
        )
    }

    It 'takes times that are unsorted, repeated, or missing for one output' {
        $rows = Import-Csv $Reaction
        $rows[3].'B (mM)' = $rows[9].'C (mM)' = ''
        $rows = @($rows | Sort-Object { [double] $_.Time % 3 }) + $rows[5]
        $actual = $rows | Invoke-Fit $Scheme 3>$null
        Assert-SameFit $actual[0] ($rows | Invoke-Fit @Solved 3>$null)[0]
        $actual.PointCount | Should -Be 26, 26
        $actual.SkippedCount | Should -Be 1, 1
    }

    It 'is the same from piped points, and from an earlier result' {
        Assert-SameFit (Import-FitData $Reaction -Y 2, 3 | Invoke-Fit $Scheme)[1] $Fits[1]
        $again = Invoke-Fit $Scheme $Reaction -Start $Fits
        $again.Warning | Should -Be '', ''
        $again[0].FIT_NITER | Should -BeLessThan 2
    }

    It 'fits groups apart, pooled, or with shared rates' {
        $rows = foreach ($run in 1, 2) {
            Import-Csv $Reaction | ForEach-Object { [pscustomobject]@{ Time = $_.Time; Run = $run; B = $run * [double] $_.'B (mM)'; C = $run * [double] $_.'C (mM)' } }
        }
        $apart = $rows | Invoke-Fit $Scheme -GroupBy Run
        $apart.Group | Should -Be '1, B', '1, C', '2, B', '2, C'
        Assert-Close $apart[3].A0 (2 * $Fits[0].A0) 1e-7
        Assert-Close ($apart | Compare-Fit -Parameter k1).PValue 1 1e-3

        $shared = $rows | Invoke-Fit $Scheme -GroupBy Run -Shared k1, k2, k3
        $shared.FIT_NDF | Should -Be 99, 99, 99, 99
        Assert-Close $shared[2].k2 $Fits[0].k2 1e-7
        Assert-Close $shared[2].A0 (2 * $Fits[0].A0) 1e-7

        $pooled = $rows | Invoke-Fit $Scheme -GroupBy Run -Combine 3>$null
        $pooled.Group | Should -Be B, C
        Assert-Close $pooled[0].A0 (1.5 * $Fits[0].A0) 1e-7
    }

    It 'names the column of an outlier' {
        $rows = Import-Csv $Reaction
        $rows[12].'C (mM)' = 0.4 + $rows[12].'C (mM)'
        ($rows | Invoke-Fit $Scheme 3>$null)[0].Warning | Should -Match "13.*'C \(mM\)'"
        ($rows | Invoke-Fit $Scheme -RemoveOutlier).OutlierCount | Should -Be 0, 1
    }

    It 'is compared with another as one fit' {
        $rows = $Fits + (Invoke-Fit 'A -> B : k1; B -> C : k2; A(0) = A0' $Reaction 3>$null) | Compare-Fit
        $rows.ParameterCount | Should -Be 4, 3
        $rows[0].PValue | Should -BeLessThan 1e-10
    }

    It 'survives the log and Clixml' {
        $null = Invoke-Fit $Scheme $Reaction
        $entry = Get-FitLog -Last 1
        $entry.k1 | Should -Be $Fits[1].k1
        $entry | Format-Custom | Out-String | Should -Match 'Output +C'

        $Fits | Export-Clixml "$TestDrive/fits.xml"
        $back = Import-Clixml "$TestDrive/fits.xml"
        ($back | Get-FitValue -X 3).PredictionHigh | Should -Be ($Fits | Get-FitValue -X 3).PredictionHigh
        ($back[1] | Get-FitInterval).Low | Should -Be ($Fits[1] | Get-FitInterval).Low
        ($back[1] | Get-FitResidual).Line | Should -Be (2..27)
    }

    It 'warns that two steps in a row can change places, and makes the first the faster' {
        $times = 1..30
        $product = $times | ForEach-Object { 1 - (0.1 * [Math]::Exp(-0.4 * $_) - 0.4 * [Math]::Exp(-0.1 * $_)) / -0.3 + 0.002 * [Math]::Sin(40 * $_ * $_) }
        $fit = Invoke-Fit 'A -> B : k1; B -> C : k2; A(0) = 1; C' -X $times -Y $product 3>$null
        $fit.WarningId | Should -Be RivalAnswer
        Assert-Close $fit.k1 0.4 0.05
    }

    It 'warns of <Id>' -ForEach @(
        @{ Id = 'DoubtfulFormula'; Model = 'A -> B : k1*A; B <-> C : k2, k3; A(0) = A0' }
        @{ Id = 'NegativeRate'; Model = 'A -> B : k1; B -> C : k2; B -> : k4; C -> : k3; A(0) = 1' }
        @{ Id = 'DoubtfulColumns'; Model = 'A -> B : k1; B <-> Cx : k2, k3; A(0) = A0' }
    ) {
        (Invoke-Fit $Model $Reaction 3>$null)[0].WarningId | Should -Match $Id
    }
}

Describe 'A differential equation' {
    BeforeAll {
        $Years = 0..20 | ForEach-Object { 1800 + 10 * $_ }
        $People = $Years | ForEach-Object { 300 / (1 + 60 * [Math]::Exp(-0.03 * ($_ - 1800))) + [Math]::Sin(7 * $_ * $_) }
    }

    It 'starts where its initial value says' {
        Assert-SameFit (Invoke-Fit 'dN/dt = r*N*(1 - N/K); N(1800) = N0' -X $Years -Y $People) (Invoke-Fit 'K/(1 + (K/N0 - 1)*exp(-r*(x - 1800)))' -X $Years -Y $People)
    }

    It 'finds its rates from a distant start too, and says what to write instead' {
        $fit = Invoke-Fit 'dN/dt = r*N*(1 - N/K)' -X $Years -Y $People 3>$null
        Assert-Close $fit.r 0.03 0.02
        $fit.WarningId | Should -Match DistantStart
        $fit.Warning | Should -Match 'N\(1800\) = N0'
    }

    It 'is drawn against time, with a curve for each condition' {
        $oral = 'dG/dt = -ka*G; dB/dt = ka*G - ke*B; G(0) = dose; B(0) = 0; B/V'
        $data = @{ Path = Join-Path $Root examples data plasma.csv; X = 'Time', 'Dose'; Y = 'Conc' }
        Invoke-Fit $oral @data 3>$null | Export-FitPlot "$TestDrive/doses.svg"
        $texts = ([xml] (Get-Content "$TestDrive/doses.svg" -Raw)).svg.text.InnerText
        'Time', 'dose = 50', 'dose = 100', 'dose = 200' | ForEach-Object { $texts | Should -Contain $_ }
        (Invoke-Fit $oral @data -GroupBy Dose 3>$null)[0] | Show-Fit -Plain | Should -Match '(?m)^ +Time\s*$'
    }

    It 'fits each column apart if it has one state' {
        $fits = Invoke-Fit 'dy/dt = k*(top - y)' $Reaction -Y 2, 3 3>$null
        $fits.FIT_NDF | Should -Be 23, 23
    }

    It 'ends at its time limit within a long solution' {
        $fit = Invoke-Fit 'dx/dt = v; dv/dt = -k*x; x' -X (1..200) -Y (1..200).ForEach{ [Math]::Sin($_) } -Start 'k = 1e3; x_0 = 1; v_0 = 1' -TimeoutSeconds 0.001 3>$null
        $fit.Status | Should -Be TimedOut
    }

    It 'says where it blows up, and with which values' {
        Get-Fault { Invoke-Fit 'dC/dt = k*C^2; C(0) = 1' $Reaction -Start 'k = 0.8' -Search Never } |
            Should -Match 'line 4: .* at t = 2, with k = 0.8: the solution blows up at t = 1.25,'
    }
}

Describe 'A dose in a volume' {
    BeforeAll {
        $Rows = foreach ($dose in 100, 200) {
            1..12 | ForEach-Object { [pscustomobject]@{ Time = $_; Conc = $dose / 8 * [Math]::Exp(-0.25 * $_) * (1 + 0.02 * [Math]::Sin(40 * $_ * $_)); Dose = $dose } }
        }
        $Cleared = 'Conc = A/V; dA/dt = -CL*Conc; A(0) = dose'
    }

    It 'is matched to its column, though the slope uses its name' {
        $fit = $Rows | Invoke-Fit $Cleared -X Time, Dose
        Assert-SameFit $fit ($Rows | Invoke-Fit 'y/V*exp(-CL/V*x)' -X Time, Dose -Y Conc)
        $fit.Warning | Should -BeNullOrEmpty
    }

    It 'warns if the column could be the amount or the concentration' {
        $fit = $Rows[0..11] | Invoke-Fit 'c = A/8; dA/dt = -CL*c' -X Time -Y Conc 3>$null
        $fit.Warning | Should -BeLike '*taken to measure A, and not c.*'
    }

    It 'has an area for each dose, but none for both' {
        foreach ($fit in $Rows | Invoke-Fit $Cleared -X Time, Dose -GroupBy Dose) {
            $area = $fit | Get-FitValue -Expression 'integral [u=0:inf] A(u)/V'
            Assert-Close $area.Value ([double] $fit.Group / $fit.CL) 1e-7
        }
        Get-Fault { $Rows | Invoke-Fit $Cleared -X Time, Dose | Get-FitValue -Expression 'A(2)' } | Should -BeLike '*dose, which differs between the rows*'
    }

    It 'is the same as a short supply' {
        $short = $Rows | Invoke-Fit 'dA/dt = (t % 24 < 1e-7 ? dose/1e-7 : 0) - CL/V*A; A(0) = 0; A/V' -X Time, Dose -Y Conc
        Assert-SameFit $short ($Rows | Invoke-Fit $Cleared -X Time, Dose) 1e-6
    }

    It 'warns of a negative time constant' {
        ($Rows[0..11] | Invoke-Fit 'dConc/dt = Conc/tau' -X Time -Y Conc 3>$null).WarningId | Should -Be NegativeRate
    }

    It 'ends when its weights drive a second volume to nothing' {
        $times = 0.2, 0.4, 0.7, 1.2, 2, 3, 4, 6, 8, 12, 24, 36, 48
        $levels = 255, 370, 385, 225, 200, 105, 70, 44, 38, 18, 5, 0, 0
        $model = 'dA/dt = -(CL + Q)/V*A + Q/V2*P; dP/dt = Q/V*A - Q/V2*P; A(0) = 25000; P(0) = 0; A/V'
        $fit = Invoke-Fit $model -X $times -Y $levels -Weight '1/f^2' -TimeoutSeconds 120 3>$null
        $fit.Status | Should -Be Stalled
        $fit.V2 | Should -BeLessThan (0.01 * $fit.V)
    }

    It 'is not said to run off when a constant goes to 0' {
        $fit = Invoke-Fit 'dS/dt = -Vm*S/(Km + S)' -X 0, 3, 7, 14, 30, 60, 90, 120 -Y 101, 99, 90, 72, 30, 5, 1.5, 0.4 3>$null
        [Math]::Abs($fit.Km) | Should -BeLessThan 1e-3
        $fit.WarningId | Should -Not -Match RunsOff
    }
}

Describe 'Several outputs' {
    It 'doubt a j that was meant as the imaginary unit' {
        $fits = Invoke-Fit 'Z(f) = R/(1 + j*f)' $Reaction -Y 2, 3 -Output 'real(Z(x))', 'imag(Z(x))' 3>$null
        $fits[0].Warning | Should -BeLike '*For the imaginary unit, write {0,1}*'
    }

    It 'are fitted as one set would be, with a column that says which is which' {
        $long = Import-Csv $Reaction | ForEach-Object {
            [pscustomobject]@{ x = $_.Time; y = 0; z = $_.'B (mM)' }
            [pscustomobject]@{ x = $_.Time; y = 1; z = $_.'C (mM)' }
        }
        $expected = $long | Invoke-Fit "$($Solved.Model); y == 0 ? A0 - A(x) - C(x) : C(x)" -X x, y -Y z -Start $Solved.Start
        Assert-SameFit (Invoke-Fit @Solved -Path $Reaction)[1] $expected 1e-9
    }

    # The likelihood is greatest where each output's weight is its points over its sum of squares.
    It 'each get their own noise under -Weight PerOutput' {
        $rows = Import-Csv $Reaction | Select-Object Time, 'B (mM)', @{ n = 'Signal'; e = { 1e6 * [double] $_.'C (mM)' } }
        $fits = $rows | Invoke-Fit $Scheme -Y 2, 3 -Output B, '1e6*C' -Weight PerOutput
        $noise = $fits | ForEach-Object { [Math]::Sqrt(($_ | Get-FitResidual | ForEach-Object { $_.Residual * $_.Residual } | Measure-Object -Average).Average) }
        Assert-SameFit $fits[0] ($rows | Invoke-Fit $Scheme -Y 2, 3 -Output B, '1e6*C' -YError "($($noise[0]))", "($($noise[1]))")[0] 1e-6
    }
}

Describe 'A saved result' {
    It 'of format 3 opens whole' {
        $results = Import-Clixml "$Root/tests/fixtures/format-3/results.xml"
        $rows = Import-Csv "$Root/tests/fixtures/format-3/results.csv"
        foreach ($opened in $results, (Get-FitLog "$Root/tests/fixtures/format-3/fit.log")) {
            foreach ($i in 0..3) {
                $row = $opened[$i] | ConvertTo-Csv | ConvertFrom-Csv
                $rows[$i].psobject.Properties | Where-Object Value | ForEach-Object { $row.($_.Name) | Should -BeExactly $_.Value }
            }
        }
        $middle, $last, $scaled, $counted = $results
        $amounts = ($middle, $last | Get-FitValue -X 2).Y
        Assert-Close ($amounts[0] + $amounts[1]) ($middle.A0 * (1 - [Math]::Exp(-2 * $middle.k1)))
        Assert-Close ($scaled | Get-FitValue -X 2.5).Y (5 * $scaled.a + $scaled.c)
        Assert-Close ($counted | Test-Fit)[0].Statistic ([double] $rows[3].FIT_WSSR)
    }
}

Describe 'Bad input' {
    It 'shows its place: <Model>' -ForEach @(
        @{ Model = 'dB/dt = -k*B; dB/dt = k'; Says = 'has an equation already'; At = 14 }
        @{ Model = 'B -> C : k; dB/dt = k; B(0) = 1'; Says = 'from its reactions'; At = 12 }
        @{ Model = 'dB/dt = -k*B; b(0) = 1'; Says = "no equation or reaction has it. Did you mean 'B'"; At = 14 }
        @{ Model = 'dB/dt = -k*B; Z(t0) = 1'; Says = 'no equation or reaction has it'; At = 14 }
        @{ Model = 'dB/dt = -k*B; B(0) = 1; B(0) = 2'; Says = 'an initial value already'; At = 24 }
        @{ Model = 'B -> C : k; B(0) = 1; C(1) = 2'; Says = 'The equations start at 0'; At = 24 }
        @{ Model = 'dB/dt = -k*B; B = 1'; Says = 'write B(0) ='; At = 14 }
        @{ Model = 'dB/dt = -k*B; dC/dx = 1'; Says = 'Use one variable'; At = 17 }
        @{ Model = 'dB/dt = -k*B(t - 1)'; Says = 'For a delay'; At = 0 }
        @{ Model = 'dB/dt = -k*B; a*x'; Says = 'none of the states'; At = 15 }
        @{ Model = 'dB/dt = -k*B, B(0) = 1'; Says = "Put ';' between"; At = 12 }
        @{ Model = "B' = -k*B"; Says = 'Write a derivative as'; At = 0 }
        @{ Model = 'd^2B/dt^2 = -k*B'; Says = 'second order'; At = 0 }
        @{ Model = 'B -> C : k'; Says = "'B' starts at 0"; At = 0 }
        @{ Model = 'B -> C; B(0) = 1'; Says = 'the rate constant'; At = 6 }
        @{ Model = 'B <-> C : k; B(0) = 1'; Says = 'A double arrow has two'; At = 2 }
        @{ Model = 'A -> B -> C : k'; Says = 'each step apart'; At = 7 }
    ) {
        $message, $null, $carets = (Get-Fault { Invoke-Fit $Model $Reaction }) -split "`n"
        $message | Should -BeLike "*$Says*"
        $carets.IndexOf('^') - 4 | Should -Be $At
    }

    It 'says what is wrong with the columns: <Says>' -ForEach @(
        @{ More = @{ Y = 2, 1 }; Says = "reaction.csv: the column 'Time' has the name of no state*-Output A, B" }
        @{ More = @{ Y = 2, 3; Output = 'A', 'B', 'C' }; Says = '-Output has 3 expressions, but the data has 2' }
        @{ More = @{ Y = 2, 3; Output = 'B, C' }; Says = 'a text of its own' }
        @{ More = @{ X = 1, 3; Y = 2 }; Says = "no name like that of the column 'C (mM)'" }
        @{ More = @{ Dummy = 's' }; Says = 'The equations are in t' }
        @{ More = @{ Y = 2; Weight = 'PerOutput' }; Says = 'needs several outputs' }
    ) {
        Get-Fault { Invoke-Fit $Scheme $Reaction @More } | Should -BeLike "*$Says*"
    }

    It 'is refused past 100 states' {
        $chain = (1..100).ForEach{ "S$_ -> S$($_ + 1) : k" } -join '; '
        Get-Fault { Invoke-Fit "$chain; S1(0) = 1" $Reaction } | Should -Match 'at most 100 states'
    }
}
