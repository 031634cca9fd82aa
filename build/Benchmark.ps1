# Times the module beside its peers in one run. -Only takes Speed, Groups, Logger, Models, Losses, Equations, Growth, Search, Ranking, Peaks, Integrals, Solver and Starts.
& "$PSScriptRoot/Build.ps1"
$project = Join-Path $Root tests PSCurveFit.Benchmarks
Invoke-DotNet build $project --configuration Release --verbosity quiet --nologo --tl:off
$null = dotnet build-server shutdown

# The engine is timed as it ships. A plain build would spend its short fits in code that is not yet optimized.
$precompiled = Join-Path $ModuleFolder bin "net$([Environment]::Version.Major).0-$(Get-Platform)" PSCurveFit.dll
if (Test-Path -LiteralPath $precompiled) { Copy-Item -LiteralPath $precompiled -Destination "$Artifacts/bin/PSCurveFit.Benchmarks/release" }
$folder = (New-Item -ItemType Directory -Force (Join-Path $Artifacts benchmark)).FullName
. "$project/Peers.ps1"

function Measure-Engine([string] $Part) { dotnet "$Artifacts/bin/PSCurveFit.Benchmarks/release/PSCurveFit.Benchmarks.dll" $Part $folder | ConvertFrom-Json }

function Measure-Shell([string] $Part, [int] $Files = 2000) { Invoke-NewShell '-File', "$project/InShell.ps1", $Part, $ModuleManifest, $folder, $Files | ConvertFrom-Json }

function Select-Best([string] $Name = '*') { $input | Where-Object Name -Like $Name | Sort-Object Seconds | Select-Object -First 1 }

# Of many sets, the WSSR is their sum. Among 20,000, one that is 2 % above its minimum shows.
function Test-SameMinimum([object] $Ours, [object] $Peer) { -not $Peer.Wssr -or [Math]::Abs($Peer.Wssr / $Ours.Wssr - 1) -le 1e-6 }

# A ratio counts only if both sides reached the same minimum. A goal is the least speed-up.
function Compare-Time([string] $Work, [object] $Ours, [string] $PeerName, [object] $Peer, [double] $Goal) {
    $ratio = $Peer.Seconds / $Ours.Seconds
    $verdict = if (-not $Peer) { 'not installed' }
    elseif (-not (Test-SameMinimum $Ours $Peer)) { 'OTHER MINIMUM' }
    elseif ($Goal) { '{0} {1:0.##}' -f ($ratio -ge $Goal ? 'meets' : 'MISSES'), $Goal }
    [pscustomobject]@{ Work = $Work; 'Ours, s' = '{0:0.0000}' -f $Ours.Seconds; Peer = $PeerName; 'Peer, s' = '{0:0.0000}' -f $Peer.Seconds; 'Speed-up' = '{0:0.00}' -f $ratio; Goal = $verdict }
}

# The two kinds of start take turns, so that a change in the machine's mood hits both.
function Measure-Start {
    $fit = "Import-Module '$ModuleManifest'; `$null = Invoke-Fit 'a*exp(-x/T)+c' '$folder/batch2000/run00001.csv' -LogPath '$folder/fit.log'"
    $times = 1..15 | ForEach-Object { , @(foreach ($code in '$null', $fit) { (Measure-Command { Invoke-NewShell '-Command', $code }).TotalSeconds }) }
    0, 1 | ForEach-Object { $kind = $_; @{ Seconds = ($times | ForEach-Object { $_[$kind] } | Sort-Object)[7] } }
}

function Show-Table([string] $Title) { "`n$Title"; $input | Format-Table -AutoSize -Wrap | Out-String -Width 200 | ForEach-Object TrimEnd }

function Show-Memory([string] $Part) {
    $memory = (Measure-Shell $Part).Megabytes
    "`nPeak memory at 10^7 points: {0:0} MB above the idle shell, {1:0.00} times the two columns ({2} 3)" -f $memory, ($memory / 160), ($memory -le 480 ? 'meets' : 'MISSES')
}

function Measure-Floor([string] $Data) { Measure-Compiled small libgsl-dev '-lgsl', '-lgslcblas', '-pthread' "$folder/$Data" }

function Show-Floor([string] $Work, [object] $Ours, [object] $Floor) {
    if (-not $Floor) { return }
    $doubt = (Test-SameMinimum $Ours $Floor) ? '' : ' (OTHER MINIMUM)'
    'Floor: {0} take {1:0.0} times as long as a C loop on GSL, at {2:0.0000} s{3}' -f $Work, ($Ours.Seconds / $Floor.Seconds), $Floor.Seconds, $doubt
}

Measure-Engine data
if (-not $Only -or $Only -contains 'Speed') {
    $engine = Measure-Engine large
    $python = Measure-Python files
    $shells = 1..3 | ForEach-Object { Measure-Shell large }
    $solver, $small, $batch = ($engine | Select-Best solver), ($engine | Select-Best small), (Measure-Shell batch)
    $bare, $started = Measure-Start
    @(
        Compare-Time 'Large fit, solver alone' $solver Ceres (Measure-Compiled ceres libceres-dev '-I/usr/include/eigen3', '-lceres', '-lglog', '-pthread' | Select-Best) 4
        Compare-Time 'Large fit from CSV, warm' ($shells | Select-Best warm) 'pandas, SciPy' ($python | Select-Best large) 4
        Compare-Time 'Large fit from CSV, first call' ($shells | Select-Best first) 'pandas, SciPy' ($python | Select-Best large) 2
        Compare-Time '2,000 files' $batch 'NumPy, SciPy' ($python | Select-Best batch) 6
        Compare-Time 'Import-Csv | Invoke-Fit' (Measure-Shell piped) 'Import-Csv | Out-Null' (Measure-Shell discarded) (1 / 1.3)
        Compare-Time 'New shell, import, one fit' $started 'A bare shell' $bare (1 / 1.3)
        Compare-Time 'Large fit with no start' ($engine | Select-Best searched) 'With its start' $solver 0.5
        Compare-Time 'Large fit, solver alone' $solver GSL (Measure-Compiled gsl libgsl-dev '-lgsl', '-lgslcblas')
        Compare-Time '20,000 points' $small gnuplot (Measure-Gnuplot)
        Compare-Time '20,000 points' $small MathNet ($engine | Select-Best mathnet)
    ) | Show-Table Speed
    Show-Memory memory
    'Floors: one pass {0:0.0000} s, of which the solver takes {1:0.0}; reading the CSV {2:0.0000} s; reading the 2,000 files on one thread {3:0.0000} s' -f
    ($engine | Select-Best pass).Seconds, ($solver.Seconds / ($engine | Select-Best pass).Seconds), ($engine | Select-Best read).Seconds, ($engine | Select-Best open).Seconds
    Show-Floor 'the 2,000 files' $batch (Measure-Floor batch2000)
}
if (-not $Only -or $Only -contains 'Groups') {
    Measure-Engine group-data
    $python, $floor = (Measure-Python groups), (Measure-Floor groups.csv)
    $started, $searched = (Measure-Shell groups), (Measure-Shell searched-groups)
    @(
        Compare-Time 'With a start' $started 'pandas, SciPy' $python 10
        Compare-Time 'With no start' $searched 'The same, with its start' $python 3
    ) | Show-Table '20,000 groups of 50 points in one file'
    Show-Floor 'the groups with a start' $started $floor
    Show-Floor 'the groups with no start' $searched $floor
    'Floor: a cmdlet that only emits as many results takes {0:0.0000} s' -f (Measure-Shell bare-results).Seconds
}
if (-not $Only -or $Only -contains 'Logger') {
    $python = Measure-Python logger
    $shells = 1..3 | ForEach-Object { Measure-Shell logger }
    @(
        Compare-Time 'Warm' ($shells | Select-Best warm) 'pandas, SciPy' $python 3
        Compare-Time 'First call' ($shells | Select-Best first) 'pandas, SciPy' $python
    ) | Show-Table "A logger's file of 10^6 rows"
    Show-Memory logger-memory
}
if (-not $Only -or $Only -contains 'Models') {
    $python = Measure-Python models
    Measure-Engine models | ForEach-Object { Compare-Time $_.Name $_ SciPy ($python | Select-Best $_.Name) 5 } | Show-Table 'Other models, 10^5 points'
}
if (-not $Only -or $Only -contains 'Losses') {
    $fits = Measure-Engine losses
    $squares = @{ Seconds = ($fits | Select-Best clean-Squares).Seconds }
    $fits | Where-Object Name -NotLike *Squares | ForEach-Object { Compare-Time $_.Name $_ 'Our least squares, clean' $squares 0.25 } | Show-Table 'Robust losses, 10^6 points'
}
if (-not $Only -or $Only -contains 'Equations') {
    $engine = Measure-Engine equations
    $shell = Measure-Shell equations
    $python = Invoke-Python equations.py $folder
    $compiled = Measure-Compiled cvodes 'libsundials-dev, libgsl-dev' '-lsundials_cvodes', '-lsundials_nvecserial', '-lgsl', '-lgslcblas' $folder
    $engine | ForEach-Object {
        $name = $_.Name
        Compare-Time "$name, in memory" $_ SciPy ($python | Select-Best $name) 20
        Compare-Time "$name, in memory" $_ CVODES ($compiled | Select-Best $name) 1
        Compare-Time "$name, from a file" ($shell | Select-Best $name) SciPy ($python | Select-Best $name) 20
    } | Show-Table 'Equations from a start'
    Measure-Engine equation-search | Show-Table 'Equations with no start (Success and Warned in %)'
}
if (-not $Only -or $Only -contains 'Growth') {
    Measure-Engine growth-data
    @(
        Measure-Engine growth
        foreach ($files in 200, 2000, 20000) { Measure-Shell files $files | Select-Object @{ n = 'What'; e = { 'files' } }, @{ n = 'Size'; e = { $files } }, Seconds, Megabytes }
        Measure-Shell log | Select-Object @{ n = 'What'; e = { 'log, ' + $_.Name.Split()[0] } }, @{ n = 'Size'; e = { $_.Name.Split()[1] } }, Seconds
    ) | Select-Object What, Size, @{ n = 'Seconds'; e = { '{0:0.0000}' -f $_.Seconds } }, Megabytes | Show-Table 'Growth (megabytes allocated by a fit; for files, the peak above the idle shell)'
}
if (-not $Only -or $Only -contains 'Integrals') {
    Measure-Engine integrals | Show-Table 'Integrals, roots and curves with no start (Success in %)'
    Measure-Engine convolution | Show-Table 'One pass of a convolution with its derivatives'
}
if (-not $Only -or $Only -contains 'Search') { Measure-Engine search | Show-Table 'Fits with no start (Success and Warned in %)' }
if (-not $Only -or $Only -contains 'Ranking') { Measure-Engine ranking | Show-Table 'Ranking models (Success, Several and None in %; InFits is the time in ordinary fits)' }
if (-not $Only -or $Only -contains 'Peaks') {
    Measure-Engine peaks | Show-Table 'Finding 1 to 10 peaks, or none (shares in %)'
    Measure-Engine many-peaks | Show-Table 'Many peaks on 20,000 points'
}
if (-not $Only -or $Only -contains 'Solver') { Measure-Engine solver | Show-Table 'The solver alone' }
if (-not $Only -or $Only -contains 'Starts') {
    $fits = @(Measure-Engine careless)
    $listing = Join-Path $folder careless problems.json
    $problems = Get-Content -LiteralPath $listing -Raw | ConvertFrom-Json
    $least = @{}
    $problems | ForEach-Object { $least[$_.name] = $_.best_wssr }
    $fits += @(Measure-GnuplotStart $problems (Split-Path $listing)) + @(Invoke-Python starts.py $listing)
    $fits | Group-Object Fitter | ForEach-Object {
        $missed = @($_.Group | Where-Object { $null -eq $_.Wssr -or $_.Wssr -gt $least[$_.Name] * (1 + 1e-4) -or $_.Converged -eq $false })
        [pscustomobject]@{
            Fitter = $_.Name
            Fits = $_.Count
            'Reached, %' = '{0:0.0}' -f (100 - 100 * $missed.Count / $_.Count)
            'Missed with no warning' = $_.Name -in 'Auto', 'Never' ? @($missed | Where-Object Warning -EQ '').Count : ''
        }
    } | Show-Table 'Careless starts on peaks (Auto and Never are ours, by -Search)'
}
