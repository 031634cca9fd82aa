using PSCurveFit.Expressions.Functions;
using PSCurveFit.Expressions.Syntax;

namespace PSCurveFit.Expressions;

/// <summary>The global names and definitions that an expression reaches, in the order a reader meets them.</summary>
internal sealed class NameUsage
{
    private readonly Scope scope;
    private readonly HashSet<string> seenVariables = [];
    private readonly HashSet<string> seenFunctions = [];
    private readonly List<string> counters = [];

    public NameUsage(Expression expression, Scope scope, string[] dummies)
    {
        this.scope = scope;
        Visit(expression, dummies);
    }

    public List<string> Variables { get; } = [];

    /// <summary>Each definition comes after those it uses.</summary>
    public List<Definition> Definitions { get; } = [];

    public HashSet<string> CalledCurves { get; } = [];

    public HashSet<string> ConvolvedCurves { get; } = [];

    /// <summary>Whether it reaches an integral, a root or a convolution, which only a compiled model has.</summary>
    public bool NeedsCompiling { get; private set; }

    /// <summary>The variables that have no value.</summary>
    public List<string> Unknowns => Variables.FindAll(name => !scope.Variables.ContainsKey(name));

    private void Visit(Expression expression, string[] arguments)
    {
        ExpressionLimits.CheckStack();
        switch (expression)
        {
            case Variable { Name: var name } when Array.IndexOf(arguments, name) < 0 && !counters.Contains(name):
                VisitGlobal(name);
                break;
            case Call call when scope.Resolve(call).Builtin == CurveFunctions.Convolve:
                NeedsCompiling = true;
                ConvolvedCurves.Add(CurveFunctions.ResponseOf(call, scope).Name);
                Visit(call.Children[0], arguments);
                return;
            case Call call:
                VisitFunction(call);
                break;
            case RangeForm form:
                VisitRange(form, arguments);
                return;
            case StateValue state:
                VisitState(state, arguments);
                return;
            case Sum sum:
                counters.Add(sum.Counter);
                break;
            case Operation { Kind: Operator.Assign, Children: [Variable assigned, _] }:
                seenVariables.Add(assigned.Name);
                break;
        }
        foreach (Expression child in expression.Children)
        {
            Visit(child, arguments);
        }
        if (expression is Sum)
        {
            counters.RemoveAt(counters.Count - 1);
        }
    }

    private void VisitRange(RangeForm form, string[] arguments)
    {
        NeedsCompiling = true;
        Visit(form.From, arguments);
        Visit(form.To, arguments);
        counters.Add(form.Variable);
        Visit(form.Body, arguments);
        counters.RemoveAt(counters.Count - 1);
    }

    // Within the equations the time is their own, so that N(24) depends on the parameters alone.
    private void VisitState(StateValue state, string[] arguments)
    {
        Visit(state.Children[0], arguments);
        counters.Add(state.System.Time);
        foreach (Expression part in state.Children.Skip(1))
        {
            Visit(part, []);
        }
        counters.RemoveAt(counters.Count - 1);
    }

    private void VisitGlobal(string name)
    {
        if (!seenVariables.Add(name))
        {
            return;
        }
        if (scope.Derived.TryGetValue(name, out Definition? derived))
        {
            Visit(derived);
        }
        else
        {
            Variables.Add(name);
        }
    }

    private void VisitFunction(Call call)
    {
        (Definition? defined, Builtin? builtin) = scope.Resolve(call);
        if (builtin?.Curve != null)
        {
            CalledCurves.Add(builtin.Name);
        }
        if (defined != null && seenFunctions.Add(defined.Name))
        {
            Visit(defined);
        }
    }

    private void Visit(Definition definition)
    {
        Visit(definition.Body, definition.Arguments ?? []);
        Definitions.Add(definition);
    }
}
