namespace PSCurveFit.Discovery.Peaks;

/// <summary>The noise of a spectrum: its size at each point, and how it adds up over many.</summary>
internal sealed class SpectrumNoise
{
    // Correlation is measured mostly on the baseline, and the scatter is greatest on the peaks. On smooth data both are
    // overrated, and their product would drown any peak. So the correlated part may be only so many times its usual
    // variance, and over a peak's width this share of the signal more.
    private const double MostUnevenness = 2;
    private const double MostShareOfSignal = 0.03;

    // A peak that is so many times the noise over its width pays its price, even among others.
    private const double ErrorsInLeastHeight = 12;

    // This share of the tallest sure peak is plain to see, if it is so many times the scatter from point to point.
    // Noise
    // that has been smoothed, or has a memory of 0.9, reaches about 12 times.
    private const double PlainShare = 0.25;
    private const double PlainRoughnesses = 30;

    private readonly Spectrum spectrum;
    private readonly double[] signal;
    private readonly double usualSignal;
    private readonly double usualVariance;

    // The height above which nothing is noise, or 0.
    private double leastHeight;

    private SpectrumNoise(Spectrum spectrum, double[] signal, NoiseLevel level, NoiseCorrelation correlation)
    {
        this.spectrum = spectrum;
        this.signal = signal;
        Level = level;
        Correlation = correlation;
        Weights = Array.ConvertAll(level.Deviations, deviation => 1 / (deviation * deviation));
        usualSignal = Quantiles.Median(signal);
        usualVariance = 1 / Quantiles.Median(Weights);
    }

    public NoiseLevel Level { get; }

    public NoiseCorrelation Correlation { get; }

    /// <summary>One over the variance of each point.</summary>
    public double[] Weights { get; }

    public static SpectrumNoise BeforeFit(Spectrum spectrum, double leastHeight)
    {
        double[] signal = Smoothed(spectrum);
        var level = new NoiseLevel(spectrum, spectrum.Y, signal);

        // The steps are scaled, and not the values, which would turn a changing scale into signal.
        double[] steps = [.. spectrum.Y.Skip(1).Select((y, i) => (y - spectrum.Y[i]) / level.Deviations[i])];
        return new SpectrumNoise(spectrum, signal, level, NoiseCorrelation.BeforeFit(RunningSums.Of(steps)))
        {
            leastHeight = leastHeight,
        };
    }

    public static SpectrumNoise AfterFit(Decomposition fitted, double leastHeight)
    {
        // A peak has its noise whether it is in the model or not.
        double[] signal = [.. fitted.Curve().Zip(Smoothed(fitted.Spectrum), Math.Max)];
        var level = new NoiseLevel(fitted.Spectrum, fitted.Residuals, signal);
        double[] standardized = [.. fitted.Residuals.Select((residual, i) => residual / level.Deviations[i])];
        var noise = new SpectrumNoise(fitted.Spectrum, signal, level, NoiseCorrelation.AfterFit(standardized));
        noise.leastHeight = leastHeight > 0 ? leastHeight : noise.PlainToSee(fitted.Peaks);
        return noise;
    }

    /// <summary>By what factor correlation raises the variance at a point, for a peak of so many points.</summary>
    public double CorrelationAt(int point, double points, double factor)
    {
        if (leastHeight > 0)
        {
            double error = leastHeight / ErrorsInLeastHeight;
            factor = Math.Min(factor, error * error * points * Weights[point]);
        }
        double ofSignal = MostShareOfSignal * (signal[point] - usualSignal);
        double most = 1 + (factor * MostUnevenness * usualVariance + ofSignal * ofSignal * points) * Weights[point];
        return Math.Min(factor, most);
    }

    public double CorrelationAt(Outline peak)
    {
        int points = spectrum.PointsIn(peak);
        return CorrelationAt(spectrum.PointAt(peak.Center), points, Correlation.For(points));
    }

    /// <summary>The variance with which a point under this peak counts.</summary>
    public double VarianceAt(Outline peak) => CorrelationAt(peak) / Weights[spectrum.PointAt(peak.Center)];

    /// <summary>
    /// The height from which a bump is no noise, however much the smooth misfit around it passes for that.
    /// </summary>
    private double PlainToSee(Peak[] peaks)
    {
        bool IsSure(Outline peak) =>
            Math.Abs(peak.Height) > ErrorsInLeastHeight * Math.Sqrt(VarianceAt(peak) / spectrum.PointsIn(peak));
        double tallest = peaks
            .Select(peak => peak.Outline)
            .Where(IsSure)
            .Select(peak => Math.Abs(peak.Height))
            .DefaultIfEmpty(0)
            .Max();
        double roughness = Quantiles.Median(Scatter.FromLine(spectrum.X, spectrum.Y)) / Quantiles.NormalMedianSize;
        return PlainShare * tallest > PlainRoughnesses * Math.Max(roughness, spectrum.Resolution)
            ? PlainShare * tallest
            : 0;
    }

    private static double[] Smoothed(Spectrum spectrum) => RunningSums.Smoothed(spectrum.Y, reach: 2);
}
