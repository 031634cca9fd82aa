namespace PSCurveFit.Discovery.Peaks;

/// <summary>How the noise grows with the signal: its variance goes as 1 + (|f - Floor|/Doubling)^Power.</summary>
internal sealed record NoiseGrowth(double Floor, double Doubling, int Power)
{
    /// <summary>As a rule for weights.</summary>
    public string Weight
    {
        get
        {
            int digits = 3 + (int)Math.Clamp(Math.Log10(Math.Abs(Floor) / Doubling + 1), 0, 12);
            string above = $"f {(Floor < 0 ? '+' : '-')} {Words.Number(Math.Abs(Floor), digits)}";
            string doubling = Words.Number(Doubling, digits: 3);
            return Power == 1 ? $"1/(1 + abs({above})/{doubling})" : $"1/(1 + (({above})/{doubling})^2)";
        }
    }

    public double VarianceAt(double signal)
    {
        double level = Math.Abs(signal - Floor) / Doubling;
        return 1 + (Power == 1 ? level : level * level);
    }
}

/// <summary>How the noise differs from point to point: with the signal, and along x.</summary>
internal sealed class NoiseLevel
{
    // In log likelihood. Steady noise reaches a third of this about once in a thousand spectra.
    private const double PlainGrowth = 15;

    // Each trial law lets the variance at the top of the signal be three times that of the last.
    private const double GrowthStep = 3;
    private const double MostGrowth = 1e8;

    // The curvature of a sharp peak passes for noise. No real signal is lost in more than this share of its height.
    private const double MostNoiseInSignal = 0.15;

    private const int MostPointsForGrowth = 4000;

    // The median scatter of a stretch this long is good to a sixth, so stretches that differ by this factor truly do.
    private const int Stretch = 128;
    private const double PlainlyUneven = 2.25;
    private const double QuietestStretch = 0.3;

    private readonly Spectrum spectrum;
    private readonly double[] scatter;

    /// <param name="signal">The fitted curve, or before there is one, the smoothed data.</param>
    public NoiseLevel(Spectrum spectrum, double[] residuals, double[] signal)
    {
        this.spectrum = spectrum;
        scatter = Scatter.Of(spectrum.X, residuals);
        Growth = spectrum.GivenErrors == null ? FindGrowth(signal) : null;
        double[] shape = spectrum.GivenErrors ?? Array.ConvertAll(signal, f => Math.Sqrt(Growth?.VarianceAt(f) ?? 1));
        double[] scales = LocalScales([.. scatter.Select((size, i) => size / shape[i])]);
        Deviations = [.. shape.Select((size, i) => Math.Max(size * scales[i], spectrum.Resolution / 2))];
    }

    /// <summary>Null if the noise is steady, or the data states its errors.</summary>
    public NoiseGrowth? Growth { get; }

    public double[] Deviations { get; }

    /// <summary>
    /// The noise that the scatter around each point shows, where that differs plainly from place to place.
    /// </summary>
    private static double[] LocalScales(double[] scatter)
    {
        int length = Math.Min(Stretch, scatter.Length);
        int stride = Math.Max(1, length / 4);
        double NoiseAround(int point)
        {
            int first = Math.Clamp(point - length / 2, 0, scatter.Length - length);
            return Quantiles.Median(scatter.AsSpan(first, length)) / Quantiles.NormalMedianSize;
        }

        double[] local = [.. Enumerable.Range(0, scatter.Length / stride + 2).Select(k => NoiseAround(k * stride))];
        double[] sorted = Quantiles.Sorted(local);
        double usual = Quantiles.OfSorted(sorted, 0.5);
        bool isUneven = sorted[sorted.Length - 1] > PlainlyUneven * Quantiles.OfSorted(sorted, 0.25);
        double ScaleAt(int point) => Math.Max(local[(point + stride / 2) / stride], QuietestStretch * usual);
        return [.. scatter.Select((_, point) => isUneven ? ScaleAt(point) : usual)];
    }

    /// <summary>The likeliest law for a scatter with exponential tails, which a few wild points do not sway.</summary>
    private NoiseGrowth? FindGrowth(double[] signal)
    {
        (double floor, double top) = Quantiles.Range(signal, signal.Length);
        int stride = 1 + signal.Length / MostPointsForGrowth;
        double Misfit(NoiseGrowth? law)
        {
            double sum = 0;
            double logarithms = 0;
            int count = 0;
            for (int i = 0; i < signal.Length; i += stride, count++)
            {
                double deviation = Math.Sqrt(law?.VarianceAt(signal[i]) ?? 1);
                sum += Math.Max(scatter[i], spectrum.Resolution / 4) / deviation;
                logarithms += Math.Log(deviation);
            }
            double atTop = sum / count * Math.Sqrt(law?.VarianceAt(top) ?? 0);
            bool isCredible = atTop <= MostNoiseInSignal * (top - floor);
            return isCredible ? count * Math.Log(sum / count) + logarithms : double.PositiveInfinity;
        }

        NoiseGrowth? best = null;
        double least = Misfit(null) - PlainGrowth;
        for (int power = 1; power <= 2 && top > floor; power++)
        {
            for (double growth = 1; growth <= MostGrowth; growth *= GrowthStep)
            {
                var law = new NoiseGrowth(floor, (top - floor) / Math.Pow(growth, 1.0 / power), power);
                if (law.Doubling >= spectrum.Resolution / 2 && Misfit(law) is var misfit && misfit < least)
                {
                    (best, least) = (law, misfit);
                }
            }
        }
        return best;
    }
}
