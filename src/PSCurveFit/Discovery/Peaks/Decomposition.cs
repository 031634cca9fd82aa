namespace PSCurveFit.Discovery.Peaks;

/// <summary>
/// Peaks in the order of their places, a baseline, and what they leave of the data. It never changes.
/// </summary>
internal sealed record Decomposition(Spectrum Spectrum, Peak[] Peaks, Baseline Baseline, double[] Residuals)
{
    // Over these stretches a parabola follows a peak to 1e-5 of its height, and a baseline better still.
    private const double StepsInWidth = 20;
    private const double StepsInDistance = 16;
    private const double StepsInBaseline = 400;

    private const double UsualShareOfRange = 0.015;

    public int ParameterCount => Baseline.Form.Size + Peaks.Sum(peak => peak.Values.Length);

    /// <summary>
    /// The peak of median width, where each counts by the root of its area, so that specks do not outvote the rest.
    /// With
    /// none, a stretch as wide as a peak might be.
    /// </summary>
    public Outline Typical
    {
        get
        {
            static double Vote(Outline peak) => Math.Sqrt(Math.Abs(peak.Height)) * Math.Sqrt(peak.Width);
            List<Outline> byWidth = [.. Peaks.Select(peak => peak.Outline).OrderBy(peak => peak.Width)];
            double left = byWidth.Sum(Vote) / 2;
            int median = byWidth.FindIndex(peak => (left -= Vote(peak)) <= 0);
            return median < 0
                ? new Outline(Spectrum.First + Spectrum.Span / 2, 0, UsualShareOfRange * Spectrum.Span)
                : byWidth[median];
        }
    }

    public static Decomposition Empty(Spectrum spectrum) =>
        new(spectrum, [], new Baseline(PolynomialBaseline.Over(spectrum, -1), []), spectrum.Y);

    public Decomposition Replace(IReadOnlyCollection<Peak> gone, IReadOnlyCollection<Peak> come, Baseline baseline)
    {
        double[] residuals = [.. Residuals];
        foreach ((Peak peak, int sign) in gone.Select(peak => (peak, 1)).Concat(come.Select(peak => (peak, -1))))
        {
            double StepAt(double x) => Math.Max(peak.Width / StepsInWidth, Math.Abs(x - peak.Center) / StepsInDistance);
            SmoothCurve.Add(Spectrum, residuals, StepAt, x => Array.ConvertAll(peak.At(x), value => sign * value));
        }
        double[] Change(double[] x) => Array.ConvertAll(x, place => Baseline.At(place) - baseline.At(place));
        SmoothCurve.Add(Spectrum, residuals, _ => Spectrum.Span / StepsInBaseline, Change);
        Peak[] peaks = [.. Peaks.Except(gone).Concat(come).OrderBy(peak => peak.Center)];
        return new Decomposition(Spectrum, peaks, baseline, residuals);
    }

    public Decomposition Without(IReadOnlyCollection<Peak> gone) =>
        gone.Count == 0 ? this : Replace(gone, [], Baseline);

    /// <summary>With some peaks marked as settled, or as not.</summary>
    public Decomposition Marking(Func<Peak, bool> isMarked, bool settled) =>
        this with
        {
            Peaks = Array.ConvertAll(Peaks, peak => isMarked(peak) ? peak.Settled(settled) : peak),
        };

    /// <summary>The model's value at each point.</summary>
    public double[] Curve() => [.. Spectrum.Y.Select((y, i) => y - Residuals[i])];
}
