BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    function Invoke-Example($Name, $Arguments = @{}) { & "$Root/examples/$Name/Run.ps1" @Arguments 3>$null 6>$null }

    function Assert-WithinErrors($Value, $StandardError, $Truth) {
        $StandardError | Should -BeLessThan (0.2 * $Truth)
        Assert-Close ([double] $Value) $Truth 0 (3 * [double] $StandardError)
    }

    # What an example shows would clutter the tests' output.
    function Out-Host { $input | Out-String | Out-Null }
}

# The expected values are those from which the data was simulated.
Describe 'The example' {
    BeforeEach { Push-Location -LiteralPath (New-Item -ItemType Directory "$TestDrive/$(New-Guid)") }
    AfterEach { Pop-Location }

    It 'pipeline fits each enzyme' {
        $wild, $mutant = Invoke-Example pipeline
        $wild.Group, $mutant.Group | Should -Be 'wild type', mutant
        Assert-WithinErrors $wild.km ([double] $wild.km_err) 2
        Assert-WithinErrors $mutant.km ([double] $mutant.km_err) 5
    }

    It 'peaks finds both areas' {
        $small, $large = Invoke-Example peaks | Sort-Object Value
        Assert-WithinErrors $small.Value $small.Error (220 * 4 * [Math]::Sqrt(2 * [Math]::PI))
        Assert-WithinErrors $large.Value $large.Error (400 * 3 * [Math]::Sqrt(2 * [Math]::PI))
        'peaks.svg' | Should -Exist
    }

    It 'joint-fit finds one time constant' {
        $rows = Invoke-Example joint-fit
        $rows.Group | Should -Be Near, Middle, Far
        $rows | ForEach-Object { Assert-WithinErrors $_.tau $_.tau_err 3.2 }
    }

    It 'kinetics finds the first rate and the equilibrium' {
        $rate, $equilibrium, $null = Invoke-Example kinetics
        Assert-WithinErrors $rate.Value $rate.Error 0.5
        Assert-WithinErrors $equilibrium.Value $equilibrium.Error 4
        'kinetics.svg' | Should -Exist
    }

    It 'dose-response finds each IC50 and the bad well' {
        $null = Invoke-Example dose-response
        $rows = Import-Csv ic50.csv
        $rows.Outliers | Should -Be 0, 1, 0, 0
        $truth = 0.25, 2, 0.06, 9
        0..3 | ForEach-Object { Assert-WithinErrors $rows[$_].IC50 (($rows[$_].High - $rows[$_].Low) / 4) $truth[$_] }
        Get-Content ic50.html -Raw | Should -Match 'CPD-4'
    }

    It '<Name> runs' -ForEach @{ Name = 'calibration'; Shows = 'Concentration' }, @{ Name = 'gnuplot-script'; Shows = 'tau_err' } {
        Invoke-Example $Name | Out-String | Should -Match $Shows
    }

    It 'slurm merges the rows of its tasks in order' {
        Invoke-Example slurm @{ Local = $true; SettleSeconds = 0 }
        $LASTEXITCODE | Should -Be 0
        Get-Content fits/results.csv | Should -Be (Get-ChildItem -LiteralPath "$Root/examples/slurm/runs" | Invoke-Fit 'Gaussian + Linear' | ConvertTo-Csv)
    }

    Context '<Name>, on its results.csv,' -ForEach @(
        @{ Name = 'scheduled-batch'; Own = @{} }
        @{ Name = 'slurm'; Own = @{ Local = $true } }
    ) {
        BeforeEach {
            Copy-Item -LiteralPath "$Root/examples/scheduled-batch/incoming" -Destination in -Recurse
            function Invoke-Run($Arguments = @{ SettleSeconds = 0 }) {
                Invoke-Example $Name (@{ Folder = 'in' } + $Own + $Arguments) 2>$null
                $LASTEXITCODE
            }
        }

        It 'keeps the old table when no file can be fitted' {
            Invoke-Run | Should -Be 0
            $before = Get-Content fits/results.csv
            Set-Content in/*.csv 'no data'
            Invoke-Run | Should -Be 1
            Get-Content fits/results.csv | Should -Be $before
        }

        It 'keeps the old table when the export stops half way' {
            Invoke-Run | Should -Be 0
            $before = Get-Content fits/results.csv
            function Export-Csv($LiteralPath, [switch] $NoTypeInformation) {
                Set-Content -LiteralPath $LiteralPath 'half a table'
                throw 'Killed.'
            }
            try { $null = Invoke-Run } catch { "$_" | Should -Be 'Killed.' }
            Get-ChildItem fits -Recurse -File | Select-String 'half a table' | Should -HaveCount 1
            Get-Content fits/results.csv | Should -Be $before
        }

        It 'leaves out a file that is still being written, and takes it the next time' {
            (Get-Item in/run2.csv).LastWriteTime = Get-Date

            # The instrument adds a row while the script waits.
            function Start-Sleep { Add-Content in/run2.csv '542,7.1' }
            Invoke-Run @{ SettleSeconds = 600 } | Should -Be 1
            (Import-Csv fits/results.csv).Source | Split-Path -Leaf | Should -Be run1.csv, run3.csv
            Invoke-Run | Should -Be 0
            (Import-Csv fits/results.csv).PointCount | Should -Be 42, 43, 42
        }

        It 'writes no text that a spreadsheet takes for a formula, and negative numbers as numbers' {
            Remove-Item in/*
            $names = '=1+1.csv', '+A1.csv', '-A1.csv', '@A1.csv'

            # The warning about a row with an extra cell begins with the file's name.
            $lines = @('x,y') + (1..20).ForEach{ "$_,$(-2 * $_ + 0.01 * ($_ % 2))" } + '21,-42,5', '22,-44'
            $names | ForEach-Object { Set-Content "in/$_" $lines }
            $null = Invoke-Run @{ SettleSeconds = 0; Model = '-a*x*(-1)' }
            $rows = Import-Csv fits/results.csv
            $rows | ForEach-Object { Assert-Close ([double] $_.a) -2 1e-3 }
            $rows.Model | Should -Be (@("'-a*x*(-1)") * 4)
            $rows.Warning -replace '(?s)(?<=\.csv).*' | Sort-Object | Should -Be ($names.ForEach{ "'$_" } | Sort-Object)
        }
    }

    Context scheduled-batch {
        BeforeEach {
            Copy-Item -LiteralPath "$Root/examples/scheduled-batch/incoming" -Destination 'in [1]' -Recurse
            function Invoke-Batch($Folder = 'in [1]') {
                Invoke-Example scheduled-batch @{ Folder = $Folder; SettleSeconds = 0 } 2>$null
                $LASTEXITCODE
            }
        }

        It 'fits only what is new, changed, or was cut off' {
            Invoke-Batch | Should -Be 0
            $first = Get-Content fits/results.csv
            Import-Csv fits/results.csv | ForEach-Object { [Math]::Round([double] $_.center) } | Should -Be 519, 521, 522

            Set-Content fits/kept/run2.csv.xml (Get-Content fits/kept/run2.csv.xml -TotalCount 20)
            Invoke-Batch | Should -Be 0
            Get-Content fits/results.csv | Should -Be $first

            Copy-Item -LiteralPath 'in [1]/run1.csv' -Destination 'in [1]/run4.csv'
            Add-Content -LiteralPath 'in [1]/run3.csv' '542,7.1'
            Invoke-Batch | Should -Be 0
            (Get-FitLog fits/fit.log).Source -replace '.*run|\.csv' | Should -Be 1, 2, 3, 2, 3, 4
            (Import-Csv fits/results.csv).PointCount | Should -Be 42, 42, 43, 42
            Get-Content fits/report.html -Raw | Should -Match '(?s)run1\.csv.*run4\.csv'
        }

        It 'exits with 1 after a bad file, and fits the rest' {
            Set-Content -LiteralPath 'in [1]/run0.csv' 'no data'
            Invoke-Batch | Should -Be 1
            (Import-Csv fits/results.csv).Count | Should -Be 3
        }

        It 'exits with 1 while a file has other columns than the rest' {
            $lines = Get-Content -LiteralPath 'in [1]/run1.csv'
            Set-Content -LiteralPath 'in [1]/run4.csv' (@('Wavelength (um),Counts') + ($lines | Select-Object -Skip 1))
            Invoke-Batch 3>$null | Should -Be 1
            Invoke-Batch 3>$null | Should -Be 1
            Remove-Item -LiteralPath 'in [1]/run4.csv'
            Invoke-Batch | Should -Be 0
        }

        It 'exits with 2 and keeps its results when the folder is empty' {
            Invoke-Batch | Should -Be 0
            $before = Get-FileHash fits/results.csv, fits/report.html
            Invoke-Batch (New-Item -ItemType Directory unmounted) | Should -Be 2
            (Get-FileHash fits/results.csv, fits/report.html).Hash | Should -Be $before.Hash
        }

        It 'exits with 2 without its folder, or while another run is going' {
            Invoke-Batch absent | Should -Be 2
            $lock = [IO.File]::Open("$PWD/fits/kept/lock", 'OpenOrCreate', 'ReadWrite', 'None')
            try { Invoke-Batch | Should -Be 2 } finally { $lock.Dispose() }
        }
    }
}
