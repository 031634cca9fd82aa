# Emits a line for each promise that the imported module makes. To record new ones, run this in the repository:
#     Import-Module ./module/PSCurveFit; ./tests/Pester/PublicSurface.ps1 | Set-Content tests/Pester/PublicSurface.txt
using namespace System.Management.Automation

$ErrorActionPreference = 'Stop'
foreach ($command in Get-Command -Module PSCurveFit | Sort-Object Name) {
    $command.OutputType | ForEach-Object { "$command emits $_" }
    foreach ($set in $command.ParameterSets) {
        "$command $($set.Name)$($set.IsDefault ? ' (default)' : '') requires: $($set.Parameters.Where({ $_.IsMandatory }).Name -join ', ')".Trim()
    }
    foreach ($parameter in $command.Parameters.Values | Where-Object Name -NotIn ([Cmdlet]::CommonParameters) | Sort-Object Name) {
        $name = "$command -$($parameter.Name)"
        "$name is $($parameter.ParameterType)"
        $parameter.Aliases | ForEach-Object { "$name has alias $_" }
        foreach ($use in $parameter.ParameterSets.Values) {
            if ($use.Position -ge 0) { "$name is at position $($use.Position)" }
            if ($use.ValueFromPipeline) { "$name is piped by value" }
            if ($use.ValueFromPipelineByPropertyName) { "$name is piped by name" }
        }
    }
}

$engine = [PSCurveFit.FitResult].Assembly
foreach ($type in $engine.GetExportedTypes() | Sort-Object FullName) {
    "$($type.FullName) derives from $($type.BaseType.Name)"
    if ($type.IsEnum) {
        $type.GetEnumValues() | ForEach-Object { "$($type.FullName).$_ = $([int] $_)" }
        continue
    }
    $type.GetMembers('Public, Instance, Static, DeclaredOnly') | Where-Object { -not $_.IsSpecialName } | ForEach-Object { "$($type.FullName) has $_" } | Sort-Object
}

$catalogue = (Get-Command Invoke-Fit).ImplementingType.Assembly.GetType('PSCurveFit.Cmdlets.Infrastructure.ErrorCatalogue')
$categoryOf = $catalogue.GetMethod('CategoryOf', [Reflection.BindingFlags] 'NonPublic, Static')
$engine.GetType('PSCurveFit.Common.Fault').GetEnumValues() | ForEach-Object { "error $_ is $($categoryOf.Invoke($null, @($_.PSObject.BaseObject)))" }

(1, 3, 4, 7 | Invoke-Fit 'a*x + b' -NoLog).PSObject.Properties | ForEach-Object { "a result has $($_.Name) of $($_.TypeNameOfValue -replace '\[\[.*')" }
