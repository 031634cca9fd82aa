using PSCurveFit.Data;
using PSCurveFit.Searching;
using PSCurveFit.Solving;
using PSCurveFit.Statistics;

namespace PSCurveFit.Discovery.Formulas;

/// <summary>Whether the data says something of every shape. <see cref="TermSupport"/> judges the amplitudes.</summary>
internal static class Determination
{
    // The usual 95 %.
    private const double LeastErrors = 2;

    /// <summary>
    /// A width, a rate or a power must be told from 0. A place or a phase may well be 0, so its error is
    /// held against the range of x, or a turn.
    /// </summary>
    public static bool Holds(ModelStructure structure, double[] values, Covariance covariance, DataSet data)
    {
        (double low, double high) = Quantiles.Range(data.Inputs[0], data.Count);
        bool IsKnown(int j)
        {
            // A jump may lie anywhere between two points, which is as well as they can place it.
            bool isJump = structure.Thresholds.Contains(j) && structure.Nonlinear.Length == 1 && covariance.IsFree(j);
            double error = covariance.ErrorOf(j);
            return LeastErrors * error <= Math.Abs(values[j])
                || (isJump && values[j] > low && values[j] < high)
                || (structure.Positions.Contains(j) && error <= high - low)
                || (structure.Phases.Contains(j) && double.IsFinite(error));
        }

        return Array.TrueForAll(structure.Nonlinear, IsKnown);
    }

    /// <summary>The same for a quick fit, which spares the finals many that would run off.</summary>
    public static bool Holds(ScreenedSum fit, SumScreen screen)
    {
        using var problem = new DataProblem(fit.Model, screen.Sample, null, new Workers(1));
        TriangularFactor factor = problem.Linearize(fit.Values).Blocks[0].Factor;
        Covariance covariance = Covariance
            .From(factor, fit.Model.AllParameters, new bool[fit.Values.Length], problem.RankTolerance)
            .Scaled(Math.Sqrt(screen.Criterion.Variance(fit.Objective, fit.Values.Length)));
        return Holds(fit.Bound.Structure, fit.Values, covariance, screen.Sample);
    }
}
