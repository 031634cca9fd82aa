# Filters a CSV file, fits each group of its rows, and writes a row for each fit. The data is simulated.
#Requires -Modules PSCurveFit

Import-Csv -LiteralPath "$PSScriptRoot/rates.csv" |
    Where-Object Flag -EQ ok |
    Invoke-Fit MichaelisMenten -X Substrate -Y Rate -GroupBy Enzyme -NoLog |
    Select-Object Group, vmax, vmax_err, km, km_err |
    Export-Csv kinetics.csv -NoTypeInformation

Import-Csv kinetics.csv
