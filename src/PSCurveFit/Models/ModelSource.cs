using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Syntax;

namespace PSCurveFit.Models;

/// <summary>A model as it was written, before any data has said how many of its names are inputs.</summary>
internal sealed record ModelSource(Expression Body, string BodyText, Scope Scope)
{
    private const int MostCharacters = 1_000_000;

    /// <summary>The whole text, with its definitions.</summary>
    public string Text { get; init; } = BodyText;

    /// <summary>The arguments, when the text ends on a function's definition.</summary>
    public string[]? Arguments { get; init; }

    /// <summary>Reads definitions and then the expression. The choices come back spelled as the model spells them.</summary>
    public static ModelSource Parse(string text, IReadOnlyList<SourceText> definitionFiles, Dialect dialect, ref ParameterChoices choices)
    {
        if (text.Length > MostCharacters)
        {
            throw new FitException(Fault.LimitExceeded, $"The model is longer than {Words.Count(MostCharacters, "character")}. Write it with sum or with definitions.");
        }
        text = LibraryExpansion.Expand(text);
        var reader = new DefinitionReader(dialect, []);
        ModelSource source = reader.Read(text, definitionFiles);
        choices = choices.SpelledAs([.. new Usage(source.Body, source.Scope, []).Variables.Union(reader.Assigned)]);

        // What is defined in terms of a parameter must follow it, so the definitions are read again once it is known to be one.
        HashSet<string> pinned = [.. choices.Names.Intersect(reader.Assigned)];
        if (pinned.Count > 0)
        {
            reader = new DefinitionReader(dialect, pinned);
            source = reader.Read(text, definitionFiles);
            choices = choices with { Values = [.. reader.PinnedValues, .. choices.Values] };
        }
        if (!choices.Names.Contains("e") && source.UsesEulersNumber())
        {
            source.Scope.Variables["e"] = Math.E;
        }
        if (dialect == Dialect.Plain && !reader.Assigned.Contains("I") && !source.MeansComplex())
        {
            source.Scope.Variables.Remove("I");
        }
        return source;
    }

    // gnuplot has no e. As a parameter, the e of "a*e**(-k*x)" could not be told apart from k.
    private bool UsesEulersNumber()
    {
        List<Expression> all = Scope.Find("e") == null ? [.. AllNodes()] : [];
        int uses = all.Count(node => node is Variable { Name: "e" });
        return uses > 0 && uses == all.Count(node => node is Operation { Kind: Operator.Power, Children: [Variable { Name: "e" }, not Literal] });
    }

    // In "I*exp(-x/tau)", I is an intensity. It is the imaginary unit only where the model takes a complex value apart again.
    private bool MeansComplex() => !new Usage(Body, Scope, []).Variables.Contains("I")
        || AllNodes().Any(node => node is Call { Name: "real" or "imag" or "abs" or "arg" or "conj" or "conjg" or "faddeeva" or "cerf" or "cdawson" });

    private IEnumerable<Expression> AllNodes() =>
        new Usage(Body, Scope, []).Definitions.Select(definition => definition.Body).Prepend(Body).SelectMany(body => body.Walk());
}
