using static PSCurveFit.Discovery.Formulas.FormulaTerm;

namespace PSCurveFit.Discovery.Formulas;

/// <summary>The library's models as terms, each with how little known it is.</summary>
internal static class LibraryTerms
{
    private const double Everyday = 0;
    private const double Familiar = 0.4;
    private const double Specialist = 1.2;

    public static readonly FormulaTerm Exponential = OfLibrary("Exponential", Everyday);
    public static readonly FormulaTerm Gaussian = OfLibrary("Gaussian", Everyday);
    public static readonly FormulaTerm Lorentzian = OfLibrary("Lorentzian", Everyday);
    public static readonly FormulaTerm Sine = OfLibrary("Sine", Everyday);

    /// <summary>Not searched for: it is the name of an <see cref="Exponential"/> whose tau is negative.</summary>
    public static readonly FormulaTerm Growth = OfLibrary("ExponentialGrowth", Everyday);

    /// <summary>Those that come in threes and fours.</summary>
    public static readonly FormulaTerm[] Repeating = [Exponential, Gaussian, Lorentzian, Sine];

    /// <summary>Those that are tried in pairs, and beside any other term.</summary>
    public static readonly FormulaTerm[] Common =
    [
        .. Repeating,
        OfLibrary("ExponentialRise", Familiar),
        OfLibrary("MichaelisMenten", Familiar),
        OfLibrary("PowerLaw", Familiar),
        OfLibrary("Logistic", Everyday),
        OfLibrary("DampedSine", Familiar),
    ];

    /// <summary>On a slope, these fit so badly without it that they would never be given one.</summary>
    public static readonly FormulaTerm[] Steps = [OfLibrary("Step", Familiar), OfLibrary("ArctanStep", Specialist)];

    /// <summary>Polynomials are sums of <see cref="BasisTerms"/>, and the rest repeat a curve that is here.</summary>
    public static readonly string[] LeftOut = [Growth.Model.Name, "MaxwellBoltzmann", "Logistic4", "FermiDirac"];

    public static readonly FormulaTerm[] All =
    [
        .. Common,
        .. Steps,
        OfLibrary("Hill", Familiar),
        OfLibrary("DoseResponse", Familiar, hasOffset: true),
        OfLibrary("Logistic5", Specialist, hasOffset: true),
        .. Named(Familiar, "StretchedExponential Arrhenius Gompertz Voigt LogNormal"),
        .. Named(Specialist, "PseudoVoigt SplitLorentzian Pearson7 Pearson4 SkewedGaussian SkewedVoigt"),
        .. Named(Specialist, "ExponentialGaussian Doniach BreitWigner DampedOscillator DampedHarmonicOscillator"),
        .. Named(Specialist, "LinearStep Rectangle BoseEinstein"),
        .. Named(2 * Specialist, "Moffat StudentT"),
    ];

    private static IEnumerable<FormulaTerm> Named(double obscurity, string names) =>
        names.Split(' ').Select(name => OfLibrary(name, obscurity));
}
