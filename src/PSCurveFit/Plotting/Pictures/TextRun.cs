using System.Text;
using System.Text.RegularExpressions;

namespace PSCurveFit.Plotting.Pictures;

/// <summary>A stretch of a text that is all on the baseline, all raised as an exponent, or all lowered.</summary>
/// <param name="Rise">How far its baseline lies above the text's, in ems of the text.</param>
internal readonly record struct TextRun(string Text, double Rise = 0)
{
    private const double ExponentRise = 0.38;
    private const double IndexRise = -0.18;

    // Unicode's raised and lowered digits, signs and letters, each with its plain form in the same place.
    private const string Raised =
        "\u2070\u00B9\u00B2\u00B3\u2074\u2075\u2076\u2077\u2078\u2079\u207B\u207A\u207C\u207D\u207E\u1D43\u1D47"
        + "\u1D9C\u1D48\u1D49\u1DA0\u1D4D\u02B0\u2071\u02B2\u1D4F\u02E1\u1D50\u207F\u1D52\u1D56\u02B3\u02E2\u1D57"
        + "\u1D58\u1D5B\u02B7\u02E3\u02B8\u1DBB\u1D2C\u1D2E\u1D30\u1D31\u1D33\u1D34\u1D35\u1D36\u1D37\u1D38\u1D39"
        + "\u1D3A\u1D3C\u1D3E\u1D3F\u1D40\u1D41\u2C7D\u1D42\u1D5D\u1D5E\u1D5F\u1DBF\u1D60\u1D61";
    private const string PlainOfRaised =
        "0123456789\u2212+=()abcdefghijklmnoprstuvwxyzABDEGHIJKLMNOPRTUVW\u03B2\u03B3\u03B4\u03B8\u03C6\u03C7";
    private const string Lowered =
        "\u2080\u2081\u2082\u2083\u2084\u2085\u2086\u2087\u2088\u2089\u208B\u208A\u208C\u208D\u208E\u2090\u2091"
        + "\u2095\u1D62\u2C7C\u2096\u2097\u2098\u2099\u2092\u209A\u1D63\u209B\u209C\u1D64\u1D65\u2093\u2094\u1D66"
        + "\u1D67\u1D68\u1D69\u1D6A";
    private const string PlainOfLowered = "0123456789\u2212+=()aehijklmnoprstuvx\u0259\u03B2\u03B3\u03C1\u03C6\u03C7";

    // Fonts have these, and few have the others.
    private const string Common = "\u00B9\u00B2\u00B3\u2080\u2081\u2082\u2083\u2084\u2085\u2086\u2087\u2088\u2089";

    /// <summary>As a share of the text's size.</summary>
    public double Size => Rise == 0 ? 1 : 0.7;

    /// <summary>A whole number in Unicode's raised characters.</summary>
    public static string Exponent(int power) =>
        string.Concat(Words.Exact(power).Select(c => c == '-' ? '\u207B' : Raised[c - '0']));

    /// <summary>
    /// Raised and lowered characters become small ordinary ones, so that they need no rare glyph and all powers of ten
    /// look alike.
    /// </summary>
    public static List<TextRun> Split(string text)
    {
        string legible = Legible(text);
        if (!legible.Any(IsShifted))
        {
            return [new(legible)];
        }

        // The stretches of shifted characters are at the odd places.
        string[] parts = Regex.Split(legible, $"([{Raised}]+|[{Lowered}]+)");
        List<TextRun> runs = [];
        for (int i = 0; i < parts.Length; i++)
        {
            bool shifts =
                i % 2 == 1 && (parts[i - 1].EndsWith("10", StringComparison.Ordinal) || parts[i].Except(Common).Any());
            runs.Add(shifts ? Shifted(parts[i]) : new(parts[i]));
        }
        return runs.FindAll(run => run.Text.Length > 0);
    }

    /// <summary>Without control characters, the two noncharacters that XML forbids, or half a surrogate pair.</summary>
    public static string Legible(string text)
    {
        string whole = Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(Words.Printable(text)));
        return whole.Replace('\uFFFE', '\uFFFD').Replace('\uFFFF', '\uFFFD');
    }

    private static bool IsShifted(char c) => c >= '\u00B2' && (Raised.IndexOf(c) >= 0 || Lowered.IndexOf(c) >= 0);

    private static TextRun Shifted(string text) =>
        Raised.IndexOf(text[0]) >= 0
            ? new(string.Concat(text.Select(c => PlainOfRaised[Raised.IndexOf(c)])), ExponentRise)
            : new(string.Concat(text.Select(c => PlainOfLowered[Lowered.IndexOf(c)])), IndexRise);
}
