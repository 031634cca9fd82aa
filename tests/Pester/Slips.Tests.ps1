BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    # Hare is 2*Year + 1 and Lynx is 5*Year - 3, give or take a scatter that has no slope and no mean.
    $Scatter = 1, -1, 0, 0, -1, 1
    function New-Census($Name, $Header = 'Year,Hare,Lynx') {
        $rows = 1..6 | ForEach-Object { "$_,$(2 * $_ + 1 + $Scatter[$_ - 1]),$(5 * $_ - 3 + $Scatter[$_ - 1])" }
        New-TestFile $Name (@($Header) + $rows)
    }
    $Census = New-Census census.csv
    $Quiet = @{ WarningAction = 'SilentlyContinue' }
}

Describe 'Fits that were made one by one' {
    BeforeAll { $Both = 'Hare', 'Lynx' | ForEach-Object { Invoke-Fit 'a*x + b' $Census -X Year -Y $_ } }

    It 'stay apart when their residuals are fitted' {
        $again = $Both | Get-FitResidual | Invoke-Fit 'a*x + b'
        $again.PointCount | Should -Be 6, 6
        Assert-Close $again[0].a 2
        Assert-Close $again[1].a 5
    }

    It 'warn when only copies of their residuals are left' {
        $pooled = $Both | Get-FitResidual | Select-Object * | Invoke-Fit 'a*x + b' @Quiet
        $pooled.Warning | Should -BeLike '*Line 2 came in more than once*'
    }

    It 'each start their own column' {
        $held = Invoke-Fit 'a*x + b' $Census -Y Hare, Lynx -Start $Both -Via b
        Assert-Close $held[0].a 2
        Assert-Close $held[1].a 5
    }

    It 'warn as starts if nothing tells them apart' {
        $nameless = 2, 5 | ForEach-Object { Invoke-Fit 'a*x' -X 1, 2, 3 -Y $_, (2 * $_), (3 * $_ + 0.1) }
        (Invoke-Fit 'a*x + b' $Census -Start $nameless @Quiet).Warning | Should -BeLike '*the last was used*'
    }
}

Describe 'A column that the model names' {
    It 'is taken in <Model>' -ForEach @(
        @{ Model = 'Lynx(Year) = a*Year + b'; More = @{}; Columns = 'Lynx against Year' }
        @{ Model = 'f(Lynx) = a*Lynx + b'; More = @{ Y = 'Hare' }; Columns = 'Hare against Lynx' }
        @{ Model = 'Hare ~ a*Lynx + b'; More = @{ Dummy = 'Lynx' }; Columns = 'Hare against Lynx' }
    ) {
        Invoke-Fit $Model $Census @More | Out-String -Width 200 | Should -BeLike "*$Columns*"
    }

    It 'is not fitted as a parameter in silence' {
        (Invoke-Fit 'Hare ~ a*x + Lynx' $Census @Quiet).Warning | Should -BeLike "*'Lynx' was fitted as a parameter*"
        (Invoke-Fit 'Hare ~ a*x + Lynx' $Census -Start 'Lynx = 1').Warning | Should -BeExactly ''
    }

    It 'warns if it feeds another variable' {
        $fit = Invoke-Fit 'a*Year + b*Lynx' $Census -X Lynx, Year -Y Hare -Dummy Year, Lynx @Quiet
        $fit.Warning | Should -BeLike "*'Year' does not stand for the column*"
    }
}

Describe 'A likely slip' {
    It 'is pointed out in <Header>' -ForEach @(
        @{ Header = 't1,A,t2,B'; Row = '{0},{1},{2},{1}'; More = @{ Y = 'B' }; Like = "*'t2', stands nearer to y*" }
        @{ Header = 'Time,Ch1,Ch2'; Row = '{0},OPEN,{1}'; More = @{}; Like = "*'Ch1' holds text*" }
        @{ Header = 'Standard,Conc,Abs'; Row = '{0},{2},{1}'; More = @{}; Like = '*serial number*' }
        @{ Header = 'Conc,Area'; Row = '{0},{1}'; More = @{ YError = 2 }; Like = "*write '(2)'*" }
        @{ Header = 'Name,Conc,Area'; Row = ',{0},{1}'; More = @{ GroupBy = 'Name' }; Like = "*blank in 'Name'*" }
    ) {
        $rows = 1..6 | ForEach-Object { $Row -f $_, (2 * $_ + 1 + $Scatter[$_ - 1]), (3 * $_) }
        (Invoke-Fit 'a*x + b' (New-TestFile slip.csv (@($Header) + $rows)) @More @Quiet).Warning | Should -BeLike $Like
    }

    It 'is pointed out in a file that lacks the header of its batch' {
        $paths = (New-Census a.csv), (New-Census b.csv), (New-Census c.csv '# none')
        (Invoke-Fit 'a*x + b' $paths @Quiet)[2].Warning | Should -BeLike "x is column 1 here, but 'Year'*"
    }

    It 'is shown how to write a range that was given as an array' {
        { Invoke-Fit Linear $Decay -Range 1990, 2000 } | Should -Throw "*Write '``[1990:2000``]'*"
        { Import-FitData $Decay -ExcludeRange '[1:2]', '[4:5]' } | Should -Throw "*Write '``[1:2``]``[4:5``]'*"
    }

    It 'is named when a range of years leaves no date' {
        $path = New-TestFile dates.csv 'Date,Level', '2001-01-05,1', '2002-01-05,2', '2003-01-05,4'
        { Invoke-Fit Linear $path -Range '[2000:2010]' -ErrorAction Stop } | Should -Throw '*Write a whole date*'
    }
}
