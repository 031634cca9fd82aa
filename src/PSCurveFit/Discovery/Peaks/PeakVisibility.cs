namespace PSCurveFit.Discovery.Peaks;

/// <summary>
/// Which terms the data shows as peaks. The others stay in the model, since they fit something, but as baseline.
/// </summary>
internal sealed class PeakVisibility(Decomposition whole, PeakChoices choices)
{
    // As a share of the range. What is wider cannot be told from a curved baseline.
    private const double MostWidth = 0.6;

    // Within this share of the range from an end, detectors switch on and signals settle.
    private const double NearEnd = 0.05;

    // A peak must be seen to fall by this share of its height, which a Gaussian does at so many widths from its apex.
    private const double LeastFall = 0.25;
    private const double WidthsOfLeastFall = 0.32;
    private const double WidthsOfFlank = 2;

    // A pedestal lies under a peak that is so many times narrower and taller.
    private const double PedestalRatio = 3;

    private readonly Spectrum spectrum = whole.Spectrum;
    private readonly double[] curve = whole.Curve();

    public bool Shows(Peak peak) =>
        ShowsTowards(spectrum.First, -1, peak.Outline)
        && ShowsTowards(spectrum.Last, 1, peak.Outline)
        && (choices.AdmitsAnyWidth || peak.Width <= MostWidth * spectrum.Span)
        && (choices.Count != null || !IsPedestal(peak.Outline));

    /// <summary>Near an end, a step or a ramp must not pass for a peak.</summary>
    private bool ShowsTowards(double end, int side, Outline peak)
    {
        double room = side * (end - peak.Center);
        if (room < WidthsOfLeastFall * peak.Width)
        {
            return false;
        }
        bool Falls(double towards, Func<int, double> valueAt)
        {
            int apex = spectrum.PointAt(peak.Center);
            int last = spectrum.PointAt(towards);
            return Enumerable
                .Range(Math.Min(apex, last), Math.Abs(last - apex) + 1)
                .Any(point => (valueAt(apex) - valueAt(point)) / peak.Height > LeastFall);
        }
        return room > NearEnd * spectrum.Span
            || (
                Falls(end, point => curve[point] - whole.Baseline.At(spectrum.X[point]))
                && Falls(peak.Center - side * WidthsOfFlank * peak.Width, point => curve[point])
            );
    }

    private bool IsPedestal(Outline peak) =>
        Array.Exists(whole.Peaks, other =>
            Math.Abs(other.Center - peak.Center) < peak.Width / 2
            && peak.Width > PedestalRatio * other.Width
            && other.Outline.Height / peak.Height > PedestalRatio
        );
}
