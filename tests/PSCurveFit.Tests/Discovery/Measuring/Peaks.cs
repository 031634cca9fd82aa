using PSCurveFit.Discovery.Measuring;
using PSCurveFit.Fitting;
using PSCurveFit.Models;
using PSCurveFit.Solving;
using PSCurveFit.Tests.Support;

namespace PSCurveFit.Tests.Discovery.Measuring;

/// <summary>Fits of a model to its own curve with a little noise, and their rows.</summary>
internal static class Peaks
{
    public static readonly double GaussianWidth = 2 * Math.Sqrt(2 * Math.Log(2));

    public static FitResult Fit(
        string model,
        string truth,
        double from = 0,
        double to = 20,
        string held = "",
        int count = 200,
        double noise = 1e-3
    )
    {
        ParameterChoices choices = Fits.Choices(truth);
        IEnumerable<NamedValue> fixedValues = NamedValue.ParseList(held, "-Fixed");
        choices = choices with
        {
            Values = [.. choices.Values, .. fixedValues.Select(one => one with { Fixed = true })],
        };
        var grid = Fits.Noisy(_ => 0, from, to, count, noise);
        BoundModel bound = Fits.Binder(model, choices).Bind(grid);
        double[] curve = bound.Model.Curve(bound.Given, grid);
        double size = curve.Max(Math.Abs);
        var data = grid with { Y = [.. curve.Zip(grid.Y, (y, error) => y + size * error)] };
        return Fits.Run(model, data, choices, new FitSettings { Search = FitSearch.Never });
    }

    public static List<FitPeak> Rows(this FitResult fit) => PeakTable.Of(fit, CancellationToken.None);

    public static double Value(this FitResult fit, string parameter) => fit.Parameters[parameter].Value;
}
