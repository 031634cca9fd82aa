BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $fit = Invoke-Fit 'a*exp(-x/tau) + c' -Path $Decay -X Time -Y Counts -YError Sigma
    $markup = '<b>S</b> & co'
    $rows = foreach ($slope in 9, 100, 20) {
        1..8 | ForEach-Object { [pscustomobject] @{ Run = "$markup $slope"; X = $_; $markup = $slope * $_ + $_ % 3 / 10 } }
    }
    $batch = $rows | Select-Object -SkipLast 6 | Invoke-Fit 'a*x + b' -X X -Y $markup -GroupBy Run -WarningAction Ignore

    function Invoke-Browser($Page) {
        $flags = '--headless', '--disable-gpu', '--disable-quic', '--no-first-run', '--disable-background-networking', '--disable-component-update',
            '--disable-sync', '--enable-logging=stderr', "--user-data-dir=$TestDrive/profile"
        if ([Environment]::UserName -eq 'root') { $flags += '--no-sandbox' }
        (& (Get-Program chromium) @flags @args ([uri]::new("file://$Page")).AbsoluteUri 2>&1).ForEach{ "$_" }
    }

    # The probe clicks as a user would, and reports through the console, where any error would show too.
    function Invoke-Probe($Page, $Script) {
        $html = Get-Content $Page -Raw
        $html | Should -Not -Match '(src|href)="(?!#|data:)|url\((?!#)|@import'
        Set-Content $Page "$html<script>$Script</script>"
        $console = @((Invoke-Browser $Page --dump-dom) -match ':CONSOLE')
        $console | Should -HaveCount 1
        $console[0]
    }

    function Invoke-Pillow { & (Get-Program /usr/bin/python3) "$PSScriptRoot/pillow_images.py" @args }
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
        @{ Case = 'too many fits come'; Id = 'LimitExceeded'; Export = { , $fit * 25 | Export-FitPlot $old } }
        @{ Case = 'the size is absurd'; Id = 'LimitExceeded'; Export = { $fit | Export-FitPlot $old -Width 9000 -Height 9000 -Resolution 2400 } }
        @{ Case = 'the legend lacks a name'; Id = 'InvalidArgument'; Export = { $batch | Export-FitPlot $old -Legend a, b -ErrorAction Stop } }
        @{ Case = 'no fit comes'; Id = 'InvalidResult'; Export = { @() | Export-FitPlot $old -ErrorAction Stop } }
        @{ Case = 'it may not be replaced'; Id = 'FileExists'; Export = { $fit | Export-FitPlot $old -NoClobber -ErrorAction Stop } }
    ) {
        $old = New-TestFile old/plot.png old
        $Export | Should -Throw -ErrorId "$Id,*"
        Get-ChildItem (Split-Path $old) -Force | Get-Content | Should -Be old
    }

    It 'stops in the middle of a large PNG, and leaves the old file whole' {
        $old = New-TestFile stopped/plot.png old
        $shell = [powershell]::Create().AddScript({
                param($Manifest, $Fit, $Path)
                Import-Module $Manifest
                Write-Information ready
                $Fit | Export-FitPlot $Path -Width 8000 -Height 8000
            }).AddParameters(@($ModuleManifest, $fit, $old))
        try {
            $running = $shell.BeginInvoke()
            while (-not ($shell.Streams.Information.Count -or $running.IsCompleted)) { Start-Sleep -Milliseconds 10 }
            Start-Sleep -Milliseconds 100
            $shell.Stop()
            $shell.InvocationStateInfo.State | Should -Be Stopped
        }
        finally { $shell.Dispose() }
        Get-ChildItem (Split-Path $old) -Force | Get-Content | Should -Be old
    }

    It 'refuses a kind of file that it cannot write' {
        { $fit | Export-FitPlot TestDrive:/plot.jpg } | Should -Throw '*.svg, .png or .pdf*.html*'
    }

    It 'names the unit of a size such as <_>' -ForEach 8.5, '85mm', 20000 {
        $size = $_
        { $fit | Export-FitPlot TestDrive:/unit.svg -Width $size } | Should -Throw '*pixels of 1/96 inch*'
        { $fit | Export-FitPlot TestDrive:/unit.svg -Height $size } | Should -Throw '*pixels of 1/96 inch*'
    }

    It 'takes a size as text or as a fraction' {
        $fit | Export-FitPlot TestDrive:/unit.svg -Width '640' -Height 480.2
        'TestDrive:/unit.svg' | Should -FileContentMatch 'width="640" height="480"'
    }

    It 'takes the titles of the axes by either name, and -C and -Co for the level' {
        $fit | Export-FitPlot TestDrive:/title.svg -X across -YTitle up -C 0.5
        $fit | Export-FitPlot TestDrive:/label.svg -XLabel across -YLabel up -Co 0.5
        Get-Content TestDrive:/label.svg -Raw | Should -Match '(?s)>up<.*>across<.*Band: 50 %'
        Get-Content TestDrive:/label.svg -Raw | Should -BeExactly (Get-Content TestDrive:/title.svg -Raw)
    }

    It 'overlays fits under the names that it is given, with no residuals if asked' {
        $batch | Export-FitPlot TestDrive:/overlay.svg -Legend one, two, three -NoResidual
        $texts = ([xml](Get-Content TestDrive:/overlay.svg -Raw)).GetElementsByTagName('text').InnerText
        'one', 'two', 'three' | Should -BeIn $texts
        $texts | Should -Not -Contain Residual
    }

    It 'draws components, and says once when there are none' {
        $fit | Export-FitPlot TestDrive:/terms.svg -Component -WarningAction Stop
        'TestDrive:/terms.svg' | Should -FileContentMatch '>Background<'
        $single = Invoke-Fit Exponential $Decay -WarningAction Ignore
        $single, $single | Export-FitPlot TestDrive:/terms.html -Component -WarningVariable warned -WarningAction SilentlyContinue
        $warned | Should -HaveCount 1
        "$warned" | Should -BeLike 'No components*not a sum*'
    }

    It 'writes a PNG of <Pixels> for <Given>' -ForEach @(
        @{ Given = 'a size'; Size = @{ Width = 800; Height = 600 }; Pixels = '800 600 96' }
        @{ Given = 'a size and a resolution'; Size = @{ Width = 320; Height = 300; Resolution = 192 }; Pixels = '640 600 192' }
        @{ Given = 'print, by default'; Size = @{}; Pixels = '2250 1625 300' }
    ) {
        Invoke-Pillow size ($fit | Export-FitPlot TestDrive:/size.png @Size -PassThru) | Should -Be $Pixels
    }

    It 'writes a PNG whose text can be read' {
        $png = $fit | Export-FitPlot TestDrive:/text.png -Title 'Decay of the sample' -Resolution 192 -PassThru
        $env:OMP_THREAD_LIMIT = 1
        $read = (& (Get-Program tesseract) $png - --psm 11 2>$null) -join ' '
        'Decay of the sample', 'Time', 'confidence', '2.364' | ForEach-Object { $read | Should -Match $_ }
    }

    It 'writes a PDF of the right size, whose text is real and whose font is embedded' {
        $micro, $degree, $plusMinus, $tau, $minus, $box = [char[]] (0xB5, 0xB0, 0xB1, 0x3C4, 0x2212, 0x25A1)
        $label = "$tau ($micro" + "s) at 25 $plusMinus 1 ${degree}C"
        $pdf = $batch | Export-FitPlot TestDrive:/text.pdf -Width 800 -Height 600 -XLabel $label -Title "a) \ $([char] 0x6F22) (" -PassThru -WarningVariable warned -WarningAction SilentlyContinue
        "$warned" | Should -BeLike '*font lacks*U+6F22*'
        "$(& (Get-Program pdfinfo) $pdf 2>&1)" | Should -Match '^Title.*Pages: +1 .*Page size: +600 x 450 pts'
        @(& (Get-Program pdffonts) $pdf)[2] | Should -Match 'Liberation ?Sans.* yes +yes +yes'
        & (Get-Program pdftotext) -enc UTF-8 $pdf "$TestDrive/text.txt"
        $lines = Get-Content TestDrive:/text.txt -Encoding utf8
        $label, "a) \ $box (", "$markup 100" | Should -BeIn $lines
        $lines -match "^$minus\d" | Should -Not -BeNullOrEmpty
    }

    It 'draws the same in every format' {
        $null = Assert-Present (Test-Path /usr/share/fonts/truetype/liberation*) 'Liberation Sans'
        $fits = Invoke-Fit DoseResponse "$Root/examples/data/screen.csv" -X Dose -Y Response -GroupBy Plate, Compound -ExcludeRange '[0.9:1.1]' -WarningAction Ignore
        $style = @{ LogX = $true; Title = "Doses in $([char] 0xB5)M and cm$([char] 0x207B)$([char] 0xB9)"; Width = 1200; Height = 900 }
        'svg', 'png', 'pdf' | ForEach-Object { $fits | Export-FitPlot "TestDrive:/same.$_" @style }
        $fits | Export-FitPlot TestDrive:/other.png @style -XLabel Dome
        $null = Invoke-Browser "$TestDrive/same.svg" "--screenshot=$TestDrive/svg.png" '--window-size=1300,1100' --hide-scrollbars --disable-lcd-text
        & (Get-Program pdftoppm) -png -singlefile -r 192 "$TestDrive/same.pdf" "$TestDrive/pdf"

        # One wrong letter is more than the difference that is allowed.
        $svg, $pdf, $other = [int[]] (Invoke-Pillow compare ('same', 'svg', 'pdf', 'other').ForEach{ "$TestDrive/$_.png" })
        $svg, $pdf | ForEach-Object { $_ | Should -BeLessThan 45 }
        $other | Should -BeGreaterThan 45
    }

    It 'writes a page that sorts and filters in a browser, with no error and no request' {
        Invoke-Probe ($batch | Export-FitPlot TestDrive:/report.html -PassThru) @'
const slopes = () => [...document.querySelectorAll('tbody tr')].filter(row => row.offsetHeight).map(row => row.cells[0].innerText.replace('<b>S</b> & co ', ''));
const cards = () => [...document.querySelectorAll('figure')].sort((a, b) => a.offsetTop - b.offsetTop || a.offsetLeft - b.offsetLeft).map(card => card.id);
const click = selector => (document.querySelector(selector).click(), slopes());
console.log(['seen', slopes(), click('th:nth-child(3) button'), click('th:nth-child(3) button'), cards(), click('input'), document.querySelectorAll('svg').length].join(' '));
'@ | Should -Match 'seen 9,100,20 9,20,100 100,20,9 fit2,fit3,fit1 20 3"'
    }

    It 'writes a map of wells, which takes its colours from the chosen parameter and leads to the cards' {
        # The slopes rise from well to well, and the intercepts fall. B3 has too few points to be sound.
        $lines = @{ Well = 'A1'; A = 1; B = 30 }, @{ Well = 'A2'; A = 10; B = 20 }, @{ Well = 'B1'; A = 100; B = 10 }, @{ Well = 'B3'; A = 5000; B = 20 }
        $readings = foreach ($line in $lines) { 0..4 | ForEach-Object { [pscustomobject] @{ Well = $line.Well; X = $_; Y = $line.A * $_ + $line.B + (1, -2, 0, 2, -1)[$_] / 100 } } }
        $plate = $readings | Select-Object -SkipLast 3 | Invoke-Fit 'a*x + b' -X X -Y Y -GroupBy Well -WarningAction Ignore
        $seen = Invoke-Probe ($plate | Export-FitPlot TestDrive:/plate.html -PassThru) @'
const links = [...document.querySelectorAll('.plate a')], one = selector => document.querySelector(selector);
const reds = () => links.map(link => getComputedStyle(link).backgroundColor.match(/\d+/)[0]);
const ranks = side => links.map(link => new Set(links.map(other => other[side]).filter(place => place < link[side])).size);
const seen = [ranks('offsetTop'), ranks('offsetLeft'), reds(), one('#scale p').innerText.replace(/\s+/g, '_').replace('\u2265', 'over')];
one('#map input').click();
seen.push(reds());
one('#map input').click();
one('select').selectedIndex = 1;
one('select').dispatchEvent(new Event('change'));
seen.push(reds(), links.map(link => link.className || '-'));
links[2].click();
seen.push(one('figure:target h2').textContent);
one('#filter').click();
console.log([...seen, reds()].join(' | '));
'@
        # Viridis has a red of 68 at its foot, 33 in its middle and 253 at its top.
        $seen | Should -BeLike '*"0,0,1,1 | 0,1,0,2 | 68,65,253,253 | 1_50.5_over_100 | 68,33,253,253 | 253,33,68,33 | -,-,-,doubtful | B1 | 0,0,0,33"*'
    }
}
