using PSCurveFit.Data;
using PSCurveFit.Expressions.Special;
using PSCurveFit.Results;
using PSCurveFit.Searching;
using PSCurveFit.Solving;
using PSCurveFit.Statistics;

namespace PSCurveFit.Fitting;

/// <summary>Works out the errors and statistics of a solution, and makes a result for each of its sets.</summary>
internal sealed class Verdict(FitSystem system, Solution solution, SearchResult start, FitSettings settings, bool timedOut, Workers workers)
{
    private readonly int points = system.Sets.Sum(set => set.Count);

    private bool Weighted => system.Sets[0].Weighting().IsWeighted;

    // Without errors in the data, the residuals are the only measure of the noise. Counts carry their own.
    private bool ErrorsScaled => system.LossKind != FitLoss.Poisson && (settings.ScaleErrors || !Weighted);

    private FitStatus Status => solution.Reason switch
    {
        StopReason.IterationLimit => FitStatus.IterationLimit,
        StopReason.NoProgress => FitStatus.Stalled,
        StopReason.Cancelled when timedOut => FitStatus.TimedOut,
        StopReason.Cancelled or StopReason.Interrupted => FitStatus.Interrupted,
        _ => FitStatus.Converged,
    };

    public FitResult[] Results(List<string> warnings)
    {
        Bounds bounds = system.Bounds;
        var held = new bool[solution.Values.Length];
        for (int j = 0; j < held.Length; j++)
        {
            held[j] = bounds.IsAtBound(j, solution.Values[j]);
        }
        Linearization linearization = solution.Linearization;
        using Problem problem = system.Pose(null, workers with { Cancellation = default });
        if (system.IsRobust && linearization.IsFinite)
        {
            linearization = problem.Linearize(solution.Values);
        }
        Covariance[] covariances = Covariances(linearization, held, problem.RankTolerance, out int rank);
        int freedom = Math.Max(0, points - rank);
        (double dispersion, double inflation) = Dispersion(freedom, rank);

        var rounding = new Rounding(Iterate.ResidualNoise(problem, solution.Linearization, solution.Values), problem.MeasuredNorm);
        var results = new FitResult[system.Sets.Count];
        for (int set = 0; set < results.Length; set++)
        {
            var state = new FitState(system, set, solution.Values, covariances[set].Scaled(Math.Sqrt(dispersion * inflation)), dispersion);
            FitFacts facts = Facts(state, covariances[set], freedom, rank) with { Warnings = [.. state.Data.Warnings, .. system.Bound.Warnings, .. warnings] };
            results[set] = new FitResult(new Doubts(state, facts, solution, start.Rival, rounding, workers).Judge(), state);
        }
        return results;
    }

    private Covariance[] Covariances(Linearization linearization, bool[] held, double tolerance, out int rank)
    {
        int count = system.Model.ParameterCount;
        if (!linearization.IsFinite)
        {
            rank = held.Length;
            return [.. system.Sets.Select(_ => new Covariance([[.. Enumerable.Repeat(double.NaN, count)]], []))];
        }
        if (system.Sets.Count == 1)
        {
            var only = Covariance.From(linearization.Blocks[0].Factor, system.Layout.ColumnOrder, held, tolerance);
            rank = only.Rank;
            return [only];
        }
        Covariance[] covariances = [.. Marginals.Of(linearization, held, tolerance).Select((factor, set) => Covariance.From(
            factor, system.Layout.ColumnOrder, Array.ConvertAll(system.Model.AllParameters, j => held[system.Layout.NumberOf(set, j)]), tolerance))];
        int shared = system.Layout.Shared.Count(j => !held[system.Layout.NumberOf(0, j)] && !covariances[0].IsFree(j));
        rank = covariances.Sum(covariance => covariance.Rank) - shared * (covariances.Length - 1);
        return covariances;
    }

    /// <summary>The variance of a weighted residual, and by how much a robust fit's covariance exceeds that of least squares.</summary>
    private (double Dispersion, double Inflation) Dispersion(int freedom, int rank)
    {
        if (!ErrorsScaled)
        {
            return (1, (system.Loss as RobustLoss)?.VarianceOnUnitNoise() ?? 1);
        }
        if (freedom == 0 || system.Loss is not RobustLoss loss || !solution.Linearization.IsFinite)
        {
            return (freedom == 0 ? double.NaN : solution.Objective / freedom, 1);
        }

        // Huber, Robust Statistics, section 7.6: K^2 [sum psi^2/(n - p)] / mean(psi')^2 (J'J)^-1.
        double influence = 0, slope = 0, slopeSquared = 0;
        foreach (double residual in system.Residuals(solution.Values, default))
        {
            loss.Of(residual, 0, out double weight);
            double curvature = loss.Curvature(residual);
            influence += residual * weight * residual * weight / freedom;
            slope += curvature / points;
            slopeSquared += curvature * curvature / points;
        }
        double correction = 1 + (double)rank / points * (slopeSquared / (slope * slope) - 1);
        return (influence / (slope * slope), correction * correction);
    }

    private FitFacts Facts(FitState state, Covariance unscaled, int freedom, int rank)
    {
        DataSet data = state.Data;
        double[] values = state.Values, first = system.Layout.Split(start.Values, state.SetNumber);
        Models.ParameterSlot[] slots = system.Bound.Slots;
        double Correlation(int i, int j) => i < 0 || j < 0 || system.Bound.Bounds.IsAtBound(i, values[i]) || system.Bound.Bounds.IsAtBound(j, values[j]) ? 0
            : unscaled.IsFree(i) || unscaled.IsFree(j) ? double.NaN
            : Math.Clamp(unscaled.Between(i, j) / (unscaled.ErrorOf(i) * unscaled.ErrorOf(j)), -1, 1);

        var correlations = new double[slots.Length][];
        for (int i = 0; i < slots.Length; i++)
        {
            correlations[i] = new double[i];
            for (int j = 0; j < i; j++)
            {
                correlations[i][j] = Correlation(slots[i].Index, slots[j].Index);
            }
        }

        // -2 log L, up to a constant of the data.
        double misfit = ErrorsScaled ? points * Math.Log(solution.Objective / points) : solution.Objective;
        return new FitFacts
        {
            Source = data.Source,
            Group = data.Group,
            Model = system.Bound.Text,
            Definitions = system.Bound.Definitions,
            Columns = data.YTitle.Length == 0 ? ""
                : $"{data.YTitle}{(data.YErrorTitle.Length > 0 ? $" +/- {data.YErrorTitle}" : "")} against {string.Join(", ", data.InputTitles)}",
            Status = Status,
            Loss = system.LossKind,
            LossScale = system.LossScale,
            Weighted = Weighted,
            ErrorsScaled = ErrorsScaled,
            Iterations = solution.Iterations,
            PointCount = data.Count,
            SkippedCount = data.SkippedCount,
            Freedom = freedom,
            Wssr = solution.Objective,
            PValue = freedom > 0 ? GammaFunctions.Upper(freedom / 2.0, solution.Objective / 2) : double.NaN,
            RSquared = solution.Linearization.IsFinite ? RSquared(data, values) : double.NaN,
            Aic = misfit + 2 * rank,
            Bic = misfit + Math.Log(points) * rank,
            Parameters = Array.ConvertAll(slots, slot => slot.Index is int j and >= 0
                ? new FitParameter(slot.Name, values[j], state.Covariance.ErrorOf(j), first[j], atBound: system.Bound.Bounds.IsAtBound(j, values[j]))
                : new FitParameter(slot.Name, slot.FixedValue, 0, slot.FixedValue, isFixed: true)),
            Correlations = correlations,
        };
    }

    /// <summary>1 less the weighted squared residuals over those about the weighted mean.</summary>
    private double RSquared(DataSet data, double[] values)
    {
        bool plain = system.Sets.Count == 1 && system.LossKind == FitLoss.Squares;
        double left = plain ? solution.Objective : system.Model.WeightedResiduals(values, data).Sum(residual => residual * residual);
        double[]? errors = data.InputErrors == null ? data.YError : system.Model.Deviation(data.Weighting()).Evaluate(values, data.Columns(), data.Count)[0];
        return (data with { YError = errors }).Spread() is var total && total > 0 ? 1 - left / total : double.NaN;
    }
}
