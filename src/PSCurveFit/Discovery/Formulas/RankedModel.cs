namespace PSCurveFit.Discovery.Formulas;

/// <summary>A model that was fitted in earnest.</summary>
/// <param name="Name">The library's name for it, or else its formula.</param>
/// <param name="Bic">The fit's own, unless it is exact or robust: then one that can be compared.</param>
/// <param name="Score">By <see cref="ModelCriterion"/>.</param>
internal sealed record RankedModel(string Name, FitResult Fit, double Bic, double Score)
{
    /// <summary>Its share of the sum of exp(-Score/2) over all that were ranked.</summary>
    public double Weight { get; init; }

    /// <summary>Whether it is anything but one of the library's familiar models.</summary>
    public bool IsUncommon { get; init; }
}

/// <summary>The first models for one set, the best first.</summary>
internal sealed record ModelRanking(Data.DataSet Data, IReadOnlyList<RankedModel> Models)
    : Finding(Data, [.. Models.Select(model => model.Fit)]);
