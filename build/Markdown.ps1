# Turns the Markdown of the docs into the plain text that Get-Help shows.

function ConvertTo-PlainLine {
    [OutputType([string])]
    param([string] $Text)
    ($Text -replace '\[([^\]]+)\]\([^)]+\)', '$1' -replace '`' -replace '\\\|', '|' -replace '\s+', ' ').Trim()
}

function Split-Line {
    param([string] $Text, [string] $First, [string] $Rest = $First)
    $line = $First
    $empty = $true
    foreach ($word in (ConvertTo-PlainLine $Text) -split ' ') {
        if (-not $empty -and $line.Length + 1 + $word.Length -ge 80) { $line; $line = $Rest; $empty = $true }
        $line += $empty ? $word : " $word"
        $empty = $false
    }
    $line
}

# Paragraphs, lists, tables and fenced code, each as one text.
function Split-Block {
    param([string] $Markdown)
    [regex]::Matches($Markdown, '(?ms)^```.*?^```|^\S.*?(?=\n\n|\n?\z)').Value
}

function Get-Code {
    param([string] $Block)
    $Block -replace '\A```.*\n|\n```\z'
}

# A table seldom fits 80 columns, so each row becomes a term with its other cells under it.
function ConvertFrom-Table {
    param([string] $Block)
    $header, $null, $rows = $Block -split '\n' | ForEach-Object { , ($_.Substring(1, $_.Length - 2) -split '(?<!\\)\|').Trim() }
    foreach ($cells in $rows) {
        Split-Line $cells[0] '    '
        foreach ($column in 1..($cells.Count - 1) | Where-Object { $cells[$_] }) {
            Split-Line ($cells.Count -gt 2 ? "$($header[$column]): $($cells[$column])" : $cells[$column]) '        '
        }
    }
}

function ConvertTo-Topic {
    param([string] $Name, [string] $Markdown)
    'TOPIC', "    $Name", ''
    $null, $introduction, $blocks = Split-Block $Markdown
    'SHORT DESCRIPTION'
    Split-Line $introduction '    '
    foreach ($block in $blocks) {
        ''
        switch -Regex ($block) {
            '\A#+ (.*)' { (ConvertTo-PlainLine $Matches[1]).ToUpperInvariant(); break }
            '\A```' { (Get-Code $block) -split '\n' -replace '^', '        '; break }
            '\A\|' { ConvertFrom-Table $block; break }
            '\A- ' { $block.Substring(2) -split '\n- ' | ForEach-Object { Split-Line $_ '    - ' '      ' }; break }
            default { Split-Line $block '    ' }
        }
    }
}
