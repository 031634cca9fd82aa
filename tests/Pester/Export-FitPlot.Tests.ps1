BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $fit = Invoke-Fit 'a*exp(-x/tau) + c' -Path $Decay -X Time -Y Counts -YError Sigma
    $markup = '<b>S</b> & co'
    $rows = foreach ($slope in 9, 100, 20) {
        1..8 | ForEach-Object { [pscustomobject] @{ Run = "$markup $slope"; X = $_; $markup = $slope * $_ + $_ % 3 / 10 } }
    }
    $batch = $rows | Select-Object -SkipLast 6 | Invoke-Fit 'a*x + b' -X X -Y $markup -GroupBy Run -WarningAction Ignore
}

Describe Export-FitPlot {
    It 'writes an SVG with the names of the columns, also from Import-Clixml' {
        $file = $fit | Export-FitPlot TestDrive:/fit.svg -PassThru
        $texts = ([xml](Get-Content $file -Raw)).GetElementsByTagName('text').InnerText
        'Time', 'Counts' | Should -BeIn $texts
        $fit | Export-Clixml TestDrive:/fit.xml
        Import-Clixml TestDrive:/fit.xml | Export-FitPlot TestDrive:/back.svg
        Get-Content TestDrive:/back.svg -Raw | Should -BeExactly (Get-Content $file -Raw)
    }

    It 'keeps markup in a name as text' {
        $batch[0] | Export-FitPlot TestDrive:/markup.svg
        ([xml](Get-Content TestDrive:/markup.svg -Raw)).GetElementsByTagName('text').InnerText | Should -Contain $markup
    }

    It 'leaves the old file whole when <Case>' -ForEach @(
        @{ Case = 'an SVG gets several fits'; Id = 'InvalidArgument'; Export = { $batch | Export-FitPlot $old } }
        @{ Case = 'no fit comes'; Id = 'InvalidResult'; Export = { @() | Export-FitPlot $old -ErrorAction Stop } }
        @{ Case = 'it may not be replaced'; Id = 'FileExists'; Export = { $fit | Export-FitPlot $old -NoClobber -ErrorAction Stop } }
    ) {
        $old = New-TestFile old/plot.svg old
        $Export | Should -Throw -ErrorId "$Id,*"
        Get-ChildItem (Split-Path $old) -Force | Get-Content | Should -Be old
    }

    It 'refuses a kind of file that it cannot write' {
        { $fit | Export-FitPlot TestDrive:/plot.png } | Should -Throw '*.svg*.html*'
    }

    It 'writes a page that sorts and filters in a browser, with no error and no request' {
        $browser = Get-Program chromium
        $page = $batch | Export-FitPlot TestDrive:/report.html -PassThru
        $html = Get-Content $page -Raw
        $html | Should -Not -Match '(src|href)="(?!#|data:)|url\((?!#)|@import'

        # The probe clicks as a user would, and reports through the console, where any error would show too.
        Set-Content $page ($html + @'
<script>
const slopes = () => [...document.querySelectorAll('tbody tr')].filter(row => row.offsetHeight).map(row => row.cells[0].innerText.replace('<b>S</b> & co ', ''));
const cards = () => [...document.querySelectorAll('figure')].sort((a, b) => a.offsetTop - b.offsetTop || a.offsetLeft - b.offsetLeft).map(card => card.id);
const click = selector => (document.querySelector(selector).click(), slopes());
console.log(['seen', slopes(), click('th:nth-child(3) button'), click('th:nth-child(3) button'), cards(), click('input'), document.querySelectorAll('svg').length].join(' '));
</script>
'@)
        $flags = '--headless', '--disable-gpu', '--disable-quic', '--no-first-run', '--disable-background-networking', '--disable-component-update',
            '--disable-sync', '--enable-logging=stderr', "--user-data-dir=$TestDrive/profile", '--dump-dom'
        if ([Environment]::UserName -eq 'root') { $flags += '--no-sandbox' }
        $console = @((& $browser @flags ([uri]::new("file://$page")).AbsoluteUri 2>&1).ForEach{ "$_" } -match ':CONSOLE')
        $console | Should -HaveCount 1
        $console[0] | Should -Match 'seen 9,100,20 9,20,100 100,20,9 fit2,fit3,fit1 20 3"'
    }
}
