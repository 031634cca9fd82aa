using System.Collections;
using System.Management.Automation;
using PSCurveFit.Cmdlets.Infrastructure;
using PSCurveFit.Cmdlets.Output;
using PSCurveFit.Data;
using PSCurveFit.Data.Selection;
using PSCurveFit.Data.Text;
using PSCurveFit.Equations;
using PSCurveFit.Expressions;
using PSCurveFit.Models;

namespace PSCurveFit.Cmdlets.Input;

/// <summary>Reads -Curve, whose values are files, data points, or any rows that could be piped in.</summary>
internal sealed class GivenCurves(DataCmdlet cmdlet, Workers workers)
{
    public List<MeasuredCurve> Read(IDictionary given)
    {
        IEnumerable<object> keys = given.Keys.Cast<object>().OrderBy(key => $"{key}", StringComparer.Ordinal);
        return [.. keys.Select(key => Read($"{key}", given[key]))];
    }

    private static string HowToRead(string name) =>
        $" To say how a curve is read, give its points: -Curve @{{ {name} = Import-FitData ... }}";

    private static DataSource SourceFor(string name) =>
        new(new DataRequest(new Scope(Dialect.Plain)) { MeasuredName = name }, new ReadOptions());

    private MeasuredCurve Read(string name, object? value)
    {
        CurvePoints.CheckName(name);
        try
        {
            List<DataSet> sets = SetsOf(name, value);
            if (sets.Count != 1)
            {
                throw new FitException(Fault.AmbiguousData, $"It is {sets.Count} data sets, but a curve is one.");
            }
            if (sets[0].DateOrigin == 0 && cmdlet.TimeOrigin != null)
            {
                throw new FitException(Fault.AmbiguousData, "Its dates must be read with the data's -TimeOrigin.");
            }

            // A reader's warning names parameters that would here be the data's.
            Remark Advised(Remark remark) =>
                remark.IsWarning ? remark with { Text = remark.Text + HowToRead(name) } : remark;
            return CurvePoints.ToCurve(name, sets[0] with { Remarks = [.. sets[0].Remarks.Select(Advised)] });
        }
        catch (FitException fault)
        {
            string wayOut = fault.Fault is Fault.FileNotFound or Fault.FileUnreadable ? "" : HowToRead(name);
            throw new FitException(fault.Fault, $"The curve '{name}': {fault.Message}{wayOut}", fault);
        }
    }

    private List<DataSet> SetsOf(string name, object? value)
    {
        object? given = ResultObjects.Unwrap(value);
        if (given is string or FileInfo or PathInfo)
        {
            string path = given is string pattern ? cmdlet.OnlyMatch(pattern) : FullPath(given);
            cmdlet.InputFiles.Add(path);
            return SourceFor(name).Select(path, workers, tellsUse: false).Sets;
        }
        IEnumerable items = LanguagePrimitives.GetEnumerable(given) ?? new[] { value };
        List<PSObject> rows = [.. items.OfType<object>().Select(PSObject.AsPSObject)];
        if (rows.Count > 0 && rows.TrueForAll(row => row.BaseObject is FitDataPoint))
        {
            return [.. rows.Select(row => (FitDataPoint)row.BaseObject).GroupBy(point => point.Set).Select(SetOf)];
        }
        var table = new PipedRows(SourceFor(name));
        rows.ForEach(table.Add);
        return table.Select([], workers.Cancellation);
    }

    private static string FullPath(object file) =>
        file is FileInfo info ? info.FullName : ((PathInfo)file).ProviderPath;

    private DataSet SetOf(IGrouping<DataSet, FitDataPoint> points)
    {
        if (points.Key.Source.Length > 0)
        {
            cmdlet.InputFiles.Add(points.Key.Source);
        }
        return points.Key.Take([.. points.Select(point => point.Index)]);
    }
}
