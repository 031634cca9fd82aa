using PSCurveFit.Data;
using PSCurveFit.Expressions.Special;
using PSCurveFit.Fitting.Diagnosing;
using PSCurveFit.Models;
using PSCurveFit.Results;
using PSCurveFit.Searching;
using PSCurveFit.Solving;
using PSCurveFit.Statistics;

namespace PSCurveFit.Fitting;

/// <summary>Works out the errors and statistics of a solution, for each of its sets.</summary>
internal sealed class FitStatistics(
    FitSystem system,
    Solution solution,
    SearchResult start,
    FitSettings settings,
    bool timedOut,
    Workers workers
)
{
    private readonly int points = system.PointCount;

    private bool Weighted => system.Sets[0].Weighting().IsWeighted;

    // Without errors in the data, the residuals are the only measure of the noise. Counts carry their own.
    private bool ErrorsScaled => !system.IsOfCounts && (settings.ScaleErrors || !Weighted);

    private FitStatus Status =>
        solution.Reason switch
        {
            StopReason.IterationLimit => FitStatus.IterationLimit,
            StopReason.NoProgress => FitStatus.Stalled,
            StopReason.Cancelled when timedOut => FitStatus.TimedOut,
            StopReason.Cancelled or StopReason.Interrupted => FitStatus.Interrupted,
            _ => FitStatus.Converged,
        };

    /// <param name="remark">What the minimisation itself has to say.</param>
    public FitEvidence[] Gather(Remark? remark)
    {
        Workers unhurried = workers with { Cancellation = default };
        using Problem squares = system.Pose(null, unhurried);
        bool[] onBounds = system.Bounds.Reached(solution.Values);
        var estimate = new ErrorEstimate(system, solution, squares, ErrorsScaled, onBounds, unhurried);
        var rounding = new RoundingErrors(
            Iterate.ResidualNoise(squares, solution.Linearization, solution.Values),
            Status < FitStatus.Interrupted ? RoundingTrap.SuspectError(squares, solution) : 0,
            squares.MeasuredNorm
        );

        // Each of these passes over all the sets, so a joint fit must not work them out for every one.
        double misfit = InformationCriteria.Misfit(system, solution.Objective, ErrorsScaled);
        int adjusted = InformationCriteria.ParameterCount(system, solution.Values, estimate.Rank);

        var evidence = new FitEvidence[system.Sets.Count];
        for (int set = 0; set < evidence.Length; set++)
        {
            var state = new FitState(system, set, solution.Values, estimate.CovarianceOf(set), estimate.Dispersion);
            FitFacts facts = Facts(state, estimate, misfit, adjusted, remark);
            evidence[set] = new FitEvidence(state, facts, solution, rounding, workers)
            {
                Rival = start.Rival,
                MayRefit = !settings.Solver.StaysInValley,
            };
        }
        return evidence;
    }

    public static string ColumnsOf(DataSet data)
    {
        string errors = data.YErrorTitle.Length > 0 ? $" +/- {data.YErrorTitle}" : "";
        return data.YTitle.Length == 0 ? "" : $"{data.YTitle}{errors} against {string.Join(", ", data.InputTitles)}";
    }

    /// <summary>1 less the weighted squared residuals over those about the weighted mean.</summary>
    public static double RSquared(FitState state, double unexplained, int threads = 1)
    {
        double total = state.Data.Spread(state.Model, state.Values, new Workers(threads));
        return total > 0 ? 1 - unexplained / total : double.NaN;
    }

    private FitFacts Facts(FitState state, ErrorEstimate estimate, double misfit, int adjusted, Remark? remark)
    {
        DataSet data = state.Data;
        double[] values = state.Values;
        double[] first = system.Layout.Split(start.Values, state.SetNumber);
        int freedom = estimate.Freedom;
        return new FitFacts
        {
            Source = data.Source,
            Group = data.Group,
            Model = system.Bound.Text,
            Definitions = system.Bound.Definitions,
            Columns = ColumnsOf(data),
            Output = system.Bound.Outputs is [string only] ? only : "",
            Status = Status,
            Loss = system.LossKind,
            LossScale = system.LossScale,
            Weighted = Weighted,
            Weight = system.Weights?.Text ?? "",
            Labels = data.Labels,
            Outliers = LineList.Of(data.Outliers),
            Excluded = LineList.Of(data.Excluded),
            ErrorsScaled = ErrorsScaled,
            Iterations = solution.Iterations,
            PointCount = data.Count,
            SkippedCount = data.SkippedCount,
            Freedom = freedom,
            Wssr = solution.Objective,
            PValue = freedom > 0 ? GammaFunctions.Upper(freedom / 2.0, solution.Objective / 2) : double.NaN,
            RSquared = solution.Linearization.IsFinite
                ? RSquared(state, Unexplained(state, estimate), workers.Threads)
                : double.NaN,
            Aic = misfit + 2 * adjusted,
            Bic = misfit + Math.Log(points) * adjusted,
            Parameters = Array.ConvertAll(system.Bound.Slots, slot => ParameterOf(slot, state, values, first)),
            Ties = system.Bound.Ties.Count == 0 ? [] : [.. system.Bound.Ties.Select(tie => ValueOf(tie, state, first))],
            Correlations = Correlations(estimate.Unscaled[state.SetNumber], values),
            Remarks = RemarksOn(data, remark),
        };
    }

    // A batch keeps every result, and the collector's time goes by the number of objects.
    private IReadOnlyList<Remark> RemarksOn(DataSet data, Remark? own) =>
        own == null && system.Bound.Remarks.Count == 0
            ? data.Remarks
            : [.. data.Remarks, .. system.Bound.Remarks, .. own == null ? [] : new[] { own }];

    private bool IsAtBound(int parameter, double[] values) =>
        system.Bound.Bounds.IsAtBound(parameter, values[parameter]);

    private FitParameter ParameterOf(ParameterSlot slot, FitState state, double[] values, double[] first)
    {
        int j = slot.Index;
        return j < 0
            ? new FitParameter(slot.Name, slot.FixedValue, 0, slot.FixedValue, isFixed: true)
            : new FitParameter(
                slot.Name,
                values[j],
                state.Covariance.ErrorOf(j),
                first[j],
                atBound: IsAtBound(j, values)
            );
    }

    /// <summary>The lower triangle, with 0 for a parameter that is fixed or on a bound.</summary>
    private double[][] Correlations(Covariance covariance, double[] values)
    {
        bool Varies(int j) => j >= 0 && !IsAtBound(j, values);

        ParameterSlot[] slots = system.Bound.Slots;
        var correlations = new double[slots.Length][];
        for (int row = 0; row < slots.Length; row++)
        {
            correlations[row] = row == 0 ? [] : new double[row];
            for (int column = 0; column < row; column++)
            {
                int one = slots[row].Index;
                int other = slots[column].Index;
                correlations[row][column] = Varies(one) && Varies(other) ? covariance.Correlation(one, other) : 0;
            }
        }
        return correlations;
    }

    /// <summary>A tie's error follows from the full covariance, to first order.</summary>
    private FitParameter ValueOf(Tie tie, FitState state, double[] first)
    {
        double[] values = state.Values;
        double[] outputs = Array.ConvertAll(tie.Quantity.Gradient().Evaluate(values, [], 1), output => output[0]);
        double error = state.Covariance.ErrorOf([.. outputs.Take(values.Length)]);
        double atStart = tie.Quantity.Value().Evaluate(first, [], 1)[1][0];
        int[] used = Array.FindAll(tie.Quantity.AllParameters, j => tie.Quantity.IsUsed[j]);
        bool isStopped = used.Length > 0 && Array.TrueForAll(used, j => IsAtBound(j, values));
        return new FitParameter(tie.Name, outputs[values.Length], error, atStart, used.Length == 0, isStopped);
    }

    private double Unexplained(FitState state, ErrorEstimate estimate) =>
        system.Sets.Count == 1 && estimate.SumOfSquares is { } known
            ? known
            : system.Model.WeightedResiduals(state.Values, state.Data).Sum(residual => residual * residual);
}
