using PSCurveFit.Data;
using PSCurveFit.Fitting;
using PSCurveFit.Solving;

namespace PSCurveFit.Discovery.Formulas;

/// <summary>Goes down a screen's ranking, and keeps the candidates that are sound, needed and distinct.</summary>
/// <param name="data">As the user gave it.</param>
internal sealed class Finals(SumScreen screen, DataSet data, FitSettings settings, Workers workers)
{
    /// <summary>At most so many compete for the weight, unless more are wanted.</summary>
    public const int MostContenders = 10;

    // A score this far behind has a weight of a thousandth.
    private const double Reach = 14;

    // The library's familiar models stay below this, even on a background.
    private const double MostObscurityOfCommon = 1;

    // Bounds the time on data for which most fits turn out unsound.
    private const int MostFailures = 25;

    // Two curves are the same if the sum of their squared distances is below this part of one point's variance.
    private const double SameCurve = 0.05;

    private readonly TermSupport support = new(screen, workers);
    private readonly Oddness oddness = new(screen.Criterion);
    private readonly Dictionary<string, bool> verdicts = [];
    private readonly List<Finalist> kept = [];
    private ModelCriterion? criterion;
    private double? lossScale;

    /// <summary>When time runs out, these are the ones that were finished.</summary>
    public List<RankedModel> Kept => kept.ConvertAll(finalist => finalist.Model);

    public void Run(int wanted, Action onStep)
    {
        int failures = 0;
        List<ScreenedSum> candidates = screen.Ranked();
        foreach (ScreenedSum candidate in candidates)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            bool contends = kept.Count < MostContenders && !(candidate.Score > BestScreened() + Reach);
            if ((kept.Count >= wanted && !contends) || failures >= MostFailures + wanted)
            {
                break;
            }
            if (
                !oddness.IsOutdone(candidate, candidates, MayBeRanked)
                && MayBeRanked(candidate)
                && !IsRepeat(candidate)
            )
            {
                failures += Admit(candidate) ? 0 : 1;
                onStep();
            }
        }
        if (kept.Count == 0 && FinalFit.Afresh(FirstCandidates.Constant, data, settings, workers) is { } constant)
        {
            kept.Add(Judged(FirstCandidates.Constant, obscurity: 0, constant));
        }
    }

    private double BestScreened() =>
        kept.Count == 0 ? double.PositiveInfinity : kept.Min(finalist => finalist.ScoreOnSample);

    private bool MayBeRanked(ScreenedSum candidate)
    {
        if (!verdicts.TryGetValue(candidate.Sum.Key, out bool verdict))
        {
            verdicts[candidate.Sum.Key] = verdict = screen.IsSound(candidate) && support.Holds(candidate);
        }
        return verdict;
    }

    private bool IsRepeat(ScreenedSum candidate)
    {
        double[] residuals = candidate.Model.WeightedResiduals(candidate.Values, screen.Sample);
        return IsOfWholeData && kept.Exists(known => DrawsSameCurve(known, residuals));
    }

    // Curves that a sample cannot tell apart may differ on all the points.
    private bool IsOfWholeData => criterion == null || criterion.Points <= screen.Sample.Count;

    private bool Admit(ScreenedSum candidate)
    {
        TermSum sum = FinalFit.Named(candidate);
        FitResult? fit = FinalFit.Afresh(sum, data, settings, workers);
        workers.Cancellation.ThrowIfCancellationRequested();
        if (fit == null || !FinalFit.IsSound(fit))
        {
            verdicts[candidate.Sum.Key] = false;
            return false;
        }
        Finalist finalist = Judged(sum, candidate.Obscurity, fit);
        List<Finalist> twins = kept.FindAll(known => DrawsSameCurve(known, finalist.Residuals));
        if (twins.Exists(twin => twin.Model.Score <= finalist.Model.Score))
        {
            return false;
        }
        kept.RemoveAll(twins.Contains);
        kept.Add(finalist);
        return true;
    }

    private Finalist Judged(TermSum sum, double obscurity, FitResult fit)
    {
        FitState state = fit.State;
        criterion ??= ModelCriterion.Of(state.Data, knowsNoise: !fit.Facts.ErrorsScaled);
        double objective = Math.Max(ComparableObjective(fit), fit.Facts.ErrorsScaled ? criterion.Floor : 0);
        double misfit = InformationCriteria.Misfit(state.System, objective, fit.Facts.ErrorsScaled);
        double score = misfit + criterion.Penalty(sum.ParameterCount, obscurity);

        double[] residuals = state.Model.WeightedResiduals(state.Values, screen.Sample);
        double onSample = residuals.Sum(residual => residual * residual);
        return new Finalist(
            new RankedModel(SumText.NameOf(sum), fit, misfit + criterion.Price * sum.ParameterCount, score)
            {
                IsUncommon = obscurity > MostObscurityOfCommon,
            },
            residuals,
            screen.Criterion.Variance(onSample, sum.ParameterCount) * screen.Sample.Count / criterion.Points,
            screen.Criterion.Misfit(onSample) + screen.Criterion.Penalty(sum.ParameterCount, obscurity)
        );
    }

    // Each robust fit estimates its own scale, and losses can be compared only on one. That of the first serves.
    private double ComparableObjective(FitResult fit)
    {
        FitSystem system = fit.State.System;
        if (!system.IsRobust)
        {
            return fit.FIT_WSSR;
        }
        lossScale ??= system.LossScale;
        using Problem problem = system.Pose((system with { LossScale = lossScale.Value }).Loss, workers);
        return problem.Linearize(fit.State.Values).Objective;
    }

    private static bool DrawsSameCurve(Finalist known, double[] residuals) =>
        residuals.Select((residual, i) => Math.Pow(residual - known.Residuals[i], 2)).Sum()
        <= SameCurve * known.Variance;

    /// <param name="Residuals">On the sample.</param>
    /// <param name="Variance">Of one of those, times the sample's share of the data.</param>
    private sealed record Finalist(RankedModel Model, double[] Residuals, double Variance, double ScoreOnSample);
}
