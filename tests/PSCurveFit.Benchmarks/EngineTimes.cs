using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using PSCurveFit.Data;
using PSCurveFit.Fitting;
using PSCurveFit.Models;
using PSCurveFit.Solving;

namespace PSCurveFit.Benchmarks;

/// <summary>The engine alone, from the typed formula and data in memory to the finished result.</summary>
internal static class EngineTimes
{
    public static void Large(string folder)
    {
        Workload large = Workloads.Large;
        DataSet data = Workloads.Read(folder, "large"),
            small = Workloads.Read(folder, "small");
        Measure.Fit("solver", 10, () => Fit(large.Model, data, large.Start));
        Measure.Fit("searched", 10, () => Fit(large.Model, data, ""));
        Measure.Fit("small", 10, () => Fit(large.Model, small, large.Start));

        BoundModel bound = Fits.Binder(large.Model, Fits.Choices(large.Start)).Bind(data);
        using var problem = new DataProblem(bound.Model, data, null, Workers.All);
        Measure.Print(new { Name = "pass", Measure.Best(20, () => problem.Linearize(bound.Given)).Seconds });
        Measure.Print(new { Name = "read", Measure.Best(10, () => Workloads.Read(folder, "large")).Seconds });
        string[] batch = Directory.GetFiles(Path.Combine(folder, "batch2000"));
        Measure.Print(
            new { Name = "open", Measure.Best(5, () => batch.Sum(file => File.ReadAllBytes(file).Length)).Seconds }
        );

        (double seconds, double wssr) = Measure.Best(1, () => MathNetFit(small, bound.Given));
        Measure.Print(
            new
            {
                Name = "mathnet",
                Seconds = seconds,
                Wssr = wssr,
            }
        );
    }

    public static void Models(string folder)
    {
        foreach (Workload workload in Workloads.Others)
        {
            DataSet data = Workloads.Read(folder, workload.Name);
            if (workload.Name == "errors-in-x")
            {
                data = data with
                {
                    YError = Array.ConvertAll(data.Y, _ => Workloads.YError),
                    InputErrors = [Array.ConvertAll(data.Y, _ => Workloads.XError)],
                };
            }
            Measure.Fit(workload.Name, 5, () => Fit(workload.Model, data, workload.Start));
        }
    }

    /// <summary>The large fit under each robust loss and under least squares, as it is and with spikes.</summary>
    public static void Losses(string folder)
    {
        Workload large = Workloads.Large;
        DataSet clean = Workloads.Read(folder, "large");
        foreach ((string kind, DataSet data) in new[] { ("clean", clean), ("spiked", Spiked(clean, large.Noise)) })
        {
            foreach (FitLoss loss in (FitLoss[])[FitLoss.Squares, FitLoss.Huber, FitLoss.SoftL1, FitLoss.Cauchy])
            {
                var settings = new FitSettings { Loss = loss };
                Measure.Fit($"{kind}-{loss}", 5, () => Fit(large.Model, data, large.Start, settings));
            }
        }
    }

    public static void Growth()
    {
        foreach (int points in (int[])[10_000, 100_000, 1_000_000, 10_000_000])
        {
            DataSet data = Workloads.Large.Make(points);
            Grown("points", points, () => Fit(Workloads.Large.Model, data, Workloads.Large.Start));
        }
        foreach (int peaks in (int[])[1, 5, 15, 50])
        {
            DataSet data = Fits.Noisy(
                x => Enumerable.Range(1, peaks).Sum(i => 1 / (1 + 25 * (x - i) * (x - i))),
                0,
                peaks + 1,
                100_000,
                0.02
            );
            string model = string.Join(" + ", Enumerable.Range(1, peaks).Select(i => $"a{i}/(1 + 25*(x - m{i})**2)"));
            Grown("parameters", 2 * peaks, () =>
                Fit(
                    model,
                    data,
                    string.Join("; ", Enumerable.Range(1, peaks).Select(i => $"a{i} = 0.9; m{i} = {i + 0.03}"))
                )
            );
        }
        foreach (int count in (int[])[10, 100, 1000, 10_000])
        {
            DataSet[] sets = [.. Enumerable.Range(1, count).Select(seed => Workloads.Decay(seed, 2))];
            ParameterChoices choices = Fits.Choices("a = 4; T = 2.5; c = 1") with { Shared = ["T"] };
            Grown("joint sets", count, () =>
                new Fitter(Fits.Binder("a*exp(-x/T)+c", choices), new FitSettings()).FitJointly(sets, Workers.All)[0]
            );
        }
    }

    private static FitResult Fit(string model, DataSet data, string start, FitSettings? settings = null) =>
        Fits.Run(model, data, start, settings, Environment.ProcessorCount);

    // Three points in a hundred are raised by 5 to 50 times the noise.
    private static DataSet Spiked(DataSet data, double noise)
    {
        var random = new SeededRandom(0);
        double Spike() => random.Between(0, 100) < 3 ? noise * random.Between(5, 50) : 0;
        return data with { Y = Array.ConvertAll(data.Y, y => y + Spike()) };
    }

    private static void Grown(string what, int size, Func<FitResult> fit)
    {
        const int runs = 3;
        long before = GC.GetTotalAllocatedBytes();
        double seconds = Measure.Best(runs, fit).Seconds;
        Measure.Print(
            new
            {
                What = what,
                Size = size,
                Seconds = seconds,
                Megabytes = (GC.GetTotalAllocatedBytes() - before) / (runs + 1) / 1e6,
            }
        );
    }

    private static double MathNetFit(DataSet data, double[] start)
    {
        static double Curve(Vector<double> p, double x) =>
            p[0] * Math.Exp(-p[1] * x)
            + p[2] * Math.Exp(-(x - p[3]) * (x - p[3]) / (p[4] * p[4]))
            + p[5] * Math.Exp(-(x - p[6]) * (x - p[6]) / (p[7] * p[7]));
        Vector<double> Column(double[] values) => Vector<double>.Build.DenseOfEnumerable(values.Take(data.Count));
        IObjectiveModel objective = ObjectiveFunction.NonlinearModel(Curve, Column(data.Inputs[0]), Column(data.Y));
        return new LevenbergMarquardtMinimizer().FindMinimum(objective, start).ModelInfoAtMinimum.Value;
    }
}
