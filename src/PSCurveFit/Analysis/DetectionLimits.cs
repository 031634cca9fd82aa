using PSCurveFit.Solving;

namespace PSCurveFit.Analysis;

/// <summary>
/// The limits of DIN 32645, in a form for any curve and any weights. On an unweighted line they are its own formulas.
/// Each is NaN if the curve has no value at x = 0, and infinite if no x within reach has the property.
/// </summary>
internal sealed class DetectionLimits(FitResult fit, double level, int readings, CancellationToken cancellation)
{
    // The standard's k: at the limit of quantitation, the half width of x's interval is a third of x.
    private const double QuantitationFactor = 3;

    // A limit is looked for in equal ratios, from far below the lowest standard to far above the highest.
    private const double NearestShare = 1e-6;
    private const double FurthestFactor = 100;
    private const double StepRatio = 1.25;
    private const double Accuracy = 1e-13;

    private readonly Bands bands = new(fit, level, cancellation) { ReadingCount = readings };

    // Twice the tail of the two-sided interval.
    private readonly double oneSided = fit.CriticalValue(2 * level - 1);

    private readonly double lowestStandard = fit.State.Data.LeastAboveZero();

    /// <summary>Where the signal leaves the noise of a blank, so that a blank rarely seems to hold anything.</summary>
    public double CriticalValue() => FirstBeyond(x => Signal(x) / (oneSided * SpreadAt(0, noiseOf: 0)));

    /// <summary>Where a sample is as rarely taken for a blank.</summary>
    public double Detection() =>
        FirstBeyond(x => Signal(x) / (oneSided * (SpreadAt(0, noiseOf: 0) + SpreadAt(0, noiseOf: x))));

    public double Quantitation() =>
        FirstBeyond(x =>
            x * Math.Abs(SlopeAt(x)) / (QuantitationFactor * bands.CriticalValue * SpreadAt(x, noiseOf: x))
        );

    private double HeightAt(double x) => bands.Curve([x]).Y[0];

    private double SlopeAt(double x) =>
        fit
            .State.Model.Slope()
            .Evaluate(
                fit.State.Values,
                [
                    [x],
                ],
                1,
                cancellation
            )[0][0];

    private double Signal(double x) => Math.Abs(HeightAt(x) - HeightAt(0));

    /// <summary>
    /// The curve's error at one x, with a reading's noise at another. A rule such as 1/x^2 would give a blank no noise
    /// at all, so below the lowest standard the noise is taken to stay as it is there.
    /// </summary>
    private double SpreadAt(double x, double noiseOf)
    {
        bool isByRule = fit.State.System.Weights is { IsExpression: true };
        double place = isByRule && noiseOf < lowestStandard && bands.IsOutside(noiseOf) ? lowestStandard : noiseOf;
        return Math.Sqrt(Math.Pow(bands.Curve([x]).Error[0], 2) + bands.NoiseAt([place], HeightAt(place)));
    }

    /// <summary>The least x above 0 at which a ratio reaches 1.</summary>
    private double FirstBeyond(Func<double, double> ratio)
    {
        (double Place, double Value) below = (0, -1);
        double furthest = FurthestFactor * bands.Ranges[0].Greatest;
        if (double.IsNaN(ratio(lowestStandard)))
        {
            return double.NaN;
        }
        for (double x = NearestShare * lowestStandard; x < furthest; x *= StepRatio)
        {
            double excess = ratio(x) - 1;
            if (excess >= 0)
            {
                return double.IsInfinity(excess)
                    ? below.Place
                    : Roots.Between(place => ratio(place) - 1, below, (x, excess), Accuracy);
            }
            below = (x, double.IsNaN(excess) ? -1 : excess);
        }
        return double.PositiveInfinity;
    }
}
