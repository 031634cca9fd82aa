# Adds ReadyToRun copies for the PowerShell that runs the build, which spare a short script most of the time spent compiling.
# They are optional: the loader falls back on the portable assemblies.
$target = "net$([Environment]::Version.Major).0-$([Runtime.InteropServices.RuntimeInformation]::RuntimeIdentifier)"
$portable = Join-Path $ModuleFolder bin net8.0
$folder = Join-Path $ModuleFolder bin $target
try {
    if ([Environment]::Version.Major -ne 10) { throw 'only .NET 10 is precompiled for' }
    $tools = Join-Path (Get-Tool Crossgen) tools
    $compiler = Get-ChildItem -LiteralPath $tools -Filter crossgen2* | Where-Object Name -In crossgen2, crossgen2.exe, crossgen2.dll | Select-Object -First 1
    [string[]] $command = if ($compiler.Extension -eq '.dll') { 'dotnet', $compiler.FullName } else { $compiler.FullName }
    $references = [Runtime.InteropServices.RuntimeEnvironment]::GetRuntimeDirectory(), $PSHOME, $portable | ForEach-Object { "--reference:$(Join-Path $_ *.dll)" }
    $null = [IO.Directory]::CreateDirectory($folder)

    # Our uses of these libraries' generic code are precompiled too. The runtime checks that their code is unchanged before it trusts that.
    $inlined = 'System.Private.CoreLib', 'System.Linq', 'System.Collections' | ForEach-Object { "--opt-cross-module:$_" }

    # One at a time, as several inputs would be written to one and the same file.
    foreach ($name in 'PSCurveFit', 'PSCurveFit.Cmdlets', 'csFastFloat') {
        $output = & $command[0] @($command | Select-Object -Skip 1) "$portable/$name.dll" @references -O @inlined "--non-local-generics-module:$name" -o "$folder/$name.dll" 2>&1
        if ($LASTEXITCODE -or $output -match 'No files matching') { throw "$output" }
    }
}
catch {
    Remove-Item -LiteralPath $folder -Recurse -ErrorAction Ignore
    Write-Warning "The module works, but starts more slowly, as it was not precompiled: $_"
}
