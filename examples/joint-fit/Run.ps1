# Three detectors see one decay, so they share its time constant. The data is simulated.
#Requires -Modules PSCurveFit

$fit = @{ Model = 'a*exp(-x/tau) + c'; LiteralPath = "$PSScriptRoot/detectors.csv"; X = 'Time'; Y = 'Near', 'Middle', 'Far'; NoLog = $true }

Write-Host 'Each detector alone:'
Invoke-Fit @fit | Format-Table Group, a, tau, tau_err | Out-Host

Write-Host 'Together:'
Invoke-Fit @fit -Shared tau | Select-Object Group, a, tau, tau_err
