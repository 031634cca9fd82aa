BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $data = @{ Path = $Decay; X = 'Time'; Y = 'Counts'; YError = 'Sigma' }
    $log = Join-Path $TestDrive ranking.log
    $models = Find-FitModel @data -First 3 -LogPath $log
}

Describe Find-FitModel {
    It 'emits ordinary results with Rank, Name and Weight, and logs only those' {
        $models | Should -BeOfType PSCurveFit.FitResult
        $models | ForEach-Object Rank | Should -Be 1, 2, 3
        $models[0].Name | Should -Be 'Exponential + Constant'
        $models.Weight | Should -Be ($models.Weight | Sort-Object -Descending)
        (Get-FitLog $log).Model | Should -Be $models.Model
    }

    It 'gives a Model and a Name that Invoke-Fit takes to the same fit' {
        foreach ($model in $models) {
            foreach ($text in $model.Model, $model.Name) { Assert-Close (Invoke-Fit $text @data -WarningAction Ignore).BIC $model.BIC }
        }
    }

    It 'prints as a table, also after Export-Clixml, and works with the other cmdlets' {
        $models | Export-Clixml TestDrive:/models.xml
        $copies = Import-Clixml TestDrive:/models.xml
        $copies | Out-String -Width 80 | Should -Match '1 Exponential \+ Constant +0\.\d{3} +[\d.]+ amplitude\*exp'
        $copies.Name | Should -Be $models.Name
        ($copies | Compare-Fit).Count | Should -Be 3
        Assert-Close ($copies[0] | Get-FitValue -X 0).Y ($models[0].amplitude + $models[0].offset)
    }

    It "keeps every row's values in a CSV, whose columns are those of the first" {
        $rows = $models | ConvertTo-Csv | ConvertFrom-Csv
        $rows.Parameters | Should -Be ($models | ForEach-Object { $_.Parameters.ToString() })
        $rows[0].PSObject.Properties.Name[2..4] | Should -Be Rank, Name, Weight
    }

    It 'ranks each set of a batch, goes on past a bad one, and keeps a label that is called Name' {
        $lines = @('Name,x,y', 'short,1,1') + (1..8 | ForEach-Object { "line,$_,$(2 * $_ + 3)" })
        $found = Find-FitModel (New-TestFile sets.csv $lines) -X x -Y y -GroupBy Name -First 1 -ErrorVariable errors -ErrorAction SilentlyContinue
        $found.Name, $found.Name_2 | Should -Be Linear, line
        $errors.FullyQualifiedErrorId | Should -BeLike 'TooFewPoints,*'
    }

    It 'keeps the best so far when time runs out, and says so' {
        $found = Find-FitModel @data -TimeoutSeconds 0.001 -WarningVariable warnings -WarningAction SilentlyContinue
        $found[0].WarningId | Should -BeLike 'TimedOut*'
        $warnings[0] | Should -BeLike '*Time ran out*-TimeoutSeconds*'
    }
}
