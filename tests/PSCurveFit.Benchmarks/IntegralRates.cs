using System.Diagnostics;
using PSCurveFit.Compilation;
using PSCurveFit.Equations;
using PSCurveFit.Expressions;
using PSCurveFit.Models;
using PSCurveFit.Solving;
using PSCurveFit.Tests.Searching;

namespace PSCurveFit.Benchmarks;

/// <summary>How often the search succeeds with integrals, roots and curves, and what a convolution costs.</summary>
internal static class IntegralRates
{
    private const int FirstSeed = 10_000;
    private const int Seeds = 20;

    public static void Run()
    {
        foreach (IGrouping<string, LabFamily> kind in LabIntegralFamilies.Tuned.GroupBy(family => family.Name))
        {
            Rate(kind.Key, [.. kind]);
        }
        foreach (IGrouping<string, LabFamily> kind in LabIntegralFamilies.Untuned.GroupBy(family => family.Name))
        {
            Rate($"{kind.Key}, not tuned on", [.. kind]);
        }
    }

    /// <summary>One pass of values and derivatives over a decay, with a noisy response on as many channels.</summary>
    public static void Growth()
    {
        const string decay = "convolve(x > t0 ? a*exp(-(x - t0)/tau) : 0, irf)";
        var random = new SeededRandom(1);
        foreach (bool isEven in new[] { true, false })
        {
            for (int channels = 256; channels <= 65_536; channels *= 4)
            {
                double Time(int channel) => 50 * (channel + (isEven ? 0 : 0.9 * random.NextDouble())) / channels;
                double[] x = [.. Enumerable.Range(0, channels).Select(Time)];
                double[] y = Array.ConvertAll(x, t => 1e4 * Math.Exp(-10 * (t - 5) * (t - 5)) + random.NextDouble());
                ModelSource source = new DefinitionReader(Dialect.Plain, [], [new MeasuredCurve("irf", x, y)]).Read(
                    decay,
                    []
                );
                var model = new Model(new Formula(source.Body, decay, source.Scope, ["x"], ["t0", "a", "tau"]));
                double Pass(int _)
                {
                    long start = Stopwatch.GetTimestamp();
                    model.Gradient().Evaluate([0.0123, 1, 4], [x], channels);
                    return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
                }
                double least = Enumerable.Range(0, 200_000 / channels).Min(Pass);
                Measure.Print(
                    new
                    {
                        Even = isEven,
                        Channels = channels,
                        PassMs = least,
                    }
                );
            }
        }
    }

    private static void Rate(string name, LabFamily[] families)
    {
        List<double> milliseconds = [];
        List<string> failed = [];
        int silent = 0;
        foreach (LabFamily family in families)
        {
            foreach (int seed in Enumerable.Range(FirstSeed, Seeds))
            {
                var lab = LabIntegral.Draw(family, seed);
                long start = Stopwatch.GetTimestamp();
                FitResult fit = lab.Searched();
                milliseconds.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
                if (!LabFit.Succeeds(fit, lab.FromTruth()))
                {
                    failed.Add(family.Model);
                    silent += fit.Warning.Length == 0 ? 1 : 0;
                }
            }
        }
        Measure.Print(
            new
            {
                Families = name,
                Formulas = families.Length,
                Fits = milliseconds.Count,
                Success = 100 - 100.0 * failed.Count / milliseconds.Count,
                SilentFailures = silent,
                MedianMs = Quantiles.Median([.. milliseconds]),
                Failures = string.Join("; ", failed.GroupBy(one => one).Select(same => $"{same.Key}: {same.Count()}")),
            }
        );
    }
}
