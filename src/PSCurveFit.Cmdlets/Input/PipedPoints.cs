using System.Collections;
using System.Globalization;
using System.Management.Automation;
using PSCurveFit.Cmdlets.Output;
using PSCurveFit.Data;

namespace PSCurveFit.Cmdlets.Input;

/// <summary>Sorts piped data points by the data set that they came from, in whatever order they arrive.</summary>
internal sealed class PipedPoints
{
    private readonly Dictionary<DataSet, PointTable> byOrigin = new(new SameObject());
    private readonly Dictionary<string, List<PSObject>> copies = [];
    private readonly List<PointTable> tables = [];

    public static bool IsCopy(PSObject input) => input.TypeNames is [string name, ..] && name.EndsWith("." + typeof(FitDataPoint).FullName, StringComparison.Ordinal)
        && input.Properties[nameof(FitDataPoint.Inputs)] != null && input.Properties[nameof(FitDataPoint.Y)] != null;

    public void Add(FitDataPoint point)
    {
        if (!byOrigin.TryGetValue(point.Set, out PointTable? table))
        {
            tables.Add(byOrigin[point.Set] = table = new PointTable(point.Set));
        }
        table.Add(point.Index);
    }

    /// <summary>A point that has been through a job or Select-Object, and so has only its properties.</summary>
    public void AddCopy(PSObject point)
    {
        string key = $"{Text(point, nameof(FitDataPoint.Source))}\n{Text(point, nameof(FitDataPoint.Group))}";
        (copies.TryGetValue(key, out List<PSObject>? list) ? list : copies[key] = []).Add(point);
    }

    public List<PointTable> Finish()
    {
        foreach (DataSet set in copies.Values.Select(Rebuild))
        {
            for (int point = 0; point < set.Count; point++)
            {
                Add(new FitDataPoint(set, point));
            }
        }
        return tables;
    }

    private static string Text(PSObject point, string name) => point.Properties[name]?.Value?.ToString() ?? "";

    private static double Number(object? value) => value == null ? double.NaN : Convert.ToDouble(ResultObjects.Unwrap(value), CultureInfo.InvariantCulture);

    private static DataSet Rebuild(List<PSObject> points)
    {
        double[]? Column(Func<PSObject, object?> cell) => points.Exists(point => cell(point) != null) ? [.. points.Select(point => Number(cell(point)))] : null;
        IList List(PSObject point, string name) => ResultObjects.Unwrap(point.Properties[name]?.Value) as IList ?? Array.Empty<object>();
        double[]?[] Columns(string name) => [.. Enumerable.Range(0, List(points[0], name).Count).Select(i => Column(point => List(point, name)[i]))];
        var lines = new LineMap();
        for (int i = 0; i < points.Count; i++)
        {
            lines.Add(i, points[i].Properties[nameof(FitDataPoint.Line)]?.Value as int? ?? i + 1);
        }
        double[]?[] inputErrors = Columns(nameof(FitDataPoint.InputErrors));
        return new DataSet
        {
            Count = points.Count,
            Inputs = [Column(point => point.Properties[nameof(FitDataPoint.X)]?.Value) ?? Columns(nameof(FitDataPoint.Inputs))[0]!, .. Columns(nameof(FitDataPoint.Inputs)).Skip(1)!],
            Y = [.. points.Select(point => Number(point.Properties[nameof(FitDataPoint.Y)]?.Value))],
            YError = Column(point => point.Properties[nameof(FitDataPoint.YError)]?.Value),
            InputErrors = Array.Exists(inputErrors, column => column != null) ? inputErrors : null,
            Lines = lines,
            Source = Text(points[0], nameof(FitDataPoint.Source)),
            Group = Text(points[0], nameof(FitDataPoint.Group)),
        };
    }

    private sealed class SameObject : IEqualityComparer<DataSet>
    {
        public bool Equals(DataSet? a, DataSet? b) => ReferenceEquals(a, b);

        public int GetHashCode(DataSet set) => System.Runtime.CompilerServices.RuntimeHelpers.GetHashCode(set);
    }
}
