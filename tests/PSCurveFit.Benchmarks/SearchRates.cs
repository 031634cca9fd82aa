using System.Diagnostics;
using PSCurveFit.Tests.Searching;

namespace PSCurveFit.Benchmarks;

/// <summary>
/// How often the search succeeds, and how often it cries wolf, on seeds that were not used in tuning it.
/// </summary>
internal static class SearchRates
{
    private const int FirstSeed = 10_000;

    public static void Run()
    {
        Rate("everyday", LabFamilies.Everyday);
        Rate("everyday, not tuned on", LabTrialFamilies.Everyday);
        Rate("hard", LabFamilies.Hard);
        Rate("hard, not tuned on", LabTrialFamilies.Hard);
    }

    public static void RunEquations()
    {
        Rate("equations", LabEquationFamilies.Tuned);
        Rate("equations, not tuned on", LabEquationFamilies.Untuned);
        Rate("hard equations", LabEquationFamilies.Hard);
    }

    private static void Rate(string name, LabFamily[] families) => Rate(name, families, seeds: 50, (family, seed) =>
        {
            LabFit lab = LabFit.Draw(family, seed);
            return new Problem(family.Name, lab.Searched, lab.FromTruth);
        });

    private static void Rate(string name, EquationFamily[] families) =>
        Rate(name, families, seeds: 25, (family, seed) =>
        {
            LabEquationFit lab = LabEquationFit.Draw(family, seed);
            return new Problem(family.Name, lab.Searched, lab.FromTruth);
        });

    private static void Rate<T>(string name, T[] families, int seeds, Func<T, int, Problem> draw)
    {
        List<double> milliseconds = [];
        List<string> failed = [];
        List<string> warned = [];
        int silent = 0;
        foreach (
            Problem problem in families.SelectMany(family =>
                Enumerable.Range(FirstSeed, seeds).Select(seed => draw(family, seed))
            )
        )
        {
            long start = Stopwatch.GetTimestamp();
            FitResult fit = problem.Searched(Environment.ProcessorCount);
            milliseconds.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            bool succeeded = LabFit.Succeeds(fit, problem.FromTruth());
            failed.AddRange(succeeded ? [] : [problem.Family]);
            warned.AddRange(succeeded && fit.Warning.Length > 0 ? [problem.Family] : []);
            silent += !succeeded && fit.Warning.Length == 0 ? 1 : 0;
        }
        static string Tally(List<string> names) =>
            string.Join(", ", names.GroupBy(one => one).Select(group => $"{group.Key} {group.Count()}"));
        Measure.Print(
            new
            {
                Families = name,
                Formulas = families.Length,
                Fits = milliseconds.Count,
                Success = 100 - 100.0 * failed.Count / milliseconds.Count,
                Warned = 100.0 * warned.Count / milliseconds.Count,
                SilentMisses = silent,
                MedianMs = Quantiles.Median([.. milliseconds]),
                Failures = Tally(failed),
                Warnings = Tally(warned),
            }
        );
    }

    private sealed record Problem(string Family, Func<int, FitResult> Searched, Func<FitResult> FromTruth);
}
