namespace PSCurveFit.Discovery.Peaks;

/// <summary>How much chi-square each part of a model must remove to earn its place.</summary>
/// <param name="MainSign">The sign of most peaks.</param>
internal sealed record Prices(Spectrum Spectrum, PeakChoices Choices, int MainSign)
{
    /// <summary>A change must gain so much, or two near equals could take turns for ever.</summary>
    public const double LeastGain = 0.5;

    // A peak is free to go wherever the noise suits it, which BIC does not allow for.
    private const double ForFreePlace = 8;

    // A dip among peaks is more often the gap between two of them.
    private const double ForOtherSign = 2.5;

    // A peak on fewer points pays more, since two or three wild points in a row are commoner than normal noise has it.
    private const double FewPoints = 3;

    // A shape that the user has ruled out still keeps a poor fit from breeding peaks, if it is so many parameters
    // better.
    private const double ForUnwantedShape = 2;

    // Three shapes have one parameter more than a Gaussian, and at BIC's price one of them would often win by chance.
    private const double ForNamedShape = 1.6;

    // In their mean width. Closer than this, two peaks cannot be told from one of another shape.
    private const double LeastSeparation = 0.72;

    // A peak so many times narrower than another is plain to see wherever it stands on it. A dip in a peak
    // needs twice that, or it could be the gap between two.
    private const double PlainlyNarrower = 4;

    // As a share of the range. A wave with two tops in the range is wider.
    private const double WidestHump = 0.25;
    private const double ForHump = 4;

    // An apex may lie between points. A peak taller than this is cancelled by something else.
    private const double MostHeightInRange = 2;

    // More than any peak can gain.
    private const double Forbidden = 1e12;

    /// <summary>Set to admit peaks that are too close, when the user has said how many there are.</summary>
    public bool IsCountGiven { get; init; }

    /// <summary>Set once no shape may stay that the user has ruled out.</summary>
    public bool IsShapeFinal { get; init; }

    /// <summary>As in BIC. Few points would make parameters too cheap.</summary>
    public double OfParameter { get; } = Math.Log(Math.Max(Spectrum.Count, 200));

    public double OfPlainPeak => 3 * OfParameter + ForFreePlace;

    public bool Allows(int sign) => Choices.Direction == FitPeakDirection.Auto || sign == MainSign;

    /// <summary>An exponential costs half a parameter more, so that a line stays a line.</summary>
    public double Of(BaselineForm form) => (form.Size + (form is ExponentialBaseline ? 0.5 : 0)) * OfParameter;

    /// <summary>A baseline with a hump as narrow as a peak pays for it as for several.</summary>
    public double OfHump(Outline hump) => hump.Width < WidestHump * Spectrum.Span ? ForHump * OfPlainPeak : 0;

    public double Of(Peak peak)
    {
        double unwanted = IsShapeFinal || IsCountGiven ? Forbidden : ForUnwantedShape;
        double shape = peak.Values.Length - 3 + (Choices.Allows(peak.Shape) ? 0 : unwanted);
        double forSign = peak.Outline.Sign == MainSign ? 1 : ForOtherSign;
        double forFewPoints = Math.Max(1, FewPoints * Spectrum.SpacingAt(peak.Center) / peak.Width);
        double price = OfPlainPeak * forSign * forFewPoints + shape * OfParameter * (IsShapeFinal ? ForNamedShape : 1);
        double height = Math.Abs(peak.Outline.Height);
        return
            height >= Math.Max(Spectrum.Resolution, Choices.LeastHeight)
            && height <= MostHeightInRange * Spectrum.YRange
            ? price
            : Forbidden;
    }

    /// <summary>The misfit and the price of some peaks, which stand among others.</summary>
    public double CostOf(LocalFit fit, IEnumerable<Peak> others, double margin = 1)
    {
        int crowded = fit
            .Peaks.Select(
                (peak, k) => others.Concat(fit.Peaks.Take(k)).Count(other => Crowd(peak.Outline, other.Outline, margin))
            )
            .Sum();
        return fit.Misfit + fit.Peaks.Sum(Of) + (IsCountGiven ? 0 : crowded * Forbidden);
    }

    public static bool Crowd(Outline one, Outline other, double margin)
    {
        // The mean width of a pair that is unlike counts only up to that of a ratio of 2.
        double ratio = one.WidthRatio(other);
        return ratio < margin * PlainlyNarrower * (one.Sign == other.Sign ? 1 : 2)
            && one.WidthsFrom(other) * Math.Max(1, (1 + ratio) / 3) < margin * LeastSeparation;
    }
}
