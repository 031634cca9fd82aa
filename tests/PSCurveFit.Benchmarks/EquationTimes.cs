using System.Globalization;
using PSCurveFit.Data;
using PSCurveFit.Fitting;
using PSCurveFit.Models;
using PSCurveFit.Solving;

namespace PSCurveFit.Benchmarks;

/// <summary>
/// Fits of equations from a start. It writes the data for the peers, which have the same equations and starts.
/// </summary>
internal static class EquationTimes
{
    private const int Times = 50;
    private const double Noise = 0.02;

    public static void Run(string folder)
    {
        Time(
            folder,
            "predation",
            "dH/dt = a*H - b*H*L; dL/dt = c*H*L - d*L",
            truth: "a = 0.55; b = 0.028; c = 0.026; d = 0.84; H_0 = 33; L_0 = 6",
            start: "a = 0.5; b = 0.025; c = 0.025; d = 0.9; H_0 = 30; L_0 = 5",
            share => 30 * share
        );
        Time(
            folder,
            "robertson",
            "A -> B : k1; 2*B -> B + C : k2; B + C -> A + C : k3; A(0) = 1",
            truth: "k1 = 0.04; k2 = 3e7; k3 = 1e4",
            start: "k1 = 0.02; k2 = 1e7; k3 = 2e4",
            share => 1e-4 * Math.Pow(1e9, share)
        );
    }

    private static void Time(
        string folder,
        string name,
        string model,
        string truth,
        string start,
        Func<double, double> timeAt
    )
    {
        double[] times = [.. Enumerable.Range(1, Times).Select(i => timeAt((double)i / Times))];
        List<DataSet> columns = Measured(Fits.Binder(model, Fits.Choices(truth)), times);
        string Row(int i) =>
            string.Join(
                ",",
                columns
                    .SelectMany(one => new[] { one.Y[i], one.YError[i] })
                    .Prepend(times[i])
                    .Select(value => value.ToString("R", CultureInfo.InvariantCulture))
            );
        string header = "t" + string.Concat(columns.Select(one => $",{one.YTitle},{one.YTitle}_err"));
        File.WriteAllLines(Path.Combine(folder, $"{name}.csv"), [header, .. Enumerable.Range(0, Times).Select(Row)]);

        // The text is read and compiled anew each time, as it is at the prompt.
        Measure.Fit(name, runs: 1000, () =>
        {
            var fitter = new Fitter(Fits.Binder(model, Fits.Choices(start)), new FitSettings());
            return fitter.FitAlone(fitter.Stack(columns)[0], Workers.All)[0];
        });
    }

    /// <summary>Each state, with errors of a fixed share of its largest value.</summary>
    private static List<DataSet> Measured(ModelBinder truth, double[] times)
    {
        var random = new SeededRandom(1);
        DataSet Noisy(string state)
        {
            DataSet blank = Fits.Points(times, new double[Times]) with { YTitle = state, Group = state };
            DataSet stack = truth.Outputs.Stack([blank])[0];
            BoundModel bound = truth.Bind(stack);
            double[] curve = bound.Model.Curve(bound.Given, stack);
            double error = Noise * curve.Max();
            return blank with
            {
                Y = Array.ConvertAll(curve, value => value + error * random.NextNormal()),
                YError = Array.ConvertAll(curve, _ => error),
            };
        }
        return [.. truth.Outputs.Texts.Select(Noisy)];
    }
}
