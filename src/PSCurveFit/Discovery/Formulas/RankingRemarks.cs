using PSCurveFit.Analysis;
using PSCurveFit.Fitting.Diagnosing;

namespace PSCurveFit.Discovery.Formulas;

/// <summary>What a ranking has to say beyond the warnings of its fits.</summary>
internal static class RankingRemarks
{
    public static readonly WarningId SeveralModels = new(nameof(SeveralModels));
    public static readonly WarningId NoModelFits = new(nameof(NoModelFits));

    // A true model fails each test once in a thousand times.
    private const double Significance = 1e-3;

    // Large data makes the least excess significant, and errors are seldom known better than this.
    private const double LeastReducedChiSquare = 1.5;

    private const int MostRivalsNamed = 3;

    public static Remark OutOfTime =>
        new(
            new WarningId(nameof(FitStatus.TimedOut)),
            $"Time ran out before all the models had been tried, so a better one may exist. Raise {Setting.TimeoutSeconds}."
        );

    public static Remark Interrupted =>
        new(
            new WarningId(nameof(FitStatus.Interrupted)),
            "The search was interrupted before all the models had been tried, so a better one may exist."
        );

    /// <summary>Those that tie with the first. A larger model that fits no better has simply lost.</summary>
    public static List<RankedModel> Rivals(List<RankedModel> ranked)
    {
        RankedModel first = ranked[0];
        bool Ties(RankedModel other) =>
            other.Score <= first.Score + ModelCriterion.Tie
            && (other.Fit.Parameters.Count <= first.Fit.Parameters.Count || other.Fit.BIC <= first.Fit.BIC);

        return [.. ranked.Skip(1).Where(Ties)];
    }

    public static Remark OnRivals(RankedModel first, List<RankedModel> rivals) =>
        new(
            SeveralModels,
            $"The data cannot choose between {rivals.Count + 1} models that fit equally well: "
                + $"{Words.List(rivals.Prepend(first).Select(model => $"'{model.Name}'"), MostRivalsNamed + 1)}. "
                + "Choose by what you know of the system, or measure a wider range."
        );

    /// <summary>Null if the first model leaves nothing but noise.</summary>
    public static Remark? OnMisfit(FitResult first, CancellationToken cancellation) =>
        SignOfMisfit(first, cancellation) is { } sign
            ? new Remark(
                NoModelFits,
                $"None of the models fits the data: even with the best, {sign}. {Remedy.LookAtResiduals}, "
                    + $"and write a model of your own, or fit a part of the data with {Setting.Range}."
            )
            : null;

    private static string? SignOfMisfit(FitResult fit, CancellationToken cancellation)
    {
        if (fit.Facts.Warnings.Any(warning => warning.Id == PatternCheck.Id))
        {
            return "the residuals follow a pattern";
        }
        if (fit.Facts.KnowsNoise && fit.FIT_P < Significance && fit.ReducedChiSquare > LeastReducedChiSquare)
        {
            return $"the residuals are {Words.Number(fit.FIT_STDFIT, 3)} times as large as the errors of the data allow";
        }
        return !fit.Facts.IsOfCounts && new AssumptionTests(fit, 1 - Significance, cancellation).FailsLackOfFit()
            ? "the residuals are larger than the scatter of the replicates allows"
            : null;
    }
}
