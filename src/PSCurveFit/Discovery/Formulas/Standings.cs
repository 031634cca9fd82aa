namespace PSCurveFit.Discovery.Formulas;

/// <summary>Puts the finalists in order, and shares the weight among them.</summary>
internal static class Standings
{
    public static List<RankedModel> Of(IEnumerable<RankedModel> finalists)
    {
        List<RankedModel> ranked = SimplestOfEqualsFirst([.. finalists.OrderBy(model => model.Score)]);
        double Evidence(RankedModel model) => Math.Exp((ranked[0].Score - model.Score) / 2);

        double total = ranked.Sum(Evidence);
        return ranked.ConvertAll(model => model with { Weight = Evidence(model) / total });
    }

    /// <summary>A model that ties with the lowest BIC and has fewer parameters takes the lead, and its score.</summary>
    private static List<RankedModel> SimplestOfEqualsFirst(List<RankedModel> ranked)
    {
        double lowest = ranked.Min(model => model.Bic);
        RankedModel simplest = ranked
            .Where((model, place) => place == 0 || model.Bic <= lowest + ModelCriterion.Tie)
            .OrderBy(model => model.Fit.Parameters.Count)
            .First();
        return [simplest with { Score = ranked[0].Score }, .. ranked.Where(model => !ReferenceEquals(model, simplest))];
    }
}
