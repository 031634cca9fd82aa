using PSCurveFit.Data;
using PSCurveFit.Searching.Scales;
using PSCurveFit.Solving;

namespace PSCurveFit.Searching;

/// <summary>
/// Finds starting values from the model's structure and the data. Minima are looked for on a small sample, compared on
/// a larger one, the survey, and the winner is refined in stages.
/// </summary>
internal sealed class StartSearch : IDisposable
{
    // A pass over the survey costs about as much as an attempt on the first sample.
    private const int SurveySize = 4096;

    // On data so large, a few steps on a quarter as many points save passes over all of them.
    private const int LeastRefined = 131_072;
    private const int RefiningSize = LeastRefined / 4;

    // The first sample is one block of the tape, and gives every parameter enough points to be seen through the noise.
    private const int LeastFirstSample = 256;
    private const int PointsForEachParameter = 16;
    private const int SecondSampleFactor = 8;

    // In variances. A minimum that is this much worse on a sample is worse on the survey too.
    private const double MarginOnSurvey = 20;
    private const double MarginOnSample = 30;

    // Signs that the first sample stepped over a feature: a pattern that noise shows once in a thousand times, or a
    // point seven standard deviations off the curve.
    private const double DoubtfulPattern = 3;
    private const double DoubtfulSquare = 50;

    // The cost of a round grows faster than the square of the number of parameters. Past this many, a check is cut
    // short.
    private const double FullyChecked = 4;

    private readonly SearchProblem search;
    private readonly DataSet data;
    private readonly CandidateEvaluator survey;

    // The lowest first.
    private List<Candidate> finalists = [];

    private StartSearch(SearchProblem search, DataSet data)
    {
        this.search = search;
        this.data = data;
        survey = search.EvaluatorOn(data.Sample(SurveySize));
    }

    private bool HasOpenStarts => Array.Exists(search.Open, j => !double.IsNaN(search.Given[j]));

    /// <param name="data">With no errors in x.</param>
    /// <param name="given">NaN where a parameter has no start.</param>
    public static SearchResult Find(
        ModelStructure structure,
        DataSet data,
        double[] given,
        Bounds bounds,
        SearchScope scope,
        Workers workers
    )
    {
        bool IsOpen(int j) =>
            (scope != SearchScope.MissingStarts || double.IsNaN(given[j])) && bounds.Lower[j] < bounds.Upper[j];

        int[] open = Array.FindAll(structure.Nonlinear, IsOpen);
        if (LateData.Of(structure.Model, data) is { } late && late.CanMove(open))
        {
            SearchResult moved = Find(structure, late.Moved(data), given, bounds, scope, workers);
            double[] values = late.MovedBack(moved.Values, workers.Cancellation);
            if (moved.Found && bounds.Contains(values))
            {
                return new SearchResult(values, true);
            }
        }
        double effort = scope == SearchScope.Check ? Math.Min(1, Math.Pow(FullyChecked / open.Length, 2)) : 1;
        var problem = new SearchProblem(structure, given, open, bounds, workers) { Effort = effort };
        using var run = new StartSearch(problem, data);
        return open.Length == 0 ? run.SolveLinear() : run.Search(keepsGiven: scope == SearchScope.MissingStarts);
    }

    public void Dispose() => survey.Dispose();

    private SearchResult SolveLinear() =>
        survey.Score([.. search.Known]) is { } solved
            ? new SearchResult(solved.Values, true)
            : new SearchResult(search.Known, false);

    private SearchResult Search(bool keepsGiven)
    {
        try
        {
            int firstSize = Math.Max(LeastFirstSample, PointsForEachParameter * search.Model.ParameterCount);
            bool isSampled = survey.Data.Count > 2 * firstSize;
            bool maySkipRounds = keepsGiven && !isSampled && SingleValley.Suits(search, data);
            if (maySkipRounds && new SingleValley(search, survey).Find() is { } only)
            {
                return new SearchResult(only.Values, true);
            }
            bool isCostly = search.Model.IsCostlyByPoint;
            DataSet sample = isSampled ? CostlySample.For(search.Model, survey.Data, firstSize) : survey.Data;
            Explore(sample);
            if (isSampled && !isCostly && search.Effort == 1 && IsInDoubt())
            {
                Explore(survey.Data.Sample(SecondSampleFactor * firstSize));
            }
            if (finalists.Count == 0)
            {
                return new SearchResult(search.Known, false);
            }
            if (keepsGiven && new PointedMinimum(search, survey, finalists[0]).Find(sample) is { } meant)
            {
                finalists = [meant];
            }
            return Choose();
        }
        catch (OperationCanceledException)
        {
            return new SearchResult(finalists.FirstOrDefault()?.Values ?? search.Known, true);
        }
    }

    /// <summary>Looks for minima on a sample, and makes the best of them the finalists.</summary>
    private void Explore(DataSet sample)
    {
        List<Candidate> earlier = finalists;
        List<Candidate> minima = [];
        try
        {
            if (search.Model.Solution == null)
            {
                ExploreByStructure(sample, earlier, minima);
            }
            if (search.Model.Solution != null || search.Model.Formula.HasOutputs)
            {
                ExploreByScales(sample, earlier, minima);
            }
        }
        finally
        {
            // If time runs out, these are the best there are.
            finalists = [.. minima.OrderBy(found => found.Objective), .. earlier.Take(1)];
        }

        bool isSurvey = ReferenceEquals(sample, survey.Data);
        int freedom = Math.Max(1, sample.Count - search.Model.ParameterCount);
        double least = finalists.FirstOrDefault()?.Objective ?? 0;
        double cutOff = least * (1 + (isSurvey ? MarginOnSurvey : MarginOnSample) / freedom);
        IEnumerable<Candidate> close = minima.Where(found => found.Objective <= cutOff).Concat(earlier.Take(1));
        finalists = Polished(close, survey, isSurvey ? Polishing.PatientFinal : Polishing.Final);
    }

    private void ExploreByStructure(DataSet sample, List<Candidate> earlier, List<Candidate> minima)
    {
        using var explorer = new MultistartExplorer(search, sample, survey.Data);
        try
        {
            if (HasOpenStarts)
            {
                explorer.Offer(search.Known, Polishing.Thorough);
            }
            earlier.ForEach(finalist => explorer.Offer(finalist.Values, Polishing.CarriedOver));
            explorer.Explore();
        }
        finally
        {
            minima.AddRange(explorer.Minima);
        }
    }

    private void ExploreByScales(DataSet sample, List<Candidate> earlier, List<Candidate> minima)
    {
        var explorer = new ScaleExplorer(search, sample);
        try
        {
            explorer.Explore([
                .. HasOpenStarts ? [search.Known] : Array.Empty<double[]>(),
                .. earlier.Select(finalist => finalist.Values),
            ]);
        }
        finally
        {
            minima.AddRange(explorer.Minima);
        }
    }

    private static List<Candidate> Polished(
        IEnumerable<Candidate> candidates,
        CandidateEvaluator evaluator,
        Polishing how
    ) =>
        [
            .. candidates
                .Select(found => evaluator.Polish(found.Values, how))
                .OfType<Candidate>()
                .OrderBy(found => found.Objective),
        ];

    /// <summary>
    /// Whether the sample may have stepped over a narrow feature, or have been too small for the noise.
    /// </summary>
    private bool IsInDoubt()
    {
        if (finalists is not [Candidate best, ..])
        {
            return true;
        }
        if (best.Objective <= survey.Floor)
        {
            return false;
        }
        double[] residuals = survey.Residuals(best.Values);
        double outlying = DoubtfulSquare * best.Objective / residuals.Length;
        return !best.Converged
            || ResidualPattern.Strength(survey.Data, residuals) > DoubtfulPattern
            || Array.Exists(residuals, residual => residual * residual > outlying);
    }

    private SearchResult Choose()
    {
        var selector = new MinimumSelector(search, survey, data);
        (Candidate best, Candidate? rival) = selector.Choose(finalists);
        if (rival != null && data.Count > survey.Data.Count)
        {
            (best, rival) = DecideOnAllPoints(best, rival);
        }
        double[] values = JumpSearch.Refine(search, data, survey, HandedOver(best.Values));
        RivalMinimum? other =
            rival == null ? null : new RivalMinimum(rival.Values, selector.AreSameAnswer(best, rival));
        return new SearchResult(values, true, other);
    }

    private (Candidate Best, Candidate? Rival) DecideOnAllPoints(Candidate best, Candidate rival)
    {
        using CandidateEvaluator whole = search.EvaluatorOn(data);
        List<Candidate> both = Polished([best, rival], whole, Polishing.Final);
        return both.Count == 2 ? new MinimumSelector(search, whole, data).Choose(both) : (best, rival);
    }

    private double[] HandedOver(double[] values)
    {
        if (data.Count <= LeastRefined)
        {
            return values;
        }
        using CandidateEvaluator refiner = search.EvaluatorOn(data.Sample(RefiningSize));
        return refiner.Polish(values, Polishing.Handover)?.Values ?? values;
    }
}
