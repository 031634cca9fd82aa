using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Syntax;

namespace PSCurveFit.Models;

/// <summary>Finds where a valid model means something else here than in the program it seems to be from.</summary>
internal sealed class ForeignHabits(ModelSource source, List<Expression> nodes)
{
    private const string SpreadsheetPowers =
        "Excel reads -a^2 as (-a)^2 and a^b^c as (a^b)^c, where mathematics reads -(a^2) and a^(b^c).";

    /// <summary>Refuses what no data could put right.</summary>
    public void Refuse(List<string> unknowns)
    {
        if (unknowns.Find(name => source.Scope.CurveNamed(name) != null) is { } curve)
        {
            throw nodes
                .First(node => node is Variable variable && variable.Name == curve)
                .Place.Error(Fault.InvalidExpression, $"'{curve}' is a curve. Say where to read it, as in {curve}(x).");
        }
        foreach (Expression node in nodes)
        {
            if (source.Left is { IsOfSpreadsheet: true } && IsReadOtherwiseByExcel(node))
            {
                throw node.Place.Error(Fault.InvalidExpression, $"{SpreadsheetPowers} Say which with parentheses.");
            }
            if (node is Operation { Kind: Operator.Join } && unknowns.Exists(name => HasOperand(node, name)))
            {
                throw node.Place.Error(
                    Fault.InvalidExpression,
                    "A '.' joins texts, and cannot be part of a name. Write a name with '_', a product with '*', "
                        + "and another program's constant as a number."
                );
            }
        }
    }

    /// <summary>In R, "y ~ x + z" has a coefficient for each term. Here z itself would be fitted.</summary>
    public void RefuseLinearModel(IEnumerable<string> parameters, HashSet<string> declared)
    {
        if (source.Left is not { Sign: "~" })
        {
            return;
        }
        HashSet<string> free = [.. parameters];
        bool LacksCoefficient(Expression term) =>
            term switch
            {
                Variable bare => !declared.Contains(bare.Name) && !source.Scope.Derived.ContainsKey(bare.Name),
                _ => !new NameUsage(term, source.Scope, []).Variables.Exists(free.Contains),
            };
        if (ModelSource.TermsOf(source.Body).TrueForAll(LacksCoefficient))
        {
            throw source.Body.Place.Error(
                Fault.InvalidExpression,
                "This looks like one of R's linear models, whose coefficients are implied. "
                    + "Write each of them, as in: y ~ a + b*x. If the formula is meant as it stands, leave out the '~' "
                    + "and what is before it."
            );
        }
    }

    public IEnumerable<string> Warnings(string[] inputs)
    {
        bool likeExcel = source.Left is { IsOfSpreadsheet: true } || nodes.Exists(IsCallInCapitals);
        bool likePrism = source.Left is { Name: "Y", Sign: "=" } && inputs is ["X"];
        if (likeExcel && nodes.Exists(IsReadOtherwiseByExcel))
        {
            yield return $"{SpreadsheetPowers} The latter was fitted. Say which you mean with parentheses.";
        }
        if ((likeExcel || likePrism) && nodes.Exists(IsTypedLog))
        {
            yield return "'log' is the natural logarithm here, but has base 10 in Excel and Prism. "
                + "Write ln or log10 to say which you mean.";
        }
        if (nodes.Exists(IsBitwiseOnOneCondition))
        {
            yield return "'&' and '|' work on bits, and one side here is no comparison. For logic, write && or ||.";
        }
        if (nodes.Exists(node => node is Operation { Kind: Operator.Modulo }) && nodes.Exists(IsCallOfPython))
        {
            yield return "'%' keeps the sign of its left side here, and of its right side in Python. "
                + "Write mod(a, b) for Python's, or fmod(a, b) for this one.";
        }
        if (nodes.Exists(node => Assigns(node, inputs)))
        {
            yield return "The formula assigns to its independent variable with '='. To compare, write '=='.";
        }
        if (source.Body is Operation { Kind: >= Operator.Less and <= Operator.NotEqual } comparison)
        {
            yield return $"The whole model is a comparison by '{comparison.Place.Text}', so it is only 0 or 1. "
                + "If that sign follows the model's name, write '=' instead.";
        }
    }

    private static bool IsReadOtherwiseByExcel(Expression node) =>
        node is Operation { Kind: Operator.Negate or Operator.Power } operation
        && Ambiguities.BarePowerAfter(operation) is { Place.Text: "^" };

    private static bool HasOperand(Expression node, string name) =>
        Array.Exists(node.Children, child => child is Variable variable && variable.Name == name);

    private static bool IsCallOfPython(Expression node) =>
        node is Call call && call.Name.Split('.') is ["np" or "numpy" or "math", _];

    private static bool Assigns(Expression node, string[] names) =>
        node is Operation { Kind: Operator.Assign, Children: [Variable target, _] } && names.Contains(target.Name);

    // The library's formulas, written out or called, mean what they say.
    private bool IsTypedLog(Expression node) =>
        node is Call { Name: "log" } && !source.HasLibraryModels && node.Place.Source.Text == source.Text;

    private bool IsCallInCapitals(Expression node) =>
        node is Call call && !call.Name.Any(char.IsLower) && !source.Scope.Knows(call);

    private bool IsBitwiseOnOneCondition(Expression node)
    {
        if (node is not Operation { Kind: Operator.BitAnd or Operator.BitOr } bitwise)
        {
            return false;
        }
        bool IsPlainNumber(Expression side) =>
            side switch
            {
                Variable variable => !source.Scope.Derived.ContainsKey(variable.Name),
                Call => false,
                _ => !Conditions.IsCondition(side),
            };
        return Array.Exists(bitwise.Children, Conditions.IsCondition) && Array.Exists(bitwise.Children, IsPlainNumber);
    }
}
