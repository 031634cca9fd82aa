# Runs the peers for build/Benchmark.ps1. One that is not installed is named with its Debian package, and gives nothing.

function Measure-Compiled([string] $Name, [string] $Package, [string[]] $Flags, [string] $Data = "$folder/large.csv") {
    $program = Join-Path $folder $Name
    if (Get-Command g++ -ErrorAction Ignore) { g++ -std=c++17 -O3 -DNDEBUG "$PSScriptRoot/peers/$Name.cc" -o $program @Flags 2>$null }
    if (-not (Test-Path -LiteralPath $program)) { return Write-Warning "$Name is not installed (Debian: g++, $Package)." }
    & $program $Data | ConvertFrom-Json
}

function Measure-Python([string] $Part) { Invoke-Python peers.py $Part, $folder }

function Invoke-Python([string] $Script, [string[]] $Argument) {
    $python = Get-Command python3, python -CommandType Application -All -ErrorAction Ignore |
        Where-Object { (& $_ -c 'import pandas, scipy; print(1)' 2>$null) -eq 1 } | Select-Object -First 1
    if (-not $python) { return Write-Warning 'SciPy or pandas is not installed (Debian: python3-scipy, python3-pandas).' }
    & $python "$PSScriptRoot/peers/$Script" @Argument | ConvertFrom-Json
}

function Measure-Gnuplot {
    if (-not (Get-Command gnuplot -ErrorAction Ignore)) { return Write-Warning 'gnuplot is not installed (Debian: gnuplot-nox).' }
    @"
set datafile separator comma; set fit quiet nolog; set print '-'
a=94.; k=0.0105; b=99.; m=63.; w=25.; c=71.; n=180.; v=20.; began = time(0.0)
fit a*exp(-k*x)+b*exp(-(x-m)**2/w**2)+c*exp(-(x-n)**2/v**2) '$folder/small.csv' using 1:2 via a,k,b,m,w,c,n,v
print sprintf('{"Seconds": %g, "Wssr": %.17g}', time(0.0) - began, FIT_WSSR)
"@ | gnuplot | ConvertFrom-Json
}

# A fit that gnuplot gives up prints nothing, and has no WSSR.
function Measure-GnuplotStart([object[]] $Problems, [string] $DataFolder) {
    if (-not (Get-Command gnuplot -ErrorAction Ignore)) { return Write-Warning 'gnuplot is not installed (Debian: gnuplot-nox).' }
    foreach ($problem in $Problems) {
        $starts = $problem.start.PSObject.Properties
        $wssr = @"
set datafile separator comma; set fit quiet nolog limit 1e-6 maxiter 300; set print '-'
$(($starts | ForEach-Object { "$($_.Name) = $($_.Value.ToString('e16', [cultureinfo]::InvariantCulture))" }) -join '; ')
fit $($problem.arguments.Model) '$DataFolder/$($problem.arguments.LiteralPath)' skip 1 using 1:2 via $($starts.Name -join ',')
print FIT_WSSR
"@ | gnuplot 2>$null
        [pscustomobject]@{ Name = $problem.name; Fitter = 'gnuplot'; Wssr = $wssr ? [double] $wssr : $null }
    }
}
