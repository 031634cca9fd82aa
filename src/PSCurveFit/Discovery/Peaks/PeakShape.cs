using PSCurveFit.Compilation;
using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Syntax;
using PSCurveFit.Models;

namespace PSCurveFit.Discovery.Peaks;

/// <summary>
/// A formula for one peak, and how its parameters go with its outline. The first is its size, and the second its place.
/// </summary>
internal abstract class PeakShape
{
    public static readonly PeakShape Gaussian = new GaussianShape();
    public static readonly PeakShape Lorentzian = new LorentzianShape();
    public static readonly PeakShape Voigt = new VoigtShape();
    public static readonly PeakShape Tailing = new ExponentialTailShape(side: 1);
    public static readonly PeakShape Fronting = new ExponentialTailShape(side: -1);
    public static readonly PeakShape Lopsided = new LopsidedShape();

    /// <summary>The simplest first.</summary>
    public static readonly PeakShape[] All = [Gaussian, Lorentzian, Voigt, Tailing, Fronting, Lopsided];

    /// <summary>The full width of a Gaussian at half height, in its sigmas: sqrt(8 ln 2).</summary>
    protected const double WidthInSigmas = 2.3548200450309493;

    private readonly Lazy<Model> compiled;

    protected PeakShape(FitPeakShape kind, FitModel formula, params string[] parameters)
    {
        Kind = kind;
        Formula = formula;
        Parameters = parameters;
        compiled = new Lazy<Model>(() =>
        {
            Expression body = Parser.Parse(formula.Formula, Dialect.Plain);
            return new Model(new Formula(body, formula.Formula, new Scope(Dialect.Plain), ["x"], parameters));
        });
    }

    public FitPeakShape Kind { get; }

    public FitModel Formula { get; }

    public string[] Parameters { get; }

    public Model Model => compiled.Value;

    /// <summary>A peak of this shape with about that outline.</summary>
    public Peak Drawn(Outline outline) => new(this, ValuesFor(outline));

    /// <summary>What a peak with these values is called.</summary>
    public virtual FitPeakShape KindOf(double[] values, PeakChoices choices) => Kind;

    /// <summary>Good to a few percent, which is all that the search needs.</summary>
    public abstract Outline OutlineOf(double[] values);

    public abstract (double Low, double High)[] Ranges(PeakLimits limits);

    protected static FitModel FromLibrary(string name) => ModelLibrary.Find(name)!;

    protected abstract double[] ValuesFor(Outline outline);
}
