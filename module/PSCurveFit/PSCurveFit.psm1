$bin = [IO.Path]::Combine($PSScriptRoot, 'bin')
$framework = if ($PSEdition -eq 'Core') { 'net8.0' } else { 'netstandard2.0' }
$loader = [IO.Path]::Combine($bin, $framework, 'PSCurveFit.Loader.dll')
if (-not [IO.File]::Exists($loader)) {
    throw 'PSCurveFit has not been built. Run ./build.ps1 in the repository first.'
}

# The engine is imported too, so that its type names resolve.
$null = [Reflection.Assembly]::LoadFile($loader)
$inner = Import-Module -Assembly ([PSCurveFit.Loader.ModuleAssemblies]::Load($bin)) -PassThru
Update-TypeData -TypeData ([PSCurveFit.Cmdlets.Output.ShellSupport]::Types()) -Force

# PowerShell exports nothing from an assembly that it takes to be imported already, which would leave a second import empty.
$ExecutionContext.SessionState.Module.OnRemove = { $inner | Remove-Module -Force }
