BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    # Two runs, each with peaks at 6 and 13 on a level, and a ripple for noise.
    $random = [Random]::new(1)
    $lines = foreach ($run in 1, 2) {
        foreach ($x in (0..100).ForEach({ $_ / 5 })) {
            $y = 1 + 5 * $run * [Math]::Exp(-($x - 6) * ($x - 6) / 2) + 2 * [Math]::Exp(-($x - 13) * ($x - 13) / 2) + 0.02 * ($random.NextDouble() - 0.5)
            "r$run,$(10 * $run),$x,$y"
        }
    }
    $path = New-TestFile spectra.csv (@('Run,Height,x,y') + $lines)
    $model = 'Gaussian + Gaussian + Constant'
    $data = @{ Path = $path; X = 'x'; Y = 'y'; GroupBy = 'Run'; Start = 'height1=7; center1=6; sigma1=1; height2=2; center2=13; sigma2=1; offset=1' }
    $fits = Invoke-Fit $model @data -Property Height
    $peaks = $fits | Get-FitPeak
}

Describe Get-FitPeak {
    It 'gives a row for each peak, with its fit' {
        $peaks.Number | Should -Be 1, 2, 1, 2
        $peaks.Group | Should -Be r1, r1, r2, r2
        $peaks[2].Center | Should -Be $fits[1].center1
        Assert-Close $peaks[2].Height_err $fits[1].height1_err
        Assert-Close $peaks[2].Area ($fits[1].height1 * $fits[1].sigma1 * [Math]::Sqrt(2 * [Math]::PI))
        $peaks[2].Fit | Should -Be $fits[1]
        $peaks[2].Fit.offset | Should -Be $fits[1].offset
    }

    It 'makes a CSV with the labels and no parameters, in which a label yields its name' {
        $columns = 'Source,Group,Run,Height_2,Number,Shape,Center,Center_err,Height,Height_err,FWHM,FWHM_err,Area,Area_err,WarningId,Warning'
        ($peaks | ConvertTo-Csv -NoTypeInformation)[0] -replace '"' | Should -Be $columns
        $peaks.Height_2 | Should -Be 10, 10, 20, 20
    }

    It 'prints a table for each data set' {
        $text = $peaks | Out-String -Width 80
        $text | Should -Match '(?s)spectra.csv \(r1\): y against x.*Area.*spectra.csv \(r2\)'
        $text | Should -Match '2 +Gaussian +1[23]\.\d+'
    }

    It 'agrees with the certified values of NIST''s Gauss3' {
        $nist = Invoke-Fit 'b1*exp(-b2*x) + b3*exp(-(x-b4)**2/b5**2) + b6*exp(-(x-b7)**2/b8**2)' (Get-Shared nist/Gauss3.dat) -Skip 60 -X 2 -Y 1 | Get-FitPeak
        $nist.Shape | Should -Be Gaussian, Gaussian
        Assert-Close $nist[0].Center 1.1163619459E+02
        Assert-Close $nist[0].Center_err 3.5317859757E-01 1e-7
        Assert-Close $nist[1].FWHM (2 * [Math]::Sqrt([Math]::Log(2)) * 1.9668221230E+01) 1e-8
    }

    It 'measures joint fits and those of scripts' {
        $joint = Invoke-Fit $model @data -Shared sigma1, center1
        $rows = $joint | Get-FitPeak
        Assert-Close $rows[2].FWHM_err $rows[0].FWHM_err
        Assert-Close $rows[2].Height_err $joint[1].height1_err

        $null = New-TestFile one.dat ($lines -match '^r1' -replace '^r1,10,' -replace ',', ' ')
        $script = New-TestFile one.gp 'g(x,h,m) = h/exp((x-m)**2/2); a=5; b=6; c=2; d=13; k=1', "fit g(x,c,d) + g(x,a,b) + k '$TestDrive/one.dat' via a,b,c,d,k"
        $fit = Invoke-FitScript $script 6>$null
        ($fit | Get-FitPeak).Center | Should -Be $fit.b, $fit.d
    }

    It 'goes on after a fit with no peak, and warns once of a doubtful row' {
        $line = Invoke-Fit Linear -X 1, 2, 3 -Y 2, 4.1, 6
        $far = Invoke-Fit 'Gaussian + Linear' -X 1, 2, 3 -Y 2, 4.1, 6 -Fixed 'height=1; center=50; sigma=1'
        $rows = $line, $far | Get-FitPeak -ErrorVariable errors -ErrorAction SilentlyContinue -WarningVariable warnings -WarningAction SilentlyContinue
        $errors[0].FullyQualifiedErrorId | Should -BeLike 'NoSolution,*'
        $rows.WarningId | Should -Be PeakOutsideData
        $warnings | Should -HaveCount 1
        $warnings[0] | Should -Match 'peak at 50 does not have its top within the data'
    }
}

Describe 'The rows of peaks' {
    It 'count as their fit once, in any order' {
        $peaks | Sort-Object Area | Show-Fit | Should -HaveCount 2
        $peaks | Select-Object Center, Fit | Show-Fit | Should -HaveCount 2
        $peaks[0, 1] | Get-FitResidual | Should -HaveCount 101
        $peaks[0, 1] | Save-FitParameter TestDrive:/peaks.par
        Import-FitParameter TestDrive:/peaks.par | Should -HaveCount 7
        $fits[0], $fits[0] | Show-Fit | Should -HaveCount 2
    }

    It 'are drawn with their components, unless those are refused' {
        $peaks | Where-Object Group -EQ r1 | Export-FitPlot TestDrive:/peaks.svg
        Get-Content TestDrive:/peaks.svg -Raw | Should -Match 'Peak at 6\.0'
        $peaks[0] | Export-FitPlot TestDrive:/plain.svg -Component:$false
        Get-Content TestDrive:/plain.svg -Raw | Should -Not -Match 'Peak at'
    }

    It 'come back whole from a file, which holds each fit once' {
        $peaks | Export-Clixml TestDrive:/peaks.xml
        $back = Import-Clixml TestDrive:/peaks.xml
        $back | ConvertTo-Csv | Should -Be ($peaks | ConvertTo-Csv)
        $back[3].Fit.center2 | Should -Be $fits[1].center2
        $back[2].Fit | Should -Be $back[3].Fit
        ($back[3].Fit | Get-FitPeak).Area_err | Should -Be $peaks[2, 3].Area_err
        Select-String '<Obj N="Fit"' TestDrive:/peaks.xml | Should -HaveCount 2
    }

    It 'come back whole from a job' {
        $back = Start-Job { Import-Module $using:ModuleManifest; $using:fits | Get-FitPeak } | Receive-Job -Wait -AutoRemoveJob
        $back.Area_err | Should -Be $peaks.Area_err
        $back.Run | Should -Be $peaks.Run
        $back | Show-Fit | Should -HaveCount 2
    }
}
