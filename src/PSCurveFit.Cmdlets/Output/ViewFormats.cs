using System.Globalization;
using PSCurveFit.Cmdlets.Infrastructure;
using PSCurveFit.Results;

namespace PSCurveFit.Cmdlets.Output;

/// <summary>
/// The texts of the module's views, as formats for [string]::Format: "{0:Report 80}" is a fit's report for a window
/// of 80 columns. Under Constrained Language Mode a view may call the methods of strings, but none of ours.
/// </summary>
internal sealed class ViewFormats : IFormatProvider, ICustomFormatter
{
    // Longer lines are hard to read, however wide the terminal is.
    private const int MostColumns = 120;

    // Of the hundreds of wells of a plate, the first and the last say enough.
    private const int MostNames = 24;
    private const int FirstNames = 12;
    private const int LastNames = 2;

    public static string Report(object? fit, int windowWidth) =>
        ResultObjects.Find(fit) is { } found
            ? FitReport.Render(found, LineWidth(windowWidth), Terminal.HasUnicode)
            : "";

    /// <summary>A name or a formula for a table's cell, free of a terminal's escapes.</summary>
    public static string Text(object? text) => Words.PrintableLines(text?.ToString() ?? "");

    public static string Label(object? fit) => ResultObjects.Find(fit) is { } found ? Words.Printable(found.Name) : "";

    /// <summary>For a table's last column, in lines that fit. The table would break them mid-number.</summary>
    public static string Values(object? fit, int windowWidth, int indent)
    {
        var values = ParametersOf(fit).Select(parameter => $"{parameter.Name}={Shown(parameter.Value)}");
        return InLines(string.Join(" ", values), windowWidth, indent);
    }

    public object? GetFormat(Type? formatType) => formatType == typeof(ICustomFormatter) ? this : null;

    /// <summary>
    /// A format is a name, and then the width of the window and that of the columns to the left. A label's has the
    /// width of its own column.
    /// </summary>
    public string Format(string? format, object? arg, IFormatProvider? formatProvider)
    {
        string[] words = (format ?? "").Split(' ');
        int NumberAt(int index) =>
            int.TryParse(words.ElementAtOrDefault(index), NumberStyles.None, null, out int number) ? number : 0;

        (int windowWidth, int indent) = (Terminal.UsableWidth(NumberAt(1)), NumberAt(2));
        return words[0] switch
        {
            nameof(Report) => Report(arg, windowWidth),
            nameof(Label) => string.Join("\n", FitReport.Wrap(Label(arg), width: NumberAt(1))),
            nameof(Values) => Values(arg, windowWidth, indent),
            nameof(Estimates) => Estimates(arg, windowWidth, indent),
            nameof(Fitted) => Fitted(arg, windowWidth, indent),
            nameof(Heading) => Heading(arg),
            nameof(Wrapped) => Wrapped(arg, width: NumberAt(1)),
            nameof(Columns) => Columns(arg, windowWidth, indent),
            _ => Text(arg),
        };
    }

    // A single fit that lands in the table of a batch brings what its report would have begun with.
    private static string Estimates(object? fit, int windowWidth, int indent)
    {
        static string Estimate(FitParameter parameter) =>
            $"{parameter.Name}={Shown(parameter.Value)}"
            + (parameter.Error > 0 ? $" +/- {Words.Number(parameter.Error, digits: 3)}" : "");

        IEnumerable<string> lines = [ResultObjects.Find(fit)?.Model ?? "", .. ParametersOf(fit).Select(Estimate)];
        return InLines(string.Join("\n", lines), windowWidth, indent);
    }

    private static string Fitted(object? fit, int windowWidth, int indent) =>
        InLines(ResultObjects.Find(fit)?.Model ?? "", windowWidth, indent) + "\n" + Values(fit, windowWidth, indent);

    /// <summary>
    /// The set and its columns, above a table of what was found in it. They may not be the ones meant.
    /// </summary>
    private static string Heading(object? row)
    {
        FitSummary? fit = PeakObjects.FitOf(row) ?? ResultObjects.Find(row);
        string[] parts = [fit?.Name ?? "", fit?.Facts.Columns ?? ""];
        string heading = string.Join(": ", parts.Where(part => part != ""));
        return heading == "" ? "The input" : Words.Printable(heading);
    }

    private static string Wrapped(object? text, int width) => string.Join("\n", FitReport.Wrap(Text(text), width));

    private static string Columns(object? table, int windowWidth, int indent)
    {
        IReadOnlyList<string> names = (ResultObjects.Unwrap(table) as FitTable)?.Columns ?? [];
        IEnumerable<string> shown =
            names.Count > MostNames
                ? [.. names.Take(FirstNames), "...", .. names.Skip(names.Count - LastNames)]
                : names;
        return InLines(string.Join(", ", shown), windowWidth, indent);
    }

    private static IEnumerable<FitParameter> ParametersOf(object? fit) =>
        ResultObjects.Find(fit)?.Parameters ?? Enumerable.Empty<FitParameter>();

    private static string Shown(double value) => Words.Number(value, digits: 5);

    private static string InLines(string text, int windowWidth, int indent) =>
        string.Join("\n", FitReport.Wrap(text, LineWidth(windowWidth) - indent));

    // The last column stays free, as some terminals wrap a full line.
    private static int LineWidth(int windowWidth) => Math.Min(windowWidth, MostColumns) - 1;
}
