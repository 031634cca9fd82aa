# From a plate reader's export to a table of IC50s and its report. The data is simulated: four compounds in two rows
# each, with doses in uM, and one well that got too few cells.
$fits = Invoke-Fit DoseResponse "$PSScriptRoot/viability.txt" -X Conc/Dil -Y Lum -GroupBy 'Well ID' -RemoveOutlier -NoLog

# The wells with no dose stand before a break in the logarithmic axis, and the outlier is hollow.
$fits | Export-FitPlot ic50.html -LogX -Title 'Viability'

$table = foreach ($fit in $fits) {
    $ic50 = $fit | Get-FitInterval -Name ec50
    [pscustomobject] @{
        Compound = $fit.Group; IC50 = $ic50.Value; Low = $ic50.Low; High = $ic50.High; Hill = $fit.hill
        Outliers = $fit.OutlierCount; Warning = $fit.Warning
    }
}
$table | Export-Csv ic50.csv -NoTypeInformation
$table | Format-Table Compound, @{ Name = 'IC50'; Expression = 'IC50'; FormatString = 'g3' }, Hill, Outliers, Warning
