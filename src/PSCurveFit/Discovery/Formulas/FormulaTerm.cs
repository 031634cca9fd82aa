using PSCurveFit.Models;

namespace PSCurveFit.Discovery.Formulas;

/// <summary>
/// One term of a candidate, with its own amplitude. It is a model of the library, or a built one whose parameters are
/// capital letters until <see cref="SumText"/> names them.
/// </summary>
internal sealed class FormulaTerm
{
    private static readonly string[] Waves = ["sin(", "cos(", "besj0("];

    private FormulaTerm(FitModel model, double obscurity)
    {
        Model = model;
        Obscurity = obscurity;
        Parameters = [.. LibraryFunctions.ParametersOf(model)];
    }

    public FitModel Model { get; }

    public string Text => Model.Formula;

    /// <summary>In the order in which the text names them.</summary>
    public string[] Parameters { get; }

    /// <summary>0 for what every scientist knows, about 1 for a specialist's model, and 3 or more if built.</summary>
    public double Obscurity { get; }

    public bool IsOfLibrary => Model.Name.Length > 0;

    /// <summary>Whether it has parameters beside its amplitude.</summary>
    public bool HasShape => Parameters.Length > 1;

    public bool IsWave => Waves.Any(Text.Contains);

    /// <summary>Whether it has a constant of its own.</summary>
    public bool HasOffset { get; private init; }

    /// <summary>Set for the whole powers of x that make up polynomials.</summary>
    public int? Degree { get; private init; }

    /// <summary>Set for a term of the grammar, whose parts can be exchanged.</summary>
    public TermRecipe? Recipe { get; private init; }

    /// <summary>Whether a number or a tie has taken the place of one of its parameters.</summary>
    public bool IsPinned { get; private init; }

    public static FormulaTerm OfLibrary(string name, double obscurity, bool hasOffset = false) =>
        new(ModelLibrary.Find(name)!, obscurity) { HasOffset = hasOffset };

    public static FormulaTerm Built(string text, double obscurity, TermRecipe? recipe = null) =>
        new(new FitModel("", text, ""), obscurity) { Recipe = recipe };

    public static FormulaTerm Pinned(string text, double obscurity) =>
        new(new FitModel("", text, ""), obscurity) { IsPinned = true };

    public static FormulaTerm Monomial(int degree, double obscurity)
    {
        string text = degree switch
        {
            0 => "A",
            1 => "A*x",
            _ => $"A*x**{degree}",
        };
        return new(new FitModel("", text, ""), obscurity) { Degree = degree, HasOffset = degree == 0 };
    }

    public override string ToString() => IsOfLibrary ? Model.Name : Text;
}
