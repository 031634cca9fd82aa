namespace PSCurveFit.Data.Selection;

/// <summary>
/// Finds the output that a column is named after: "B", "b", "[B]", "B (mM)" and "B / mM" all measure B.
/// </summary>
internal static class OutputNames
{
    /// <summary>-1 if there is none.</summary>
    public static int Find(string title, IReadOnlyList<string> names)
    {
        string bare = Bare(title);
        List<int> all = [.. Enumerable.Range(0, names.Count)];
        List<int> alike = all.FindAll(i => names[i].Equals(bare, StringComparison.OrdinalIgnoreCase));
        return alike.Count == 1 ? alike[0] : all.FindIndex(i => names[i] == bare);
    }

    /// <summary>A title without its unit and brackets.</summary>
    public static string Bare(string title)
    {
        string text = title.Trim();
        if (text.StartsWith("[", StringComparison.Ordinal) && text.IndexOf(']') is > 0 and int closing)
        {
            text = text.Remove(closing, 1).Substring(1);
        }

        // With no blank before it, a slash may well divide one species by another.
        int unit = text.IndexOfAny(['(', '[', '\uFF08']);
        unit = unit > 0 ? unit : text.IndexOf(" /", StringComparison.Ordinal);
        return unit > 0 ? text.Substring(0, unit).TrimEnd() : text;
    }
}
