using PSCurveFit.Analysis;
using PSCurveFit.Data;
using PSCurveFit.Fitting.Diagnosing;
using PSCurveFit.Results;

namespace PSCurveFit.Discovery.Formulas;

/// <summary>What a ranking has to say beyond the warnings of its fits.</summary>
internal static class RankingRemarks
{
    public static readonly WarningId SeveralModels = new(nameof(SeveralModels));
    public static readonly WarningId NoModelFits = new(nameof(NoModelFits));
    public static readonly WarningId FewValuesOfX = new(nameof(FewValuesOfX));

    // On fewer, several of the candidates follow any smooth curve to within its noise.
    private const int FewPlaces = 20;

    // A true model fails each test once in a thousand times.
    private const double Significance = 1e-3;

    // Large data makes the least excess significant, and errors are seldom known better than this.
    private const double LeastReducedChiSquare = 1.5;

    private const int MostNamed = 4;

    private static Remark OutOfTime =>
        new(
            new WarningId(nameof(FitStatus.TimedOut)),
            "Time ran out before all the models had been tried, so a better one may exist. "
                + $"Raise {Setting.TimeoutSeconds}."
        );

    /// <summary>Puts the warnings on each result that they concern, so that a log or a table keeps them.</summary>
    /// <param name="isComplete">False if time ran out.</param>
    public static IEnumerable<RankedModel> AddTo(
        List<RankedModel> ranked,
        bool isComplete,
        Phrasebook phrases,
        CancellationToken cancellation
    )
    {
        Remark? cutShort = isComplete ? null : OutOfTime;
        Remark? misfit = isComplete ? OnMisfit(ranked[0].Fit, cancellation) : null;
        List<RankedModel> tied = misfit == null ? TiedForLead(ranked) : [];
        Remark? tie = tied.Count > 1 ? OnTie(tied) : null;
        foreach (RankedModel model in ranked)
        {
            Remark?[] added = [cutShort, misfit, tied.Contains(model) ? tie : null, OnChance(model)];
            FitFacts own = model.Fit.Facts;
            FitFacts facts = own with
            {
                Status = isComplete ? own.Status : FitStatus.TimedOut,
                Remarks = [.. added.OfType<Remark>().Select(phrases.Word), .. own.Remarks.Select(WithoutAdvice)],
            };
            yield return model with
            {
                Fit = new FitResult(facts, model.Fit.State),
            };
        }
    }

    // The usual advice is to search further, which is what a ranking has done.
    private static Remark WithoutAdvice(Remark remark) =>
        remark.Id == PatternCheck.Id
            ? remark with
            {
                Text = "The residuals are not noise, so the errors are too small.",
            }
            : remark;

    private static Remark? OnChance(RankedModel model)
    {
        DataSet data = model.Fit.State.Data;
        int places = data.Places().Take(FewPlaces).Count();
        return places < FewPlaces && model.IsUncommon
            ? new Remark(
                FewValuesOfX,
                $"With {places} values of x, an uncommon formula such as '{model.Name}' may fit by chance. "
                    + "Prefer a model that theory gives, unless it fits much worse."
            )
            : null;
    }

    /// <summary>The first, and those that tie with it. A larger model that fits no better has simply lost.</summary>
    private static List<RankedModel> TiedForLead(List<RankedModel> ranked)
    {
        RankedModel first = ranked[0];
        bool Ties(RankedModel other) =>
            other.Score <= first.Score + ModelCriterion.Tie
            && (other.Fit.Parameters.Count <= first.Fit.Parameters.Count || other.Bic <= first.Bic);

        return ranked.FindAll(Ties);
    }

    private static Remark OnTie(List<RankedModel> tied) =>
        new(
            SeveralModels,
            $"The data cannot choose between {tied.Count} models that fit equally well: "
                + $"{Words.List(tied.Select(model => $"'{model.Name}'"), MostNamed)}. "
                + "Choose by what you know of the system, or measure a wider range."
        );

    /// <summary>Null if the first model leaves nothing but noise.</summary>
    private static Remark? OnMisfit(FitResult first, CancellationToken cancellation) =>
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
            string ratio = Words.Number(fit.FIT_STDFIT, 3);
            return $"the residuals are {ratio} times as large as the errors of the data allow";
        }
        return !fit.Facts.IsOfCounts && new AssumptionTests(fit, 1 - Significance, cancellation).FailsLackOfFit()
            ? "the residuals are larger than the scatter of the replicates allows"
            : null;
    }
}
