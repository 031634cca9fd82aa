namespace PSCurveFit.Data;

/// <summary>
/// The columns of several outputs as one data set, whose last input is the output's number. The points go row by row,
/// so that equations are solved in one sweep.
/// </summary>
internal static class OutputStack
{
    private const string Separator = ", ";

    /// <summary>A set's group without the name of its column.</summary>
    public static string GroupOf(DataSet column)
    {
        string ending = Separator + column.YTitle;
        return column.Group.EndsWith(ending, StringComparison.Ordinal)
                ? column.Group.Substring(0, column.Group.Length - ending.Length)
            : column.Group == column.YTitle ? ""
            : column.Group;
    }

    public static DataSet Of(List<DataSet> columns, int[] outputs)
    {
        List<Remark> common =
        [
            .. columns[0].Remarks.Where(remark => columns.TrueForAll(one => one.Remarks.Contains(remark))),
        ];
        OutputColumn Described(DataSet column, int i) =>
            new(outputs[i], column.YTitle, column.Group)
            {
                ErrorTitle = column.YErrorTitle,
                SkippedCount = column.SkippedCount,
                Remarks = [.. column.Remarks.Except(common)],
            };
        static Remark OfEmpty(DataSet column) =>
            new(WarningId.DoubtfulColumns, $"The column '{column.YTitle}' was not fitted: {column.Emptiness}");

        DataSet pooled = Pooling.Combine([.. columns.Select((column, i) => Numbered(column, outputs[i]))]);
        return pooled.Take([.. Enumerable.Range(0, pooled.Count).OrderBy(point => pooled.Lines[point])]) with
        {
            Group = GroupOf(columns[0]),
            YTitle = string.Join(Separator, columns.Select(column => column.YTitle)),
            YErrorTitle = columns.Count == 1 ? columns[0].YErrorTitle : "",
            Remarks = [.. common, .. columns.Where(column => column.Count == 0).Select(OfEmpty)],
            OutputColumns = [.. columns.Select(Described)],
        };
    }

    /// <summary>The inputs without the output's number. A set that is no stack has only those.</summary>
    public static double[][] OwnInputs(this DataSet stack) =>
        stack.OutputColumns == null ? stack.Inputs : [.. stack.Inputs.Take(stack.Inputs.Length - 1)];

    public static int OutputAt(this DataSet stack, int point) => (int)stack.Inputs[stack.Inputs.Length - 1][point];

    /// <summary>The points of each output. A set that is no stack has one.</summary>
    public static ILookup<int, int> PointsByOutput(this DataSet stack) =>
        Enumerable.Range(0, stack.Count).ToLookup(point => stack.OutputColumns == null ? 0 : stack.OutputAt(point));

    /// <summary>One column, as an ordinary set again.</summary>
    public static DataSet Column(this DataSet stack, OutputColumn column) =>
        PointsOf(stack, column.Output) with
        {
            Group = column.Group,
            YTitle = column.Title,
            YErrorTitle = column.ErrorTitle,
            SkippedCount = column.SkippedCount,
            Excluded = AnyPointsOf(stack.Excluded, column.Output),
            Outliers = AnyPointsOf(stack.Outliers, column.Output),
        };

    /// <summary>The columns of stacks that are pooled, one for each output.</summary>
    public static List<OutputColumn> Pooled(IReadOnlyList<DataSet> stacks)
    {
        IEnumerable<OutputColumn> all = stacks.SelectMany(stack =>
            stack.OutputColumns!.Select(column =>
                column with
                {
                    Remarks = [.. column.Remarks.Select(remark => Pooling.UnderName(stack, remark))],
                }
            )
        );
        static OutputColumn Joined(IEnumerable<OutputColumn> alike) =>
            alike.First() with
            {
                Group = alike.First().Title,
                SkippedCount = alike.Sum(column => column.SkippedCount),
                Remarks = [.. alike.SelectMany(column => column.Remarks)],
            };
        return [.. all.GroupBy(column => column.Output).Select(Joined)];
    }

    private static DataSet Numbered(DataSet column, int output) =>
        column with
        {
            Inputs = [.. column.Inputs, [.. Enumerable.Repeat((double)output, column.Count)]],
            InputErrors = column.InputErrors == null ? null : [.. column.InputErrors, null],
        };

    private static DataSet? AnyPointsOf(DataSet? stack, int output) =>
        stack != null && PointsOf(stack, output) is { Count: > 0 } points ? points : null;

    private static DataSet PointsOf(DataSet stack, int output)
    {
        DataSet points = stack.Take([
            .. Enumerable.Range(0, stack.Count).Where(point => stack.OutputAt(point) == output),
        ]);
        int inputs = stack.Inputs.Length - 1;
        return points with
        {
            Inputs = [.. points.Inputs.Take(inputs)],
            InputErrors = points.InputErrors?.Take(inputs).ToArray(),
            InputTitles = [.. points.InputTitles.Take(inputs)],
            OutputColumns = null,
        };
    }
}
