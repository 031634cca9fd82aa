BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $fits = 'a + b*x', 'a*exp(-x/tau)', 'a*exp(-x/tau) + c' | ForEach-Object { Invoke-Fit $_ -Path $Decay -X Time -Y Counts -WarningAction Ignore }
}

Describe Compare-Fit {
    It 'ranks fits from the pipeline, an argument or Import-Clixml, and tests the nested pair' {
        $fits | Export-Clixml TestDrive:/fits.xml
        foreach ($rows in ($fits | Compare-Fit), (Compare-Fit $fits), (Import-Clixml TestDrive:/fits.xml | Compare-Fit)) {
            $rows.Model | Should -Be $fits[2, 1, 0].Model
            $rows.TestedAgainst | Should -Be $fits[1].Model, '', ''
            Assert-Close ($rows.Weight | Measure-Object -Sum).Sum 1
            Assert-Close $rows[0].F (($fits[1].FIT_WSSR - $fits[2].FIT_WSSR) / $fits[2].ReducedChiSquare)
        }
    }

    It 'refuses fits of different data' {
        $part = Invoke-Fit 'a*exp(-x/tau) + c' -Path $Decay -X Time -Y Counts -Range '[0:5]'
        { $fits[2], $part | Compare-Fit } | Should -Throw '*different data*41 points*21*' -ErrorId 'DifferentData,*'
    }

    It 'shows what a test is against' {
        $fits | Compare-Fit | Out-String -Width 80 | Should -Match 'against a\*exp\(-x/tau\)'
    }
}
