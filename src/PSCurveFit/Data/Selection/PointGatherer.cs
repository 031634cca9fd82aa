using PSCurveFit.Expressions;

namespace PSCurveFit.Data.Selection;

/// <summary>Gathers the points of one data set row by row, and keeps count of the rows that it cannot use.</summary>
internal sealed class PointGatherer(int columnCount, int capacity)
{
    private const int LinesShown = 5;

    private readonly List<int> skippedLines = [];
    private string firstCause = "";

    public double[][] Columns { get; } = [.. Enumerable.Range(0, columnCount).Select(_ => new double[capacity])];

    public LineMap Lines { get; } = new();

    public int Count { get; private set; }

    public int SkippedCount { get; private set; }

    public void Add(double[] values, int line)
    {
        for (int c = 0; c < values.Length; c++)
        {
            if (Count == Columns[c].Length)
            {
                Array.Resize(ref Columns[c], 2 * Count + 16);
            }
            Columns[c][Count] = values[c];
        }
        Lines.Add(Count++, line);
    }

    public void Skip(TableRow row, ColumnChoice failed)
    {
        if (SkippedCount++ == 0)
        {
            firstCause = row.Unreadable is not int position ? $"{failed.Text} is undefined"
                : position > row.ColumnCount || position < 1 ? $"there is no column {position}"
                : row.Text((Value)position) is { } text && text.Trim().Length > 0 ? $"{Titled(row, position)} holds '{Shortened(text.Trim())}'"
                : $"{Titled(row, position)} is empty";
        }
        if (skippedLines.Count < LinesShown)
        {
            skippedLines.Add(row.Table.Lines[row.Row]);
        }
    }

    /// <summary>"line 4, where 'y' holds 'n/a', and lines 7 and 9".</summary>
    public string DescribeSkipped(string unit)
    {
        List<string> others = [.. skippedLines.Skip(1).Select(line => Words.Number(line, 10))];
        if (SkippedCount > LinesShown)
        {
            others.Add($"{SkippedCount - LinesShown} more");
        }
        return $"{unit} {skippedLines[0]}, where {firstCause}" + (others.Count == 0 ? "" : $", and {unit}{(others.Count > 1 ? "s" : "")} {Words.List(others)}");
    }

    private static string Titled(TableRow row, int position) => string.IsNullOrWhiteSpace(row.Table.Columns[position - 1].Name) ? row.TitleOf(position) : $"column '{row.TitleOf(position)}'";

    private static string Shortened(string text) => text.Length <= 40 ? text : text.Substring(0, 37) + "...";
}
