# Asks how many peaks stand on a falling background, and gets their areas. The counts are simulated.
#Requires -Modules PSCurveFit

$one, $two = 'Gaussian + Exponential', 'Gaussian + Gaussian + Exponential' |
    ForEach-Object { Invoke-Fit $_ -LiteralPath "$PSScriptRoot/spectrum.csv" -Loss Poisson -NoLog -WarningAction Ignore }
$one, $two | Compare-Fit | Out-Host

$two | Out-Host
$two | Export-FitPlot peaks.svg
$two | Get-FitValue -Expression 'height1*sigma1*sqrt(2*pi)', 'height2*sigma2*sqrt(2*pi)'
