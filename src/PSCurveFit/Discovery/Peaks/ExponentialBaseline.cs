namespace PSCurveFit.Discovery.Peaks;

/// <summary>
/// exp(-rate u), with or without an offset, where u runs from 0 to 1. Its derivative by the rate is a function too, so
/// that a linear fit makes a Gauss-Newton step in the rate.
/// </summary>
internal sealed record ExponentialBaseline(double Origin, double Scale, double Rate, bool HasOffset)
    : BaselineForm(Origin, Scale)
{
    // A slower one is a parabola, and a faster one is the flank of a peak.
    private const double LeastRate = 0.25;
    private const double MostRate = 40;

    private const double RateStep = 1.3;

    public override int Size => HasOffset ? 3 : 2;

    public override string Name => HasOffset ? "an exponential with an offset" : "an exponential";

    /// <summary>Rising and falling, at rates so close that the derivative spans the gaps.</summary>
    public static IEnumerable<ExponentialBaseline> Over(Spectrum spectrum, bool hasOffset)
    {
        double origin = Rounded(spectrum.First, spectrum.Span, Math.Floor);
        double scale = Rounded(spectrum.Span, spectrum.Span, Math.Round);
        for (double rate = LeastRate; rate <= MostRate; rate *= RateStep)
        {
            yield return new ExponentialBaseline(origin, scale, rate, hasOffset);
            yield return new ExponentialBaseline(origin, scale, -rate, hasOffset);
        }
    }

    public override void Evaluate(double x, Span<double> functions)
    {
        double u = UAt(x);
        functions[0] = Math.Exp(-Rate * u);
        functions[1] = -u * functions[0];
        if (HasOffset)
        {
            functions[2] = 1;
        }
    }

    public override BaselineForm Improved(double[] coefficients)
    {
        double size = Math.Abs(Rate);
        double wanted = size + Math.Sign(Rate) * coefficients[1] / coefficients[0];
        double least = Math.Max(LeastRate, size / RateStep);
        double next = double.IsNaN(wanted) ? size : Math.Clamp(wanted, least, Math.Min(MostRate, size * RateStep));
        return this with { Rate = Math.Sign(Rate) * next };
    }

    public override IEnumerable<string> Terms() => [$"b0*exp(-b1*{U})", .. HasOffset ? ["b2"] : Array.Empty<string>()];

    public override double[] Starts(double[] coefficients) => [coefficients[0], Rate, .. coefficients.Skip(2)];
}
