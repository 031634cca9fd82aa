namespace PSCurveFit.Discovery.Measuring;

/// <summary>A peak's top and the places of half its height, all counted from its curve's origin.</summary>
internal sealed record PeakOutline(TermCurve Curve, double Left, double Top, double Right, double Height)
{
    // As a share of the width. A top that is nearer to the origin is at it, but for rounding.
    private const double AtOrigin = 1e-14;

    // As a share of its place: a few neighbouring numbers. What is narrower is a pole that rounding has missed.
    private const double LeastWidth = 1e-15;

    // As a share of the height.
    private const double Rounding = 1e-12;

    // A flank that misses half the height by this share of it is a jump.
    private const double LeastJump = 1e-4;

    public double Center => Curve.Origin + Top;

    public double Width => Right - Left;

    /// <summary>
    /// From a place near the top, and one on each side below half of that. Null for a pole or a jump.
    /// </summary>
    public static PeakOutline? Find(TermCurve curve, double leftFoot, double nearTop, double rightFoot)
    {
        double rough = curve.At(nearTop)[0];
        double left = HalfWay(curve, rough, nearTop, leftFoot);
        double right = HalfWay(curve, rough, nearTop, rightFoot);

        // From both sides, which gives the middle of a flat top.
        double sign = rough < 0 ? -1 : 1;
        double top = (EndOfRise(curve, sign, left, right) + EndOfRise(curve, -sign, right, left)) / 2;
        top = Math.Abs(top) < AtOrigin * (right - left) ? 0 : top;

        // The slope of a Voigt peak with next to no Gaussian part is mostly rounding, and may mislead.
        top = curve.At(top)[0] / rough < 1 - Rounding ? nearTop : top;

        double height = curve.At(top)[0];
        left = HalfWay(curve, height, top, leftFoot);
        right = HalfWay(curve, height, top, rightFoot);
        bool isSmooth = Array.TrueForAll(curve.At(left, right), value => Math.Abs(value / height - 0.5) < LeastJump);
        var outline = new PeakOutline(curve, left, top, right, height);
        return isSmooth && outline.Width > LeastWidth * Math.Abs(outline.Center) ? outline : null;
    }

    private static double HalfWay(TermCurve curve, double height, double top, double foot) =>
        Sections.FirstNotPositive(x => Array.ConvertAll(curve.At(x), value => value / height - 0.5), top, foot);

    private static double EndOfRise(TermCurve curve, double sign, double from, double to) =>
        Sections.FirstNotPositive(
            x => Array.ConvertAll(curve.Evaluate(curve.Graph.Slope, x)[0], slope => sign * slope),
            from,
            to
        );
}
