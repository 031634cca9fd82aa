using System.Diagnostics;
using PSCurveFit.Discovery.Peaks;
using PSCurveFit.Fitting;
using PSCurveFit.Tests.Discovery;

namespace PSCurveFit.Benchmarks;

/// <summary>
/// How often the peaks' count and places are right, on seeds that were not used in tuning, and at what cost.
/// </summary>
internal static class PeakRates
{
    private const int FirstSeed = 10_000;
    private const int Spectra = 50;
    private const int Blanks = 40;

    public static void Run()
    {
        foreach (SpectrumFamily family in SpectrumFamily.Tuned.Concat(SpectrumFamily.Untuned))
        {
            Trial[] peaked = Try(family, Spectra, seed => 1 + seed % 10);
            Trial[] blank = Try(family, Blanks, _ => 0);
            Measure.Print(
                new
                {
                    Family = family.Name,
                    Tuned = SpectrumFamily.Tuned.Contains(family),
                    Right = Percent(peaked, trial => trial.IsRight),
                    SilentMisses = peaked.Count(trial => !trial.IsRight && !trial.Warns),
                    BlanksEmpty = Percent(blank, trial => trial.IsRight),
                    HeightsInTwoErrors = 100.0
                        * peaked.Sum(trial => trial.Covered)
                        / peaked.Sum(trial => trial.Compared),
                    MedianSeconds = Quantiles.Median([.. peaked.Select(trial => trial.Seconds)]),
                }
            );
        }
    }

    public static void Growth()
    {
        foreach (SpectrumFamily family in SpectrumFamily.Tuned.Take(2))
        {
            foreach (int count in (int[])[10, 30, 100])
            {
                var spectrum = LabSpectrum.Draw(family, FirstSeed, count, points: 20_000);
                (double seconds, FoundPeaks found) = Measure.Best(2, () => Find(spectrum, Workers.All));
                Measure.Print(
                    new
                    {
                        Family = family.Name,
                        Peaks = count,
                        Found = found.Peaks.Count,
                        Seconds = seconds,
                    }
                );
            }
        }
    }

    private static double Percent(Trial[] trials, Func<Trial, bool> counts) =>
        100.0 * trials.Count(counts) / trials.Length;

    private static FoundPeaks Find(LabSpectrum spectrum, Workers workers) =>
        new PeakFinder(new PeakChoices(), new FitSettings()).Find(spectrum.Data, workers);

    // A spectrum to a thread, as in a batch.
    private static Trial[] Try(SpectrumFamily family, int count, Func<int, int> peaksOfSeed)
    {
        var trials = new Trial[count];
        Workers.All.For(count, (k, _) =>
        {
            var spectrum = LabSpectrum.Draw(family, FirstSeed + k, peaksOfSeed(k));
            long start = Stopwatch.GetTimestamp();
            IReadOnlyList<FitPeak> peaks = Find(spectrum, new Workers(1)).Peaks;
            double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
            bool isRight = spectrum.IsFoundIn([.. peaks.Select(peak => peak.Center)]);
            int covered = spectrum
                .Peaks.Zip(peaks)
                .Count(pair => Math.Abs(pair.First.Height - pair.Second.Height) < 2 * pair.Second.Height_err);
            bool warns = peaks.Count == 0 || peaks.Any(peak => peak.WarningId != "");
            trials[k] = new Trial(isRight, warns, isRight ? covered : 0, isRight ? peaks.Count : 0, seconds);
        });
        return trials;
    }

    private sealed record Trial(bool IsRight, bool Warns, int Covered, int Compared, double Seconds);
}
