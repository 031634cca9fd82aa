BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    # A profile needs MathNet's root finder. For a mean it ends at Student's t, which is 4.302653 for two degrees of freedom.
    $useModule = '$fit = 1, 2, 6 | Invoke-Fit m -NoLog; [Math]::Round((($fit | Get-FitInterval).High - 3) / $fit.m_err * 1e5)'
    $import = "Import-Module '$ModuleManifest'"
    function Invoke-Lines { Invoke-NewShell '-File', (New-TestFile "$(New-Guid).ps1" (, "`$ErrorActionPreference = 'Stop'" + $args)) }
}

Describe 'Loading' {
    Context 'beside another version of MathNet' {
        BeforeAll {
            $addOther = "Add-Type -LiteralPath '$($env:PSCURVEFIT_OTHER_MATHNET ?? (Get-Tool MathNet.Numerics))/lib/netstandard2.0/MathNet.Numerics.dll'"
            $versions = '[MathNet.Numerics.Trig].Assembly.GetName().Version.Major
                [Runtime.Loader.AssemblyLoadContext]::GetLoadContext($fit.GetType().Assembly).Assemblies.GetName().Where({ $_.Name -eq "MathNet.Numerics" }).Version.Major'
        }

        It 'works when that came first' { Invoke-Lines $addOther $import $useModule $versions | Should -Be 430265, 4, 5 }

        It 'works when that comes later' { Invoke-Lines $import $useModule $addOther $versions | Should -Be 430265, 4, 5 }
    }

    It 'survives forced imports and removal, and keeps earlier results usable' {
        $count = '@(Get-Command *-Fit* -ListImported).Count'
        Invoke-Lines $import $useModule "$import -Force" "$import -Force" $count 'Remove-Module PSCurveFit' $count '@(Get-Module *PSCurveFit*).Count' `
            $import '@($fit | Get-FitResidual).Count' $useModule | Should -Be 430265, 20, 0, 0, 3, 430265
    }

    It 'rehearses a sound fit, which needs no further library' {
        $rehearse = '$fit = [PSCurveFit.Loader.HeadStart].GetMethod("Rehearse", [Reflection.BindingFlags] "NonPublic, Static").Invoke($null, @())'
        $loaded = '@([Runtime.Loader.AssemblyLoadContext]::GetLoadContext($fit.GetType().Assembly).Assemblies.FullName -like "MathNet*").Count'
        Invoke-Lines $import $rehearse '$fit -is [PSCurveFit.FitResult]' '"$($fit.Status)$($fit.WarningId)"' '[int]$fit.Parameters["life"].Value' $loaded |
            Should -Be True, Converged, 5, 0
    }

    It 'loads the unpacker privately, and only for a packed file' {
        $folder = Split-Path (New-TestFile packed.dat '1 2', '2 4', '3 6')
        & (Get-Program bzip2) -k "$folder/packed.dat"
        $plain = New-TestFile plain.gp "fit a*x '< cat packed.dat' via a"
        $packed = New-TestFile packed.gp "fit a*x '< bzcat packed.dat.bz2' via a"
        $contexts = '"[$([Runtime.Loader.AssemblyLoadContext]::All.Where({
            $_.Assemblies.FullName -like "*SharpZipLib*" }).Name)]"'
        Invoke-Lines $import "Set-Location '$folder'" "(Invoke-FitScript '$plain' -NoLog).PointCount" $contexts `
            "(Invoke-FitScript '$packed' -NoLog).PointCount" $contexts | Should -Be 3, '[]', 3, '[PSCurveFit]'
    }

    It 'loads what a PNG or a PDF needs privately, and only for those' {
        $loaded = '"[$(@([Runtime.Loader.AssemblyLoadContext]::All.ForEach{ $context = $_.Name
            $_.Assemblies.GetName().Name -match "^(PdfSharp|Stb.*)$" -replace "^", "${context}:" } | Sort-Object))]"'
        $export = { $args.ForEach{ "`$fit | Export-FitPlot '$TestDrive/lazy.$_' -Width 300 -Height 300" } }
        Invoke-Lines $import '$fit = 1, 2, 6 | Invoke-Fit m -NoLog; $null = $fit | Show-Fit' "$((& $export svg html) -join ';')" $loaded `
            "$(& $export png)" $loaded "$(& $export pdf)" $loaded |
            Should -Be '[]', '[PSCurveFit:StbTrueTypeSharp]', '[PSCurveFit:PdfSharp PSCurveFit:StbTrueTypeSharp]'
    }

    It 'lets go of a runspace when the module is removed from it, also after a forced import' {
        $holders = '$copies = $loader.GetField("Copies", "NonPublic, Static").GetValue($null).Values
            $copies | ForEach-Object { $_.GetType().GetField("runspaces", "NonPublic, Instance").GetValue($_).Count }'
        $elsewhere = "`$other = [powershell]::Create().AddScript({ $import }); `$other.Invoke()"
        Invoke-Lines $import '$loader = [PSCurveFit.Loader.ModuleAssemblies]' "$import -Force" $holders $elsewhere $holders 'Remove-Module PSCurveFit' $holders `
            '$other.Commands.Clear(); $other.AddScript("Remove-Module PSCurveFit").Invoke()' $holders | Should -Be 1, 2, 1, 0
    }

    Context 'under Mono' {
        BeforeAll {
            function Invoke-Probe {
                $mono, $compiler = (Get-Program mono), (Get-Program mcs)
                if (-not (Test-Path -LiteralPath "$TestDrive/probe.exe")) {
                    & $compiler "$PSScriptRoot/LoaderProbe.cs" "-out:$TestDrive/probe.exe"
                    Copy-Item -LiteralPath "$(Get-Tool PowerShellStandard.Library)/lib/netstandard2.0/System.Management.Automation.dll" -Destination $TestDrive
                }
                & $mono "$TestDrive/probe.exe" "$ModuleFolder/bin" @args
            }

            function Get-FullName($Name) { [Reflection.AssemblyName]::GetAssemblyName("$ModuleFolder/bin/netstandard2.0/$Name.dll").FullName }
        }

        It 'finds its dependencies' { Invoke-Probe acquire=1 cmdlets "rows=$Decay" | Should -Be 20, 41 }

        It 'writes a PNG and a PDF with the libraries that are shipped' { Invoke-Probe acquire=1 picture=Png picture=Pdf | Should -Be PNG, PDF }

        It 'gives <_> to an unknown requester only in the version that it asks for' -ForEach 'MathNet.Numerics', 'System.Memory', 'PSCurveFit' {
            $ours = Get-FullName $_
            $other = $ours -replace 'Version=[\d.]+', 'Version=4.0.0.7'
            Invoke-Probe acquire=1 "nobody=$other" "nobody=$ours" | Should -Be refused, served
        }

        It 'gives another assembly our own, but none of our dependencies' {
            Invoke-Probe acquire=1 'stranger=PSCurveFit' "stranger=$(Get-FullName MathNet.Numerics)" nobody=MathNet.Numerics | Should -Be served, refused, refused
        }

        It 'stops answering when the last runspace has removed it, and answers again after an import' {
            $ask = "nobody=$(Get-FullName MathNet.Numerics)"
            Invoke-Probe acquire=1 acquire=1 acquire=2 release=1 $ask release=2 $ask acquire=1 $ask "rows=$Decay" | Should -Be served, refused, served, 41
        }
    }
}
