using PSCurveFit.Data;
using PSCurveFit.Expressions.Special;
using PSCurveFit.Fitting;
using PSCurveFit.Solving;
using PSCurveFit.Statistics;

namespace PSCurveFit.Analysis;

/// <summary>Tests a fit's weighted residuals for what least squares assumes of them.</summary>
internal sealed class AssumptionTests
{
    // Residuals this small beside the measurements are rounding errors.
    private const double Exact = 1e-13;

    private readonly FitResult fit;
    private readonly double level;
    private readonly DataSet data;
    private readonly double[] fitted;
    private readonly double[] residuals;

    public AssumptionTests(FitResult fit, double level, CancellationToken cancellation)
    {
        (this.fit, this.level) = (fit, level);
        FitState state = fit.State;
        data = state.Data;
        fitted = state.Model.Curve(state.Values, data, cancellation);
        residuals = PointResiduals.Of(state.Model, state.Values, data, fitted, fit.Facts.IsOfCounts, cancellation);
    }

    private string? Obstacle
    {
        get
        {
            if (!Array.TrueForAll(residuals, double.IsFinite))
            {
                return "The model is undefined at some points.";
            }
            double size = fitted
                .Select((y, point) => Math.Abs(y / (data.YError?[point] ?? 1)))
                .Where(double.IsFinite)
                .DefaultIfEmpty()
                .Max();
            return fit.FIT_NDF == 0 || residuals.Max(Math.Abs) <= Exact * size
                ? "The curve passes through every point."
                : null;
        }
    }

    public FitTest[] All()
    {
        (string Name, Func<Outcome> Run)[] tests =
        [
            (nameof(LackOfFit), LackOfFit),
            (nameof(Runs), RunsOfSigns),
            (nameof(Normality), Normality),
            (nameof(ConstantVariance), ConstantVariance),
        ];
        string? obstacle = Obstacle;
        return Array.ConvertAll(tests, test => Row(test.Name, obstacle == null ? test.Run() : new Outcome(obstacle)));
    }

    public bool FailsLackOfFit() => Obstacle == null && LackOfFit().PValue < 1 - level;

    /// <summary>The weighted squares of a set's replicates about their means, and their degrees of freedom.</summary>
    private static (double Sum, int Freedom) PureError(DataSet set)
    {
        double WeightOf(int point) => Math.Pow(set.YError?[point] ?? 1, -2);
        double SquaresOf(int[] points)
        {
            // About one of them, so that equal replicates give exactly 0.
            double Offset(int point) => set.Y[point] - set.Y[points[0]];

            double mean = points.Sum(point => WeightOf(point) * Offset(point)) / points.Sum(WeightOf);
            return points.Sum(point => WeightOf(point) * Math.Pow(Offset(point) - mean, 2));
        }

        List<int[]> places = Replicates.Of(set);
        return (places.Sum(SquaresOf), set.Count - places.Count);
    }

    private FitTest Row(string name, Outcome outcome) =>
        new(fit)
        {
            Name = name,
            Statistic = outcome.Statistic,
            PValue = outcome.PValue,
            Passed = outcome.PValue is double chance ? chance >= 1 - level : null,
            Note = outcome.Note,
        };

    // The sets of a joint fit share their degrees of freedom, and so are tested together.
    private Outcome LackOfFit()
    {
        if (fit.Facts.IsOfCounts)
        {
            return new Outcome($"Deviance on {fit.FIT_NDF}", fit.FIT_WSSR, fit.FIT_P);
        }
        if (fit.State.System.IsRobust || data.InputErrors != null || fit.State.LacksOtherSets)
        {
            return new Outcome("It needs least squares with no errors in x, and every set of a joint fit.");
        }
        List<(double Sum, int Freedom)> parts = [.. fit.State.System.Sets.Select(PureError)];
        (double sum, int freedom) = (parts.Sum(part => part.Sum), parts.Sum(part => part.Freedom));
        int extra = fit.FIT_NDF - freedom;
        if (sum == 0 || extra <= 0)
        {
            return new Outcome(sum == 0 ? "It needs replicates that differ." : "It needs more places than parameters.");
        }
        (double? f, double chance) = ExtraSquares.Test(Math.Max(0, fit.FIT_WSSR - sum), extra, (sum, freedom));
        return new Outcome($"F on {extra} and {freedom}", f, chance);
    }

    // Replicates have no order, so each place counts once, by their mean.
    private Outcome RunsOfSigns()
    {
        if (data.Inputs.Length > 1)
        {
            return new Outcome("It needs one independent variable.");
        }
        IEnumerable<double> means = Replicates.Of(data).Select(points => points.Sum(point => residuals[point]));
        bool[] signs = [.. means.Where(mean => mean != 0).Select(mean => mean > 0)];
        int above = signs.Count(sign => sign);
        if (above == 0 || above == signs.Length)
        {
            return new Outcome("It needs places on both sides of the curve.");
        }
        (int runs, double chance) = Runs.Test(signs);
        return new Outcome($"Runs of {above} above and {signs.Length - above} below", runs, chance);
    }

    private Outcome Normality()
    {
        if (fit.Facts.IsOfCounts || data.Count < ShapiroWilk.FewestValues || residuals.Min() == residuals.Max())
        {
            return new Outcome(
                fit.Facts.IsOfCounts ? "Counts need not be normal." : "It needs three residuals that differ."
            );
        }
        DataSet sample = (data with { Y = residuals }).Sample(ShapiroWilk.MostValues);
        (double w, double chance) = ShapiroWilk.Test(sample.Y);
        return new Outcome($"Shapiro-Wilk W of {Words.Count(sample.Count, "residual")}", w, chance);
    }

    // Koenker's (1981) form of the Breusch-Pagan test: n R^2 of the squared residuals against the fitted values.
    private Outcome ConstantVariance()
    {
        double[] squares = Array.ConvertAll(residuals, residual => residual * residual);
        double correlation = MathNet.Numerics.Statistics.Correlation.Pearson(squares, fitted);
        double statistic = data.Count * correlation * correlation;
        return double.IsFinite(statistic)
            ? new Outcome("Breusch-Pagan chi-square on 1", statistic, GammaFunctions.Upper(0.5, statistic / 2))
            : new Outcome("It needs a curve and residuals that vary.");
    }

    private sealed record Outcome(string Note, double? Statistic = null, double? PValue = null);
}
