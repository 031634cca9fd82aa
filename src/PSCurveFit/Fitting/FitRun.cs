using PSCurveFit.Fitting.Diagnosing;
using PSCurveFit.Fitting.Recovery;
using PSCurveFit.Searching;
using PSCurveFit.Solving;

namespace PSCurveFit.Fitting;

/// <summary>One fit from end to end: a start, a minimum, its checks, and a second look if those call for one.</summary>
/// <param name="workers">Cancelled when time runs out, or by the interruption.</param>
internal sealed class FitRun(FitSystem system, FitSettings settings, Workers workers, CancellationToken interruption)
{
    // How long past its time a fit may take to evaluate its best values.
    private const int GraceMilliseconds = 500;

    private SearchResult start = new(system.FilledStarts(), true);

    private bool MaySearchPastStart => settings.Search == FitSearch.Auto && StartingValues.AnyGiven(system);

    public CheckedFit Run(Func<FitProgress, bool>? observer)
    {
        try
        {
            start = StartingValues.Find(system, settings.Search, workers);
            return Finished(FitFromStart(observer), observer);
        }
        catch (OperationCanceledException)
        {
            return Unfinished();
        }
    }

    /// <summary>Fits from values that took so many iterations to reach from the start. Nobody watches.</summary>
    public CheckedFit FitFrom(double[] values, int iterations)
    {
        CheckedFit fit = Descend(system, values, iterations, observer: null);
        workers.Cancellation.ThrowIfCancellationRequested();
        return fit;
    }

    private CheckedFit FitFromStart(Func<FitProgress, bool>? observer)
    {
        CheckedFit first;
        try
        {
            first = Descend(system, start.Values, 0, observer);
        }
        catch (FitException fault) when (fault.Fault == Fault.ModelUndefined && MaySearchPastStart)
        {
            SearchResult found = StartingValues.Search(system, SearchScope.Everything, workers);
            if (!found.Found)
            {
                throw;
            }
            start = found;
            const string note = "The model cannot be evaluated at the given start, so the search found another.";
            return Descend(system, start.Values, 0, observer).With(Remark.Note(note));
        }
        return new FitRecovery(this, system, settings, start.Values, workers).Improve(first);
    }

    /// <summary>Turns a minimum the way round that its names promise, and lets weights follow its curve.</summary>
    private CheckedFit Finished(CheckedFit found, Func<FitProgress, bool>? observer)
    {
        FitEvidence[] Refit(FitSystem posed, double[] values, int iterations) =>
            DescendUnchecked(posed, values, iterations, observer);

        CheckedFit fit = found;
        if (found.Status < FitStatus.Interrupted && Orientation.Upright(system, found.Values) is { } upright)
        {
            fit = Descend(system, upright, found.Solution.Iterations, observer);
        }
        if (system.Weights?.FollowsCurve == true && !settings.KeepsWeights)
        {
            fit = new Reweighting(system, Refit).Settle(fit);
        }
        return ReferenceEquals(fit, found) ? fit : fit.WithRemarksOf(found, BetterMinimum.Id);
    }

    private CheckedFit Descend(FitSystem whole, double[] values, int iterations, Func<FitProgress, bool>? observer) =>
        CheckedFit.Of(DescendUnchecked(whole, values, iterations, observer));

    private FitEvidence[] DescendUnchecked(
        FitSystem whole,
        double[] values,
        int earlierIterations,
        Func<FitProgress, bool>? observer
    )
    {
        (FitSystem solved, Solution solution) = Minimize(whole, values, observer);
        Remark? remark = null;
        if (whole.Sets[0].ModelRange != null)
        {
            var range = new ModelRangeFit(whole, (part, from) => Minimize(part, from, observer), workers);
            (solved, solution, remark) = range.Refit(solved, solution);
        }
        if (earlierIterations > 0)
        {
            int limit = settings.Solver.MaximumIteration > 0 ? settings.Solver.MaximumIteration : int.MaxValue;
            solution = solution with { Iterations = Math.Min(limit, earlierIterations + solution.Iterations) };
        }
        return Evidence(solved, solution, remark);
    }

    private (FitSystem, Solution) Minimize(FitSystem posed, double[] values, Func<FitProgress, bool>? observer)
    {
        SolverOptions options = settings.Solver with
        {
            Observer = observer == null ? null : trial => observer(new FitProgress(posed, trial)),
        };
        (FitSystem solved, Solution solution) = new LossStages(posed, values, options, workers).Minimize();
        if (solution.Reason == StopReason.UndefinedAtStart)
        {
            bool wasSearched = StartingValues.AreSearched(posed, settings.Search) || MaySearchPastStart;
            throw DataChecks.Undefined(posed, values, wasSearched, workers.Cancellation);
        }
        return (solved, solution);
    }

    /// <summary>
    /// A fit that was stopped before its iteration began. One more pass gives the WSSR of its best values.
    /// </summary>
    private CheckedFit Unfinished()
    {
        FitSystem scaled = system;
        var there = new Linearization(double.NaN, [], start.Values.Length);
        using var grace = CancellationTokenSource.CreateLinkedTokenSource(interruption);
        grace.CancelAfter(GraceMilliseconds);
        try
        {
            Workers inGrace = workers with { Cancellation = grace.Token };
            scaled = LossStages.WithScale(system, start.Values, inGrace);
            using Problem problem = scaled.Pose(scaled.Loss, inGrace);
            there = problem.Linearize(start.Values);
        }
        catch (OperationCanceledException)
        {
            // The model is too slow even for that.
        }
        var stopped = new Solution(start.Values, there, StopReason.Cancelled, 0);
        return CheckedFit.Of(Evidence(scaled, stopped, remark: null));
    }

    private FitEvidence[] Evidence(FitSystem solved, Solution solution, Remark? remark)
    {
        bool timedOut = !interruption.IsCancellationRequested;
        return new FitStatistics(solved, solution, start, settings, timedOut, workers).Gather(remark);
    }
}
