using PSCurveFit.Compilation;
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

    private const double LeastPlacesInTurn = 2.5;

    // A piece with fewer points is only a way to pass through an outlier at the end.
    private const int LeastPointsOfPiece = 3;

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
                || isJump
                || (structure.Positions.Contains(j) && error <= high - low)
                || (structure.Phases.Contains(j) && double.IsFinite(error));
        }

        return Array.TrueForAll(structure.Nonlinear, IsKnown)
            && Array.TrueForAll(Corners(structure), j => HasSides(values[j], data))
            && structure.Angles.TrueForAll(angle => IsSampled(angle, values, data));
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

    /// <summary>The parameters that say where one piece of a curve ends and the next begins.</summary>
    private static int[] Corners(ModelStructure structure)
    {
        IEnumerable<Node> branches = structure.Nodes.Where(node =>
            node.Op is Op.Less or Op.LessOrEqual || node.Calls("abs")
        );
        IEnumerable<int> ofWaves = structure.Angles.SelectMany(structure.Under);
        return
        [
            .. branches
                .SelectMany(structure.Under)
                .Where(j => structure.Positions.Contains(j) || structure.Nonlinear.Length == 1)
                .Except(ofWaves),
        ];
    }

    /// <summary>Whether the steps of x follow a wave. Some faster one passes near any points at all.</summary>
    private static bool IsSampled(Node angle, double[] values, DataSet data)
    {
        double[] places = Quantiles.Sorted([.. data.Places()]);
        double[] angles = new Tape([angle]).Evaluate(values, [places], places.Length)[0];
        double turns = angles.Skip(1).Select((next, i) => Math.Abs(next - angles[i])).Sum() / (2 * Math.PI);
        return !(turns * LeastPlacesInTurn > places.Length);
    }

    private static bool HasSides(double corner, DataSet data)
    {
        int below = data.Inputs[0].Take(data.Count).Count(x => x < corner);
        return Math.Min(below, data.Count - below) >= LeastPointsOfPiece;
    }
}
