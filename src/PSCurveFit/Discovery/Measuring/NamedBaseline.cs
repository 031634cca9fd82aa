using PSCurveFit.Compilation;
using PSCurveFit.Data.Selection;
using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Syntax;
using PSCurveFit.Models;

namespace PSCurveFit.Discovery.Measuring;

/// <summary>A term that is called baseline(x) holds no peak, whatever it looks like.</summary>
internal static class NamedBaseline
{
    private const string Name = "baseline";

    /// <summary>The model less that term, with the same parameters. The model itself if it has no such term.</summary>
    public static Model Without(Model model)
    {
        static bool IsBaseline(Expression node) => node is Call { Name: Name, Children.Length: 1 };
        Formula formula = model.Formula;
        int terms = ModelSource.TermsOf(formula.Body).Count(IsBaseline);
        if (terms == 0 || ReachedNodes.Of(formula.Body, formula.Scope).Count(IsBaseline) > terms)
        {
            return model;
        }
        Scope scope = formula.Scope.Copy();
        scope.Functions[Name] = new Parser($"{Name}(x) = 0", scope.Dialect).TryParseDefinition()!;
        return new Model(formula with { Scope = scope });
    }
}
