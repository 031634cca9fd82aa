# Runs the peers for build/Benchmark.ps1. One that is not installed is named with its Debian package, and gives nothing.

function Measure-Compiled([string] $Name, [string] $Package, [string[]] $Flags) {
    $program = Join-Path $folder $Name
    if (Get-Command g++ -ErrorAction Ignore) { g++ -std=c++17 -O3 -DNDEBUG "$PSScriptRoot/peers/$Name.cc" -o $program @Flags 2>$null }
    if (-not (Test-Path -LiteralPath $program)) { return Write-Warning "$Name is not installed (Debian: g++, $Package)." }
    & $program "$folder/large.csv" | ConvertFrom-Json
}

function Measure-Python([string] $Part) {
    $python = Get-Command python3, python -CommandType Application -All -ErrorAction Ignore |
        Where-Object { (& $_ -c 'import pandas, scipy; print(1)' 2>$null) -eq 1 } | Select-Object -First 1
    if (-not $python) { return Write-Warning 'SciPy or pandas is not installed (Debian: python3-scipy, python3-pandas).' }
    & $python "$PSScriptRoot/peers/peers.py" $Part $folder | ConvertFrom-Json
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
