using PSCurveFit.Data;
using PSCurveFit.Solving;

namespace PSCurveFit.Searching;

/// <summary>
/// Looks for minima on one sample, in rounds of independent attempts. An attempt draws some candidates, afresh
/// (<see cref="FreshAttempt"/>) or by changing part of a good fit (<see cref="Mutation"/>), and polishes the best. Its
/// random numbers depend on its number alone, so threads change nothing.
/// </summary>
internal sealed class MultistartExplorer(SearchProblem search, DataSet sample, DataSet survey) : IDisposable
{
    // Bounds the time on a model that keeps finding slightly lower minima.
    private const int MostRounds = 60;

    // A round in which nothing could be evaluated counts as this many, so that a hopeless model fails soon.
    private const int CostOfEmptyRound = 6;

    // The best fit is unfinished if its residuals show a pattern. A wave at the wrong frequency leaves none, but it
    // also leaves most of the data's spread.
    private const double UnfinishedPattern = 2;
    private const double UnfinishedShare = 0.3;

    // Fresh attempts that reach the best minimum so often show that its basin is a large one.
    private const int ConvincingHits = 3;

    // All the pairs of four like parameters.
    private const int MostExchanges = 6;

    // Attempts and idle rounds grow with the number of open parameters, up to these caps, which keep a search within
    // milliseconds on everyday models. The benchmark of success rates is their test.
    private const int MostFresh = 10;
    private const int MostMutations = 16;
    private const int MostIdleRoundsIfUnfinished = 20;
    private const int MostIdleRounds = 7;

    private readonly ModelStructure structure = search.Structure;
    private readonly MinimumPool pool = new(search.Structure);
    private readonly CandidateEvaluator?[] evaluators = new CandidateEvaluator?[search.Workers.Threads];
    private readonly DataFeatures featuresOfData = new(search.Structure, survey, survey.Y);
    private readonly List<int[]> groups = search.OpenGroups();
    private DataFeatures? featuresOfResiduals;
    private bool isUnfinished = true;
    private int attempts;
    private int hits;

    /// <summary>The lowest first.</summary>
    public IReadOnlyList<Candidate> Minima => pool.Minima;

    private DataFeatures Unexplained => featuresOfResiduals ?? featuresOfData;

    private int Size => search.Open.Length;

    private int FreshInRound => Math.Min(4 + Size, MostFresh);

    private int MutationsInRound => Math.Min(2 + 2 * groups.Count + Size / 2, MostMutations);

    /// <summary>How many rounds in a row may find nothing better.</summary>
    private int IdleRoundsAllowed
    {
        get
        {
            // Real decays always leave some pattern, and a round of convolutions takes a good part of a second.
            bool isConvincing = pool.Best!.Converged && hits >= ConvincingHits && !search.Model.HasCorners;
            if (isUnfinished && !(isConvincing && search.Model.IsCostlyByPoint))
            {
                return Math.Min(4 + 3 * Size, MostIdleRoundsIfUnfinished);
            }
            return isConvincing ? (Size + 3) / 4 : Math.Min(2 + Size / 2, MostIdleRounds);
        }
    }

    public void Offer(double[] values, Polishing how) => Offer(EvaluatorOf(0).Polish(values, how));

    public void Explore()
    {
        int idleRounds = 0;
        for (int round = 0; round < MostRounds * search.Effort; round++)
        {
            Candidate? before = pool.Best;
            Candidate?[] fresh = RunRound(round);
            if (pool.Best == null)
            {
                round += CostOfEmptyRound - 1;
                continue;
            }
            if (pool.Best != before)
            {
                Offer(pool.Best.Values, Polishing.Thorough);
            }
            hits += fresh.Count(found => MinimumPool.AreLevel(found, pool.Best));
            idleRounds = MinimumPool.AreLevel(pool.Best, before) ? idleRounds + 1 : 0;
            if (idleRounds == 0)
            {
                StudyResiduals(pool.Best);
            }
            if (pool.Best.Objective <= EvaluatorOf(0).Floor || idleRounds >= IdleRoundsAllowed)
            {
                break;
            }
        }
        TryExchanges();
    }

    public void Dispose() => Array.ForEach(evaluators, evaluator => evaluator?.Dispose());

    /// <summary>Returns what the fresh attempts found.</summary>
    private Candidate?[] RunRound(int round)
    {
        Candidate[] parents = [.. pool.Minima];
        int freshCount = round == 0 || isUnfinished ? FreshInRound : FreshInRound / 2;
        int mutationCount = round == 0 || parents.Length == 0 ? 0 : MutationsInRound;
        var found = new Candidate?[freshCount + mutationCount];
        void Attempt(int i, int worker)
        {
            int number = attempts + i;
            if (i < freshCount)
            {
                // Half of the later ones look where the best fit misses.
                DataFeatures features = round > 0 && i % 2 == 0 ? Unexplained : featuresOfData;
                found[i] = new FreshAttempt(search, EvaluatorOf(worker), features, number).Run(
                    isFirstRound: round == 0
                );
            }
            else
            {
                var random = new SeededRandom(number);
                DataFeatures features = random.NextDouble() < Mutation.ShareOnResiduals ? Unexplained : featuresOfData;
                found[i] = new Mutation(search, EvaluatorOf(worker), features, groups, random).Run(parents);
            }
        }

        try
        {
            search.Workers.For(found.Length, Attempt);
        }
        finally
        {
            // When time runs out, the attempts that were finished still count.
            Array.ForEach(found, Offer);
        }
        attempts += found.Length;
        return [.. found.Take(freshCount)];
    }

    private void Offer(Candidate? found)
    {
        if (found == null)
        {
            return;
        }
        if (found.Beats(pool.Best) && !MinimumPool.AreLevel(found, pool.Best))
        {
            hits = 0;
        }
        pool.Add(found);
    }

    private void StudyResiduals(Candidate best)
    {
        double[] ResidualsOn(DataSet data) =>
            search.Model.WeightedResiduals(best.Values, data, search.Workers.Cancellation);

        featuresOfResiduals = new DataFeatures(structure, survey, ResidualsOn(survey));
        isUnfinished =
            best.Objective > UnfinishedShare * sample.Spread()
            || ResidualPattern.Strength(sample, ResidualsOn(sample)) > UnfinishedPattern;
    }

    // A curve that is lopsided one way often has a second minimum in which it is lopsided the other way.
    private void TryExchanges()
    {
        bool AreOpen((int First, int Second) pair) =>
            search.Open.Contains(pair.First) && search.Open.Contains(pair.Second);
        if (pool.Best == null)
        {
            return;
        }
        foreach ((int first, int second) in structure.Counterparts.Where(AreOpen).Take(MostExchanges))
        {
            double[] values = [.. pool.Best.Values];
            (values[first], values[second]) = (values[second], values[first]);
            Candidate? found = search.Bounds.Contains(values) ? EvaluatorOf(0).Polish(values, Polishing.Quick) : null;
            if (found?.Beats(pool.Best) == true)
            {
                Offer(found);
            }
        }
    }

    private CandidateEvaluator EvaluatorOf(int worker) => evaluators[worker] ??= search.RoughEvaluatorOn(sample);
}
