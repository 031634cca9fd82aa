BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    Push-Location $TestDrive
    $null = New-TestFile line.dat '1 3', '2 5.1', '3 6.9', '4 9'
    $null = New-TestFile line.gp "fit a*x + b 'line.dat' via a, b", 'print FIT_NDF, 2.0', "plot 'line.dat'", 'replot'
}

AfterAll { Pop-Location }

Describe 'Invoke-FitScript' {
    It 'emits a result, prints to the information stream and gives one notice' {
        $fit = Invoke-FitScript line.gp -InformationVariable said 6>$null
        $fit | Should -BeOfType PSCurveFit.FitResult
        Assert-Close $fit.a 1.98
        $said.Count | Should -Be 2
        "$($said[0])" | Should -Be '2 2.0'
        "$($said[1])" | Should -BeLike 'line.gp, line 3: *skipped*-DrawingPath*'
    }

    It 'resolves names from the current location, and takes -LiteralPath and piped files' {
        $path = New-TestFile 'sub/run[1].gp' "fit a*x 'line.dat' via a"
        (Invoke-FitScript -LiteralPath $path).PointCount | Should -Be 4
        (Get-ChildItem sub | Invoke-FitScript).PointCount | Should -Be 4
    }

    It 'ends a script at a failed fit, and runs the next with no trace of it' {
        $bad = New-TestFile bad.gp "k = 1; fit a*x 'line.dat' via a", "fit a*log(0*x)/0 + x/a/0 'line.dat' via a", "fit c*x 'line.dat' via c"
        $next = New-TestFile next.gp "fit d*x + exists('k') 'line.dat' via d"
        $fits = Invoke-FitScript $bad, $next -ErrorVariable faults -ErrorAction SilentlyContinue
        $fits.Parameters.Name | Should -Be a, d
        $fits[1].d | Should -Be $fits[0].a
        $faults.Count | Should -Be 1
        $faults[0].FullyQualifiedErrorId | Should -BeLike 'ModelUndefined,*'
        $faults[0].TargetObject | Should -Be $bad
        "$($faults[0])" | Should -BeLike 'bad.gp, line 2, column 1: *'
    }

    It 'emits each result as it is ready' {
        $endless = New-TestFile endless.gp "while (1) { fit a*x 'line.dat' via a }"
        @(Invoke-FitScript $endless -NoLog | Select-Object -First 3).Count | Should -Be 3
    }

    It 'ends an endless loop when it is stopped' {
        $shell = [powershell]::Create().AddScript("Import-Module '$ModuleManifest'; Invoke-FitScript '$(New-TestFile loop.gp 'print 1; while (1) { }')'")
        $run = $shell.BeginInvoke()
        while ($shell.Streams.Information.Count -eq 0 -and -not $run.IsCompleted) { Start-Sleep -Milliseconds 20 }
        $shell.Stop()
        $shell.InvocationStateInfo.State | Should -Be Stopped
        $shell.Dispose()
    }

    It 'passes arguments the same under every culture' {
        $script = New-TestFile args.gp 'print ARGC, ARG1, ARG2 + 1'
        $culture = [cultureinfo]::CurrentCulture
        try {
            [cultureinfo]::CurrentCulture = 'de-DE'
            "$(Invoke-FitScript $script -ArgumentList 'a b', 1.5 6>&1)" | Should -Be '2 a b 2.5'
        }
        finally { [cultureinfo]::CurrentCulture = $culture }
    }

    It 'starts at 1.0 unless it is asked to search' {
        $script = New-TestFile wave.gp 'set samples 200', "fit a*sin(w*x) '+' using 1:(3*sin(7*`$1)) via a, w"
        (Invoke-FitScript $script 3>$null).Parameters.Start | Should -Be 1, 1
        Assert-Close (Invoke-FitScript $script -Search Auto).w 7
    }

    It 'takes the last column for the error under Gnuplot4' {
        $script = New-TestFile old.gp 'y = 0', "fit a*x + y 'line.dat' using 1:2:(2) via a"
        (Invoke-FitScript $script -Compatibility Gnuplot4).FIT_WSSR | Should -BeLessThan 0.2
        (Invoke-FitScript $script 3>$null).FIT_WSSR | Should -BeGreaterThan 0.2
    }

    It 'logs where it is told' {
        Remove-Item $env:FIT_LOG -ErrorAction Ignore
        $null = Invoke-FitScript line.gp -NoLog 6>$null
        $null = Invoke-FitScript line.gp -LogPath own.log 6>$null
        $env:FIT_LOG | Should -Not -Exist
        Assert-Close (Get-FitLog own.log).a 1.98
        $null = Invoke-FitScript line.gp 6>$null
        @(Get-FitLog).Count | Should -Be 1
    }

    It 'keeps a fit that runs out of time, and goes on' {
        $script = New-TestFile slow.gp 'set samples 3000; f(n) = n > 60 ? a : f(n + 1) + (sum [k=1:int(n) + 500] sin(k*b))', "fit f(x) '+' using 1:1 via a, b", 'print FIT_CONVERGED'
        $fit = Invoke-FitScript $script -TimeoutSeconds 0.05 -InformationVariable said 3>$null 6>$null
        $fit.Status | Should -Be TimedOut
        "$said" | Should -Be '0'
    }

    It 'gives the same bits on any number of threads' {
        $script = New-TestFile large.gp 'set samples 60000', "fit a*exp(x/b) '+' using 1:(2*exp(`$1/1.1) + rand(0)) via a, b"
        (Invoke-FitScript $script -ThrottleLimit 1 3>$null).b | Should -Be (Invoke-FitScript $script -ThrottleLimit 4 3>$null).b
    }

    It 'shows iterations under -Verbose' {
        (Invoke-FitScript line.gp -Verbose 4>&1 6>$null | Where-Object { $_ -is [Management.Automation.VerboseRecord] }).Message -match '^ +1 ' | Should -Not -BeNullOrEmpty
    }

    It 'gives results that keep the script''s arithmetic and values' {
        $script = New-TestFile kept.gp 'set angles degrees; n = 3; f(x) = a*(n/2)*x + b*sin(90)', "fit f(x) 'line.dat' via a, b", 'n = 100'
        $fit = Invoke-FitScript $script 3>$null
        Assert-Close ($fit | Get-FitValue -X 10).Y 20.85
    }
}

Describe 'Invoke-FitScript -DrawingPath' {
    It 'writes the drawing, and says so in place of the notice about skipping' {
        $fit = Invoke-FitScript line.gp -DrawingPath 'draw[1].gp' -InformationVariable said 6>$null
        Assert-Close $fit.a 1.98
        $drawing = Get-Content -LiteralPath 'draw[1].gp'
        $drawing | Should -Contain "a = $($fit.a.ToString('R', [cultureinfo]::InvariantCulture))"
        $drawing[-2, -1] | Should -Be "plot 'line.dat'", 'replot'
        $said.Count | Should -Be 2
        "$($said[1])" | Should -BeLike 'The drawing is in draw*'
    }

    It 'writes nothing under -WhatIf' {
        (Invoke-FitScript line.gp -DrawingPath unwritten.gp -WhatIf 6>$null).PointCount | Should -Be 4
        'unwritten.gp' | Should -Not -Exist
    }

    It 'gives each script a file of its own in a folder' {
        $other = New-TestFile other.gp 'plot x'
        $folder = New-Item drawings -ItemType Directory
        $null = Get-Item line.gp, $other | Invoke-FitScript -DrawingPath drawings 6>$null
        (Get-ChildItem $folder | Sort-Object Name).Name | Should -Be line.draw.gp, other.draw.gp
    }

    It 'lets no second script replace the drawing of the first' {
        $other = New-TestFile other.gp 'plot x'
        $null = Invoke-FitScript line.gp, $other -DrawingPath one.gp -ErrorVariable faults -ErrorAction SilentlyContinue 6>$null
        "$faults" | Should -BeLike '*other.gp was not run*folder*'
        (Get-Content one.gp)[-1] | Should -Be replot
    }

    It 'does not replace a script that is still to be run' {
        $other = New-TestFile other.gp 'plot x'
        $null = Invoke-FitScript line.gp, $other -DrawingPath $other -ErrorVariable faults -ErrorAction SilentlyContinue 6>$null
        $faults[0].FullyQualifiedErrorId | Should -BeLike 'WriteFailed,*'
        Get-Content $other | Should -Be 'plot x'
    }
}

Describe 'The forms of gnuplot''s manual, as parameters of Invoke-Fit' {
    BeforeAll {
        function New-Rows($Name, [scriptblock] $Cells) {
            $null = New-TestFile $Name @(foreach ($i in 0..23) { (& $Cells $i (1 + $i % 5) (1 + $i * $i % 7) ($i * $i * $i % 11)) -join ' ' })
        }
        function Get-Curve($x) { 2 * $x * $x + 3 * $x + 4 }
        New-Rows curve.dat { param($i, $p, $q) $i, (Get-Curve $i), $p, $q, 0, (Get-Curve ((Get-Curve $i) + $p)), ((Get-Curve $p) + 5) }
        New-Rows single.dat { param($i) Get-Curve $i }
        New-Rows fraction.dat { param($i) ($i / 4), (2 + 3 * $i / 4 / (1 + $i / (1 + 5 * $i / 4))) }
        New-Rows surface.dat { param($i, $p, $q) $p, $q, (2 * $p * $p + 3 * $q * $q + 4 * $p * $q) }
        New-Rows plane.dat { param($i, $p, $q) $p, $q, (2 * $p + 3 * $q), 0.1, 0.2 }
        New-Rows space.dat { param($i, $p, $q, $r) $p, $q, $r, (2 * $p + 3 * $q + 4 * $r), 0.5 }
        New-Rows five.dat { param($i, $p, $q, $r) $p, $q, $r, ($i % 3), $i, (2 * $p + 3 * $q + 4 * $r + 5 * ($i % 3) + 6 * $i) }
        $null = New-TestFile branches.dat @(foreach ($size in 2, 3) { 0..9 | ForEach-Object { "$_ $($size * [Math]::Exp(-$_ / 4)) 0.1" }; ''; '' })
        $null = New-TestFile start.par 'a = 1', 'b = 1', 'c = 1'
        $null = New-TestFile held.par 'a = 1', 'b = 1', 'c = 4 # FIXED'
    }

    It '<Model> on <Path>, <With.Keys>' -ForEach @(
        $quadratic = 'f(x) = a*x**2 + b*x + c'
        @{ Model = $quadratic; Path = 'curve.dat'; With = @{ Using = '1:2'; Via = 'a', 'b', 'c' } }
        @{ Model = $quadratic; Path = 'curve.dat'; With = @{ Using = '($2+$3):6' } }
        @{ Model = $quadratic; Path = 'single.dat'; With = @{} }
        @{ Model = $quadratic; Path = 'curve.dat'; With = @{ ParameterFile = 'start.par'; Limit = 1e-6 } }
        @{ Model = $quadratic; Path = 'curve.dat'; With = @{ ParameterFile = 'held.par' } }
        @{ Model = $quadratic; Path = 'curve.dat'; With = @{ Using = '3:($7-5)'; ParameterFile = 'start.par' } }
        @{ Model = $quadratic; Path = './curve.dat'; With = @{ Using = '1:2:3'; Errors = 'yerror' } }
        @{ Model = $quadratic; Path = 'curve.dat'; With = @{ Using = '1:2:3:4'; Errors = 'xyerrors' } }
        @{ Model = 'g(x,y) = a*x**2 + b*y**2 + c*x*y'; Path = 'surface.dat'; With = @{ Using = '1:2:3' } }
        @{ Model = 'a0 + a1*x/(1 + a2*x/(1 + a3*x))'; Path = 'fraction.dat'; With = @{} }
        @{ Model = 'a*x + b*y'; Path = 'plane.dat'; With = @{ Using = '1:2:3' } }
        @{ Model = 'a*x + b*y'; Path = 'plane.dat'; With = @{ Using = '1:2:3:4:5'; Errors = 'x', 'z' } }
        @{ Model = 'a*x + b*y'; Path = 'plane.dat'; With = @{ Using = '1:2:3:(1)'; Compatibility = 'Gnuplot4' } }
        @{ Model = 'a*x + b*yaks'; Path = 'plane.dat'; With = @{ Using = '1:2:3'; Range = '[*:*][yaks=*:*]' } }
        @{ Model = 'a*x + b*y + c*t'; Path = 'space.dat'; With = @{ Using = '1:2:3:4'; Range = '[][][t=*:*]' } }
        @{
            Model = 'h(x1,x2,x3,x4,s5) = a*x1 + b*x2 + c*x3 + d*x4 + e*x5; h(x1,x2,x3,x4,x5)'; Path = 'five.dat'
            With = @{ Using = '1:2:3:4:5:6'; Dummy = 'x1', 'x2', 'x3', 'x4', 'x5' }
        }
        @{ Model = 'f(x,y) = (y==0) ? a*exp(-x/tau) : b*exp(-x/tau)'; Path = 'branches.dat'; With = @{ Using = '1:-2:2:3'; Via = 'a', 'b', 'tau' } }
    ) {
        $fit = Invoke-Fit $Model $Path @With 3>$null
        $fit.Status | Should -Be Converged
        $fit.Parameters.Count | Should -BeGreaterThan 1
        $truth = 2
        $fit.Parameters | ForEach-Object { Assert-Close $_.Value ($truth++) 1e-7 }
    }
}

Describe 'A way out' {
    It 'is worded for the cmdlet or for the script, in errors and in the warnings that a result keeps' {
        $data = New-TestFile few.dat '1 2', '2 5', '3 6', '4 9'
        { Invoke-Fit 'a+b*x+c*x**2+d*x**3+f*x**4' $data -ErrorAction Stop } | Should -Throw '*hold some parameters with -Fixed.'
        (Invoke-Fit 'a*b*x' $data -WarningAction Ignore).Warning | Should -BeLike '*Hold one with -Fixed*'

        $script = New-TestFile few.gp "fit a*b*x '$data' via a,b", "fit a+b*x+c*x**2+d*x**3+f*x**4 '$data' via a,b,c,d,f"
        $fit = Invoke-FitScript $script -WarningAction Ignore -ErrorAction SilentlyContinue -ErrorVariable failed
        $fit.Warning | Should -BeLike "*Hold one by leaving it out of 'via'*"
        "$failed" | Should -BeLike "*name fewer parameters after 'via'*"
    }
}
