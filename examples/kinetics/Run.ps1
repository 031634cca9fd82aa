# Which scheme explains a reaction? The intermediate B and the product C were measured, but not the reactant A.
$data = "$PSScriptRoot/reaction.csv"
$oneWay = Invoke-Fit 'A -> B : k1; B -> C : k2; A(0) = A0' -LiteralPath $data -WarningAction SilentlyContinue
$reversible = Invoke-Fit 'A -> B : k1; B <-> C : k2, k3; A(0) = A0' -LiteralPath $data

$oneWay + $reversible | Compare-Fit | Out-Host
$reversible | Export-FitPlot kinetics.svg -YTitle 'Concentration (mM)'

# There is a result for each column, and both have the same parameters.
$reversible[0] | Get-FitValue -Expression 'k1', 'k2/k3', 'log(2)/k1'
