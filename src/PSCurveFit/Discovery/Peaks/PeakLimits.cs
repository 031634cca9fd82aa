namespace PSCurveFit.Discovery.Peaks;

/// <summary>Where one peak may go during a fit. It keeps its sign.</summary>
internal readonly record struct PeakLimits(
    int Sign,
    (double Low, double High) Center,
    double LeastWidth,
    double MostWidth
)
{
    // A narrower peak could hide between two points, at any height.
    private const double LeastPointsInWidth = 1.2;

    public (double Low, double High) Size => Sign > 0 ? (0, double.PositiveInfinity) : (double.NegativeInfinity, 0);

    /// <param name="reach">How many of its widths the peak may move.</param>
    /// <param name="growth">The factor by which its width may change.</param>
    public static PeakLimits Around(Outline peak, Spectrum spectrum, double reach, double growth)
    {
        double least = Math.Max(peak.Width / growth, LeastPointsInWidth * spectrum.SpacingAt(peak.Center));

        // What is cut off by an end of the data may have its apex a little beyond.
        double low = Math.Max(peak.Center - reach * peak.Width, spectrum.First - peak.Width / 2);
        double high = Math.Min(peak.Center + reach * peak.Width, spectrum.Last + peak.Width / 2);
        double most = Math.Max(2 * least, Math.Min(peak.Width * growth, spectrum.Span));
        return new PeakLimits(peak.Sign, (Math.Min(low, peak.Center), Math.Max(high, peak.Center)), least, most);
    }

    /// <summary>The range of a parameter that is so many times the full width.</summary>
    public (double Low, double High) Width(double factor) => (factor * LeastWidth, factor * MostWidth);
}
