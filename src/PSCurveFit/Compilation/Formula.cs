using System.Text;
using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Syntax;

namespace PSCurveFit.Compilation;

/// <summary>
/// An expression with all that it means: which names are inputs, which are parameters, and the values of the rest.
/// </summary>
internal sealed record Formula(Expression Body, string Text, Scope Scope, string[] Inputs, string[] Parameters)
{
    /// <summary>The last input of a formula with several outputs, which says which of them a point measures.</summary>
    public const string OutputNumber = "_output";

    public bool HasOutputs => Inputs is [_, .., OutputNumber];

    /// <summary>The inputs that the user knows of.</summary>
    public string[] OwnInputs => HasOutputs ? [.. Inputs.Take(Inputs.Length - 1)] : Inputs;

    /// <summary>One of several outputs, as a formula with the same parameters.</summary>
    public Formula OfOutput(int number)
    {
        Scope scope = Scope.Copy();
        scope.Variables[OutputNumber] = number;
        return this with { Scope = scope, Inputs = OwnInputs };
    }

    /// <summary>The statements that make some definitions. Those of the states are their equations.</summary>
    public static IEnumerable<string> StatementsOf(IEnumerable<Definition> definitions) =>
        definitions
            .SelectMany(one => one.Body is StateValue state ? state.System.Statements : [one.Place.Text])
            .Distinct();

    /// <summary>
    /// The definitions that the body uses, one to a line, such that they and <see cref="Text"/> stand on their own.
    /// </summary>
    public IEnumerable<string> Definitions()
    {
        var usage = new NameUsage(Body, Scope, Inputs);
        var plain = new Scope(Scope.Dialect);
        foreach (string name in usage.Variables.Except(Parameters))
        {
            if (Scope.Find(name) is { } value && !value.Equals(plain.Find(name) ?? default))
            {
                yield return Assignment(name, value);
            }
        }
        foreach (string statement in StatementsOf(usage.Definitions))
        {
            yield return statement;
        }
    }

    /// <summary>A line that gives a variable this value again, to the last bit.</summary>
    public static string Assignment(string name, Value value) =>
        (value.Kind == ValueKind.Array ? $"array {name}[{value.Items.Length}]" : name) + " = " + Literal(value);

    private static string Literal(Value value) =>
        value.Kind switch
        {
            ValueKind.Number when value.Imaginary != 0 => $"{{{Real(value.Real)},{Real(value.Imaginary)}}}",
            ValueKind.Number => Real(value.Real),
            ValueKind.Text => new StringBuilder(value.Text)
                .Replace("\\", "\\\\")
                .Replace("\"", "\\\"")
                .Replace("\n", "\\n")
                .Replace("`", "\\140")
                .Insert(0, '"')
                .Append('"')
                .ToString(),
            ValueKind.Array => $"[{string.Join(",", value.Items.Select(Literal))}]",
            _ => value.ToString(),
        };

    private static string Real(double number) =>
        double.IsInfinity(number) ? (number > 0 ? "1e999" : "-1e999") : Words.WithPoint(Words.Exact(number));
}
