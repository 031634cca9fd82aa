using PSCurveFit.Fitting.Diagnosing;
using PSCurveFit.Searching;
using PSCurveFit.Solving;

namespace PSCurveFit.Fitting.Recovery;

/// <summary>
/// Looks further when a fit from a given start seems to have missed: by other paths from that start, and then, where
/// the user allows it, by the search. A sound fit passes straight through.
/// </summary>
internal sealed class FitRecovery(FitRun run, FitSystem system, FitSettings settings, double[] start, Workers workers)
{
    // The lowest of the minima on the sample may turn out to run off.
    private const int MostFinalists = 3;

    // Each round moves a corner past a point or two.
    private const int MostCornerRounds = 5;

    // A fit that failed gets the whole search, unless that would take more than some seconds.
    private const int MostParametersFullySearched = 12;

    private readonly FitRanking ranking = new(system, settings, start, workers);

    public CheckedFit Improve(CheckedFit first)
    {
        bool isLinear = system.Model.Linear.Length == system.Model.UsedCount;
        bool hasEnded = first.Status is FitStatus.Converged or FitStatus.Stalled && !first.Warns(Checks.UncheckedId);
        if (isLinear || !hasEnded || settings.Search == FitSearch.Always || settings.Solver.StaysInValley)
        {
            return first;
        }

        CheckedFit best = first;
        try
        {
            bool allGiven = StartingValues.AllGiven(system, settings.Search);
            bool hasStrayed = allGiven && PoorFitSigns.HasStrayed(first, start);
            best = allGiven ? FromSameStart(first, hasStrayed) : first;
            bool maySearch = settings.Search == FitSearch.Auto && StartingValues.AnyGiven(system);
            return maySearch && !best.IsExact ? BySearch(best, hasStrayed) : best;
        }
        catch (OperationCanceledException)
        {
            return best.With(Checks.Unchecked);
        }
    }

    private static Remark Replaced(CheckedFit first, string finder) =>
        Remark.Note(
            $"The iteration from the start ended at a WSSR of {Words.Number(first.Solution.Objective)}. "
                + $"{finder} led to this result."
        );

    private CheckedFit FromSameStart(CheckedFit first, bool hasStrayed)
    {
        bool looksPoor = hasStrayed || PoorFitSigns.CallForSecondPath(first, start);
        if (!looksPoor && !CornerHops.AreDue(first))
        {
            return first;
        }
        using var sampled = new SampledFit(system, start, workers);
        CheckedFit lowest =
            looksPoor && !first.IsExact ? Lowest(first, new SecondPaths(sampled).Follow(), sampled) : first;
        lowest = AcrossCorners(lowest, sampled);
        CheckedFit upright = WithSignsOfStart(lowest, sampled);
        return ReferenceEquals(lowest, first)
            ? upright
            : upright.With(Replaced(first, "Another path from the same start"));
    }

    private CheckedFit AcrossCorners(CheckedFit best, SampledFit sampled)
    {
        for (int round = 0; round < MostCornerRounds && CornerHops.AreDue(best); round++)
        {
            CheckedFit next = Lowest(best, CornerHops.From(best.Evidence[0], sampled), sampled);
            if (ReferenceEquals(next, best))
            {
                break;
            }
            best = next;
        }
        return best;
    }

    /// <summary>The best of some minima on the sample, fitted in earnest, if it beats the fit so far.</summary>
    private CheckedFit Lowest(CheckedFit held, IEnumerable<Solution> others, SampledFit sampled)
    {
        Solution onSample = sampled.Descend(held.Values);
        var anchors = new StartAnchors(sampled, onSample, held.Converged);
        double level =
            Math.Max(onSample.Objective, sampled.IsWhole ? held.Solution.Objective : 0) * ranking.Handicap(held);
        bool IsPromising(Solution other) =>
            other.Objective < level && !ranking.TurnsComplex(other.Values) && anchors.Allow(other);

        foreach (Solution finalist in others.Where(IsPromising).OrderBy(other => other.Objective).Take(MostFinalists))
        {
            CheckedFit other = run.FitFrom(sampled.LikeStart(finalist.Values), finalist.Iterations);
            if (ranking.Beats(other, held))
            {
                return other;
            }
        }
        return held;
    }

    private CheckedFit WithSignsOfStart(CheckedFit best, SampledFit sampled)
    {
        int SignsLost(double[] values) => PoorFitSigns.SignsLost(system, start, values);
        if (!best.Converged || SignsLost(best.Values) == 0)
        {
            return best;
        }
        double[] twin = sampled.LikeStart(best.Values);
        if (SignsLost(twin) >= SignsLost(best.Values))
        {
            return best;
        }
        CheckedFit upright = run.FitFrom(twin, best.Solution.Iterations);
        return upright.Converged && !ranking.Beats(best, upright) ? upright : best;
    }

    /// <summary>
    /// A fit that failed gives way to the search. One that converged stands, and is told of a better minimum.
    /// </summary>
    private CheckedFit BySearch(CheckedFit held, bool hasStrayed)
    {
        bool hasFailed = PoorFitSigns.HasFailed(held, start);
        if (!hasFailed && !PoorFitSigns.CallForSearch(held, hasStrayed))
        {
            return held;
        }
        bool searchesFully = hasFailed && system.Bound.Structure.Nonlinear.Length <= MostParametersFullySearched;
        SearchResult found = StartingValues.Search(
            system,
            searchesFully ? SearchScope.Everything : SearchScope.Check,
            workers
        );
        workers.Cancellation.ThrowIfCancellationRequested();
        if (!found.Found)
        {
            return held;
        }

        // The best real minimum is the answer, however low the real part of a complex curve gets.
        CheckedFit other = run.FitFrom(found.Values, 0);
        if (!(ranking.TurnsComplex(held.Values) ? ranking.MayReplace(other, held) : ranking.Beats(other, held)))
        {
            return held;
        }
        return hasFailed
            ? other.With(Replaced(held, "The search"))
            : held.With(set => BetterMinimum.Warning(other, set));
    }
}
