using System.Text;
using System.Text.RegularExpressions;

namespace PSCurveFit.Plotting.Pictures;

/// <summary>A stretch of a text that is all on the baseline, or all raised as an exponent.</summary>
internal readonly record struct TextRun(string Text, bool IsRaised)
{
    private const string Raised = "\u2070\u00B9\u00B2\u00B3\u2074\u2075\u2076\u2077\u2078\u2079\u207B\u207A";
    private const string Lowered = "0123456789\u2212+";

    // Every font has these, and few have the others.
    private const string CommonRaised = "\u00B9\u00B2\u00B3";

    /// <summary>As a share of the text's size.</summary>
    public double Size => IsRaised ? 0.7 : 1;

    /// <summary>How far its baseline lies above the text's, in ems of the text.</summary>
    public double Rise => IsRaised ? 0.38 : 0;

    /// <summary>A whole number in Unicode's raised characters.</summary>
    public static string Exponent(int power) =>
        string.Concat(Words.Exact(power).Select(c => c == '-' ? '\u207B' : Raised[c - '0']));

    /// <summary>
    /// Raised characters become small ordinary ones, so that they need no rare glyph and all powers of ten look alike.
    /// </summary>
    public static List<TextRun> Split(string text)
    {
        string legible = Legible(text);
        if (!legible.Any(IsRaisedCharacter))
        {
            return [new(legible, IsRaised: false)];
        }

        // The stretches of raised characters are at the odd places.
        string[] parts = Regex.Split(legible, $"([{Raised}]+)");
        List<TextRun> runs = [];
        for (int i = 0; i < parts.Length; i++)
        {
            bool raises =
                i % 2 == 1
                && (parts[i - 1].EndsWith("10", StringComparison.Ordinal) || parts[i].Except(CommonRaised).Any());
            string shown = raises ? string.Concat(parts[i].Select(c => Lowered[Raised.IndexOf(c)])) : parts[i];
            runs.Add(new(shown, raises));
        }
        return runs.FindAll(run => run.Text.Length > 0);
    }

    /// <summary>Without control characters, the two noncharacters that XML forbids, or half a surrogate pair.</summary>
    public static string Legible(string text)
    {
        string whole = Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(Words.Printable(text)));
        return whole.Replace('\uFFFE', '\uFFFD').Replace('\uFFFF', '\uFFFD');
    }

    private static bool IsRaisedCharacter(char c) => c >= '\u00B2' && Raised.IndexOf(c) >= 0;
}
