using System.Text.RegularExpressions;
using PSCurveFit.Plotting.Scenes;

namespace PSCurveFit.Plotting.Figures;

/// <summary>Shortens names by the words that they share, so that they can still be told apart.</summary>
internal static class SharedWords
{
    // The rest of a longer name is one word, which bounds the work.
    private const int MostWords = 60;

    // A word ends after its separator, or before an extension. A number keeps its sign, its decimals and its unit.
    private const string WordEnd = @"(?<=\D |[_/\\]|\p{L}-|\d-(?=\p{L}))|(?=\.\p{L})";

    /// <summary>Without the words with which all begin and end. Each keeps at least one.</summary>
    public static string[] Trimmed(IReadOnlyList<string> names)
    {
        string[][] words = [.. names.Select(WordsOf)];
        int spare = words.Min(name => name.Length) - 1;
        int head = Math.Min(spare, words.Min(name => SharedStart(name, words[0])));
        int tail = Math.Min(
            spare - head,
            words.Min(name => SharedStart(Enumerable.Reverse(name), Enumerable.Reverse(words[0])))
        );
        return Array.ConvertAll(words, name => Spelt(name, i => i >= head && i < name.Length - tail));
    }

    /// <summary>
    /// As much of a name as fits: the words at which it parts from each of the others, and then those nearest to them.
    /// </summary>
    public static string Shortened(string name, IEnumerable<string> all, Func<string, bool> fits)
    {
        if (fits(name))
        {
            return name;
        }
        string[] words = WordsOf(name);
        IEnumerable<int> partings = all.Where(other => other != name)
            .Select(other => SharedStart(words, WordsOf(other)));
        int[] telling = [.. partings.Select(i => Math.Min(i, words.Length - 1)).Distinct().OrderByDescending(i => i)];
        HashSet<int> kept = [.. telling.Take(1)];
        if (kept.Count == 0 || !fits(Spelt(words, kept.Contains)))
        {
            string rest = kept.Count == 0 ? name : Spelt(words, kept.Contains);
            return Captions.Shortened(rest, fits, keepsEnd: true);
        }

        IEnumerable<int> nearest = Enumerable
            .Range(0, words.Length)
            .OrderBy(i => telling.Min(one => Math.Abs(one - i)));
        foreach (int word in telling.Concat(nearest))
        {
            bool adjoins = telling.Contains(word) || kept.Contains(word - 1) || kept.Contains(word + 1);
            if (adjoins && fits(Spelt(words, i => i == word || kept.Contains(i))))
            {
                kept.Add(word);
            }
        }
        return Spelt(words, kept.Contains);
    }

    private static string[] WordsOf(string name) => new Regex(WordEnd).Split(name, MostWords);

    private static int SharedStart(IEnumerable<string> one, IEnumerable<string> other) =>
        one.Zip(other, (word, counterpart) => word == counterpart).TakeWhile(isSame => isSame).Count();

    /// <summary>With an ellipsis for each run of words that is left out.</summary>
    private static string Spelt(string[] words, Func<int, bool> isKept)
    {
        string text = "";
        for (int i = 0; i < words.Length; i++)
        {
            if (isKept(i))
            {
                text += words[i];
            }
            else if (i == 0 || isKept(i - 1))
            {
                text = text.TrimEnd(' ', ',', '_', '-') + Captions.Ellipsis;
            }
        }
        return text;
    }
}
