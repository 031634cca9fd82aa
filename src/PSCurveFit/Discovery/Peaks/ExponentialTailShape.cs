using PSCurveFit.Expressions.Special;

namespace PSCurveFit.Discovery.Peaks;

/// <summary>A Gaussian convolved with an exponential, towards higher x for a side of 1 and lower x for -1.</summary>
internal sealed class ExponentialTailShape(int side)
    : PeakShape(FitPeakShape.Tailed, FormulaFor(side), "area", "center", "sigma", "rate")
{
    // With a tail as long as sigma: the width and the apex's shift in sigmas, and the area over height times width.
    private const double UsualWidth = 2.89;
    private const double UsualShift = 0.70;
    private const double UsualFullness = 1.106;

    // The same ratio for a plain Gaussian and a plain exponential, and the tail, in sigmas, that is halfway between.
    private const double GaussianFullness = 1.064;
    private const double ExponentialFullness = 1.443;
    private const double HalfwayTail = 8;

    // A shorter tail, in least widths, only shifts a Gaussian.
    private const double ShortestTail = 0.1;

    public override Outline OutlineOf(double[] values)
    {
        double sigma = values[2];
        double tail = 1 / (values[3] * sigma);
        double shift = ApexShift(tail);

        // The apex lies on the Gaussian that was convolved.
        double heightOfUnitArea = Math.Exp(-shift * shift / 2) / (sigma * Math.Sqrt(2 * Math.PI));
        double fullness = (GaussianFullness * HalfwayTail + ExponentialFullness * tail) / (HalfwayTail + tail);
        double width = 1 / (heightOfUnitArea * fullness);
        return new Outline(values[1] + side * shift * sigma, values[0] * heightOfUnitArea, width);
    }

    public override (double Low, double High)[] Ranges(PeakLimits limits) =>
        [
            limits.Size,
            limits.Center,
            limits.Width(1 / UsualWidth),
            (1 / limits.MostWidth, 1 / (ShortestTail * limits.LeastWidth)),
        ];

    protected override double[] ValuesFor(Outline outline)
    {
        double sigma = outline.Width / UsualWidth;
        double area = outline.Height * outline.Width * UsualFullness;
        return [area, outline.Center - side * UsualShift * sigma, sigma, 1 / sigma];
    }

    private static FitModel FormulaFor(int side) =>
        side > 0
            ? FromLibrary("ExponentialGaussian")
            : new FitModel(
                "Fronting",
                "area*rate/2*exp(rate*(x - center + rate*sigma**2/2))"
                    + "*erfc((x - center + rate*sigma**2)/(sigma*sqrt(2)))",
                "A Gaussian with an exponential tail towards lower x."
            );

    /// <summary>
    /// The m at which erfcx((1/tail - m)/sqrt(2)) = tail*sqrt(2/pi), by bisection. Both are in sigmas.
    /// </summary>
    private static double ApexShift(double tail)
    {
        const int halvings = 14;
        const double mostShift = 6;
        double shift = 0;
        double step = Math.Min(tail, mostShift);
        for (int i = 0; i < halvings; i++)
        {
            step /= 2;
            double there = ErrorFunctions.Erfcx((1 / tail - shift - step) / Math.Sqrt(2));
            shift += there < tail * Math.Sqrt(2 / Math.PI) ? step : 0;
        }
        return shift;
    }
}
