namespace PSCurveFit.Discovery.Peaks;

/// <summary>The plain peaks of a spectrum, from one scan and before any fit.</summary>
internal static class Seeds
{
    /// <summary>The gap between two peaks can look as much like a dip as they look like peaks.</summary>
    public const double OtherSignDiscount = 0.35;

    // Smooth data passes for correlated noise until its peaks are fitted, so the plainest are always tried.
    private const int AlwaysTried = 3;

    // In widths: how far the flanks of a peak look like dips, and how far it looks like a peak of another width.
    private const double ReachOfFlanks = 2;
    private const double ReachOfPeak = 0.7;

    public static List<Outline> Of(List<Bump> bumps, SpectrumNoise noise, Prices prices)
    {
        double Evidence(Bump bump) => bump.Gain * (bump.Outline.Sign == prices.MainSign ? 1 : OtherSignDiscount);
        bool IsPlain(Bump bump, int rank) =>
            rank < AlwaysTried || Evidence(bump) >= prices.OfPlainPeak * noise.CorrelationAt(bump.Outline);
        List<Bump> plain =
        [
            .. bumps
                .Where(bump => prices.Allows(bump.Outline.Sign))
                .OrderByDescending(Evidence)
                .Where(IsPlain)
                .Take(4 * PeakChoices.MostPeaks),
        ];
        bool IsFlank(Bump bump) =>
            plain.Exists(other =>
                other.Outline.Sign != bump.Outline.Sign
                && Evidence(other) > Evidence(bump)
                && other.IsNear(bump, ReachOfFlanks)
                && (bump.Outline.Sign != prices.MainSign || other.Points < 3 * bump.Points)
            );

        // A group of peaks is a stronger bump than any of its members, so the narrowest are taken first.
        List<Bump> chosen = [];
        foreach (Bump bump in plain.Where(bump => !IsFlank(bump)).OrderBy(bump => bump.Points))
        {
            if (!chosen.Exists(other => other.IsNear(bump, ReachOfPeak)))
            {
                chosen.Add(bump);
            }
        }
        return [.. chosen.OrderByDescending(Evidence).Select(bump => bump.Outline)];
    }
}
