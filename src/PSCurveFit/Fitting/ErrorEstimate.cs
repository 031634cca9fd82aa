using PSCurveFit.Solving;
using PSCurveFit.Statistics;

namespace PSCurveFit.Fitting;

/// <summary>
/// The covariance of a solution with some parameters held, and the level of the noise that scales it.
/// </summary>
internal sealed class ErrorEstimate
{
    private readonly FitSystem system;
    private readonly Solution solution;
    private readonly int points;
    private readonly double inflation;

    /// <param name="squares">The system posed with no loss.</param>
    public ErrorEstimate(
        FitSystem system,
        Solution solution,
        Problem squares,
        bool errorsScaled,
        bool[] held,
        Workers workers
    )
    {
        this.system = system;
        this.solution = solution;
        points = system.PointCount;

        Linearization linearization =
            system.IsRobust && solution.Linearization.IsFinite
                ? squares.Linearize(solution.Values)
                : solution.Linearization;
        SumOfSquares = system.IsOfCounts ? null : linearization.Objective;
        Unscaled = Covariances(linearization, held, squares.RankTolerance, out int rank);
        Rank = rank;
        Freedom = Math.Max(0, points - rank);
        (Dispersion, inflation) = Noise(Freedom, rank, errorsScaled, workers);
    }

    /// <summary>For each set, the covariance on noise of unit variance.</summary>
    public Covariance[] Unscaled { get; }

    /// <summary>Of the weighted residuals of all the sets, unless they are counts.</summary>
    public double? SumOfSquares { get; }

    public int Rank { get; }

    public int Freedom { get; }

    /// <summary>The variance of a weighted residual.</summary>
    public double Dispersion { get; }

    public Covariance CovarianceOf(int set) => Unscaled[set].Scaled(Math.Sqrt(Dispersion * inflation));

    private Covariance[] Covariances(Linearization linearization, bool[] held, double tolerance, out int rank)
    {
        int count = system.Model.ParameterCount;
        if (!linearization.IsFinite)
        {
            rank = held.Length;
            double[] unknown = [.. Enumerable.Repeat(double.NaN, count)];
            return [.. system.Sets.Select(_ => new Covariance([unknown], []))];
        }
        if (system.Sets.Count == 1)
        {
            var only = Covariance.From(linearization.Blocks[0].Factor, system.Layout.ColumnOrder, held, tolerance);
            rank = only.Rank;
            return [only];
        }
        Covariance OfSet(TriangularFactor factor, int set)
        {
            bool[] ownHeld = Array.ConvertAll(system.Model.AllParameters, j => held[system.Layout.NumberOf(set, j)]);
            return Covariance.From(factor, system.Layout.ColumnOrder, ownHeld, tolerance);
        }

        Covariance[] covariances = [.. MarginalFactors.Of(linearization, held, tolerance).Select(OfSet)];

        // Each set's rank includes the shared parameters, which count only once.
        int shared = system.Layout.Shared.Count(j => !held[system.Layout.NumberOf(0, j)] && !covariances[0].IsFree(j));
        rank = covariances.Sum(covariance => covariance.Rank) - shared * (covariances.Length - 1);
        return covariances;
    }

    /// <summary>
    /// The variance of a weighted residual, and by how much a robust fit's covariance exceeds that of least squares.
    /// </summary>
    private (double Dispersion, double Inflation) Noise(int freedom, int rank, bool errorsScaled, Workers workers)
    {
        if (!errorsScaled)
        {
            return (1, (system.Loss as RobustLoss)?.VarianceOnUnitNoise() ?? 1);
        }
        if (freedom == 0 || system.Loss is not RobustLoss loss || !solution.Linearization.IsFinite)
        {
            return (freedom == 0 ? double.NaN : solution.Objective / freedom, 1);
        }
        return new RobustNoise(system, workers).Variance(loss, solution.Values, rank);
    }
}
