# Asks how many lifetimes a fluorescence decay has, seen through the instrument's response. The counts are simulated.
#Requires -Modules PSCurveFit

$common = @{ LiteralPath = "$PSScriptRoot/decay.csv"; Loss = 'Poisson'; NoLog = $true; WarningAction = 'Ignore' }
$common.Curve = @{ irf = Get-Item -LiteralPath "$PSScriptRoot/irf.csv" }

# t0 is the shift between the response and the decay.
$one = Invoke-Fit 'convolve(x > t0 ? a*exp(-(x - t0)/tau) : 0, irf) + c' @common
$two = Invoke-Fit 'convolve(x > t0 ? a1*exp(-(x - t0)/tau1) + a2*exp(-(x - t0)/tau2) : 0, irf) + c' @common
$one, $two | Compare-Fit | Out-Host

$two | Out-Host
$two | Export-FitPlot lifetime.svg
$two | Get-FitValue -Expression tau1, tau2, '(a1*tau1 + a2*tau2)/(a1 + a2)'
