namespace PSCurveFit.Data.Selection;

/// <summary>The columns that are named after a model's outputs, for a request that chooses none.</summary>
internal sealed class NamedOutputColumns
{
    private readonly DataRequest request;
    private readonly TableRow table;
    private readonly int[] spare;
    private readonly int[] named;

    public NamedOutputColumns(DataRequest request, TableRow table)
    {
        this.request = request;
        this.table = table;
        IEnumerable<int> used = request.Choices.SelectMany(choice => ColumnReferences.Of(choice, table, request.Scope));
        IEnumerable<int> unused = Enumerable.Range(1, table.Table.Columns.Count).Except(used);
        spare = [.. unused.Where(position => table.HasHeader(position) && !MayBeX(position))];
        named = Array.FindAll(spare, position => OutputAt(position) >= 0);
    }

    public ColumnChoice[] Choices => Array.ConvertAll(named, position => ColumnChoice.At(position));

    /// <summary>A column and an output that both stay single may be a pair with a slip in one name.</summary>
    public string? WarningBeside(IEnumerable<ColumnChoice> inputs)
    {
        IEnumerable<int> taken = inputs.SelectMany(input => ColumnReferences.Of(input, table, request.Scope));
        IEnumerable<int> left = spare.Except(named).Except(taken).Where(HoldsNumbers);
        string[] titles = [.. left.Select(position => $"'{table.TitleOf(position)}'")];
        HashSet<int> measured = [.. named.Select(OutputAt)];
        string[] unmeasured = [.. request.OutputNames.Where((_, output) => !measured.Contains(output))];
        return named.Length == 0 || titles.Length == 0 || unmeasured.Length == 0
            ? null
            : $"The fit leaves out {Words.List(titles)}, since the model has no such name, and has no column for "
                + $"{Words.List(unmeasured)}. Check the spelling, or choose the columns with {Setting.Y}.";
    }

    private int OutputAt(int position) => OutputNames.Find(table.TitleOf(position), request.OutputNames);

    private bool HoldsNumbers(int position) => table.Table.Columns[position - 1] is { IsNumeric: true, IsBlank: false };

    // The column t must not be taken for a state T, so x is left out. Unless it is given, it is likely the first.
    private bool MayBeX(int position)
    {
        string title = OutputNames.Bare(table.TitleOf(position));
        return request.X.Count == 0
            && (title == request.VariableName || position == 1)
            && !request.OutputNames.Contains(title);
    }
}
