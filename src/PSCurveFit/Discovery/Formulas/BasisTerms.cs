using static PSCurveFit.Discovery.Formulas.FormulaTerm;

namespace PSCurveFit.Discovery.Formulas;

/// <summary>Terms with no parameter but their amplitude, which cost one linear solve.</summary>
internal static class BasisTerms
{
    /// <summary>The library's names, by degree.</summary>
    public static readonly string[] Polynomials =
    [
        "Constant",
        "Linear",
        "Quadratic",
        "Cubic",
        "Polynomial4",
        "Polynomial5",
        "Polynomial6",
        "Polynomial7",
    ];

    /// <summary>By degree.</summary>
    public static readonly FormulaTerm[] Monomials =
    [
        .. Polynomials.Select((_, degree) => Monomial(degree, obscurity: Math.Max(0, degree - 0.5))),
    ];

    /// <summary>Those that are tried beside every common model.</summary>
    public static readonly FormulaTerm[] Common =
    [
        Monomials[1],
        Monomials[2],
        Built("A/x", 1.5),
        Built("A*sqrt(x)", 1.5),
        Built("A*log(x)", 1.5),
    ];

    /// <summary>All but the constant.</summary>
    public static readonly FormulaTerm[] All =
    [
        .. Common,
        Monomials[3],
        Monomials[4],
        Built("A/x**2", 2.5),
        Built("A/sqrt(x)", 3),
        Built("A*x*log(x)", 4),
        Built("A*x**1.5", 4),
        Built("A/x**3", 5),
        Built("A/x**4", 5),
        Built("A*log(x)**2", 5),
        Built("A*log(x)/x", 6),
        Built("A/x**6", 6),
        Built("A/x**12", 7),
    ];

    /// <summary>These mean something only if x is a pure number, and so are not combined so freely.</summary>
    public static readonly FormulaTerm[] OfPureNumber = [Built("A*sin(x)", 5), Built("A*cos(x)", 5)];

    public static FormulaTerm Offset => Monomials[0];
}
