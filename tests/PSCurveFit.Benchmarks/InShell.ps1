# One measurement of the module in a new shell, at default settings with the log on. Prints a line of JSON for each figure.
param([string] $Part, [string] $Module, [string] $Folder, [int] $Files = 2000)

Set-Location -LiteralPath $Folder
[IO.File]::Delete("$Folder/fit.log")
$ProgressPreference = $WarningPreference = 'SilentlyContinue'
$large = @{ Model = 'a*exp(-k*x)+b*exp(-(x-m)**2/w**2)+c*exp(-(x-n)**2/v**2)'; Start = 'a=94; k=0.0105; b=99; m=63; w=25; c=71; n=180; v=20' }
$decay = @{ Model = 'a*exp(-x/T)+c'; Start = 'a=4; T=2; c=1' }
$logger = @{ Model = 'a*exp(-x/T)+c'; X = 'Time'; Y = 'Temperature'; TimeOrigin = 'First' }

function Measure-Best {
    param([string] $Name, [int] $Runs, [scriptblock] $Work)
    $least = [double]::MaxValue
    foreach ($run in 1..$Runs) {
        $watch = [Diagnostics.Stopwatch]::StartNew()
        $fits = & $Work
        $least = [Math]::Min($least, $watch.Elapsed.TotalSeconds)
    }
    @{ Name = $Name; Seconds = $least; Wssr = ($fits | Measure-Object FIT_WSSR -Sum -ErrorAction Ignore).Sum; Megabytes = (Get-Peak) - $idle } | ConvertTo-Json -Compress
}

function Get-Peak { [Diagnostics.Process]::GetCurrentProcess().PeakWorkingSet64 / 1e6 }

$idle = Get-Peak
Import-Module $Module
switch ($Part) {
    large {
        Measure-Best first 1 { Invoke-Fit @large -Path large.csv }
        Measure-Best warm 5 { Invoke-Fit @large -Path large.csv }
    }
    logger {
        Measure-Best first 1 { Invoke-Fit @logger -Path logger.csv -Start 'a=50; T=1.5e5; c=25' }
        Measure-Best warm 5 { Invoke-Fit @logger -Path logger.csv -Start 'a=50; T=1.5e5; c=25' }
    }
    logger-memory { Measure-Best memory 1 { Invoke-Fit @logger -Path logger-huge.csv -Start 'a=50; T=1.5e6; c=25' } }
    equations {
        Measure-Best predation 300 {
            Invoke-Fit 'dH/dt = a*H - b*H*L; dL/dt = c*H*L - d*L' predation.csv -Y H, L -YError H_err, L_err `
                -Start 'a = 0.5; b = 0.025; c = 0.025; d = 0.9; H_0 = 30; L_0 = 5' | Select-Object -Last 1
        }
        Measure-Best robertson 300 {
            Invoke-Fit 'A -> B : k1; 2*B -> B + C : k2; B + C -> A + C : k3; A(0) = 1' robertson.csv -Y A, B, C -YError A_err, B_err, C_err `
                -Start 'k1 = 0.02; k2 = 1e7; k3 = 2e4' | Select-Object -Last 1
        }
    }
    batch { Measure-Best batch 6 { Invoke-Fit @decay -Path batch2000/*.csv } }
    groups { Measure-Best groups 6 { Invoke-Fit @decay -Path groups.csv -X x -Y y -GroupBy Sample } }
    searched-groups { Measure-Best groups 3 { Invoke-Fit $decay.Model -Path groups.csv -X x -Y y -GroupBy Sample } }
    bare-results {
        Import-Module (Add-Type -LiteralPath "$PSScriptRoot/peers/BareResults.cs" -PassThru).Assembly
        Measure-Best bare 6 { Get-BareResult }
    }
    piped { Measure-Best piped 3 { Import-Csv large.csv | Invoke-Fit @large } }
    discarded { Measure-Best discarded 3 { Import-Csv large.csv | Out-Null } }
    memory { Measure-Best memory 1 { Invoke-Fit @large -Path huge.csv } }
    files { Measure-Best files 3 { Invoke-Fit @decay -Path batch$Files/*.csv | Select-Object -Last 1 } }
    log {
        $null = Invoke-Fit @decay -Path batch200/*.csv
        $entries = [IO.File]::ReadAllText("$Folder/fit.log")
        foreach ($size in 200, 100000) {
            [IO.File]::WriteAllText("$Folder/fit.log", $entries * ($size / 200))
            Measure-Best "append $size" 20 { Invoke-Fit @decay -Path batch200/run00001.csv }
            Measure-Best "last $size" 20 { Get-FitLog -Last 5 }
        }
    }
}
