using System.Collections.Concurrent;
using System.Text.RegularExpressions;

namespace PSCurveFit.Discovery.Formulas;

/// <summary>A piece of a term's text, and what it adds to the term's obscurity.</summary>
internal sealed record TermPart(string Text, double Obscurity, bool IsPeriodic = false);

/// <summary>A term of the <see cref="TermGrammar"/>: an amplitude, a factor, and a function of an argument.</summary>
/// <param name="IsShifted">Whether x is counted from a fitted origin.</param>
internal sealed record TermRecipe(TermPart Factor, TermPart Function, TermPart Argument, bool IsShifted = false)
{
    // Any built term is less known than any model of the library.
    private const double OfBuilt = 3;
    private const double OfShift = 0.5;

    private static readonly ConcurrentDictionary<TermRecipe, FormulaTerm> Terms = [];

    public FormulaTerm Term => Terms.GetOrAdd(this, recipe => recipe.Build());

    /// <summary>A wave of a root or a reciprocal of x can be made to pass through any few points.</summary>
    public bool IsSensible => !Function.IsPeriodic || Argument == TermGrammar.Arguments[0];

    /// <summary>The recipes that differ from this one in one part.</summary>
    public IEnumerable<TermRecipe> Neighbours()
    {
        IEnumerable<TermRecipe> all =
        [
            .. TermGrammar.Factors.Select(factor => this with { Factor = factor }),
            .. TermGrammar.Functions.Select(function => this with { Function = function }),
            .. TermGrammar.Arguments.Select(argument => this with { Argument = argument }),
            this with
            {
                IsShifted = !IsShifted,
            },
        ];
        return all.Where(recipe => recipe != this && recipe.IsSensible);
    }

    private FormulaTerm Build()
    {
        string text = "A" + Factor.Text + Function.Text.Replace("U", Argument.Text);
        if (IsShifted)
        {
            text = Regex.Replace(text, @"\bx\b", "(x - S)").Replace("((x - S))", "(x - S)");
        }
        double ofParts = Factor.Obscurity + Function.Obscurity + Argument.Obscurity + (IsShifted ? OfShift : 0);
        return FormulaTerm.Built(text, OfBuilt + ofParts, this);
    }
}
