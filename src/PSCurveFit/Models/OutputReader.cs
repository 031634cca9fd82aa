using PSCurveFit.Data.Selection;
using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Syntax;

namespace PSCurveFit.Models;

/// <summary>Makes the formula of a model that has no last expression: from given outputs, or from its states.</summary>
internal static class OutputReader
{
    public static ModelSource FromGiven(IReadOnlyList<string> outputs, Scope scope)
    {
        List<Expression> expressions = [];
        List<string> texts = [];
        foreach (string output in outputs)
        {
            var parser = new Parser(output, scope.Dialect);
            Place first = parser.Current.Place;
            expressions.Add(parser.ParseExpression());
            texts.Add(first.Through(parser.Previous).Text);
            if (parser.Is(","))
            {
                throw parser.Current.Place.Error(
                    Fault.InvalidExpression,
                    $"Give each output as a text of its own, as in {Setting.Output} 'A', 'B + C'."
                );
            }
            parser.ExpectEnd();
        }
        return Of(expressions, new ModelOutputs(texts, AreNamed: false), scope);
    }

    /// <summary>The states are outputs, and so are the names that are defined from them.</summary>
    public static ModelSource FromStates(EquationSystem system, Scope scope)
    {
        List<Definition> defined = [.. scope.Derived.Values.Where(one => one.Body is not StateValue)];
        List<Definition> ofStates = defined.FindAll(one => ReachedNodes.Of(one.Body, scope).OfType<StateValue>().Any());
        HashSet<Definition> used =
        [
            .. ofStates.Append(scope.Derived[system.States[0]]).SelectMany(one => UsedBy(one, scope)),
        ];
        bool VariesInTime(Definition one) => new NameUsage(one.Body, scope, []).Unknowns.Contains(system.Time);
        ILookup<bool, string> byUse = ofStates.Where(VariesInTime).ToLookup(used.Contains, one => one.Name);
        string[] observables = [.. byUse[false]];
        string[] plain = [.. system.States, .. observables];
        string[] intermediates = [.. byUse[true].Take(ModelOutputs.MostOutputs - plain.Length)];
        string[] names = [.. plain, .. intermediates];
        var outputs = new ModelOutputs(names, AreNamed: true)
        {
            Fallback = observables.Length == 1 || plain.Length == 1 ? plain.Length - 1 : null,
            Intermediates = intermediates,
        };
        return Of([.. names.Select(name => new Variable(scope.Derived[name].Place, name))], outputs, scope);
    }

    private static List<Definition> UsedBy(Definition definition, Scope scope) =>
        new NameUsage(definition.Body, scope, []).Definitions;

    private static ModelSource Of(List<Expression> expressions, ModelOutputs outputs, Scope scope)
    {
        (Expression body, string text) = ModelOutputs.Joined(expressions, outputs.Texts);
        return new ModelSource(body, text, scope) { Outputs = outputs };
    }
}
