namespace PSCurveFit.Data.Selection;

/// <summary>Gathers the points of one data set row by row, and keeps count of the rows that it cannot use.</summary>
internal sealed class PointGatherer(int columnCount, int capacity)
{
    // Lets a column grow from nothing, as those of groups do.
    private const int LeastGrowth = 16;

    private SkippedRows? headings;
    private SkippedRows? filtered;
    private SkippedRows? unusable;
    private List<int>? rows;

    public double[][] Columns { get; } = NewColumns(columnCount, capacity);

    public LineMap Lines { get; } = new();

    public int Count { get; private set; }

    /// <summary>The set's value in each column of groups.</summary>
    public string[] Group { get; init; } = [];

    /// <summary>The table's row of each point, if they are being kept.</summary>
    public IReadOnlyList<int> Rows => rows ?? (IReadOnlyList<int>)[];

    public SkippedRows Headings => headings ??= new(null, "of headings skipped");

    public SkippedRows Filtered => filtered ??= new(null, "filtered out");

    public SkippedRows Unusable => unusable ??= new(WarningId.SkippedRows, "skipped");

    /// <summary>The kinds of which there are any. The gravest come last.</summary>
    public SkippedRows[] Skipped =>
        (headings ?? filtered ?? unusable) == null
            ? []
            : [.. new[] { headings, filtered, unusable }.OfType<SkippedRows>()];

    /// <summary>Notes the table's row of the last point, unless that has one.</summary>
    public void KeepRow(int row)
    {
        if (Count > Rows.Count)
        {
            (rows ??= []).Add(row);
        }
    }

    /// <summary>Adds a stretch of a table's rows.</summary>
    public void Add(double[][] columns, LineMap lines, int first, int count)
    {
        if (count == 0)
        {
            return;
        }
        MakeRoom(count);
        for (int c = 0; c < columns.Length; c++)
        {
            Array.Copy(columns[c], first, Columns[c], Count, count);
        }
        Lines.AddFrom(lines, first, count, Count);
        Count += count;
    }

    public void Add(double[] values, int line)
    {
        MakeRoom(1);
        for (int c = 0; c < values.Length; c++)
        {
            Columns[c][Count] = values[c];
        }
        Lines.Add(Count++, line);
    }

    private static double[][] NewColumns(int count, int capacity)
    {
        var columns = new double[count][];
        for (int c = 0; c < count; c++)
        {
            columns[c] = capacity == 0 ? [] : new double[capacity];
        }
        return columns;
    }

    private void MakeRoom(int more)
    {
        if (Count + more <= Columns[0].Length)
        {
            return;
        }
        int room = Math.Max(Count + more, 2 * Count + LeastGrowth);
        for (int c = 0; c < Columns.Length; c++)
        {
            Array.Resize(ref Columns[c], room);
        }
    }
}
