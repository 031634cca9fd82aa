using System.Globalization;
using System.Text;

namespace PSCurveFit.Common;

/// <summary>Pieces of messages, the same under every culture.</summary>
internal static class Words
{
    // An edit distance costs the product of the lengths, and a name may be a whole line of a file.
    private const int LongestNameCompared = 64;

    public static string Number(double value, int digits = 6) =>
        value
            .ToString("G" + digits.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            .Replace('E', 'e');

    /// <summary>The shortest text that reads back to the same bits.</summary>
    public static string Exact(double value)
    {
#if NET
        return value.ToString("R", CultureInfo.InvariantCulture).Replace('E', 'e');
#else
        // The .NET Framework's "R" does not always read back. 15 digits often do, and 17 always.
        string brief = Number(value, 15);
        return TryParse(brief, out double back) && back == value ? brief : Number(value, 17);
#endif
    }

    /// <summary>Reads a number with a decimal point, to the nearest double.</summary>
    public static bool TryParse(string? text, out double value)
    {
        bool valid = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
#if !NET
        // The .NET Framework's own result can be off in the last bit.
        if (valid && csFastFloat.FastDoubleParser.TryParseDouble(text!.Trim(), out double nearest))
        {
            value = nearest;
        }
#endif
        return valid;
    }

    /// <summary>"2" becomes "2.0", so that gnuplot's language does not take it for an integer.</summary>
    public static string WithPoint(string number) => number.IndexOfAny(['.', 'e', 'N']) < 0 ? number + ".0" : number;

    public static StringBuilder AppendExact(this StringBuilder text, double value)
    {
#if NET
        Span<char> digits = stackalloc char[32];
        if (!ShortestDecimal.TryFormat(value, digits, out int length))
        {
            value.TryFormat(digits, out length, "r", CultureInfo.InvariantCulture);
        }
        return text.Append(digits[..length]);
#else
        return text.Append(Exact(value));
#endif
    }

    /// <summary>"1 row", "3 rows".</summary>
    public static string Count(long count, string noun) =>
        $"{count.ToString("N0", CultureInfo.InvariantCulture)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>"a, b and c", cut short when there are many.</summary>
    public static string List(IEnumerable<string> items, int most = 12)
    {
        List<string> all = [.. items];
        if (all.Count > most)
        {
            return $"{string.Join(", ", all.Take(most))} and {all.Count - most} more";
        }
        return all.Count < 2
            ? string.Concat(all)
            : $"{string.Join(", ", all.Take(all.Count - 1))} and {all[all.Count - 1]}";
    }

    /// <summary>Puts a blank for each control character, which a terminal would obey and XML forbids.</summary>
    public static string Printable(string text) =>
        text.Any(char.IsControl) ? new string([.. text.Select(c => char.IsControl(c) ? ' ' : c)]) : text;

    /// <summary>
    /// As <see cref="Printable"/>, but line ends and tabs stay. Every other character keeps its column, so that carets
    /// still point at their place.
    /// </summary>
    public static string PrintableLines(string text)
    {
        static bool IsObeyed(char c) => char.IsControl(c) && c is not ('\n' or '\t');
        if (!text.Any(IsObeyed))
        {
            return text;
        }
        return new string([.. text.Replace("\r\n", "\n").Select(c => IsObeyed(c) ? ' ' : c)]);
    }

    /// <summary>"run.csv, line 12".</summary>
    public static string Place(string source, long line) => line > 0 ? $"{source}, line {line}" : source;

    /// <summary>" Did you mean 'exp'?", or nothing when no candidate is near.</summary>
    public static string Suggestion(string typed, IEnumerable<string> candidates)
    {
        if (typed.Length > LongestNameCompared)
        {
            return "";
        }

        // Two slips, or one in every three letters.
        int mostSlips = Math.Max(2, typed.Length / 3);
        int fewest = mostSlips + 1;
        string? best = null;
        foreach (string candidate in candidates.Where(name => name.Length <= LongestNameCompared))
        {
            int slips = EditDistance(typed.ToUpperInvariant(), candidate.ToUpperInvariant());
            bool keepsSomething = slips < Math.Max(typed.Length, candidate.Length);
            if (slips < fewest && keepsSomething)
            {
                best = candidate;
                fewest = slips;
            }
        }
        return best == null ? "" : $" Did you mean '{best}'?";
    }

    // Optimal string alignment: swapping two neighbours counts as one slip.
    private static int EditDistance(string a, string b)
    {
        // From the first i letters of a to the first j of b.
        var cost = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    cost[i, j] = i + j;
                    continue;
                }
                int byAddingOrDropping = Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1;
                int byReplacing = cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                cost[i, j] = Math.Min(byAddingOrDropping, byReplacing);

                bool areSwapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
                if (areSwapped)
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }
        return cost[a.Length, b.Length];
    }
}
