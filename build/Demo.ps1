& "$PSScriptRoot/Build.ps1"
Import-Module $ModuleManifest

$example = "Import-Csv examples/data/decay.csv | Invoke-Fit 'a*exp(-x/tau) + c' -X Time -Y Counts -YError Sigma -NoLog"
Write-Host "PS> $example"
Push-Location -LiteralPath $Root
try { & ([scriptblock]::Create($example)) | Out-Host } finally { Pop-Location }
