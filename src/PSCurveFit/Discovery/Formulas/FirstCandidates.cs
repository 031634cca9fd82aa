namespace PSCurveFit.Discovery.Formulas;

/// <summary>
/// What is tried on any data, the likeliest first. A shape is tried with a constant, and without one only if it then
/// fits well enough to have a chance.
/// </summary>
internal static class FirstCandidates
{
    public static readonly TermSum Constant = new(BasisTerms.Offset);
    public static readonly TermSum Line = Constant.With(BasisTerms.Monomials[1]);

    public static readonly TermSum[] Polynomials =
    [
        .. BasisTerms.Polynomials.Select((_, degree) => new TermSum(BasisTerms.Monomials.Take(degree + 1))),
    ];

    public static readonly TermSum[] CommonModels =
    [
        .. LibraryTerms.Common.Select(term => new TermSum(term)),
        .. LibraryTerms.Common.Select(Constant.With),
    ];

    public static readonly TermSum[] Library = Array.ConvertAll(LibraryTerms.All, term =>
        term.HasOffset ? new TermSum(term) : Constant.With(term)
    );

    /// <summary>These start from the residuals of a line.</summary>
    public static readonly TermSum[] OnSlope =
    [
        .. LibraryTerms.Common.Concat(LibraryTerms.Steps).Concat(CompoundTerms.Corners).Select(Line.With),
        .. TermGrammar.Functions.Select(function => Line.With(TermGrammar.Plainest(function).Term)),
        .. from term in LibraryTerms.Common.Concat(TermGrammar.Waves.Select(wave => TermGrammar.Plainest(wave).Term))
        from basis in BasisTerms.Common
        select Constant.With(term).With(basis),
    ];

    public static readonly TermSum[] Bases =
    [
        .. BasisTerms.All.Concat(BasisTerms.OfPureNumber).Select(Constant.With),
        .. Pairs([.. BasisTerms.All, .. BasisTerms.OfPureNumber], withItself: false),
    ];

    public static readonly TermSum[] Built =
    [
        .. CompoundTerms
            .All.Concat(TermGrammar.Plain().Select(recipe => recipe.Term))
            .OrderBy(term => term.Obscurity)
            .Select(Constant.With),
    ];

    public static readonly TermSum[] WarpedWaves =
    [
        .. from warp in new[] { "B*sqrt(x)", "B*log(x)", "B*x**2", "B/x" }
        select Constant.With(FormulaTerm.Built($"A*sin({warp} + F)", obscurity: 4.5)),
    ];

    public static readonly TermSum[] LibraryPairs = [.. Pairs(LibraryTerms.Common, withItself: true)];

    private static IEnumerable<TermSum> Pairs(FormulaTerm[] terms, bool withItself) =>
        terms.SelectMany((first, i) => terms.Skip(withItself ? i : i + 1).Select(Constant.With(first).With));
}
