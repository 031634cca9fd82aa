using PSCurveFit.Data;
using PSCurveFit.Models;

namespace PSCurveFit.Fitting;

/// <summary>Takes data sets to results. Every way in ends here.</summary>
internal sealed class Fitter(ModelBinder binder, FitSettings settings)
{
    /// <summary>
    /// Told of each trial, on the fit's own thread. It returns false to stop the fit and keep its values.
    /// </summary>
    public Func<FitProgress, bool>? Observer { get; init; }

    /// <summary>Joins the columns of one input that are outputs of one model.</summary>
    public List<DataSet> Stack(List<DataSet> sets) => binder.Outputs?.Stack(sets) ?? sets;

    /// <summary>For a set with one output.</summary>
    public FitResult Fit(DataSet data, Workers workers) => FitAlone(data, workers)[0];

    /// <summary>A result for each of a set's outputs.</summary>
    public FitResult[] FitAlone(DataSet data, Workers workers) => FitJointly([Prepare(data, alone: true)], workers);

    /// <summary>Checks one set, so that a bad one can be left out of a joint fit.</summary>
    public DataSet Prepare(DataSet data, bool alone)
    {
        data = settings.Reduction?.Apply(data) ?? data;
        BoundModel bound = binder.Bind(data);
        if (settings.Weights?.IsPerOutput == true)
        {
            OutputNoise.Require(data.RequirePoints(), bound.Model.UsedCount, alone);
        }
        data = settings.Weights?.Apply(data.RequirePoints(), bound.Model.Formula.Inputs) ?? data;
        return DataChecks.Prepare(data, settings.Loss, bound, alone);
    }

    /// <summary>
    /// Checks a set that will be pooled with others, while its points still have their own file and lines.
    /// </summary>
    public DataSet CheckPoints(DataSet data)
    {
        // Values are counted only when they have all been pooled.
        if (settings.Reduction?.Histogram != null)
        {
            return data.RequirePoints();
        }
        data = settings.Reduction?.Apply(data.RequirePoints()) ?? data;
        if (settings.Weights is { IsExpression: true, FollowsCurve: false } rule)
        {
            rule.Require(data, binder.Bind(data).Model.Formula.Inputs, data.Y, mayBeZero: true);
        }

        // A set may be excluded whole, as a pool's blanks are.
        return data is { Count: 0, Excluded: not null } ? data : DataChecks.Prepare(data, settings.Loss, parameters: 0);
    }

    /// <summary>One fit of prepared sets, with a result for each.</summary>
    public FitResult[] FitJointly(IReadOnlyList<DataSet> sets, Workers workers)
    {
        FitSystem system = SystemOf(sets);
        using CancellationTokenSource? timer =
            settings.Timeout == null ? null : Deadline.After(settings.Timeout, share: 1, workers.Cancellation);
        Workers timed = workers with { Cancellation = timer?.Token ?? workers.Cancellation };
        if (system.IsRobust || settings.RemovesOutliers)
        {
            system = Keeping(system, new WildReadings(system, settings, timed, workers.Cancellation).Apply());
        }
        if (settings.RemovesOutliers)
        {
            system = Keeping(system, new OutlierRemoval(system, settings, timed, workers.Cancellation).Apply());
        }
        if (MissingMarks.Warned(system.Sets) is var warned && warned != system.Sets)
        {
            system = system with { Sets = warned };
        }
        return new FitRun(system, settings, timed, workers.Cancellation).Run(Observer).Results(settings.Phrases);
    }

    /// <summary>The system with what is left of its sets, if that is still enough.</summary>
    private FitSystem Keeping(FitSystem system, IReadOnlyList<DataSet> kept) =>
        ReferenceEquals(kept, system.Sets)
            ? system
            : system with
            {
                Sets = [.. kept.Select(set => DataChecks.Prepare(set, settings.Loss, system.Bound, kept.Count == 1))],
            };

    private FitSystem SystemOf(IReadOnlyList<DataSet> sets)
    {
        if (sets.Count > 1)
        {
            Pooling.RequireSameShape(sets);
        }
        BoundModel bound = binder.Bind(sets[0]);
        bool startsDiffer = sets.Count > 1 && binder.DiffersBySet;
        return new FitSystem(bound, sets, settings.Loss, settings.LossScale ?? double.NaN)
        {
            Weights = settings.Weights,
            OwnStarts = startsDiffer ? [.. sets.Select(set => OwnStart(set, bound, sets[0]))] : null,
        };
    }

    private double[] OwnStart(DataSet set, BoundModel common, DataSet first)
    {
        BoundModel own = binder.Bind(set);
        common.Remarks.AddRange([.. own.Remarks.Except(common.Remarks)]);
        if (!own.Slots.SequenceEqual(common.Slots))
        {
            throw new FitException(
                Fault.InvalidParameter,
                $"The earlier results hold {set.Name} and {first.Name} at different values, which one joint fit "
                    + "cannot do. Give one result, or fit those parameters too."
            );
        }
        return own.Given;
    }
}
