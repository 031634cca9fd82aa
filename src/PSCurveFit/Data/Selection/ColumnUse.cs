using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Syntax;

namespace PSCurveFit.Data.Selection;

/// <summary>A column that was taken by default or by its number, and so could be another in another file.</summary>
internal sealed record UsedColumn(string Role, int Position, string? Header, bool ByDefault)
{
    public string Title =>
        this switch
        {
            { Header: not null } => $"'{Header}'",
            { Position: TableRow.RowColumn } => "the row number",
            _ => $"column {Position}",
        };
}

/// <summary>Which columns a request takes from one file, without the file's numbers.</summary>
internal sealed record ColumnUse(string Name, UsedColumn[] Used, string?[] Headers, bool[] IsNumeric)
{
    /// <summary>Whether the request could take different columns from different files.</summary>
    public static bool MayVary(DataRequest request)
    {
        bool needsDefaults = request.Using.Count == 0 && (request.X.Count == 0 || request.Y.Count == 0);
        return needsDefaults || request.Choices.Any(GoesByNumber);
    }

    /// <param name="selected">The layout that gave the file's sets.</param>
    public static ColumnUse Of(Table table, DataRequest request, ColumnLayout selected)
    {
        // Saved points were selected with their own errors, which other files need not have.
        ColumnLayout layout = ReferenceEquals(selected.Table, table) ? selected : new(request, new TableRow(table));
        string?[] headers = [.. table.Columns.Select(column => column.Name?.Trim())];
        List<UsedColumn> used = [];
        void Add(string role, IEnumerable<ColumnChoice?> choices)
        {
            foreach (ColumnChoice choice in choices.OfType<ColumnChoice>())
            {
                foreach (int position in NumberedColumnsOf(choice))
                {
                    string? header = headers.ElementAtOrDefault(position - 1);
                    used.Add(new UsedColumn(role, position, header, choice.ByDefault));
                }
            }
        }

        Add("x", layout.Inputs);
        Add("y", layout.Y);
        Add("the error", [.. layout.InputErrors, .. layout.YErrors]);
        Add("the group", request.GroupBy);
        Add("the trials", [request.Trials]);
        bool[] isNumeric = [.. table.Columns.Select(column => column.Kind != ColumnKind.Text)];
        return new ColumnUse(DataSet.NameOf(table.Source), [.. used], headers, isNumeric);
    }

    /// <summary>From 1, or 0 if no column has this header.</summary>
    public int PositionOf(string header) =>
        1 + Array.FindIndex(Headers, other => string.Equals(other, header, StringComparison.OrdinalIgnoreCase));

    private static bool GoesByNumber(ColumnChoice choice) =>
        choice.Position > 0 || (choice.Expression != null && choice.Text.Contains("$"));

    public static IEnumerable<int> NumberedColumnsOf(ColumnChoice choice) =>
        choice switch
        {
            { IsMatched: true } => [],
            { Position: int position and >= 0 } => [position],
            { Expression: { } formula } => formula.Walk().OfType<Call>().Select(NumberOf).Where(number => number > 0),
            _ => [],
        };

    /// <summary>The 2 of $2 or column(2); 0 for any other call.</summary>
    private static int NumberOf(Call call) =>
        call is { Name: "column", Children: [Literal { Value.Kind: ValueKind.Integer } number] }
            ? number.Value.AsIndex()
            : 0;
}
