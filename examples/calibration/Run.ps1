# Reads concentrations back from a standard curve. The data is simulated: two wells for each standard and each sample.
$curve = Invoke-Fit 'top + (blank - top)/(1 + (x/half)**slope)' -Path "$PSScriptRoot/standards.csv" -X Concentration -Y Absorbance -NoLog
$curve | Show-Fit

Import-Csv "$PSScriptRoot/samples.csv" | Group-Object Sample | ForEach-Object {
    $mean = ($_.Group | Measure-Object Absorbance -Average).Average
    $reading = $curve | Get-FitValue -Y $mean -ReadingCount $_.Count
    [pscustomobject] @{ Sample = $_.Name; Absorbance = $mean; Concentration = $reading.X; Low = $reading.Low; High = $reading.High }
} | Format-Table
