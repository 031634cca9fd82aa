# Copies the module to the user's module path.
& "$PSScriptRoot/Build.ps1"
. "$PSScriptRoot/Distribution.ps1"
Get-UserModuleFolder | ForEach-Object { Write-Host "Installed in $(Install-Copy $_)" }
