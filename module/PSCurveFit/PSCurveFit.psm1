$bin = [IO.Path]::Combine($PSScriptRoot, 'bin')
$framework = if ($PSEdition -eq 'Core') { 'net8.0' } else { 'netstandard2.0' }
$loader = [IO.Path]::Combine($bin, $framework, 'PSCurveFit.Loader.dll')
if (-not [IO.File]::Exists($loader)) {
    throw 'PSCurveFit has not been built. Run ./build.ps1 in the repository first.'
}

# The engine is imported too, so that its type names resolve. Without -Force, a second import would find no cmdlets.
$null = [Reflection.Assembly]::LoadFile($loader)
Import-Module -Assembly ([PSCurveFit.Loader.ModuleAssemblies]::Load($bin)) -Force
Update-TypeData -TypeData ([PSCurveFit.Cmdlets.Output.ShellSupport]::Types()) -Force
