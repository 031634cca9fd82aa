namespace PSCurveFit.Discovery.Formulas;

/// <summary>
/// Like terms with a parameter in common: peaks of one width, and waves that are harmonics of the slowest. Each is
/// one term, and starts from the fit in which they were free.
/// </summary>
internal static class TiedSums
{
    // Plain enough to be ranked beside the free sum, which has more parameters.
    private const double Obscurity = 3;

    // Each part has an amplitude, and a place or a phase. B is what they share.
    private const string OwnLetters = "ACDFGHKL";

    // The places of the library's parameters in a peak and in a sine.
    private const int Center = 1;
    private const int Width = 2;
    private const int Frequency = 1;
    private const int Phase = 2;

    // Free fits further than this from the tie are not worth trying under it.
    private const double MostWidthRatio = 1.5;
    private const double MostDetuning = 0.1;
    private const int HighestHarmonic = 7;

    /// <summary>Null if the sum's shapes are not alike, or far from tied.</summary>
    public static SumProposal? Of(ScreenedSum fit)
    {
        FormulaTerm[] shapes = fit.Sum.Shapes;
        if (shapes.Length < 2 || shapes.Distinct().Count() > 1)
        {
            return null;
        }
        double[][] parts = [.. shapes.Select((_, shape) => fit.ValuesOf(shape))];
        return shapes[0] == LibraryTerms.Gaussian ? OfOneWidth(fit, parts, "{0}*exp(-(x - {1})**2/(2*B**2))")
            : shapes[0] == LibraryTerms.Lorentzian ? OfOneWidth(fit, parts, "{0}/(1 + ((x - {1})/B)**2)")
            : shapes[0] == LibraryTerms.Sine ? Harmonics(fit, parts)
            : null;
    }

    private static SumProposal? OfOneWidth(ScreenedSum fit, double[][] peaks, string format)
    {
        double[] widths = Array.ConvertAll(peaks, peak => Math.Abs(peak[Width]));
        return widths.Max() <= MostWidthRatio * widths.Min()
            ? Proposal(fit, widths.Average(), [.. peaks.Select(peak => (format, peak[Center]))])
            : null;
    }

    private static SumProposal? Harmonics(ScreenedSum fit, double[][] waves)
    {
        double slowest = waves.Min(wave => Math.Abs(wave[Frequency]));
        List<(string Format, double Own)> parts = [];
        foreach (double[] wave in waves.OrderBy(wave => Math.Abs(wave[Frequency])))
        {
            double ratio = Math.Abs(wave[Frequency]) / slowest;
            double multiple = Math.Round(ratio);
            bool isNew = parts.Count == 0 || multiple > 1;
            if (!(isNew && multiple <= HighestHarmonic && Math.Abs(ratio - multiple) <= MostDetuning))
            {
                return null;
            }
            string factor = multiple == 1 ? "" : $"{Words.Number(multiple)}*";
            parts.Add(("{0}*sin(" + factor + "B*x + {1})", Math.Sign(wave[Frequency]) * wave[Phase]));
        }
        return Proposal(fit, 2 * Math.PI * slowest, parts);
    }

    private static SumProposal Proposal(ScreenedSum fit, double shared, List<(string Format, double Own)> parts)
    {
        var starts = new Dictionary<string, double> { ["B"] = shared };
        List<string> texts = [];
        foreach ((string format, double own) in parts)
        {
            string amplitude = OwnLetters.Substring(2 * texts.Count, 1);
            string place = OwnLetters.Substring(2 * texts.Count + 1, 1);
            (starts[amplitude], starts[place]) = (1, own);
            texts.Add(format.Replace("{0}", amplitude).Replace("{1}", place));
        }
        var tied = FormulaTerm.Built(string.Join(" + ", texts), Obscurity);
        var sum = new TermSum([tied, .. fit.Sum.Terms.Where(term => !term.HasShape)]);
        return new SumProposal(sum) { Start = Array.ConvertAll(tied.Parameters, name => starts[name]) };
    }
}
