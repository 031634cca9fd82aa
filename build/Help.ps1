# Writes module/PSCurveFit/en-US from docs/help, the cmdlets themselves, and the comments on their parameters.
using namespace System.Management.Automation

$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/Common.ps1"
. "$PSScriptRoot/Markdown.ps1"

$comments = @{}
foreach ($member in ([xml][IO.File]::ReadAllText("$Artifacts/bin/PSCurveFit.Cmdlets/release_net8.0/PSCurveFit.Cmdlets.xml")).doc.members.member) {
    $comments[$member.name] = $member['summary'].InnerText
}

# A cmdlet that reads data has dozens of parameters. Its help shows these first, and as a short form of their own.
$everyday = 'Model', 'Path', 'X', 'Y', 'YError'

function Format-Element([string] $Name, [string] $Text) { "<$Name>$([Security.SecurityElement]::Escape($Text))</$Name>" }

function Format-Paragraph([string[]] $Text) { $Text.ForEach({ Format-Element maml:para (ConvertTo-PlainLine $_) }) }

function Format-Type([string] $Name) { "<dev:type>$(Format-Element maml:name $Name)</dev:type>" }

function Get-Comment([type] $Type, [string] $Name) {
    for (; $Type; $Type = $Type.BaseType) {
        if ($comment = $comments["P:$($Type.FullName).$Name"]) { return $comment }
    }
    @{ WhatIf = 'Says what would be written, and writes nothing.'; Confirm = 'Asks before writing.' }[$Name]
}

function Format-Parameter([CmdletInfo] $Command, [CommandParameterInfo] $Parameter) {
    $type = $Parameter.ParameterType -eq [switch] ? 'SwitchParameter' : $Parameter.ParameterType.Name
    $pipeline = $Parameter.ValueFromPipeline ? 'True (ByValue)' : $Parameter.ValueFromPipelineByPropertyName ? 'True (ByPropertyName)' : 'False'
    $wildcards = $Parameter.Attributes.Where({ $_ -is [SupportsWildcardsAttribute] }).Count -gt 0
    "<command:parameter required='$("$($Parameter.IsMandatory)".ToLower())' globbing='$("$wildcards".ToLower())' pipelineInput='$pipeline'"
    " position='$($Parameter.Position -ge 0 ? $Parameter.Position : 'named')' aliases='$(($Parameter.Aliases -join ', ') -replace '^$', 'none')'>"
    Format-Element maml:name $Parameter.Name
    "<maml:description>$(Format-Paragraph (Get-Comment $Command.ImplementingType $Parameter.Name))</maml:description>"
    if ($Parameter.ParameterType.IsEnum) {
        "<command:parameterValueGroup>$($Parameter.ParameterType.GetEnumNames().ForEach({ Format-Element command:parameterValue $_ }))</command:parameterValueGroup>"
    }
    if ($Parameter.ParameterType -ne [switch]) { "<command:parameterValue required='true'>$type</command:parameterValue>" }
    Format-Type $type
    '</command:parameter>'
}

function Format-Example([string] $Markdown, [int] $Number) {
    $title, $code, $remarks = Split-Block $Markdown
    '<command:example>'
    Format-Element maml:title "Example ${Number}: $title"
    Format-Element dev:code (Get-Code $code)
    "<dev:remarks>$(Format-Paragraph (@($remarks ?? @()) + ''))</dev:remarks></command:example>"
}

function Format-Syntax([CmdletInfo] $Command, [CommandParameterInfo[]] $Parameter) {
    '<command:syntaxItem>', (Format-Element maml:name $Command.Name)
    $Parameter | Sort-Object { $_.Position -lt 0 ? [int]::MaxValue : $_.Position } -Stable | ForEach-Object { Format-Parameter $Command $_ }
    '</command:syntaxItem>'
}

# A page has a title, a synopsis and a description, and then the sections Inputs, Examples and See also.
function Format-Command([CmdletInfo] $Command) {
    $top, $inputs, $examples, $links = [IO.File]::ReadAllText("$Root/docs/help/$($Command.Name).md") -split '(?m)^## .*\n'
    $null, $synopsis, $description = Split-Block $top
    $own = { $_.Name -notin [Cmdlet]::CommonParameters }
    '<command:command><command:details>'
    (Format-Element command:name $Command.Name), (Format-Element command:verb $Command.Verb), (Format-Element command:noun $Command.Noun)
    "<maml:description>$(Format-Paragraph $synopsis)</maml:description></command:details>"
    "<maml:description>$(Format-Paragraph $description)</maml:description><command:syntax>"
    $all = @($Command.ParameterSets.Parameters.Where($own) | Sort-Object Name -Unique)
    $first = @(if ('YError' -in $all.Name) { $everyday.ForEach({ $all | Where-Object Name -EQ $_ }) })
    if ($first) { Format-Syntax $Command $first }
    foreach ($set in $Command.ParameterSets) { Format-Syntax $Command ($first + $set.Parameters.Where($own).Where({ $_.Name -notin $first.Name })) }
    '</command:syntax><command:parameters>'
    $all | ForEach-Object { Format-Parameter $Command $_ }
    '</command:parameters><command:inputTypes>'
    foreach ($line in $inputs.Trim() -split '\n') {
        $type, $text = $line.Substring(2) -split ': ', 2
        "<command:inputType>$(Format-Type (ConvertTo-PlainLine $type))<maml:description>$(Format-Paragraph $text)</maml:description></command:inputType>"
    }
    '</command:inputTypes><command:returnValues>'
    $Command.OutputType.ForEach({ "<command:returnValue>$(Format-Type $_.Name)</command:returnValue>" })
    '</command:returnValues><command:examples>'
    $number = 0
    $examples -split '(?m)^### ' | Select-Object -Skip 1 | ForEach-Object { Format-Example $_ (++$number) }
    '</command:examples><command:relatedLinks>'
    ((ConvertTo-PlainLine $links) -split ', ').ForEach({ "<maml:navigationLink>$(Format-Element maml:linkText $_)<maml:uri/></maml:navigationLink>" })
    '</command:relatedLinks></command:command>'
}

$folder = [IO.Directory]::CreateDirectory("$ModuleFolder/en-US")
$folder.GetFiles().ForEach('Delete')
$schema = 'http://schemas.microsoft.com/maml'
[IO.File]::WriteAllLines("$folder/PSCurveFit.Cmdlets.dll-Help.xml", [string[]] @(
        "<helpItems schema='maml' xmlns='http://msh' xmlns:maml='$schema/2004/10' xmlns:command='$schema/dev/command/2004/10' xmlns:dev='$schema/dev/2004/10'>"
        (Import-Module $ModuleManifest -PassThru).ExportedCmdlets.Values.ForEach({ Format-Command $_ })
        '</helpItems>'))

$topics = @{
    about_FitDataFiles = "$Root/docs/data-files.md"
    about_FitAssays = "$Root/docs/assays.md"
    about_FitOutliers = "$Root/docs/outliers.md"
    about_FitEquations = "$Root/docs/equations.md"
}
Get-ChildItem -LiteralPath "$Root/docs/help" -Filter about_*.md | ForEach-Object { $topics[$_.BaseName] = $_.FullName }
foreach ($name in $topics.Keys) {
    # Without a byte-order mark, Windows PowerShell would read the file in the system's code page.
    [IO.File]::WriteAllLines("$folder/$name.help.txt", [string[]] (ConvertTo-Topic $name ([IO.File]::ReadAllText($topics[$name]))), [Text.UTF8Encoding]::new($true))
}
