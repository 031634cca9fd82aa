namespace PSCurveFit.Discovery.Formulas;

/// <summary>The candidates that lie one step from a fit.</summary>
internal static class SumVariations
{
    /// <summary>Each with one term less.</summary>
    public static IEnumerable<SumProposal> Simpler(ScreenedSum fit) =>
        fit.Sum.Terms.Select((_, index) => new SumProposal(fit.Sum.Without(index), fit, index));

    /// <summary>Each with one term more.</summary>
    public static IEnumerable<SumProposal> Larger(ScreenedSum fit)
    {
        TermSum sum = fit.Sum;
        IEnumerable<FormulaTerm> further =
        [
            BasisTerms.Offset,
            .. BasisTerms.Monomials,
            .. sum.Shapes.Length > 1 ? [] : BasisTerms.All,
            .. LibraryTerms.Common,
            .. sum.Shapes,
        ];
        return further.Select(term => new SumProposal(sum.With(term), fit));
    }

    /// <summary>Each with one term exchanged for one of its kin.</summary>
    public static IEnumerable<SumProposal> Altered(ScreenedSum fit) =>
        fit.Sum.Terms.SelectMany(
            (term, index) =>
                KinOf(term, fit.Sum)
                    .Where(other => other != term)
                    .Select(other => new SumProposal(fit.Sum.Replacing(index, other), fit, index))
        );

    private static IEnumerable<FormulaTerm> KinOf(FormulaTerm term, TermSum sum)
    {
        if (!term.HasShape)
        {
            return [.. term.HasOffset ? BasisTerms.Common : BasisTerms.All, LibraryTerms.Exponential];
        }
        if (sum.Shapes.Length > 1)
        {
            return [.. sum.Shapes.Length > 2 ? LibraryTerms.Repeating : LibraryTerms.Common, .. BasisTerms.Common];
        }
        return term.Recipe?.Neighbours().Select(recipe => recipe.Term) ?? [];
    }
}
