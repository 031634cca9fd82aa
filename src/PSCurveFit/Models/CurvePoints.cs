using PSCurveFit.Data;
using PSCurveFit.Equations;
using PSCurveFit.Expressions.Functions;
using PSCurveFit.Expressions.Syntax;

namespace PSCurveFit.Models;

/// <summary>Makes a data set into a curve that a model can call.</summary>
internal static class CurvePoints
{
    public static void CheckName(string name)
    {
        if (!Lexer.IsName(name))
        {
            throw new FitException(
                Fault.InvalidArgument,
                $"A model cannot call a curve '{name}'. Give it a name of letters, digits and '_', such as irf."
            );
        }
        if (Builtins.Find(name) != null || name == CurveFunctions.Convolve.Name)
        {
            throw new FitException(
                Fault.InvalidArgument,
                $"'{name}' is a built-in function. Give the curve another name."
            );
        }
    }

    /// <summary>The points are sorted, and those at one x are averaged.</summary>
    public static MeasuredCurve ToCurve(string name, DataSet data)
    {
        if (data.RequirePoints().Inputs.Length > 1)
        {
            throw new FitException(
                Fault.InvalidData,
                $"{data.Name} has {data.Inputs.Length} independent variables, but a curve has one."
            );
        }
        double[] given = data.Inputs[0];
        List<IGrouping<double, int>> places =
        [
            .. Quantiles.Order(given, data.Count).GroupBy(point => given[point] + 0),
        ];
        if (places.Count < 2)
        {
            throw new FitException(Fault.TooFewPoints, $"{data.Name} has only one x, but a curve needs two or more.");
        }
        double[] x = [.. places.Select(place => place.Key)];
        double[] y = [.. places.Select(place => place.Average(point => data.Y[point]))];

        List<Remark> remarks = [Remark.Note(Describe(name, data, x))];
        remarks.AddRange(data.Remarks.Select(remark => remark with { Text = $"In the curve '{name}': {remark.Text}" }));
        if (places.Find(place => place.Any(point => data.Y[point] != data.Y[place.First()])) is { } repeated)
        {
            string warning =
                $"The curve '{name}' has several values at one x, first at {Words.Number(repeated.Key)} "
                + $"({data.PlaceOf(repeated.Last())}), and their mean was taken. For a step, give its two sides "
                + "slightly different x; for several sweeps, give one.";
            remarks.Add(new Remark(WarningId.RepeatedInCurve, warning));
        }
        return new MeasuredCurve(name, x, y) { Source = data.Source, Remarks = remarks };
    }

    private static string Describe(string name, DataSet data, double[] x)
    {
        string origin = data.Source.Length > 0 ? $" of {data.Source}" : "";
        string xTitle = data.InputTitles.ElementAtOrDefault(0) ?? "";
        string columns = data.YTitle.Length > 0 && xTitle.Length > 0 ? $", '{data.YTitle}' against '{xTitle}'" : "";
        return $"The curve '{name}' is {Words.Count(x.Length, "point")}{origin}{columns}, "
            + $"from {Words.Number(x[0])} to {Words.Number(x[x.Length - 1])}.";
    }
}
