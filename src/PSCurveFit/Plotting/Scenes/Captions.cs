using System.Globalization;

namespace PSCurveFit.Plotting.Scenes;

/// <summary>The words and numbers that go with a picture.</summary>
internal static class Captions
{
    public const string Ellipsis = "...";

    // An error that is a smaller share of its value is rounding, and a larger error than the other limit is no number.
    private const double LeastError = 1e-12;
    private const double LargestError = 1e300;

    // An error of 9.95 or more rounds to 10, and so its two digits stand one place higher.
    private const double RoundsUp = 0.995;

    // An exponent is written where the numbers would otherwise begin or end with more zeros.
    private const int MostZeros = 2;

    // No line is so long, and this bounds the search for where to cut one.
    private const int MostCharacters = 2000;

    public static string Shortened(string text, int most) => Shortened(text, line => line.Length <= most);

    /// <summary>As much of a text as fits with an ellipsis, which may stand in its middle to keep its end.</summary>
    public static string Shortened(string text, Func<string, bool> fits, bool keepsEnd = false)
    {
        if (text.Length <= MostCharacters && fits(text))
        {
            return text;
        }
        string Cut(int kept)
        {
            int tail = keepsEnd ? kept / 2 : 0;
            int head = kept - tail;
            head -= head > 0 && char.IsHighSurrogate(text[head - 1]) ? 1 : 0;
            tail -= tail > 0 && char.IsLowSurrogate(text[text.Length - tail]) ? 1 : 0;
            return text.Substring(0, head) + Ellipsis + text.Substring(text.Length - tail);
        }

        int fitting = 0;
        int tooMany = Math.Min(text.Length, MostCharacters);
        while (tooMany - fitting > 1)
        {
            int middle = (fitting + tooMany) / 2;
            (fitting, tooMany) = fits(Cut(middle)) ? (middle, tooMany) : (fitting, middle);
        }
        return Cut(fitting);
    }

    /// <summary>The model on one line.</summary>
    public static string Formula(FitSummary fit)
    {
        string[] lines = fit.Model.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        return string.Join("; ", lines.Select(line => line.Trim()));
    }

    /// <summary>Whole items on as few lines as they need, and an ellipsis where the lines run out.</summary>
    public static List<string> Wrapped(IEnumerable<string> items, string gap, Func<string, bool> fits, int mostLines)
    {
        List<string> lines = [];
        foreach (string item in items.Where(item => item.Length > 0))
        {
            int last = lines.Count - 1;
            if (last >= 0 && fits(lines[last] + gap + item))
            {
                lines[last] += gap + item;
            }
            else if (lines.Count < mostLines)
            {
                lines.Add(Shortened(item, fits));
            }
            else
            {
                lines[last] += " " + Ellipsis;
                break;
            }
        }
        return lines;
    }

    public static IEnumerable<string> Estimates(FitSummary fit, string plusMinus = "\u00B1") =>
        fit.Parameters.Select(parameter => $"{parameter.Name} = {Estimate(parameter, plusMinus)}");

    /// <summary>The error to two digits, and the value to the same place.</summary>
    public static string Estimate(FitParameter parameter, string plusMinus = "\u00B1")
    {
        double value = parameter.Value;
        double error = parameter.Error;
        if (!(error > LeastError * Math.Abs(value) && error < LargestError))
        {
            return Words.Number(value) + WhyNoError(parameter);
        }

        // These are powers of ten: of the first digit, of the last, and of the factor that is written apart.
        int first = (int)Math.Floor(Math.Log10(Math.Max(Math.Abs(value), error)));
        int last = (int)Math.Floor(Math.Log10(error / RoundsUp)) - 1;
        int leadingZeros = -first - 1;
        int exponent = leadingZeros > MostZeros || last > MostZeros ? first : 0;
        string both = $"{Rounded(value, last, exponent)} {plusMinus} {Rounded(error, last, exponent)}";
        return exponent == 0 ? both : FormattableString.Invariant($"({both})e{exponent}");
    }

    private static string WhyNoError(FitParameter parameter) =>
        parameter switch
        {
            { Fixed: true } => " (fixed)",
            { AtBound: true } => " (at bound)",
            _ when double.IsInfinity(parameter.Error) => " (undetermined)",
            _ => "",
        };

    private static string Rounded(double number, int place, int exponent)
    {
        // Adding 0 takes the sign off a negative number that was rounded to 0.
        double rounded = Math.Round(number / Math.Pow(10, place)) * Math.Pow(10, place - exponent) + 0.0;
        return rounded.ToString($"F{Math.Max(0, exponent - place)}", CultureInfo.InvariantCulture);
    }
}
