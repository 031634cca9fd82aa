using PSCurveFit.Data;
using PSCurveFit.Tests.Support;

namespace PSCurveFit.Tests.Discovery;

/// <summary>A profile of unit height and unit full width, with its apex at 0.</summary>
internal sealed record LabProfile(string Name, Func<SeededRandom, Func<double, double>> Draw)
{
    public static readonly LabProfile Gaussian = new("Gaussian", _ => z => Math.Exp(-z * z));
    public static readonly LabProfile Lorentzian = new("Lorentzian", _ => z => 1 / (1 + z * z));
    public static readonly LabProfile Voigt = With("Voigt", 0.3, 1.5, (z, y) => Special.Voigt(z, y));
    public static readonly LabProfile Tailed = With("Tailed", 0.7, 3, (z, tail) => Special.Tailed(z, tail));

    // None of the finder's shapes is any of these.
    public static readonly LabProfile PseudoVoigt = With("Pseudo-Voigt", 0.2, 0.8, (z, share) => share / (1 + z * z) + (1 - share) * Math.Pow(2, -z * z));
    public static readonly LabProfile Pearson = With("Pearson VII", 1.3, 5, (z, power) => Math.Pow(1 + z * z / power, -power));
    public static readonly LabProfile SplitGaussian = With("Split Gaussian", 1.1, 1.7, (z, right) => Math.Exp(-z * z / (z > 0 ? right * right : 1)));
    public static readonly LabProfile SkewNormal = With("Skew normal", 1, 4, (z, skew) => Math.Exp(-z * z) * Special.Erfc(-skew * z));
    public static readonly LabProfile Sech = new("Squared sech", _ => z => 1 / Math.Pow(Math.Cosh(z), 2));
    public static readonly LabProfile LogNormal = With("Log-normal", 0.1, 0.35, (z, skew) => skew * z > -1 ? Math.Exp(-Math.Pow(Math.Log(1 + skew * z) / skew, 2)) : 0);
    public static readonly LabProfile Gumbel = new("Gumbel", _ => z => Math.Exp(-z - Math.Exp(-z)));
    public static readonly LabProfile FlatTopped = With("Flat-topped", 2.1, 2.5, (z, power) => Math.Exp(-Math.Pow(Math.Abs(z), power)));
    public static readonly LabProfile SplitLorentzian = With("Split Lorentzian", 1.1, 1.5, (z, right) => 1 / (1 + z * z / (z > 0 ? right * right : 1)));

    /// <summary>A member of the family, moved and scaled to the standard outline.</summary>
    public Func<double, double> Standard(SeededRandom random)
    {
        const double step = 0.01;
        Func<double, double> profile = Draw(random);
        double[] z = [.. Enumerable.Range(-800, 1601).Select(i => i * step)];
        double[] values = [.. z.Select(profile)];
        double top = values.Max();
        double apex = z[Array.IndexOf(values, top)];
        double width = step * values.Count(value => value > top / 2);
        return u => profile(apex + u * width) / top;
    }

    private static LabProfile With(string name, double least, double most, Func<double, double, double> profile) =>
        new(name, random =>
        {
            double shape = random.Between(least, most);
            return z => profile(z, shape);
        });

    private static class Special
    {
        public static double Erfc(double z) => MathNet.Numerics.SpecialFunctions.Erfc(z);

        public static double Voigt(double z, double y) => PSCurveFit.Expressions.Special.ErrorFunctions.Voigt(z, y);

        public static double Tailed(double z, double tail) =>
            z < -10 ? 0 : Math.Exp(-z / tail) * Erfc((1 / tail - z) / Math.Sqrt(2));
    }
}

internal enum LabNoise
{
    White,
    Counting,
    Proportional,
    Autoregressive,
    Smoothed,
    Pink,
    HeavyTailed,
}

/// <summary>
/// A kind of spectrum. Heights are in units of the baseline's noise, and a third of the neighbours are within two mean
/// widths, down to one.
/// </summary>
internal sealed record SpectrumFamily(string Name, LabProfile[] Profiles)
{
    private static readonly LabProfile[] Own = [LabProfile.Gaussian, LabProfile.Lorentzian, LabProfile.Voigt, LabProfile.Tailed];

    public static readonly SpectrumFamily[] Tuned =
    [
        new("Mixed shapes", Own),
        new("Gaussians, all weak", [LabProfile.Gaussian]) { MostHeight = 40 },
        new("Tall", Own) { MostHeight = 1000 },
        new("Dips", Own) { DipShare = 1 },
        new("Counting noise", Own) { Noise = LabNoise.Counting },
        new("Correlated noise", Own) { Noise = LabNoise.Autoregressive },
        new("Other shapes", [LabProfile.PseudoVoigt, LabProfile.Pearson, LabProfile.SplitGaussian, LabProfile.SkewNormal]) { MostHeight = 500 },
    ];

    public static readonly SpectrumFamily[] Untuned =
    [
        new("Lorentzians on a wave", [LabProfile.Lorentzian]) { HasWavyBaseline = true },
        new("Peaks and dips", Own) { DipShare = 0.3 },
        new("Uneven steps", Own) { IsUneven = true },
        new("Proportional noise", Own) { Noise = LabNoise.Proportional },
        new("Smoothed noise", Own) { Noise = LabNoise.Smoothed },
        new("Pink noise", Own) { Noise = LabNoise.Pink },
        new("Heavy-tailed noise", Own) { Noise = LabNoise.HeavyTailed },
        new("Yet other shapes", [LabProfile.Sech, LabProfile.LogNormal, LabProfile.Gumbel, LabProfile.FlatTopped, LabProfile.SplitLorentzian]) { MostHeight = 500 },
    ];

    public double MostHeight { get; init; } = 200;

    public double DipShare { get; init; }

    public LabNoise Noise { get; init; }

    public bool HasWavyBaseline { get; init; }

    public bool IsUneven { get; init; }
}

internal sealed record LabPeak(string Shape, double Center, double Height, double Width);

/// <summary>A seeded draw from a family, with units across 12 orders of magnitude.</summary>
internal sealed record LabSpectrum(DataSet Data, LabPeak[] Peaks)
{
    private const double LeastHeight = 20;

    // A place is right to within this part of the peak's full width.
    private const double Tolerance = 0.25;

    public static LabSpectrum Draw(SpectrumFamily family, int seed, int peakCount, int? points = null)
    {
        var random = new SeededRandom(seed * 7919L + family.Name.Aggregate(0, (hash, c) => (hash * 31 + c) % 1_000_003));
        int count = points ?? (int)random.LogBetween(600, 3000);
        double usualWidth = random.LogBetween(0.4, 1) / Math.Max(25, 6 * peakCount);
        double[] u = [.. Enumerable.Range(0, count).Select(i => (i + (family.IsUneven ? random.Between(-2, 2) : 0)) / (count - 1))];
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
        LabPeak InUnits(LabPeak peak) => new(peak.Shape, (origin + peak.Center) * xUnit, peak.Height * yUnit, peak.Width * xUnit);
        return new LabSpectrum(data, Array.ConvertAll(peaks, InUnits));
    }

    /// <summary>Whether the count, and each place in order, is right.</summary>
    public bool IsFoundIn(IReadOnlyList<double> centers) =>
        centers.Count == Peaks.Length
        && Peaks.Zip(centers, (peak, center) => Math.Abs(center - peak.Center) <= Tolerance * peak.Width).All(near => near);

    private static LabPeak[] Arrange(SeededRandom random, SpectrumFamily family, int count, double usualWidth)
    {
        const double margin = 0.08;
        double[] widths = [.. Enumerable.Range(0, count).Select(_ => usualWidth * random.LogBetween(0.7, 1.4))];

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
            double height = random.LogBetween(LeastHeight, family.MostHeight) * (random.NextDouble() < family.DipShare ? -1 : 1);
            peaks[k] = new LabPeak(family.Profiles[random.Next(family.Profiles.Length)].Name, center, height, widths[k]);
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
        return (family.HasWavyBaseline ? -1 : random.Next(4)) switch
        {
            0 => u => offset + slope * u,
            1 => u => offset + slope * u + bend * u * u,
            2 => u => offset + slope * u + bend * 2 * Math.Pow(u - 0.5, 3),
            3 => u => offset + Math.Abs(bend) * Math.Exp(-rate * u),
            _ => u => offset + slope * u + bend / 8 * Math.Sin((2 + rate) * u + phase),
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
            LabNoise.Counting => [.. White().Select((noise, i) => noise * Math.Sqrt(1 + Math.Abs(signal[i]) * 4 / level))],
            LabNoise.Proportional => [.. White().Select((noise, i) => noise * (1 + Math.Abs(signal[i]) / level))],
            LabNoise.Autoregressive => Autoregressive(random.Between(0.3, 0.9)),
            LabNoise.Smoothed => Smoothed(3 + random.Next(5)),
            LabNoise.Pink => [.. new[] { 0, 0.6, 0.9, 0.97 }.Select(Autoregressive).Aggregate((sum, more) => [.. sum.Zip(more, (a, b) => a + b)]).Select(sum => sum / 2)],
            LabNoise.HeavyTailed => [.. White().Select(noise => noise * Math.Sqrt(-Math.Log(random.NextDouble())))],
            _ => White(),
        };
    }
}
