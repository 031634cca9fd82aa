namespace PSCurveFit.Discovery.Peaks;

/// <summary>
/// What may be a peak, the chi-square that it would remove from independent noise, and its width in points.
/// </summary>
internal sealed record Bump(Outline Outline, double Gain, double Points)
{
    // A bump is the same while it stays within so many widths, and within one step of the scan's widths.
    private const double SamePlace = 0.3;
    private const double SameWidth = 1.5;
    private const double PlainlyStronger = 2;

    /// <summary>Whether the two are within so many times the greater width of each other.</summary>
    public bool IsNear(Bump other, double widths) =>
        Math.Abs(Outline.Center - other.Outline.Center) <= widths * Math.Max(Outline.Width, other.Outline.Width);

    /// <summary>Whether this is an earlier bump again, and has not grown.</summary>
    public bool Repeats(Bump earlier) =>
        Outline.Sign == earlier.Outline.Sign
        && IsNear(earlier, SamePlace)
        && Outline.WidthRatio(earlier.Outline) < SameWidth
        && Gain < PlainlyStronger * earlier.Gain;
}
