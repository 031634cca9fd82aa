namespace PSCurveFit.Discovery.Formulas;

/// <summary>Terms that are no one function of one argument: products, ratios, onsets and the like.</summary>
internal static class CompoundTerms
{
    private const double Plain = 3;
    private const double Compound = 4;
    private const double Rare = 5;

    /// <summary>Straight lines that meet. These are tried on a slope too.</summary>
    public static readonly FormulaTerm[] Corners =
    [
        .. Built(Plain, "A*(x < S ? 0 : x - S)", "A*(x < S ? x - S : 0)", "A*(x < S ? x : S)", "A*abs(x - S)"),
        .. Built(Plain, "A*(x < S ? 0 : 1)"),
    ];

    public static readonly FormulaTerm RectifiedWave = FormulaTerm.Built("A*abs(sin(B*x + F))", Compound);

    public static readonly FormulaTerm[] All =
    [
        .. Built(Plain - 0.5, "A/(x + S)", "A*log(x + S)", "A*sqrt(x + S)", "A*log(S - x)", "A*sqrt(S - x)"),
        .. Built(Plain, "A*(x + S)**P", "A*(S - x)**P", "A*(x - S)**2", "A*(x - S)**3", "A*log(x/B)**2"),
        .. Built(Plain + 0.5, "A*exp(B/(x + S))", "(A + D*x)*exp(-B*x)"),
        .. Corners,
        .. Built(Compound, "A*abs(1 - B*exp(-C*x))", "A*abs(exp(-C*x)*sin(B*x + F))"),
        .. Onsets(),
        .. Products(),
        .. Waves(),
        RectifiedWave,
        .. Ratios(),
        .. Transformed(),
        .. Saturations(),
        .. Built(Plain, "A*(exp(-B*x) - exp(-C*x))", "A*exp(-log(x/B)**2/(2*C**2))", "A*exp(-abs(x - S)/B)"),
        .. Built(
            Compound,
            "A/(1 + exp(-B*(x - S)))**N",
            "A*exp(-abs((x - S)/B)**N)",
            "A*exp(-(x - S)/B - exp(-(x - S)/B))"
        ),
        .. Built(Compound, "A*x/sqrt((x**2 - B**2)**2 + (C*x)**2)", "A*(x/B)**(C - 1)*exp(-(x/B)**C)"),
    ];

    private static IEnumerable<FormulaTerm> Built(double obscurity, params string[] texts) =>
        texts.Select(text => FormulaTerm.Built(text, obscurity));

    private static IEnumerable<FormulaTerm> Onsets() =>
        Built(
            Compound,
            "A*(x < S ? 0 : 1 - exp(-(x - S)/B))",
            "A*(x < S ? 0 : exp(-(x - S)/B))",
            "A*(x < S ? 1 : exp(-(x - S)/B))",
            "A*(x > S ? (x - S)**P : 0)",
            "A*(x < S ? (S - x)**P : 0)",
            "A*(x > S ? sqrt(x - S) : 0)",
            "A*(x < S ? sqrt(S - x) : 0)"
        );

    /// <summary>Something that rises or falls, times something that falls.</summary>
    private static IEnumerable<FormulaTerm> Products()
    {
        string[] firsts = ["*(1 - exp(-B*x))", "*x/(B + x)", "/(1 + B*x)", "*(1 + B*x)", "*log(1 + B*x)", "*tanh(B*x)"];
        string[] seconds = ["*exp(-C*x)", "/(1 + C*x)", "*exp(-C*x**2)", "/sqrt(1 + C*x)"];
        return Built(Rare, [.. firsts.SelectMany(first => seconds.Select(second => "A" + first + second))]);
    }

    private static IEnumerable<FormulaTerm> Waves()
    {
        string[] envelopes = ["*exp(-C*x)", "*exp(-C*x**2)", "/(1 + C*x)"];
        string[] waves = ["*sin(B*x)", "*cos(B*x)", "*sin(B*x + F)"];
        return
        [
            .. Built(Compound, [.. envelopes.SelectMany(envelope => waves.Select(wave => "A" + envelope + wave))]),
            .. Built(Compound, "A*sin(B*x + F)**2", "A*abs(sin(B*x))", "A*sin(B*x + C*x**2 + F)"),
            .. Built(Compound, "A*exp(-((x - S)/C)**2)*sin(B*x + F)", "A*sin(B*x**2)", "A*(sin(B*x)/x)**2"),
            .. Built(Compound, "A*sin(B*(x - S))/(x - S)", "A*(sin(B*(x - S))/(x - S))**2"),
        ];
    }

    /// <summary>Ratios of short polynomials. One with a lone numerator is among the transformed sums.</summary>
    private static IEnumerable<FormulaTerm> Ratios()
    {
        string[] numerators = ["A*x", "A*x**2", "(A + D*x)", "(A + D*x**2)", "(A*x + D*x**2)", "(A + D*x + G*x**2)"];
        string[] denominators = ["/(1 + B*x)", "/(1 + C*x**2)", "/(1 + B*x + C*x**2)"];
        return Built(Compound, [.. numerators.SelectMany(above => denominators.Select(below => above + below))]);
    }

    /// <summary>
    /// A line that bends into a plateau, more or less sharply than a hyperbola does, or leaves it again.
    /// </summary>
    private static IEnumerable<FormulaTerm> Saturations() =>
        Built(
            Compound,
            "A*(x + B + C - sqrt((x + B + C)**2 - 4*B*x))",
            "A*x/(1 + (x/B)**C)**(1/C)",
            "A*x/((1 - B*x)*(1 + C*x))"
        );

    /// <summary>Curves whose logarithm, reciprocal or square is a short sum.</summary>
    private static IEnumerable<FormulaTerm> Transformed()
    {
        string[] sums = ["B*x + C*x**2", "B*x + C/x", "B/x + C/x**2", "B*x + C*sqrt(x)", "B*log(x) + C*log(x)**2"];
        string[] forms = ["A*exp(U)", "A/(1 + U)", "A*sqrt(1 + U)"];
        return
        [
            .. Built(Compound, [.. forms.SelectMany(form => sums.Select(sum => form.Replace("U", sum)))]),
            .. Built(Compound, "A/(1 + B*log(x))", "A/(1 + B*log(x) + C*log(x)**3)", "A*x**(B*x)", "A*x**(B/x)"),
        ];
    }
}
