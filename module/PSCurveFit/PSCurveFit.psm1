$framework = if ($PSEdition -eq 'Core') { 'net8.0' } else { 'netstandard2.0' }
Import-Module "$PSScriptRoot/bin/$framework/PSCurveFit.Loader.dll" -ErrorAction Stop

# The engine is imported too, so that its type names resolve. PowerShell exports nothing from an assembly that it takes to be
# imported already, so both are removed with this module; otherwise a second import would be empty.
$inner = Import-Module -PassThru -Assembly (Get-PSCurveFitAssembly -Folder "$PSScriptRoot/bin" -OnRemove { $inner | Remove-Module -Force })
