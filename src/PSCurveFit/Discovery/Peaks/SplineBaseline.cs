namespace PSCurveFit.Discovery.Peaks;

/// <summary>
/// A cubic spline, as a cubic and a truncated cube for each knot. The knots lie where the baseline can be seen. Under a
/// group of peaks they would let it sink, and the peaks' tails fill the hole.
/// </summary>
internal sealed record SplineBaseline(double Origin, double Scale, double[] Knots) : BaselineForm(Origin, Scale)
{
    private const int CubicSize = 4;

    // A peak hides the baseline over so many of its widths to either side, and a hidden point counts for this much.
    private const double HiddenWidths = 2.5;
    private const double WorthWhenHidden = 0.1;

    // Each piece must show so many points, and so many widths of the usual peak, or it could pass for one.
    private const int LeastPointsInPiece = 8;
    private const double LeastWidthsInPiece = 2;

    private static readonly int[] Pieces = [2, 3, 4, 6, 8, 12, 16, 24];

    public override int Size => CubicSize + Knots.Length;

    public override string Name => $"a cubic spline of {Words.Count(Knots.Length + 1, "piece")}";

    /// <summary>A spline for each number of pieces that the spectrum has room for.</summary>
    public static IEnumerable<SplineBaseline> Around(Decomposition whole)
    {
        Spectrum spectrum = whole.Spectrum;
        int usualPoints = spectrum.PointsIn(whole.Typical);
        double[] seen = RunningSums.Of(Visibility(whole));
        double total = seen[spectrum.Count];
        PolynomialBaseline cubic = PolynomialBaseline.Over(spectrum, 3);
        double KnotAt(double share)
        {
            int found = Array.BinarySearch(seen, share * total);
            return Math.Round((spectrum.XAt(found < 0 ? ~found : found) - cubic.Origin) / cubic.Scale, 4);
        }

        return from count in Pieces
            where total / count >= Math.Max(LeastPointsInPiece, LeastWidthsInPiece * usualPoints)
            let knots = Enumerable.Range(1, count - 1).Select(k => KnotAt((double)k / count)).ToArray()
            where knots.Distinct().Count() == knots.Length
            select new SplineBaseline(cubic.Origin, cubic.Scale, knots);
    }

    public override double WidestBinAt(double x)
    {
        const double binsInPiece = 2.5;
        double u = UAt(x);
        int found = Array.BinarySearch(Knots, u);
        int above = found < 0 ? ~found : found + 1;
        double KnotOrEnd(int k) =>
            k < 0 ? -1
            : k < Knots.Length ? Knots[k]
            : 1;

        // A bin may reach into the next piece, but only as far as that allows.
        double own = (KnotOrEnd(above) - KnotOrEnd(above - 1)) / binsInPiece;
        double next =
            above < Knots.Length ? Knots[above] - u + (KnotOrEnd(above + 1) - Knots[above]) / binsInPiece : own;
        return Scale * Math.Min(own, next);
    }

    public override void Evaluate(double x, Span<double> functions)
    {
        double u = UAt(x);
        for (int k = 0; k < CubicSize; k++)
        {
            functions[k] = k == 0 ? 1 : functions[k - 1] * u;
        }

        // Each cube lies on the nearer side of its knot, which keeps the columns apart.
        for (int k = 0; k < Knots.Length; k++)
        {
            double beyond = Math.Max(Knots[k] < 0 ? Knots[k] - u : u - Knots[k], 0);
            functions[CubicSize + k] = beyond * beyond * beyond;
        }
    }

    public override IEnumerable<string> Terms()
    {
        string Beyond(double knot) => knot < 0 ? $"{Words.Exact(knot)} - {U}" : $"{U} - {Words.Exact(knot)}";
        return new PolynomialBaseline(Origin, Scale, 3)
            .Terms()
            .Concat(Knots.Select((knot, k) => $"b{CubicSize + k}*max({Beyond(knot)}, 0)**3"));
    }

    private static double[] Visibility(Decomposition whole)
    {
        Spectrum spectrum = whole.Spectrum;
        var visibility = new double[spectrum.Count];
        Array.Fill(visibility, 1);
        foreach (Peak peak in whole.Peaks)
        {
            int first = spectrum.CountBelow(peak.Center - HiddenWidths * peak.Width);
            int end = spectrum.CountBelow(peak.Center + HiddenWidths * peak.Width);
            visibility.AsSpan(first, end - first).Fill(WorthWhenHidden);
        }
        return visibility;
    }
}
