using PSCurveFit.Data;

namespace PSCurveFit.Discovery.Formulas;

/// <summary>
/// Terms for data that lies far from x = 0, as years and time stamps do. A decay's amplitude there would be past
/// what a double can hold, so these count x from a round number at the first point.
/// </summary>
internal static class LateTerms
{
    // In spans of the data. Nearer than this, even a decay a hundredth as long as the data can be written from 0.
    private const double LeastGap = 5;

    // Just behind the library's own, which draw the same curves where they can; and each behind the one before.
    private const double Obscurity = 0.6;
    private const double ObscurityOfPlace = 0.2;

    private static readonly string[] Texts =
    [
        "A*exp(-U/B)",
        "A*(1 - exp(-U/B))",
        "A*exp(-U/B)*sin(C*U + F)",
        "A*sin(B*U + F)",
    ];

    /// <param name="sample">In order of x.</param>
    public static IEnumerable<FormulaTerm> For(DataSet sample)
    {
        double first = sample.Inputs[0][0];
        double span = sample.Inputs[0][sample.Count - 1] - first;
        if (!(span > 0 && Math.Abs(first) > LeastGap * span))
        {
            return [];
        }

        // To a hundredth of the span, or finer.
        int digits = (int)Math.Ceiling(Math.Log10(Math.Abs(first) / span)) + 3;
        string counted = $"(x {(first > 0 ? '-' : '+')} {Words.Number(Math.Abs(first), Math.Min(digits, 17))})";
        return Texts.Select(
            (text, place) => FormulaTerm.Built(text.Replace("U", counted), Obscurity + place * ObscurityOfPlace)
        );
    }
}
