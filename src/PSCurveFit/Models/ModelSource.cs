using PSCurveFit.Data.Selection;
using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Syntax;
using PSCurveFit.Models.Kinetics;

namespace PSCurveFit.Models;

/// <summary>A model as it was written, before any data has said how many of its names are inputs.</summary>
internal sealed record ModelSource(Expression Body, string BodyText, Scope Scope)
{
    // Far beyond any typed formula.
    private const int MostCharacters = 1_000_000;

    /// <summary>The whole text, with its definitions.</summary>
    public string Text { get; init; } = BodyText;

    /// <summary>The arguments, when the text ends on a function's definition.</summary>
    public string[]? Arguments { get; init; }

    /// <summary>The body or, when the text ends on a definition, the body of that.</summary>
    public Expression Formula { get; init; } = Body;

    /// <summary>Set if the text does not end on what it gives.</summary>
    public ModelOutputs? Outputs { get; init; }

    /// <summary>Set if the body uses differential equations.</summary>
    public EquationSystem? Equations { get; init; }

    public LeftSide? Left { get; init; }

    public bool IsOfScript { get; init; }

    /// <summary>Whether library models were written out in the text, with their own x and parameters.</summary>
    public bool HasLibraryModels { get; init; }

    public static ModelSource Parse(
        string text,
        IReadOnlyList<SourceText> definitionFiles,
        Dialect dialect,
        ref ParameterChoices choices
    ) => Parse(new ModelText(text, dialect) { DefinitionFiles = definitionFiles }, ref choices);

    /// <summary>Reads definitions and then the expression. The choices come back in the model's spelling.</summary>
    public static ModelSource Parse(ModelText given, ref ParameterChoices choices)
    {
        (string text, Dialect dialect) = given;
        if (text.Length > MostCharacters)
        {
            throw new FitException(
                Fault.LimitExceeded,
                $"The model is longer than {Words.Count(MostCharacters, "character")}. "
                    + "Write it with sum or with definitions."
            );
        }
        bool isPlain = dialect == Dialect.Plain;
        string expanded = LibraryExpansion.Expand(text, dialect);
        if (isPlain && expanded == text)
        {
            expanded = LibraryExpansion.ExpandWithin(text, given.DefinitionFiles, choices);
        }

        (ModelSource source, HashSet<string> assigned) = Read(given with { Text = expanded }, ref choices);
        if (!choices.Names.Contains("e") && source.UsesEulersNumber())
        {
            source.Scope.Variables["e"] = Math.E;
        }
        if (isPlain)
        {
            if (!assigned.Contains("I") && source.UsesIAsRealName())
            {
                source.Scope.Variables.Remove("I");
            }
            var habits = new ForeignHabits(source, [.. source.AllNodes()]);
            habits.Refuse(source.Usage().Unknowns);
        }
        return source with { HasLibraryModels = expanded != text };
    }

    /// <summary>What an expression adds and subtracts.</summary>
    public static List<Expression> TermsOf(Expression sum)
    {
        List<Expression> terms = [];
        while (sum is Operation { Kind: Operator.Add or Operator.Subtract })
        {
            terms.Add(sum.Children[1]);
            sum = sum.Children[0];
        }
        terms.Add(sum);
        return terms;
    }

    /// <summary>The nodes of the body and of the definitions that it uses.</summary>
    public IEnumerable<Expression> AllNodes() => ReachedNodes.Of(Body, Scope);

    /// <summary>The names that the body reaches, as the scope stands now.</summary>
    public NameUsage Usage() => new(Body, Scope, []);

    private static (ModelSource Source, HashSet<string> Assigned) Read(ModelText given, ref ParameterChoices choices)
    {
        (string text, Dialect dialect) = given;
        IReadOnlyList<SourceText> files = given.DefinitionFiles;
        var reader = new DefinitionReader(dialect, [], given.Curves) { RefusesAmbiguities = dialect == Dialect.Plain };
        ModelSource source = FirstReading(reader, given);
        choices = choices.SpelledAs([.. source.Usage().Variables.Union(reader.Assigned)]);
        if (!choices.Names.Any(reader.Assigned.Contains))
        {
            return (source, reader.Assigned);
        }

        // What is defined in terms of a parameter must follow it, so once a name is known to be one, all is read again.
        (HashSet<string> pinned, choices) = DefinedParameters.Settle(choices, reader, TiesWith);
        reader = new DefinitionReader(dialect, pinned, given.Curves);
        source = reader.Read(text, files, given.Outputs);
        choices = choices with { Values = [.. reader.PinnedValues, .. choices.Values] };
        return (source, reader.Assigned);

        IEnumerable<string> TiesWith(HashSet<string> parameters)
        {
            var trial = new DefinitionReader(dialect, parameters, given.Curves);
            trial.Read(text, files, given.Outputs);
            return trial.Ties;
        }
    }

    private static ModelSource FirstReading(DefinitionReader reader, ModelText given)
    {
        try
        {
            return reader.Read(given.Text, given.DefinitionFiles, given.Outputs);
        }
        catch (FitException fault) when (fault.Fault == Fault.InvalidExpression && given.Dialect == Dialect.Plain)
        {
            throw EquationStatements.AsOtherNotation(given.Text) ?? fault;
        }
        catch (FitException fault)
            when (fault.Fault == Fault.InvalidExpression && EquationStatements.MayBeIn(given.Text))
        {
            const string hint = "If these are equations, fit them without gnuplot's rules, which have none.";
            throw new FitException(fault.Fault, $"{fault.Message}\n{hint}", fault) { HasPlace = fault.HasPlace };
        }
    }

    private static bool IsPowerOfE(Expression node) =>
        node is Operation { Kind: Operator.Power, Children: [Variable { Name: "e" }, not Literal] };

    // gnuplot has no e. As a parameter, the e of "a*e**(-k*x)" could not be told apart from k.
    private bool UsesEulersNumber()
    {
        if (Scope.Find("e") != null)
        {
            return false;
        }
        List<Expression> nodes = [.. AllNodes()];
        int uses = nodes.Count(node => node is Variable { Name: "e" });
        return uses > 0 && uses == nodes.Count(IsPowerOfE);
    }

    // In "I*exp(-x/tau)", I is an intensity. It is the imaginary unit only beside a function of complex numbers.
    private bool UsesIAsRealName() => Usage().Variables.Contains("I") && !AllNodes().OfType<Call>().Any(TakesComplex);

    private bool TakesComplex(Call call)
    {
        string name = Scope.Resolve(call).Builtin?.Name ?? call.Name;
        return name is "real" or "imag" or "abs" or "arg" or "conj" or "conjg" or "faddeeva" or "cerf" or "cdawson";
    }
}
