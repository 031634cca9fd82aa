using PSCurveFit.Data.Selection;

namespace PSCurveFit.Data;

/// <summary>Piped points of one data set as a table again, so that columns and rows can be chosen from them as from a file.</summary>
internal sealed class PointTable(DataSet origin)
{
    private readonly List<int> points = [];

    public void Add(int point) => points.Add(point);

    public List<DataSet> Select(DataRequest request, CancellationToken cancellation)
    {
        DataSet data = origin.Take(points);
        List<Column> columns = [];
        ColumnChoice? Add(string name, double[]? values)
        {
            columns.AddRange(values == null ? [] : [new Column { Name = name, Kind = ColumnKind.Number, Values = values }]);
            return values == null ? null : ColumnChoice.At(columns.Count);
        }
        string Numbered(string name, int input) => input == 0 ? name : name + Words.Number(input + 1);
        ColumnChoice[] inputs = [.. data.Inputs.Select((values, input) => Add(Numbered("X", input), values)!)];
        ColumnChoice measured = Add("Y", data.Y)!;
        ColumnChoice?[] inputErrors = [.. (data.InputErrors ?? []).Select((values, input) => Add(Numbered("XError", input), values))];
        ColumnChoice? error = Add("YError", data.YError);
        columns.Add(new Column { Name = "Group", Kind = ColumnKind.Text, Values = [.. points.Select(_ => double.NaN)], TextAt = _ => data.Group });

        bool asTheyAre = !request.ChoosesColumns && request.XError.Count + request.YError.Count == 0, weighted = request.Errors != ErrorChoice.Unit;
        if (asTheyAre)
        {
            request = data.MayEndInError
                ? request with { Using = [.. inputs, measured] }
                : request with { X = inputs, Y = [measured], XError = weighted ? inputErrors : [], YError = weighted && error != null ? [error] : [] };
        }
        var table = new Table { Source = data.Source, Columns = columns, RowCount = data.Count, Lines = data.Lines, Warnings = data.Warnings };
        return DataSelector.Select(table, request, cancellation).ConvertAll(set => set with
        {
            Group = set.Group.Length > 0 ? set.Group : data.Group,
            SkippedCount = set.SkippedCount + data.SkippedCount,
            InputTitles = asTheyAre ? [.. data.InputTitles.Take(set.Inputs.Length)] : set.InputTitles,
            YTitle = asTheyAre && set.Inputs.Length == inputs.Length ? data.YTitle : set.YTitle,
            YErrorTitle = asTheyAre && set.YError != null ? data.YErrorTitle : set.YErrorTitle,
        });
    }
}
