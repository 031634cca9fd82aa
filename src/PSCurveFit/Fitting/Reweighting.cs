using PSCurveFit.Data;
using PSCurveFit.Fitting.Diagnosing;
using PSCurveFit.Solving;

namespace PSCurveFit.Fitting;

/// <summary>
/// Repeats a fit with the weights of its last curve, until they stay the same. Minimising with the weights inside the
/// sum would favour a curve that is too high (Carroll and Ruppert, 1988).
/// </summary>
/// <param name="refit">Fits a system from some values, which took so many iterations to reach.</param>
internal sealed class Reweighting(FitSystem system, Func<FitSystem, double[], int, FitEvidence[]> refit)
{
    public static readonly WarningId UnsettledId = new("WeightsUnsettled");

    // Each round gains a digit or two. Weights that have not settled after so many never will.
    private const int MostRounds = 200;

    // In relative change of an error. Rounding keeps an ill-conditioned fit from the first, and the second then serves.
    private const double Settled = 1e-12;
    private const double NearlySettled = 1e-7;

    private readonly WeightRule rule = system.Weights!;
    private readonly string[] inputs = system.Model.Formula.Inputs;

    public CheckedFit Settle(CheckedFit fit)
    {
        IReadOnlyList<DataSet> sets = system.Sets;
        double lastChange = double.PositiveInfinity;
        bool hasSwung = false;
        bool isUnsettled = false;
        for (int round = 0; fit.Status is FitStatus.Converged or FitStatus.Stalled; round++)
        {
            double[][] curves = CurvesAt(fit.Values);
            DataSet[] next = [.. sets.Select((data, set) => rule.Follow(data, inputs, curves[set]))];
            double change = sets.Zip(next, Change).Max();
            if (change < Settled || (change < NearlySettled && change >= lastChange) || round == MostRounds)
            {
                for (int set = 0; rule.IsExpression && set < sets.Count; set++)
                {
                    rule.Require(sets[set], inputs, curves[set], mayBeZero: false);
                }
                isUnsettled = !(change < NearlySettled);
                break;
            }

            // Weights that swing to and fro are taken only half the way.
            hasSwung |= change >= lastChange;
            sets = hasSwung ? [.. sets.Zip(next, Halfway)] : next;
            lastChange = change;
            fit = CheckedFit.Provisional(refit(system with { Sets = sets }, fit.Values, fit.Solution.Iterations));
        }

        // Only the last refit is checked in full.
        fit = ReferenceEquals(sets, system.Sets) ? fit : CheckedFit.Of(fit.Evidence);
        return isUnsettled ? Unsettled(fit) : fit;
    }

    private static double Change(DataSet before, DataSet after) =>
        Enumerable
            .Range(0, before.Count)
            .Max(point => Math.Abs(Math.Log(after.YError![point] / before.YError![point])));

    private static DataSet Halfway(DataSet before, DataSet after) =>
        after with
        {
            YError = [.. after.YError!.Select((error, point) => Math.Sqrt(error) * Math.Sqrt(before.YError![point]))],
        };

    private static CheckedFit Unsettled(CheckedFit fit)
    {
        var warning = new Remark(
            UnsettledId,
            "The weights change with every refit, so this is only the last of many answers. "
                + $"The curve may come near 0; give {Setting.Weight} a rule with a constant, such as '1/(f^2 + 1)'."
        );
        CheckedFit stalled = fit with
        {
            Facts = [.. fit.Facts.Select(facts => facts with { Status = FitStatus.Stalled })],
        };
        return stalled.With(warning);
    }

    private double[][] CurvesAt(double[] values) =>
        [.. system.Sets.Select((data, set) => system.Model.Curve(system.Layout.Split(values, set), data))];
}
