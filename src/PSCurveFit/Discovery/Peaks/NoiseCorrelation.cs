namespace PSCurveFit.Discovery.Peaks;

/// <summary>
/// By what factor the variance of a mean over many points exceeds that of independent noise. It is measured for 1, 2, 4
/// and more points, by the median square of the second difference of such means, as in Hadamard's variance.
/// </summary>
internal sealed class NoiseCorrelation
{
    // The median of a squared standard normal.
    private const double MedianSquare = Quantiles.NormalMedianSize * Quantiles.NormalMedianSize;

    // A scale is measured if the data holds so many stretches of it.
    private const int LeastStretches = 16;

    // Over m stretches, the variance has a relative error of about sqrt(this/m).
    private const double Imprecision = 3;
    private const double PlainRise = 2.5;

    // From one scale to the next, the variance of a random walk grows 4 times, and that of a smooth curve 32 times.
    private const double DriftRise = 4;
    private const double SmoothRise = 12;

    // Noise that an instrument has smoothed is rough again at this scale, or by a fiftieth of the data.
    private const int LongestSmoothing = 8;
    private const int LeastSmoothedStretches = 50;

    // Before a fit, the rise is put down to noise only while it lasts from the first scale on, and dies away so fast.
    private const double LeastRise = 1.4;
    private const double Slowing = 0.85;

    // A peak's height draws on slower noise than a second difference of its own width does.
    private const double ScalesInWidth = 3;

    private readonly List<double> factors;
    private readonly double riseBeyond;
    private readonly double meanSquare;

    private NoiseCorrelation(List<double> factors, double riseBeyond, double meanSquare) =>
        (this.factors, this.riseBeyond, this.meanSquare) = (factors, riseBeyond, meanSquare);

    /// <summary>From data that still holds its peaks, in units of its noise. It errs on the low side.</summary>
    public static NoiseCorrelation BeforeFit(double[] standardized)
    {
        double[] measured = Measure(standardized);
        List<double> factors = [measured.DefaultIfEmpty(1).First()];
        double mostRise = double.PositiveInfinity;
        for (int level = 1; level < measured.Length; level++)
        {
            double rise = Math.Min(mostRise, measured[level] / measured[level - 1]);
            int scale = 1 << level;
            bool mayBeSmoothed = scale <= Math.Min(LongestSmoothing, standardized.Length / LeastSmoothedStretches);
            if (rise > SmoothRise && !mayBeSmoothed)
            {
                return new NoiseCorrelation([1], 1, double.PositiveInfinity);
            }
            if (!(rise > LeastRise))
            {
                break;
            }
            factors.Add(factors[level - 1] * rise);
            mostRise = Math.Pow(rise, Slowing);
        }
        return new NoiseCorrelation(factors, 1, double.PositiveInfinity);
    }

    /// <summary>From residuals in units of their noise. Once they are plainly correlated, it errs high.</summary>
    public static NoiseCorrelation AfterFit(double[] standardized)
    {
        double[] measured = Measure(standardized);
        double finest = measured.DefaultIfEmpty(1).First();
        List<double> factors = [finest];
        double mostRise = double.PositiveInfinity;
        double rise = 1;
        for (int level = 1; level < measured.Length; level++)
        {
            double error = Math.Sqrt(Imprecision * (1 << level) / standardized.Length);
            double last = factors[level - 1];
            bool counts = last > finest || measured[level] > finest * (1 + PlainRise * error);
            rise = counts ? Math.Clamp(measured[level] * (1 + error) / last, 1, Math.Max(DriftRise, mostRise)) : 1;
            factors.Add(last * rise);
            mostRise = Math.Min(mostRise, rise);
        }
        double meanSquare = Quantiles.Median(Array.ConvertAll(standardized, value => value * value)) / MedianSquare;
        return new NoiseCorrelation(factors, Math.Min(Math.Sqrt(rise), Math.Sqrt(DriftRise)), meanSquare);
    }

    /// <summary>The factor for a peak with so many points in its width.</summary>
    public double For(double points)
    {
        double level = Math.Max(0, Math.Log(ScalesInWidth * points, 2));
        int last = factors.Count - 1;
        int below = Math.Min((int)level, last);
        double rise = below < last ? factors[below + 1] / factors[below] : riseBeyond;

        // At worst all its points move as one.
        return Math.Max(1, Math.Min(factors[below] * Math.Pow(rise, level - below), meanSquare * points));
    }

    private static double[] Measure(double[] values)
    {
        const int offsetsInScale = 4;
        double[] sums = RunningSums.Of(values);
        List<double> variances = [];
        for (int scale = 1; scale * LeastStretches <= values.Length; scale *= 2)
        {
            List<double> squares = [];
            for (int i = 0; i + 3 * scale <= values.Length; i += Math.Max(1, scale / offsetsInScale))
            {
                double difference = sums[i + 3 * scale] - 3 * (sums[i + 2 * scale] - sums[i + scale]) - sums[i];
                squares.Add(difference * difference / (6 * scale));
            }

            // Coarse readings repeat, and most of their differences are then 0.
            variances.Add(Math.Max(1, Quantiles.Median([.. squares]) / MedianSquare));
        }
        return [.. variances];
    }
}
