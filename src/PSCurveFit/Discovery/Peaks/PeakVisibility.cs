namespace PSCurveFit.Discovery.Peaks;

/// <summary>
/// Which terms the data shows as peaks. The others stay in the model, since they fit something, but as baseline.
/// </summary>
internal sealed class PeakVisibility(Decomposition whole, PeakChoices choices)
{
    // As shares of the range. What is wider cannot be told from a bend in the baseline, or from one bend more.
    private const double MostWidthOnLine = 0.6;
    private const double MostWidthOnCurve = 0.4;

    // Within this share of the range from an end, a signal may switch on, and the whole curve must fall inwards too.
    private const double NearEnd = 0.05;

    // A peak must be seen to fall by this share of its height, which a Gaussian does at so many widths from its apex.
    private const double LeastFall = 0.25;
    private const double WidthsOfLeastFall = 0.32;
    private const double WidthsOfFlank = 2;

    // A pedestal lies under a peak that is so many times narrower and taller.
    private const double PedestalRatio = 3;

    private readonly Spectrum spectrum = whole.Spectrum;
    private readonly double[] curve = whole.Curve();
    private readonly Dictionary<Peak, double[]> curves = [];

    private double MostWidth => whole.Baseline.Form.IsStraight ? MostWidthOnLine : MostWidthOnCurve;

    public bool Shows(Peak peak) =>
        ShowsTowards(spectrum.First, -1, peak.Outline)
        && ShowsTowards(spectrum.Last, 1, peak.Outline)
        && (choices.AdmitsAnyWidth || peak.Width <= MostWidth * spectrum.Span)
        && (choices.Count != null || !IsPedestal(peak.Outline));

    /// <summary>Peaks side by side can add up to a step or a ramp, which never comes down again.</summary>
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
            double top = valueAt(apex);
            return Enumerable
                .Range(0, Math.Abs(last - apex) + 1)
                .Any(step => (top - valueAt(apex + step * Math.Sign(last - apex))) / peak.Height > LeastFall);
        }

        // To a peak, one that is much broader is as good as baseline.
        Peak[] broader = Array.FindAll(whole.Peaks, other => other.Width > PedestalRatio * peak.Width);
        double AboveBaseline(int point)
        {
            double x = spectrum.X[point];
            return curve[point] - whole.Baseline.At(x) - broader.Sum(other => CurveOf(other)[point]);
        }
        return Falls(end, AboveBaseline)
            && (
                room > NearEnd * spectrum.Span
                || Falls(peak.Center - side * WidthsOfFlank * peak.Width, point => curve[point])
            );
    }

    private double[] CurveOf(Peak peak) =>
        curves.TryGetValue(peak, out double[]? known) ? known : curves[peak] = peak.At(spectrum.X);

    private bool IsPedestal(Outline peak) =>
        Array.Exists(whole.Peaks, other =>
            Math.Abs(other.Center - peak.Center) < peak.Width / 2
            && peak.Width > PedestalRatio * other.Width
            && other.Outline.Height / peak.Height > PedestalRatio
        );
}
