namespace PSCurveFit.Discovery.Peaks;

/// <summary>
/// A pseudo-Voigt whose width and Lorentzian share pass smoothly from one value on the left to another on the right. It
/// follows most real peaks to under a percent, and yet has one apex and no shoulder, so that it cannot hide a second
/// peak.
/// </summary>
internal sealed class LopsidedShape()
    : PeakShape(FitPeakShape.Tailed, Written(), "height", "center", "width", "skew", "left", "right")
{
    // The sides' widths then differ by up to three times. From 1 on, the curve would turn back.
    private const double MostSkew = 0.8;

    // The Lorentzian's share is a wing's square, so that it stays positive in a fit with no bounds. At 0 that has no
    // slope, and a little over 1 allows for wings that are heavier than a Lorentzian's.
    private const double LeastWing = 0.03;
    private const double UsualWing = 0.55;
    private const double MostWing = 1.12;

    // Sides that differ by less look alike.
    private const double SlightSkew = 0.02;
    private const double SlightlyMoreLorentzian = 0.15;

    public override FitPeakShape KindOf(double[] values, PeakChoices choices)
    {
        bool isEven =
            Math.Abs(values[3]) < SlightSkew
            && Math.Abs(values[4] * values[4] - values[5] * values[5]) < SlightlyMoreLorentzian;
        return isEven && choices.Allows(Voigt) ? FitPeakShape.Voigt : Kind;
    }

    // The wider side gains a little more than the other loses.
    public override Outline OutlineOf(double[] values) =>
        new(values[1], values[0], values[2] * (2 + values[3] * values[3] / 2));

    public override (double Low, double High)[] Ranges(PeakLimits limits) =>
        [
            limits.Size,
            limits.Center,
            limits.Width(0.5),
            (-MostSkew, MostSkew),
            (LeastWing, MostWing),
            (LeastWing, MostWing),
        ];

    protected override double[] ValuesFor(Outline outline) =>
        [outline.Height, outline.Center, outline.Width / 2, 0, UsualWing, UsualWing];

    private static FitModel Written()
    {
        // The side runs from -1 to 1.
        const string side = "(x - center)/sqrt((x - center)**2 + width**2)";
        const string square = $"((x - center)/(width*(1 + skew*{side})))**2";
        const string share = $"(left**2 + (right**2 - left**2)*(1 + {side})/2)";
        const string formula = $"height*((1 - {share})*exp(-log(2)*{square}) + {share}/(1 + {square}))";
        return new FitModel("Lopsided", formula, "A pseudo-Voigt with two different sides.");
    }
}
