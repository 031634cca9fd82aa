using PSCurveFit.Data;
using PSCurveFit.Solving;

namespace PSCurveFit.Searching.Scales;

/// <summary>
/// Looks for the minima of a model whose parameters are mostly positive and of unknown size, as rates and the elements
/// of a circuit are. It works in rounds of independent attempts, at the model's rough accuracy.
/// </summary>
internal sealed class ScaleExplorer
{
    // On most models, one round has enough hits. The benchmark of success rates is the test of all these numbers.
    private const int FreshInRound = 8;
    private const int ChangedInRound = 4;

    // Bounds the time on a model that cannot fit the data. A round in which nothing could be evaluated counts as many.
    private const int MostRounds = 40;
    private const int CostOfEmptyRound = 10;

    // The search ends once so many fresh attempts have reached the best minimum. If its residuals show a pattern, it
    // may be only the easiest to reach, and it takes more.
    private const int ConvincingHits = 3;
    private const int HitsDespitePattern = 24;
    private const double UnfinishedPattern = 2;

    // Or once so many rounds in a row have not bettered a minimum whose residuals look like noise.
    private const int MostIdleRounds = 6;

    // Attempts stop about this far above their minimum.
    private const double SameLevel = 5e-3;

    // In variances. There are so many aliases that one has to be four standard errors better to be believed.
    private const double HandicapOfAlias = 16;

    // All the pairs of six parameters.
    private const int MostExchanges = 15;

    private static readonly Polishing Thorough = new(100, 1e-6);

    private readonly SearchProblem search;
    private readonly ScaleFacts facts;
    private readonly DataSet? balanced;
    private readonly MinimumPool pool;
    private readonly Undersampling? undersampling;
    private readonly HashSet<double[]> aliases = [];
    private readonly List<double> freshObjectives = [];
    private int attempts;

    public ScaleExplorer(SearchProblem search, DataSet sample)
    {
        this.search = search;
        facts = new ScaleFacts(search.Structure, sample);
        pool = new MinimumPool(search.Structure);
        undersampling = facts.Solution == null ? null : new Undersampling(facts);
        balanced = facts.Outputs.Length > 1 ? Balanced(sample) : null;
    }

    /// <summary>The lowest first. Aliases are among them only if one is the best.</summary>
    public IEnumerable<Candidate> Minima => pool.Minima.Where(found => IsAlias(pool.Best!) || !IsAlias(found));

    public void Explore(IEnumerable<double[]> suggestions)
    {
        using CandidateEvaluator evaluator = search.RoughEvaluatorOn(facts.Data);
        foreach (double[] values in suggestions)
        {
            Offer(evaluator.Descend(evaluator.Score([.. values]), Thorough));
        }
        int idleRounds = 0;
        for (int round = 0; round < MostRounds * search.Effort; round++)
        {
            Candidate? before = pool.Best;
            RunRound();
            if (pool.Best == null)
            {
                round += CostOfEmptyRound - 1;
                continue;
            }
            if (pool.Best != before)
            {
                Finish(pool.Best, evaluator);
            }
            idleRounds = before?.Objective <= pool.Best.Objective * (1 + SameLevel) ? idleRounds + 1 : 0;
            if (IsSettled(pool.Best, evaluator, idleRounds))
            {
                break;
            }
        }
        TryExchanges(evaluator);
    }

    // An output that is small beside the others would not guide the search.
    private DataSet Balanced(DataSet sample)
    {
        var errors = new double[sample.Count];
        foreach (MeasuredOutput output in facts.Outputs)
        {
            Array.ForEach(output.Points, point => errors[point] = output.Largest > 0 ? output.Largest : 1);
        }
        return sample with { YError = errors };
    }

    private void RunRound()
    {
        Candidate[] parents = [.. pool.Minima];
        var found = new Candidate?[FreshInRound + (parents.Length > 0 ? ChangedInRound : 0)];
        void Attempt(int i, int worker)
        {
            var attempt = new ScaleAttempt(facts, search, attempts + i);
            int change = i - FreshInRound;
            found[i] =
                change < 0
                    ? attempt.Fresh(balanced)
                    : attempt.Changed(parents[change % 2 * (attempts + i) % parents.Length]);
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
        freshObjectives.AddRange(found.Take(FreshInRound).OfType<Candidate>().Select(one => one.Objective));
    }

    /// <summary>
    /// The ordinary iteration follows, since it can take a parameter through 0, though no rate constant should go.
    /// </summary>
    private void Finish(Candidate best, CandidateEvaluator evaluator)
    {
        Offer(evaluator.Descend(best, Thorough));
        Candidate? across = evaluator.Polish(pool.Best!.Values, Polishing.Quick);
        Offer(across?.Values.Where((value, j) => value < 0 && facts.IsRateConstant[j]).Any() == true ? null : across);
    }

    private bool IsSettled(Candidate best, CandidateEvaluator evaluator, int idleRounds)
    {
        if (IsAlias(best))
        {
            return idleRounds >= MostIdleRounds;
        }
        if (best.Objective <= evaluator.Floor)
        {
            return true;
        }
        int hits = freshObjectives.Count(objective => objective <= best.Objective * (1 + SameLevel));
        bool hasPattern = ResidualPattern.Strength(facts.Data, evaluator.Residuals(best.Values)) > UnfinishedPattern;
        return hasPattern && !search.Model.IsCostlyByPoint
            ? hits >= HitsDespitePattern
            : idleRounds >= MostIdleRounds || (hits >= ConvincingHits && idleRounds > 0);
    }

    // Two steps in a row often fit as well the other way round, which the user has to be told.
    private void TryExchanges(CandidateEvaluator evaluator)
    {
        if (pool.Best is not { } best)
        {
            return;
        }
        IEnumerable<(int, int)> pairs =
            from first in search.Open
            from second in search.Open
            where first < second
            select (first, second);
        foreach ((int first, int second) in pairs.Take(MostExchanges))
        {
            double[] values = [.. best.Values];
            (values[first], values[second]) = (values[second], values[first]);
            Offer(search.Bounds.Contains(values) ? evaluator.Descend(evaluator.Score(values), Polishing.Quick) : null);
        }
    }

    private void Offer(Candidate? found)
    {
        if (found == null)
        {
            return;
        }

        // When time has run out, the last attempts are still taken.
        if (undersampling?.Holds(search.Model.Rough, found.Values, CancellationToken.None) == true)
        {
            int freedom = Math.Max(1, facts.Data.Count - search.Model.ParameterCount);
            found = found with { Objective = found.Objective * (1 + HandicapOfAlias / freedom) };
            aliases.Add(found.Values);
        }
        pool.Add(found);
    }

    private bool IsAlias(Candidate found) => aliases.Contains(found.Values);
}
