namespace PSCurveFit.Discovery.Peaks;

/// <summary>The noise of a spectrum: its size at each point, and how it adds up over many.</summary>
internal sealed class SpectrumNoise
{
    // Correlation is measured mostly on the baseline, and growth on the peaks. Where both are overrated, as among many
    // sharp lines, their product would drown any peak. Over a peak's width it may reach this share of the signal.
    private const double MostShareOfSignal = 0.03;

    // A peak that is so many times the noise over its width pays its price, even among others.
    private const double ErrorsInLeastHeight = 12;

    private readonly Spectrum spectrum;
    private readonly double[] signal;
    private readonly double usualGrowth;

    private SpectrumNoise(Spectrum spectrum, double[] signal, NoiseLevel level, NoiseCorrelation correlation)
    {
        this.spectrum = spectrum;
        this.signal = signal;
        Level = level;
        Correlation = correlation;
        Weights = Array.ConvertAll(level.Deviations, deviation => 1 / (deviation * deviation));
        usualGrowth = level.Growth?.VarianceAt(Quantiles.Median(signal)) ?? 1;
    }

    public NoiseLevel Level { get; }

    public NoiseCorrelation Correlation { get; }

    /// <summary>One over the variance of each point.</summary>
    public double[] Weights { get; }

    /// <summary>The height above which the user says that nothing is noise, or 0.</summary>
    private double LeastHeight { get; init; }

    public static SpectrumNoise BeforeFit(Spectrum spectrum, double leastHeight)
    {
        double[] signal = Smoothed(spectrum);
        var level = new NoiseLevel(spectrum, spectrum.Y, signal);

        // The steps are scaled, and not the values, which would turn a changing scale into signal.
        double[] steps = [.. spectrum.Y.Skip(1).Select((y, i) => (y - spectrum.Y[i]) / level.Deviations[i])];
        return new SpectrumNoise(spectrum, signal, level, NoiseCorrelation.BeforeFit(RunningSums.Of(steps)))
        {
            LeastHeight = leastHeight,
        };
    }

    public static SpectrumNoise AfterFit(Decomposition fitted, double leastHeight)
    {
        // A peak has its noise whether it is in the model or not.
        double[] signal = [.. fitted.Curve().Zip(Smoothed(fitted.Spectrum), Math.Max)];
        var level = new NoiseLevel(fitted.Spectrum, fitted.Residuals, signal);
        double[] standardized = [.. fitted.Residuals.Select((residual, i) => residual / level.Deviations[i])];
        return new SpectrumNoise(fitted.Spectrum, signal, level, NoiseCorrelation.AfterFit(standardized))
        {
            LeastHeight = leastHeight,
        };
    }

    /// <summary>By what factor correlation raises the variance at a point, for a peak of so many points.</summary>
    public double CorrelationAt(int point, double points, double factor)
    {
        if (LeastHeight > 0)
        {
            double error = LeastHeight / ErrorsInLeastHeight;
            factor = Math.Min(factor, error * error * points * Weights[point]);
        }
        if (Level.Growth is not { } growth)
        {
            return factor;
        }
        double ofSignal = MostShareOfSignal * (signal[point] - growth.Floor);
        double most =
            1 + factor * usualGrowth / growth.VarianceAt(signal[point]) + ofSignal * ofSignal * points * Weights[point];
        return Math.Min(factor, most);
    }

    public double CorrelationAt(Outline peak)
    {
        int points = spectrum.PointsIn(peak);
        return CorrelationAt(spectrum.PointAt(peak.Center), points, Correlation.For(points));
    }

    /// <summary>The variance with which a point under this peak counts.</summary>
    public double VarianceAt(Outline peak) => CorrelationAt(peak) / Weights[spectrum.PointAt(peak.Center)];

    private static double[] Smoothed(Spectrum spectrum) => RunningSums.Smoothed(spectrum.Y, reach: 2);
}
