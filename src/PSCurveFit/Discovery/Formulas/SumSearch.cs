using PSCurveFit.Data;
using PSCurveFit.Solving;

namespace PSCurveFit.Discovery.Formulas;

/// <summary>
/// Screens the first candidates on a small sample, and then for some rounds the variations of those that fit best.
/// Large data gets further rounds on a larger sample, where finer detail shows.
/// </summary>
/// <param name="data">At most a survey's points, in order of x.</param>
internal sealed class SumSearch(DataSet data, bool knowsNoise, Workers workers, Action onStep)
{
    /// <summary>About how many steps it reports.</summary>
    public const int Steps = 6 + MostRounds;

    /// <summary>The most points that it looks at: as many as the checks on a fit do.</summary>
    public const int Survey = 4096;

    // A block or two of the tape.
    private const int LargestWholeSample = 400;
    private const int FirstSample = 256;

    private const int MostRounds = 4;

    // How many fits are varied in a round. The survey's cost sixteen times as much.
    private const int Parents = 5;
    private const int ParentsOnSurvey = 2;

    // How many of the best are polished and simplified, and go on to the survey.
    private const int Leaders = 40;

    // A candidate whose simpler forms cannot come this near to the best score is not simplified.
    private const double Reach = 12;

    // Two quick fits of one curve end within this part of each other.
    private const double SameLevel = 3e-4;

    // A wave of a root or a logarithm of x can be made to pass through any few points.
    private const int LeastPointsForWarpedWave = 50;

    // Noise shows less of a pattern than this 39 times in 40.
    private const double FaintPattern = 2;

    private readonly HashSet<string> varied = [];

    /// <summary>It is whole at any time, so that it holds the best so far when time runs out.</summary>
    public SumScreen Screen { get; private set; } =
        ScreenOf(data.Count <= LargestWholeSample ? data : data.Sample(FirstSample), knowsNoise);

    /// <summary>Tries the few likeliest candidates, which takes milliseconds and is not cut short.</summary>
    public void Begin()
    {
        IEnumerable<TermSum> likeliest = FirstCandidates.Polynomials.Concat(FirstCandidates.CommonModels);
        Screen.Try(likeliest.Select(sum => new SumProposal(sum)), new Workers(workers.Threads));
    }

    public void Run()
    {
        FormulaTerm[] forThisX = [.. LateTerms.For(Screen.Sample), .. AngleTerms.For(Screen.Sample)];
        Try([.. FirstCandidates.Library, .. forThisX.Select(FirstCandidates.Constant.With)]);
        Try(FirstCandidates.Bases);
        Try(FirstCandidates.OnSlope, Screen.Find(FirstCandidates.Line));
        Try(
            FirstCandidates.Built.Concat(
                Screen.Sample.Count >= LeastPointsForWarpedWave ? FirstCandidates.WarpedWaves : []
            )
        );
        if (Screen.Find(FirstCandidates.Constant.With(LibraryTerms.Sine)) is { } sine)
        {
            Screen.Try(ComposedSums.OfSine(sine), workers);
        }
        Try(FirstCandidates.LibraryPairs);
        Repeat();
        Vary(Parents);
        if (Screen.Sample.Count < data.Count)
        {
            MoveToSurvey();
            Repeat();
            Vary(ParentsOnSurvey);
        }
    }

    private static SumScreen ScreenOf(DataSet sample, bool knowsNoise) =>
        new(sample, ModelCriterion.Of(sample, knowsNoise));

    private void Try(IEnumerable<TermSum> sums, ScreenedSum? parent = null)
    {
        Screen.Try(sums.Select(sum => new SumProposal(sum, parent)), workers);
        Simplify();
        onStep();
    }

    private void Simplify()
    {
        List<ScreenedSum> ranked = Screen.Ranked();
        if (ranked.Count == 0)
        {
            return;
        }
        bool HasChance(ScreenedSum fit, int rank) => rank < Leaders || fit.Score < ranked[0].Score + Reach;

        Screen.Try(ranked.Where(HasChance).SelectMany(SumVariations.Simpler), workers);
    }

    /// <summary>
    /// Adds peak to peak, decay to decay and wave to wave for as long as it pays. One peak of three is a poor fit,
    /// and would never be varied.
    /// </summary>
    private void Repeat()
    {
        List<ScreenedSum> chains =
        [
            .. from term in LibraryTerms.Repeating
            from background in new[] { FirstCandidates.Constant, FirstCandidates.Line }
            let fit = Screen.Find(background.With(term))
            where fit != null
            select fit,
        ];
        while (chains.Count > 0)
        {
            SumProposal[] longer = [.. chains.Select(fit => new SumProposal(fit.Sum.With(fit.Sum.Shapes[0]), fit))];
            Screen.Try(longer, workers);
            chains =
            [
                .. from proposal in longer
                let fit = Screen.Find(proposal.Sum)
                where fit?.Score < proposal.Parent!.Score
                select fit,
            ];
        }
        Simplify();
        onStep();
    }

    private void Vary(int parentCount)
    {
        for (int round = 0; round < MostRounds; round++)
        {
            Screen.Polish(Screen.Ranked().Take(Leaders), workers);
            List<ScreenedSum> best = Promising(parentCount);
            List<ScreenedSum> parents = best.FindAll(fit => varied.Add(fit.Sum.Key));
            if (parents.Count == 0)
            {
                break;
            }
            Screen.Try(parents.SelectMany(fit => VariationsOf(fit, best[0])), workers);
            Screen.Try(parents.SelectMany(ComposedSums.Around), workers);
            Tie();
            Simplify();
            Pin(parents);
            onStep();
        }
        Simplify();
    }

    // A model of the library keeps its name, though its exponent be nearly round.
    private void Pin(List<ScreenedSum> parents)
    {
        List<ScreenedSum> ranked = Screen.Ranked();
        List<ScreenedSum> named = ranked.FindAll(fit => fit.Sum.Shapes is [{ IsOfLibrary: true }]);
        bool HasName(ScreenedSum fit) =>
            named.Exists(other => Math.Abs(other.Objective - fit.Objective) <= SameLevel * fit.Objective);
        Screen.Try(ranked.Take(Leaders).Union(parents).Where(fit => !HasName(fit)).SelectMany(PinnedSums.Of), workers);
    }

    // A tied sum is one term, so it is here that each of its parts must be needed.
    private void Tie()
    {
        var support = new TermSupport(Screen, workers);
        SumProposal[] tied =
        [
            .. from fit in Screen.Ranked().Take(Leaders)
            let proposal = TiedSums.Of(fit)
            where proposal != null && support.Holds(fit)
            select proposal,
        ];
        Screen.Try(tied, workers);
    }

    /// <summary>Once some fit leaves only noise, much larger sums are looked for only beside it.</summary>
    private IEnumerable<SumProposal> VariationsOf(ScreenedSum fit, ScreenedSum best)
    {
        bool mayGrow = ReferenceEquals(fit, best) || Screen.PatternOf(best) >= FaintPattern;
        IEnumerable<SumProposal> all = SumVariations.Altered(fit).Concat(SumVariations.Larger(fit));
        return all.Where(one => mayGrow || one.Sum.ParameterCount <= best.Sum.ParameterCount + 1);
    }

    /// <summary>
    /// The best fits, and the best of the grammar's terms. Those may lie far behind some large model that can take
    /// any shape, and yet be one step from the right one.
    /// </summary>
    private List<ScreenedSum> Promising(int count)
    {
        List<ScreenedSum> ranked = Screen.Ranked();
        IEnumerable<ScreenedSum> ofGrammar = ranked.Where(fit => fit.Sum.Foreground is [{ Recipe: not null }]);
        return [.. Distinct(ranked).Take(count).Union(Distinct(ofGrammar).Take(count - 1))];
    }

    /// <summary>The best first, without those that only repeat a better one's curve, or are unsound.</summary>
    private IEnumerable<ScreenedSum> Distinct(IEnumerable<ScreenedSum> ranked)
    {
        List<double> levels = [];
        foreach (ScreenedSum fit in ranked)
        {
            bool isNew = !levels.Exists(level => Math.Abs(level - fit.Objective) <= SameLevel * level);
            if (isNew && Screen.IsSound(fit))
            {
                levels.Add(fit.Objective);
                yield return fit;
            }
        }
    }

    private void MoveToSurvey()
    {
        SumScreen survey = ScreenOf(data, knowsNoise);

        // The larger models get their chance too, as more points may support them.
        List<ScreenedSum> ranked = Screen.Ranked();
        IEnumerable<ScreenedSum> closest = ranked.OrderBy(fit => fit.Objective).Take(Leaders / 2);
        IEnumerable<ScreenedSum> known = ranked.Where(fit => fit.Sum.Foreground.Length == 0);
        survey.Polish(ranked.Take(2 * Leaders).Union(closest).Union(known), workers);
        Screen = survey;
        varied.Clear();

        // The first sample may have stepped over a narrow peak, or have been too thin for a fast wave.
        Try(FirstCandidates.CommonModels.Concat(LibraryTerms.Repeating.Select(FirstCandidates.Line.With)));
    }
}
