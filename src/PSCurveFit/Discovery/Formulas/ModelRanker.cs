using PSCurveFit.Data;
using PSCurveFit.Fitting;
using PSCurveFit.Solving;

namespace PSCurveFit.Discovery.Formulas;

/// <summary>
/// Finds the models that suit a data set. <see cref="SumSearch"/> screens a thousand or two, and <see cref="Finals"/>
/// fits the best of them in earnest.
/// </summary>
/// <param name="wanted">How many to give, at most.</param>
internal sealed class ModelRanker(FitSettings settings, int wanted)
{
    // A line through fewer leaves nothing to judge it by.
    private const int FewestPoints = 4;

    // The screening leaves the rest of the time to the finals. If they finish nothing, one fit gets the grace.
    private const double ScreeningShare = 0.75;
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(300);

    private readonly FitSettings untimed = settings with { Timeout = null };

    public ModelRanking Rank(DataSet data, Workers workers, Action<int, int> progress)
    {
        using CancellationTokenSource screening = Deadline.After(
            settings.Timeout,
            ScreeningShare,
            workers.Cancellation
        );
        using CancellationTokenSource whole = Deadline.After(settings.Timeout, share: 1, workers.Cancellation);
        int steps = 0;
        void Step() => progress(++steps, SumSearch.Steps + Finals.MostContenders);

        DataSet points = ForScreening(data, out bool knowsNoise);
        var search = new SumSearch(points, knowsNoise, workers with { Cancellation = screening.Token }, Step);
        search.Begin();
        bool hasScreened = Finishes(search.Run);

        steps = Math.Max(steps, SumSearch.Steps);
        var finals = new Finals(search.Screen, data, untimed, workers with { Cancellation = whole.Token });
        bool isComplete = Finishes(() => finals.Run(wanted, Step)) && hasScreened;
        workers.Cancellation.ThrowIfCancellationRequested();

        List<RankedModel> ranked = Standings.Of(
            finals.Kept is { Count: > 0 } sound ? sound : [InHaste(search.Screen, data, workers)]
        );
        IEnumerable<RankedModel> remarked = RankingRemarks.AddTo(
            ranked,
            isComplete,
            settings.Phrases,
            workers.Cancellation
        );
        return new ModelRanking(data, [.. remarked.Take(wanted)]);
    }

    private static bool Finishes(Action work)
    {
        try
        {
            work();
            return true;
        }
        catch (OperationCanceledException)
        {
            return false;
        }
    }

    /// <summary>The points as a fit takes them, in order of x, with weights that stand in for the loss.</summary>
    private DataSet ForScreening(DataSet data, out bool knowsNoise)
    {
        var fitter = new Fitter(CompiledSums.BinderOf(SumText.NameOf(FirstCandidates.Constant)), untimed);
        DataSet prepared = fitter.Prepare(data, alone: true);
        RequireCurve(prepared);
        DataSet points = LeastSquaresStandIn.For(settings.Loss, prepared);
        knowsNoise = !settings.ScaleErrors && points.YError != null && prepared.InputErrors == null;
        points = settings.Loss.IsRobust() ? LeastSquaresStandIn.WithoutSpikes(points) : points;
        points = points.Sample(SumSearch.Survey);
        return points.Take(Quantiles.Order(points.Inputs[0], points.Count));
    }

    private static void RequireCurve(DataSet data)
    {
        if (data.Count < FewestPoints)
        {
            throw new FitException(
                Fault.TooFewPoints,
                $"{data.Name} has {Words.Count(data.Count, "point")}, too few to tell one model from another. "
                    + $"Give at least {FewestPoints}."
            );
        }
        if (data.Inputs.Length == 0 || data.Inputs[0].Take(data.Count).All(x => x == data.Inputs[0][0]))
        {
            throw new FitException(
                Fault.InvalidData,
                $"{data.Name}: x is the same at every point, so there is no curve to find. Choose another {Setting.X}."
            );
        }
    }

    /// <summary>The best that was screened, when time has run out before any was fitted in earnest.</summary>
    private RankedModel InHaste(SumScreen screen, DataSet data, Workers workers)
    {
        var support = new TermSupport(screen, new Workers(1));
        ScreenedSum best = screen.Ranked().Find(fit => screen.IsSound(fit) && support.Holds(fit))
            ?? throw new FitException(
                Fault.ModelUndefined,
                $"{data.Name}: the values are too large to square, so no model can be fitted. Give y in a larger unit."
            );
        FitResult fit = FinalFit.FromScreen(best, data, settings with { Timeout = Grace }, workers);
        return new RankedModel(SumText.NameOf(best.Sum), fit, fit.BIC, best.Score);
    }
}
