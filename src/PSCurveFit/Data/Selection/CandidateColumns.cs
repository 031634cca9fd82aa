namespace PSCurveFit.Data.Selection;

/// <summary>The columns of a table that could be x or y, and what their headers and cells say of them.</summary>
internal sealed class CandidateColumns
{
    private readonly DataRequest request;
    private readonly TableRow table;

    public CandidateColumns(DataRequest request, TableRow table)
    {
        this.request = request;
        this.table = table;
        Positions = [.. Enumerable.Range(1, table.ColumnCount).Where(CouldHoldValues)];
        LeaveOutChosenColumns();
    }

    /// <summary>From 1, in order.</summary>
    public List<int> Positions { get; }

    /// <summary>The columns that an expression reads, but which stay candidates.</summary>
    public List<int> InExpressions { get; } = [];

    // A script takes its columns by their order alone, as gnuplot does.
    public string? HeaderOf(int position) => position > 0 && !request.IsScript ? ColumnAt(position).Name : null;

    public string? FirstCellOf(int position) => ColumnAt(position).TextAt(0);

    public bool IsNumeric(int position) => ColumnAt(position).IsNumeric;

    public bool IsBlank(int position) => position > 0 && ColumnAt(position).IsBlank;

    /// <summary>The column that the file gives as this one's x; 0 if it gives none.</summary>
    public int OwnXOf(int position) => position > 0 ? ColumnAt(position).XPosition : 0;

    public bool IsHeadedX(int position) => HeaderHints.Is(HeaderOf(position), "x");

    public bool IsHeadedY(int position) => HeaderHints.Is(HeaderOf(position), "y");

    public bool IsHeadedAsError(int position) => HeaderHints.IsError(HeaderOf(position));

    public bool IsNamedByLeftSide(int position) =>
        request.MeasuredName != null && HeaderHints.Is(HeaderOf(position), request.MeasuredName);

    public List<int> ReadBy(ColumnChoice choice) => ColumnReferences.Of(choice, table, request.Scope);

    /// <summary>The columns that the chosen errors read, and whose headers say that they are errors.</summary>
    public List<int> PlainErrors() => [.. request.ErrorChoices.SelectMany(ReadBy).Where(IsHeadedAsError)];

    private Column ColumnAt(int position) => table.Table.Columns[position - 1];

    // A dead channel keeps its place, or the next column would stand in for it.
    private bool CouldHoldValues(int position) =>
        ColumnAt(position) switch
        {
            { Kind: not ColumnKind.Text } => true,
            { Blankness: BlankKind.None } or { Blankness: BlankKind.Blank, Name: null } => false,
            var empty => !HeaderHints.IsRemark(empty.Name),
        };

    private void LeaveOutChosenColumns()
    {
        int first = Positions.FirstOrDefault();
        foreach (ColumnChoice x in request.X)
        {
            LeaveOut(ReadBy(x));
        }
        foreach (ColumnChoice y in request.Y)
        {
            // In ($2/$1), column 1 is likely to be x as well.
            List<int> read = ReadBy(y);
            if (read.Count > 1 && read.Remove(first))
            {
                InExpressions.Add(first);
            }
            LeaveOut(read);
        }

        foreach (string name in request.Properties)
        {
            Positions.Remove(SetLabeller.ColumnOf(name, table.Table));
        }
        if (request.Trials != null)
        {
            LeaveOut(ReadBy(request.Trials));
        }
        foreach (ColumnChoice group in request.GroupBy)
        {
            if (table.Resolve(group).Position == null)
            {
                // So it is in a group such as (floor($1/10)).
                InExpressions.AddRange(ReadBy(group));
            }
            else
            {
                LeaveOut(ReadBy(group));
            }
        }
    }

    private void LeaveOut(List<int> positions) => Positions.RemoveAll(positions.Contains);
}
