using PSCurveFit.Analysis;

namespace PSCurveFit.Discovery.Measuring;

/// <summary>What may be wrong with a peak's row, though the fit is sound.</summary>
internal sealed class PeakDoubts
{
    public static readonly WarningId PeakOutsideData = new(nameof(PeakOutsideData));
    public static readonly WarningId PeakBetweenPoints = new(nameof(PeakBetweenPoints));
    public static readonly WarningId PeakAreaUnknown = new(nameof(PeakAreaUnknown));
    public static readonly WarningId TermNotMeasured = new(nameof(TermNotMeasured));

    // A height, a place and a width need three places, and these lie within one full width of the top.
    private const int LeastPlaces = 3;

    private readonly FitResult fit;
    private readonly double[] places;

    public PeakDoubts(FitResult fit)
    {
        this.fit = fit;
        places = [.. fit.State.Data.Places()];
        Array.Sort(places);
    }

    public (double Low, double High) Range => (places[0], places[places.Length - 1]);

    /// <summary>Why a term that is no peak may yet hold one; null for plain background.</summary>
    public string? OfTerm(TermSurvey term, IReadOnlyList<string> parameters)
    {
        string name = parameters.Count > 0 ? $"The term with {Words.List(parameters)}" : "A fixed term";
        if (term.IsZero)
        {
            return $"{name} is 0 everywhere, so it has no row. Leave it out of the model.";
        }
        if (term.FirstTurn() is not double turn)
        {
            return null;
        }
        string cause = term.DiesOut
            ? "has several humps, a jump or a change of sign"
            : "does not fall to 0 on both sides";
        return $"{name} turns near {fit.SpellX(turn)} but {cause}, so it has no row. If it holds peaks, "
            + "write the model as a sum, with a term for each peak and others for the background.";
    }

    public void AddTo(FitPeak row)
    {
        string name = $"The peak at {fit.SpellX(row.Center)}";
        if (row.Center <= Range.Low || row.Center >= Range.High)
        {
            row.AddWarning(
                PeakOutsideData,
                $"{name} does not have its top within the data ({fit.SpellX(Range.Low)} to {fit.SpellX(Range.High)}), "
                    + "so its row rests on the model's shape alone. Fit a wider range, or count it as background."
            );
        }
        else if (CountBelow(row.Center + row.FWHM) - CountBelow(row.Center - row.FWHM) < LeastPlaces)
        {
            row.AddWarning(
                PeakBetweenPoints,
                $"{name} is {Words.Number(row.FWHM, digits: 3)} wide, too narrow for the spacing of the points, "
                    + "so it may be a spike or noise. Measure more finely, or leave it out of the model."
            );
        }
        if (!double.IsFinite(row.Area))
        {
            string cause = double.IsNaN(row.Area)
                ? "has tails that cannot be integrated, so its area is not known"
                : "has tails that fall too slowly to enclose an area";
            row.AddWarning(PeakAreaUnknown, $"{name} {cause}. Compare heights, or fit another shape.");
        }
    }

    private int CountBelow(double place) =>
        Array.BinarySearch(places, place) is var found && found < 0 ? ~found : found;
}
