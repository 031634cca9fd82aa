# What a command reads, it never writes over or into.
BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $Model = 'a*exp(-x/tau) + c'
    $Quiet = @{ WarningVariable = 'said'; WarningAction = 'SilentlyContinue'; ErrorAction = 'SilentlyContinue' }

    function Get-Contents { Get-ChildItem -File -Force | Get-FileHash | ForEach-Object Hash }
}

Describe 'A file that is read' {
    BeforeEach {
        Push-Location -LiteralPath (New-Item -ItemType Directory "$TestDrive/$(New-Guid)")
        'a.csv', 'b.csv', 'table.svg', 'table.png' | ForEach-Object { Copy-Item -LiteralPath $Decay $_ }

        # Its content does not give this one away, so only its identity can protect it.
        Set-Content words.txt ((1..9).ForEach{ "# note $_" } + 'the first at 1 gave 2', 'the second at 2 gave 4')
        Set-Content start.par 'a = 5'
        Set-Content model.gp 'f(x) = a*exp(-x/tau) + c'
        Set-Content one.gp "fit a*x 'words.txt' using 4:6 via a"
        Set-Content two.gp 'k = 1'
        $null = New-Item -ItemType HardLink hard.txt -Target "$PWD/words.txt"
        $before = Get-Contents
    }
    AfterEach { Pop-Location }

    It 'is not taken as the log: <Name>' -ForEach @(
        @{ Name = 'the data'; Run = { Invoke-Fit $Model a.csv -LogPath a.csv @Quiet } }
        @{ Name = 'a later file'; Run = { Invoke-Fit $Model a.csv, b.csv -LogPath ./b.csv @Quiet } }
        @{ Name = 'a file not yet piped in'; Run = { Get-Item a.csv, b.csv | Invoke-Fit $Model -LogPath b.csv @Quiet } }
        @{ Name = 'a file that failed'; Run = { Invoke-Fit $Model two.gp, a.csv -LogPath two.gp @Quiet } }
        @{ Name = 'a piped file that failed'; Run = { Get-Item a.csv, two.gp | Invoke-Fit $Model -LogPath two.gp @Quiet } }
        @{ Name = 'piped rows'; Run = { Import-Csv a.csv | Invoke-Fit $Model -X Time -Y Counts -LogPath a.csv @Quiet } }
        @{ Name = 'parameters'; Run = { Invoke-Fit $Model a.csv -ParameterFile start.par -LogPath start.par @Quiet } }
        @{ Name = 'definitions'; Run = { Invoke-Fit 'f(x)' a.csv -DefinitionFile model.gp -LogPath model.gp @Quiet } }
        @{ Name = 'the script'; Run = { Invoke-FitScript one.gp -LogPath one.gp @Quiet } }
        @{ Name = 'a later script'; Run = { Invoke-FitScript one.gp, two.gp -LogPath two.gp @Quiet } }
        @{ Name = 'a hard link'; Run = { Invoke-FitScript one.gp -LogPath hard.txt @Quiet } }
    ) {
        $fits = . $Run
        $fits.Status | Select-Object -Unique | Should -Be Converged
        @($said.Message -like 'The log*cannot be written*') | Should -HaveCount 1
        Get-Contents | Should -Be $before
    }

    It 'is not taken as the log from FIT_LOG' {
        $usual = $env:FIT_LOG
        try {
            $env:FIT_LOG = 'a.csv'
            $null = Invoke-Fit $Model a.csv @Quiet
        }
        finally { $env:FIT_LOG = $usual }
        $said.Message | Should -BeLike '*a.csv cannot be written: it is one of the files that the fit reads*'
        Get-Contents | Should -Be $before
    }

    It 'is still a log if it was one, and so is a file of notes' {
        $null = Invoke-Fit $Model a.csv -LogPath fit.log
        $null = Invoke-Fit $Model a.csv, fit.log -LogPath fit.log @Quiet
        Get-FitLog fit.log | Should -HaveCount 2

        Set-Content notes.txt "$(Get-Date)", 'Run 5 began'
        $null = Invoke-Fit $Model a.csv -LogPath notes.txt
        (Get-FitLog notes.txt).Model | Should -Be $Model
    }

    It 'is not saved over, even by force: <Name>' -ForEach @(
        @{ Name = 'a result'; Run = { Invoke-Fit $Model a.csv | Save-FitParameter a.csv -Force } }
        @{ Name = 'its parameters'; Run = { (Invoke-Fit $Model a.csv).Parameters | Save-FitParameter a.csv -Force } }
        @{
            Name = 'a log entry'
            Run = { $null = Invoke-Fit $Model a.csv; Get-FitLog -Last 1 | Save-FitParameter a.c?v -Force }
        }
        @{
            Name = 'a joint fit'
            Run = { (Invoke-Fit $Model a.csv, b.csv -Shared tau)[0] | Save-FitParameter b.csv -Force }
        }
        @{ Name = 'a hard link'; Run = { Invoke-FitScript one.gp | Save-FitParameter hard.txt -Force } }
        @{ Name = 'a plot'; Run = { Invoke-Fit $Model table.svg | Export-FitPlot table.svg -Force } }
        @{ Name = 'a PNG'; Run = { Invoke-Fit $Model table.png | Export-FitPlot table.png -Force } }
    ) {
        $failed = & $Run 2>&1
        $failed.FullyQualifiedErrorId | Should -BeLike 'WriteFailed,*'
        "$failed" | Should -BeLike "*is the fit's own data*"
        Get-Contents | Should -Be $before
    }

    It 'is known through a symbolic link to it or to its folder' {
        Skip-Unless (-not $IsWindows) 'Windows lets only some users make symbolic links'
        $null = New-Item -ItemType SymbolicLink link.svg -Target words.txt
        $null = New-Item -ItemType SymbolicLink here -Target .
        $fit = Invoke-FitScript one.gp
        { $fit | Export-FitPlot link.svg -ErrorAction Stop } | Should -Throw '*own data*'
        { $fit | Save-FitParameter here/words.txt -ErrorAction Stop } | Should -Throw '*own data*'
    }

    It 'is saved over only by force if it was piped in as rows' {
        $fit = Import-Csv a.csv | Invoke-Fit $Model -X Time -Y Counts
        { $fit | Save-FitParameter a.csv -ErrorAction Stop } | Should -Throw '*holds a table of data*-Force*'
        Get-Contents | Should -Be $before
        $fit | Save-FitParameter a.csv -Force
        (Import-FitParameter a.csv).Value | Should -Be $fit.Parameters.Value
    }

    It 'is saved over if it holds the starting values, as is an earlier plot' {
        $fit = Invoke-Fit $Model a.csv -ParameterFile start.par
        foreach ($round in 1, 2) {
            $fit | Save-FitParameter start.par -ErrorAction Stop
            'plot.svg', 'plot.html', 'plot.png', 'plot.pdf' |
                ForEach-Object { $fit | Export-FitPlot $_ -Title "Round $round" -ErrorAction Stop }
        }
        (Import-FitParameter start.par).Value | Should -Be $fit.Parameters.Value
        Select-String 'Round 2' plot.svg, plot.html -List | Should -HaveCount 2
    }

    It 'is saved over only by force if it is a <Name> that another program made' -ForEach @(
        @{ Name = 'photo.png'; Bytes = 137, 80, 78, 71, 13, 10, 26, 10, 0, 0, 0, 13, 73, 72, 68, 82 }
        @{ Name = 'paper.pdf'; Bytes = [Text.Encoding]::ASCII.GetBytes("%PDF-1.4`n1 0 obj <</Title (On PSCurveFit)>>`n") }
    ) {
        [IO.File]::WriteAllBytes("$PWD/$Name", $Bytes)
        $fit = Invoke-Fit $Model a.csv
        { $fit | Export-FitPlot $Name -ErrorAction Stop } | Should -Throw '*-Force*'
        Get-Content $Name -AsByteStream | Should -Be $Bytes
        ($fit | Export-FitPlot $Name -Force -Width 300 -Height 300 -PassThru).Length | Should -BeGreaterThan 1000
    }
}
