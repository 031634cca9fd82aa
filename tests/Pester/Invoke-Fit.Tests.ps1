BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $Model = 'a*exp(-x/tau) + c'
    $Columns = @{ X = 'Time'; Y = 'Counts'; YError = 'Sigma' }
    $Fit = Import-Csv $Decay | Invoke-Fit $Model @Columns -Start @{ a = 3; tau = 1; c = 1 }
}

Describe 'The result' {
    It 'agrees with SciPy on the values, errors, correlations and p of a weighted fit' {
        $python = Get-Program /usr/bin/python3
        $null = Assert-Present ((& $python -c 'import scipy; print(1)' 2>$null) -eq 1) SciPy
        $expected = & $python "$PSScriptRoot/scipy_decay.py" $Decay | ConvertFrom-Json
        foreach ($name in 'a', 'tau', 'c', 'a_err', 'tau_err', 'c_err', 'FIT_WSSR', 'FIT_P') { Assert-Close $Fit.$name $expected.$name 1e-7 }
        Assert-Close $Fit.GetCorrelation('tau', 'c') $expected.correlation 1e-7
        Assert-Close $Fit.GetCovariance()[1, 2] $expected.covariance 1e-7
    }

    It 'has statistics that follow from WSSR' {
        $Fit.FIT_CONVERGED | Should -BeExactly $true
        $Fit.PointCount, $Fit.FIT_NDF, $Fit.SkippedCount, $Fit.Warning | Should -Be 41, 38, 0, ''
        Assert-Close $Fit.FIT_STDFIT ([Math]::Sqrt($Fit.FIT_WSSR / 38))
        Assert-Close $Fit.AIC (41 * [Math]::Log($Fit.FIT_WSSR / 41) + 6)
        Assert-Close $Fit.BIC (41 * [Math]::Log($Fit.FIT_WSSR / 41) + 3 * [Math]::Log(41))
        $Fit.Parameters.Start | Should -Be 3, 1, 1
    }

    It 'is one flat CSV row' {
        $row = $Fit | ConvertTo-Csv | ConvertFrom-Csv
        [double]::Parse($row.tau, [cultureinfo]::InvariantCulture) | Should -Be $Fit.tau
        $row.psobject.Properties.Value | Should -Not -Match 'System\.|PSCurveFit'
    }

    It 'prints as a report, and many as a table' {
        $Fit | Out-String | Should -Match '(?s)Converged.*tau = 2\.364\d* +\S+ 0\.082\d* +\(3\.47 %\).*Correlation'
        Invoke-Fit $Model $Decay, $Decay | Out-String | Should -Match '(?s)Data +Status.*decay.csv +Converged.*decay.csv +Converged'
    }

    It 'renames a parameter that collides, with one warning' {
        $fits = Invoke-Fit 'A*exp(-a*x) + status' $Decay, $Decay -WarningVariable said -WarningAction SilentlyContinue
        $fits[0].A, $fits[0].a_2, $fits[0].status_2 | Should -Be $fits[0].Parameters.Value
        $said.Count | Should -Be 2
    }
}

Describe 'Input' {
    It 'gives the same bits from <Name>' -ForEach @(
        @{ Name = 'a path'; Run = { Invoke-Fit $Model $Decay @Columns @start } }
        @{ Name = 'a piped file'; Run = { Get-Item $Decay | Invoke-Fit $Model -X 1 -Y 2 -YError 3 @start } }
        @{ Name = 'data points'; Run = { Import-FitData $Decay -Using 1:2:3 -Errors yerrors | Invoke-Fit $Model @start } }
        @{ Name = 'deserialized points'; Run = { [Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize((Import-FitData $Decay @Columns), 2)) | Write-Output | Invoke-Fit $Model @start } }
        @{ Name = 'an argument'; Run = { Invoke-Fit $Model -InputObject (Import-Csv $Decay) -YError sigma @start } }
        @{ Name = 'hashtables'; Run = { Import-Csv $Decay | ForEach-Object { @{ t = $_.Time; n = $_.Counts; s = $_.Sigma } } | Invoke-Fit $Model -X t -Y n -YError s @start } }
        @{ Name = 'typed objects'; Run = { Import-Csv $Decay | ForEach-Object { [Tuple]::Create([decimal] $_.Time, [double] $_.Counts, [double] $_.Sigma) } | Invoke-Fit $Model -YError 3 @start } }
        @{ Name = 'column expressions'; Run = { Invoke-Fit $Model $Decay -X '($1)' -Y '(Counts + 0)' -YError '(column("Sigma"))' @start } }
        @{ Name = 'data rows'; Run = {
                $table = [Data.DataTable]::new()
                'Time', 'Counts', 'Sigma' | ForEach-Object { $null = $table.Columns.Add($_, [double]) }
                Import-FitData $Decay @Columns | ForEach-Object { $null = $table.Rows.Add($_.X, $_.Y, $_.YError) }
                $table | Invoke-Fit $Model @Columns @start
            }
        }
    ) {
        $start = @{ Start = 'a = 3; tau = 1; c = 1' }
        $other = & $Run
        $other.tau, $other.tau_err | Should -Be $Fit.tau, $Fit.tau_err
    }

    It 'keeps every row of a long pipeline in its place, whatever its kind' {
        $rows = 1..9000 | ForEach-Object { $_ -eq 7000 ? [ordered]@{ x = $_; y = 1 } : [pscustomobject]@{ x = "$_"; y = $_ -eq 5000 ? 1 : $_ -eq 8000 ? 'oops' : '1' } }
        $points = $rows | Import-FitData -WarningAction SilentlyContinue
        $points.X -join ',' | Should -Be ((1..9000) -ne 8000 -join ',')
        $points.Line -join ',' | Should -Be ($points.X -join ',')
    }

    It 'fits plain numbers against their row' {
        $line = 1, 3, 5, 7 | Invoke-Fit 'a*x + b'
        Assert-Close $line.a 2
        Assert-Close $line.b 1
    }

    It 'means the same under de-DE' {
        $before = [cultureinfo]::CurrentCulture
        try {
            [cultureinfo]::CurrentCulture = 'de-DE'
            $german = Import-Csv $Decay | Invoke-Fit 'a*exp(-x/tau) + c*0.5*2' @Columns -Start @{ a = '3.0'; tau = 1.0; c = 1 } -Range '[-0.5:10.5]'
            $german | Save-FitParameter "$TestDrive/de.par"
            Assert-Close $german.tau $Fit.tau
            (Import-FitParameter "$TestDrive/de.par")[1].Value, (Get-FitLog -Last 1).tau | Should -Be $german.tau, $german.tau
            $german | Out-String | Should -Match 'tau = 2\.364'
        }
        finally { [cultureinfo]::CurrentCulture = $before }
    }

    It 'takes starts from a file, a result, a log entry and parameter objects' {
        $file = New-TestFile start.par 'a = 4', 'tau = 2', 'c = 1 # FIXED'
        (Invoke-Fit $Model $Decay -ParameterFile $file -Start @{ a = 5 }).Parameters.Start | Should -Be 5, 2, 1
        (Invoke-Fit $Model $Decay -ParameterFile $file -Fixed 'c = 0.9').Parameters['c'].Value | Should -Be 0.9
        (Invoke-Fit $Model $Decay -Start (Import-FitParameter $file)).Parameters.Fixed | Should -Be $false, $false, $true
        (Invoke-Fit $Model $Decay -Start $Fit -NoLog).Parameters.Start | Should -Be $Fit.Parameters.Value
        $entry = Get-FitLog -Last 1
        (Invoke-Fit $Model $Decay -Start $entry).Parameters.Start | Should -Be $entry.Parameters.Value
        (Invoke-Fit $Model $Decay -Start $Fit -Via tau).FIT_NDF | Should -Be 40
    }

    It 'reads definitions from files' {
        $file = New-TestFile decay.fnc 'half = 0.5', 'g(s) = a*exp(-s/\', '  tau) + 2*half*c # a comment'
        Assert-Close (Invoke-Fit 'g(x)' $Decay @Columns -DefinitionFile $file).tau $Fit.tau
    }

    It 'applies the last range to the data or to the model' {
        $file = New-TestFile z.dat '0 0.1', '1 0.9', '2 2.1', '3 2.9', '4 5.2', '5 4.4', '6 6.1', '7 6.9'
        $onData, $onModel = 'Data', 'Model' | ForEach-Object { Invoke-Fit 'a*x' $file -Range '[][*:4.8]' -ZRangeOn $_ }
        Assert-Close $onData.a ((0.9 + 4.2 + 8.7 + 22) / 39)
        Assert-Close $onModel.a ((0.9 + 4.2 + 8.7 + 20.8) / 30)
    }
}

Describe 'Control' {
    It 'takes gnuplot''s variables unless a parameter is given' {
        $FIT_MAXITER = 1
        $far = @{ Start = 'a = 1; tau = 9; c = 0'; WarningAction = 'SilentlyContinue' }
        (Invoke-Fit $Model $Decay @far).Status | Should -Be IterationLimit
        $full = Invoke-Fit $Model $Decay @far -MaximumIteration 0
        $FIT_MAXITER, $FIT_LIMIT = 0, 0.1
        (Invoke-Fit $Model $Decay @far).FIT_NITER | Should -BeLessThan $full.FIT_NITER
    }

    It 'shows each iteration, with a star on a failed step' {
        $lines = Invoke-Fit $Model $Decay -Start 'a = 1; tau = 30; c = 0' -Verbose 4>&1 | Where-Object Message | ForEach-Object Message
        ($lines -match '^ +\d+ ').Count | Should -Be ((Get-FitLog -Last 1).FIT_NITER + 1)
        ($lines -match '^ +\* ').Count | Should -BeGreaterThan 0
    }
}

Describe 'Bad input' {
    It 'ends the command on <Id>' -ForEach @(
        @{ Id = 'UnknownName'; Text = "*Did you mean 'exp'?*a?epx(-x/tau)*^^^"; Run = { Invoke-Fit 'a*epx(-x/tau)' $Decay } }
        @{ Id = 'LimitExceeded'; Text = '*nested*'; Run = { Invoke-Fit ('(' * 100000 + 'a*x' + ')' * 100000) $Decay } }
        @{ Id = 'InvalidParameter'; Text = "*'1,25'*not a number*"; Run = { Invoke-Fit $Model $Decay -Start @{ a = '1,25' } } }
        @{ Id = 'InvalidArgument'; Text = '*-Using and -X*'; Run = { Invoke-Fit $Model $Decay -Using 1:2 -X 1 } }
        @{ Id = 'InvalidArgument'; Text = '*-Delimiter*piped*'; Run = { Import-Csv $Decay | Invoke-Fit $Model -Delimiter ';' } }
        @{ Id = 'InvalidArgument'; Text = '*no data*'; Run = { Invoke-Fit $Model } }
    ) {
        $Run | Should -Throw $Text -ErrorId "$Id,*"
    }

    It 'names the place of <Id>' -ForEach @(
        @{ Id = 'UnknownColumn'; Lines = 't,n', '1,2', '2,3'; More = @{ Y = 'm' }; Text = "bad.csv has no column 'm'. Its columns are 't' and 'n'*" }
        @{ Id = 'TooFewPoints'; Lines = 't,n', '1,2'; More = @{}; Text = 'bad.csv has 1 point, too few*' }
        @{ Id = 'NoData'; Lines = 't,n', 'a,b', 'c,d'; More = @{}; Text = 'bad.csv*' }
        @{ Id = 'InvalidWeight'; Lines = 't,n,s', '1,2,1', '2,3,0'; More = @{ YError = 's' }; Text = "bad.csv, line 3: the error in column 's' is 0*" }
        @{ Id = 'InvalidWeight'; Lines = 't,n,s', '1,2,1', '2,3,Inf', '3,4,1'; More = @{ YError = 's' }; Text = 'bad.csv, line 3:*not finite*' }
        @{ Id = 'ModelUndefined'; Lines = 't,n', '1,2', '0,3', '2,4'; More = @{ Start = 'a = 1; b = 1' }; Text = 'bad.csv, line 3: the model is undefined at x = 0*' }
    ) {
        $path = New-TestFile bad.csv $Lines
        Invoke-Fit 'a/x + b' $path @More -ErrorVariable failed -ErrorAction SilentlyContinue | Should -BeNullOrEmpty
        $failed.FullyQualifiedErrorId | Should -BeLike "$Id,*"
        $failed.Exception.Message | Should -BeLike $Text
        $failed.TargetObject | Should -Be $path
    }

    It 'points lines from Get-Content to -Path' {
        { Get-Content $Decay | Invoke-Fit $Model -ErrorAction Stop } | Should -Throw '*-Path, in place of Get-Content*'
    }

    It 'counts unreadable rows and warns once' {
        $line = Invoke-Fit 'a*x' (New-TestFile gaps.csv 'x,y', '1,2', '2,oops', '3,6.1', '4,', '5,9.9') -WarningVariable said -WarningAction SilentlyContinue
        $line.PointCount, $line.SkippedCount | Should -Be 3, 2
        $said.Message | Should -BeExactly "gaps.csv: 2 rows skipped: line 3, where column 'y' holds 'oops', and line 5."
    }

    It 'gives its results when the log cannot be written' {
        $fits = Invoke-Fit $Model $Decay, $Decay -LogPath "$TestDrive/none/fit.log" -WarningVariable said -WarningAction SilentlyContinue
        $fits.FIT_CONVERGED | Should -Be $true, $true
        $said.Message | Should -BeLike 'The log*cannot be written*'
        $said.Count | Should -Be 1
    }
}
