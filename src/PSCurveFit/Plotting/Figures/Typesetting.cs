using System.Globalization;
using System.Text.RegularExpressions;
using PSCurveFit.Plotting.Axes;
using PSCurveFit.Plotting.Pictures;

namespace PSCurveFit.Plotting.Figures;

/// <summary>Gives numbers such as "-2e-5" a true minus sign and a raised power of ten.</summary>
internal static class Typesetting
{
    private const string TimesTen = "\u00D710";

    public static string Numbers(string text)
    {
        static string Power(Match exponent) =>
            TimesTen + TextRun.Exponent(int.Parse(exponent.Groups[1].Value, CultureInfo.InvariantCulture));
        string raised = text.Contains("e") ? Regex.Replace(text, @"(?<=[\d)])e([+-]?\d+)", Power) : text;
        return raised.Replace('-', '\u2212');
    }

    /// <summary>For a name that may end in a number, as "Peak at -2e-5" does.</summary>
    public static string LastWord(string name)
    {
        int start = name.LastIndexOf(' ') + 1;
        return Words.TryParse(name.Substring(start), out _)
            ? name.Substring(0, start) + Numbers(name.Substring(start))
            : name;
    }

    public static AxisTick[] Labels(AxisScale scale, AxisTick[] ticks)
    {
        string Label(string plain) =>
            scale.HasDecades() && plain.StartsWith("1e", StringComparison.Ordinal)
                ? Numbers(plain).Substring("1\u00D7".Length)
                : Numbers(plain);
        return scale.HasDates() ? ticks : Array.ConvertAll(ticks, tick => tick with { Label = Label(tick.Label) });
    }
}
