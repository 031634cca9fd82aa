using PSCurveFit.Data;
using PSCurveFit.Tests.Support;

namespace PSCurveFit.Tests.Discovery;

internal sealed record LabPeak(string Shape, double Center, double Height, double Width);

/// <summary>A seeded draw from a family, with units across 12 orders of magnitude.</summary>
internal sealed record LabSpectrum(DataSet Data, LabPeak[] Peaks)
{
    private const double LeastHeight = 20;

    // A place is right to within this part of the peak's full width.
    private const double Tolerance = 0.25;

    public static LabSpectrum Draw(SpectrumFamily family, int seed, int peakCount, int? points = null)
    {
        var random = new SeededRandom(
            seed * 7919L + family.Name.Aggregate(0, (hash, c) => (hash * 31 + c) % 1_000_003)
        );
        int count = points ?? (int)random.LogBetween(600, 3000);
        double usualWidth = random.LogBetween(0.4, 1) / Math.Max(25, 6 * peakCount);
        double[] u =
        [
            .. Enumerable
                .Range(0, count)
                .Select(i => (i + (family.IsUneven ? random.Between(-2, 2) : 0)) / (count - 1)),
        ];
        LabPeak[] peaks = Arrange(random, family, peakCount, usualWidth);
        var signal = new double[count];
        foreach (LabPeak peak in peaks)
        {
            Func<double, double> profile = family.Profiles.First(one => one.Name == peak.Shape).Standard(random);
            for (int i = 0; i < count; i++)
            {
                signal[i] += peak.Height * profile((u[i] - peak.Center) / peak.Width);
            }
        }
        Func<double, double> baseline = Baseline(random, family);
        double[] noise = Noise(random, family.Noise, signal);

        double xUnit = random.LogBetween(1e-6, 1e6);
        double origin = random.Next(2) * random.Between(-1, 5);
        double yUnit = random.LogBetween(1e-6, 1e6);
        DataSet data = Fits.Points(
            Array.ConvertAll(u, value => (origin + value) * xUnit),
            [.. u.Select((value, i) => (signal[i] + baseline(value) + noise[i]) * yUnit)]
        );
        LabPeak InUnits(LabPeak peak) =>
            new(peak.Shape, (origin + peak.Center) * xUnit, peak.Height * yUnit, peak.Width * xUnit);
        return new LabSpectrum(data, Array.ConvertAll(peaks, InUnits));
    }

    /// <summary>Whether the count, and each place in order, is right.</summary>
    public bool IsFoundIn(IReadOnlyList<double> centers) =>
        centers.Count == Peaks.Length
        && Peaks
            .Zip(centers, (peak, center) => Math.Abs(center - peak.Center) <= Tolerance * peak.Width)
            .All(near => near);

    private static LabPeak[] Arrange(SeededRandom random, SpectrumFamily family, int count, double usualWidth)
    {
        const double margin = 0.08;
        double[] widths =
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ => usualWidth * random.LogBetween(1 / family.WidthSpread, family.WidthSpread)),
        ];

        // Every gap has its least size, and the far ones and the two ends share what room is left.
        var gaps = new double[count + 1];
        var shares = new double[count + 1];
        for (int k = 0; k <= count; k++)
        {
            bool isInner = k > 0 && k < count;
            bool isClose = isInner && random.Next(3) == 0;
            gaps[k] = isInner ? (widths[k - 1] + widths[k]) / 2 * (isClose ? random.LogBetween(1, 2) : 2) : margin;
            shares[k] = isClose ? 0 : random.NextDouble();
        }
        double room = (1 - gaps.Sum()) / shares.Sum();
        var peaks = new LabPeak[count];
        double center = 0;
        for (int k = 0; k < count; k++)
        {
            center += gaps[k] + room * shares[k];
            double height =
                random.LogBetween(LeastHeight, family.MostHeight) * (random.NextDouble() < family.DipShare ? -1 : 1);
            peaks[k] = new LabPeak(
                family.Profiles[random.Next(family.Profiles.Length)].Name,
                center,
                height,
                widths[k]
            );
        }
        return peaks;
    }

    private static Func<double, double> Baseline(SeededRandom random, SpectrumFamily family)
    {
        double offset = random.Between(0, 300);
        double slope = random.Between(-100, 100);
        double bend = random.Between(-150, 150);
        double rate = random.Between(1.5, 6);
        double phase = random.Between(0, 2 * Math.PI);
        return (family.Baseline, random.Next(4)) switch
        {
            (LabBaseline.Wave, _) => u => offset + slope * u + bend / 8 * Math.Sin((2 + rate) * u + phase),
            (LabBaseline.Hump, _) => u => offset + Math.Abs(bend) / (1 + Math.Pow((u - phase / 6) / 0.45, 2)),
            (LabBaseline.Root, _) => u => offset + bend * Math.Sqrt(u + 0.02 * rate),
            (_, 0) => u => offset + slope * u,
            (_, 1) => u => offset + slope * u + bend * u * u,
            (_, 2) => u => offset + slope * u + bend * 2 * Math.Pow(u - 0.5, 3),
            _ => u => offset + Math.Abs(bend) * Math.Exp(-rate * u),
        };
    }

    private static double[] Noise(SeededRandom random, LabNoise kind, double[] signal)
    {
        double[] White() => Array.ConvertAll(signal, _ => random.NextNormal());
        double[] Autoregressive(double memory)
        {
            double[] noise = White();
            for (int i = 1; i < noise.Length; i++)
            {
                noise[i] = memory * noise[i - 1] + Math.Sqrt(1 - memory * memory) * noise[i];
            }
            return noise;
        }
        double[] Smoothed(int length)
        {
            double[] white = [.. White(), .. White()];
            return [.. signal.Select((_, i) => white.Skip(i).Take(length).Sum() / Math.Sqrt(length))];
        }

        double level = random.LogBetween(20, 200);
        return kind switch
        {
            LabNoise.Counting =>
            [
                .. White().Select((noise, i) => noise * Math.Sqrt(1 + Math.Abs(signal[i]) * 4 / level)),
            ],
            LabNoise.Proportional => [.. White().Select((noise, i) => noise * (1 + Math.Abs(signal[i]) / level))],
            LabNoise.Autoregressive => Autoregressive(random.Between(0.3, 0.9)),
            LabNoise.Smoothed => Smoothed(3 + random.Next(5)),
            LabNoise.Pink =>
            [
                .. new[] { 0, 0.6, 0.9, 0.97 }
                    .Select(Autoregressive)
                    .Aggregate((sum, more) => [.. sum.Zip(more, (a, b) => a + b)])
                    .Select(sum => sum / 2),
            ],
            LabNoise.HeavyTailed => [.. White().Select(noise => noise * Math.Sqrt(-Math.Log(random.NextDouble())))],
            _ => White(),
        };
    }
}
