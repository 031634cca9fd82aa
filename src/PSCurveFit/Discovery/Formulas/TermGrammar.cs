namespace PSCurveFit.Discovery.Formulas;

/// <summary>
/// The parts from which terms are built. U stands for the argument, which always has a scale of its own, so that no
/// term depends on the unit of x. Of all the combinations, the plainer ones are tried on any data, and the rest are
/// reached from those that fit.
/// </summary>
internal static class TermGrammar
{
    public static readonly TermPart[] Factors =
    [
        new("", 0),
        new("*x", 0.5),
        new("*x**2", 1),
        new("/x", 1),
        new("*x**P", 1),
        new("*sqrt(x)", 1.5),
        new("/sqrt(x)", 2),
        new("*x**3", 2),
        new("/x**2", 2),
        new("*log(x)", 3),
    ];

    /// <summary>The functions that are tried with every factor.</summary>
    public static readonly TermPart[] CommonFunctions =
    [
        new("*exp(-U)", 0),
        new("/(1 + U)", 0),
        new("*(1 - exp(-U))", 0.5),
        new("/sqrt(1 + U)", 1),
        new("/(exp(U) - 1)", 1.5),
    ];

    public static readonly TermPart[] Waves =
    [
        new("*sin(U)", 0, IsPeriodic: true),
        new("*cos(U)", 0, IsPeriodic: true),
        new("*sin(U + F)", 0.2, IsPeriodic: true),
    ];

    public static readonly TermPart[] Functions =
    [
        .. CommonFunctions,
        .. Waves,
        new("*log(1 + U)", 0.5),
        new("*tanh(U)", 0.5),
        new("*atan(U)", 1),
        new("*erf(U)", 1),
        new("*sqrt(1 + U)", 1),
        new("/(1 + U)**2", 1),
        new("*(1 + U)**N", 1),
        new("/(1 + exp(U))", 1),
        new("*(exp(U) - 1)", 1),
        new("*cosh(U)", 1.5),
        new("*sinh(U)", 1.5),
        new("/cosh(U)", 1.5),
        new("/cosh(U)**2", 1.5),
        new("/sinh(U)", 2),
        new("/sinh(U)**2", 2),
        new("*erfc(U)", 1.5),
        new("*(1 - exp(-U))**2", 1.5),
        new("*(1 - exp(-U))**N", 1.5),
        new("*(1 - 1/sqrt(1 + U))", 2),
        new("*(1 - 1/(1 + U)**2)", 2),
        new("/(1 + U)**1.5", 2),
        new("*sin(U)**2", 2, IsPeriodic: true),
        new("*cos(U)**2", 2, IsPeriodic: true),
        new("*asinh(U)", 2),
        new("*tan(U)", 2, IsPeriodic: true),
        new("*log(1 + exp(U))", 2),
        new("*(1/tanh(U) - 1/(U))", 2),
        new("*besj0(U)", 3, IsPeriodic: true),
    ];

    public static readonly TermPart[] Arguments =
    [
        new("B*x", 0),
        new("B*x**2", 0.5),
        new("B/x", 1),
        new("B*sqrt(x)", 1.5),
        new("(x/B)**C", 1),
        new("B*x**3", 2),
        new("B/x**2", 2.5),
    ];

    // The first arguments are the usual ones.
    private const int CommonArguments = 5;
    private const int PlainArguments = 2;

    /// <summary>The combinations that are tried on any data.</summary>
    public static IEnumerable<TermRecipe> Plain()
    {
        TermPart[] none = [Factors[0]];
        TermPart[] linear = [Arguments[0]];
        TermPart[] common = [.. Arguments.Take(CommonArguments)];
        TermPart[] plain = [.. Arguments.Take(PlainArguments)];
        IEnumerable<TermRecipe> shifted =
        [
            .. Combined(none, Functions.Except(Waves), linear),
            .. Combined(Factors.Take(PlainArguments + 1), CommonFunctions, plain),
        ];
        IEnumerable<TermRecipe> all =
        [
            .. Combined(none, Functions, common),
            .. Combined([Factors[1]], Functions, linear),
            .. Combined(Factors, CommonFunctions, common.Take(PlainArguments + 1)),
            .. Combined(Factors, Waves, linear),
            .. shifted.Select(recipe => recipe with { IsShifted = true }),
        ];
        return all.Distinct().Where(recipe => recipe.IsSensible);
    }

    /// <summary>A function of a multiple of x.</summary>
    public static TermRecipe Plainest(TermPart function) => new(Factors[0], function, Arguments[0]);

    private static IEnumerable<TermRecipe> Combined(
        IEnumerable<TermPart> factors,
        IEnumerable<TermPart> functions,
        IEnumerable<TermPart> arguments
    ) =>
        from factor in factors
        from function in functions
        from argument in arguments
        select new TermRecipe(factor, function, argument);
}
