using PSCurveFit.Benchmarks;

// build/Benchmark.ps1 runs this, and reads a line of JSON for each measurement.
string folder = args[1];
Action part = args[0] switch
{
    "data" => () => Workloads.WriteFiles(folder),
    "growth-data" => () => Workloads.WriteGrowthFiles(folder),
    "group-data" => () => Workloads.WriteGroups(folder),
    "large" => () => EngineTimes.Large(folder),
    "models" => () => EngineTimes.Models(folder),
    "losses" => () => EngineTimes.Losses(folder),
    "growth" => EngineTimes.Growth,
    "careless" => () => CarelessStarts.Run(folder),
    "integrals" => IntegralRates.Run,
    "convolution" => IntegralRates.Growth,
    "solver" => SolverEffort.Run,
    "peaks" => PeakRates.Run,
    "many-peaks" => PeakRates.Growth,
    "search" => SearchRates.Run,
    "ranking" => RankingRates.Run,
    "equations" => () => EquationTimes.Run(folder),
    "equation-search" => SearchRates.RunEquations,
    _ => throw new ArgumentException($"There is no part '{args[0]}'."),
};
part();
