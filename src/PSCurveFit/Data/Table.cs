namespace PSCurveFit.Data;

/// <summary>The rows of a file or a pipeline, held as columns. Every reader ends here.</summary>
internal sealed record Table
{
    /// <summary>The file's full path; empty for piped objects.</summary>
    public required string Source { get; init; }

    /// <summary>What tells it from the others, where several tables of a file were asked for.</summary>
    public string Group { get; init; } = "";

    /// <summary>Whether it may hold several sweeps that the user does not know of.</summary>
    public bool MayHoldSweeps { get; init; }

    /// <summary>Whether its rows are places on a plate, so that no repeat among them begins another table.</summary>
    public bool RowsArePlaces { get; init; }

    /// <summary>What the file says beside the table; null unless it was asked for.</summary>
    public FileSettings? Settings { get; init; }

    /// <summary>Whether its rows were turned into columns unasked, so that a listing does not show it so.</summary>
    public bool WasTurned { get; init; }

    /// <summary>By position in the file: the first is column 1, whether or not it holds numbers.</summary>
    public required IReadOnlyList<Column> Columns { get; init; }

    /// <summary>Set if it is known to be like other tables of its batch in all but its name and its numbers.</summary>
    public PlainForm? Form { get; init; }

    /// <summary>Whether it serves one selection and nothing else, which may then change its arrays.</summary>
    public bool IsExpendable { get; init; }

    public required int RowCount { get; init; }

    public required LineMap Lines { get; init; }

    /// <summary>Where blank lines began a new block, in order. With none, all is block 0 of data set 0.</summary>
    public IReadOnlyList<BlockStart> Blocks { get; init; } = [];

    /// <summary>The rows that follow a title or a line of names among the rows, in order.</summary>
    public IReadOnlyList<int> Sections { get; init; } = [];

    /// <summary>The remark that tells of them, which does not hold for any one section.</summary>
    public Remark? SectionWarning { get; init; }

    /// <summary>Whether the rows were data points or residuals, whose errors are used without being named.</summary>
    public bool HoldsPoints { get; init; }

    /// <summary>Rows that the reader left out, and has warned of.</summary>
    public int SkippedCount { get; init; }

    /// <summary>What the reader detected, for the verbose stream.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public IReadOnlyList<Remark> Remarks { get; init; } = [];

    /// <summary>The given rows, as one block, each with the line that it is said to be from.</summary>
    public Table Take(IReadOnlyList<int> rows, Func<int, int> lineOf)
    {
        var lines = new LineMap();
        for (int i = 0; i < rows.Count; i++)
        {
            lines.Add(i, lineOf(rows[i]));
        }
        Column Part(Column column) =>
            column with
            {
                Values = [.. rows.Select(row => column.Values[row])],
                TextAt = row => column.TextAt(rows[row]),
                End = column.End == int.MaxValue ? column.End : rows.Count(row => row < column.End),
            };
        return this with
        {
            Columns = [.. Columns.Select(Part)],
            RowCount = rows.Count,
            Lines = lines,
            Blocks = [],
            Sections = [],
            SectionWarning = null,
            Remarks = [.. Remarks.Where(remark => remark != SectionWarning)],
        };
    }
}

/// <summary>
/// The first row of a block, with the values of gnuplot's columns -1 and -2 there, and the comments before it (less
/// their comment character), by which an index may be named.
/// </summary>
internal sealed record BlockStart(int Row, int Block, int Index, IReadOnlyList<string> Comments);
