using PSCurveFit.Equations;
using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Syntax;
using PSCurveFit.Models.Kinetics;

namespace PSCurveFit.Models;

/// <summary>Reads definitions into a scope.</summary>
/// <param name="pinned">Names that are parameters: what is assigned to them is only their start.</param>
internal sealed class DefinitionReader(
    Dialect dialect,
    HashSet<string> pinned,
    IReadOnlyList<MeasuredCurve>? curves = null
)
{
    private readonly Interpreter interpreter = new(
        new Scope(dialect) { Library = dialect == Dialect.Plain ? new LibraryFunctions() : null, Curves = curves ?? [] }
    );

    private Definition? lastDefinition;
    private Lazy<DefinedNames>? definedNames;
    private EquationStatements? equations;

    /// <summary>Set for text that was just typed. A saved result must open, however it was written.</summary>
    public bool RefusesAmbiguities { get; init; }

    public HashSet<string> Assigned { get; } = [];

    /// <summary>The assigned names whose definitions are more than a number.</summary>
    public HashSet<string> UsesOthers { get; } = [];

    /// <summary>The names that are defined in terms of parameters or inputs.</summary>
    public IEnumerable<string> Ties =>
        Scope.Derived.Values.Where(definition => IsTie(definition, Scope)).Select(definition => definition.Name);

    /// <summary>The starts that the text gives to pinned names.</summary>
    public List<NamedValue> PinnedValues { get; } = [];

    private Scope Scope => interpreter.Scope;

    public ModelSource Read(string text, IReadOnlyList<SourceText> files, IReadOnlyList<string>? outputs = null)
    {
        var own = new SourceText(text);
        definedNames = new Lazy<DefinedNames>(() => new DefinedNames(text, files));
        FindEquations([.. files, own]);
        foreach (SourceText file in files)
        {
            ReadFile(file);
        }
        lastDefinition = null;
        Parser parser = ParserOf(own);
        ReadDefinitions(parser);
        if (equations != null)
        {
            new EquationAssembly(equations).DefineIn(Scope);
        }
        ModelSource source = ReadFormula(parser, outputs ?? []) with { Text = text };
        return equations == null ? source : InTime(source, own);
    }

    // A definition that calls an unknown function fails only if the model uses it.
    private static bool IsTie(Definition definition, Scope scope)
    {
        try
        {
            return new NameUsage(definition.Body, scope, []).Unknowns.Exists(name => name != Scope.GreekPi);
        }
        catch (FitException)
        {
            return false;
        }
    }

    private void FindEquations(List<SourceText> sources)
    {
        if (dialect == Dialect.Plain && sources.Exists(source => EquationStatements.MayBeIn(source.Text)))
        {
            var found = new EquationStatements(sources, RefusesAmbiguities);
            equations = found.States.Length > 0 ? found : null;

            // The I of an epidemic is no imaginary unit.
            Array.ForEach(found.States, state => Scope.Variables.Remove(state));
        }
    }

    private bool HasEquationsIn(SourceText source) => equations?.All.Any(place => place.Source == source) == true;

    private ModelSource ReadFormula(Parser parser, IReadOnlyList<string> outputs)
    {
        if (outputs.Count > 0)
        {
            return parser.AtEnd
                ? OutputReader.FromGiven(outputs, Scope)
                : throw parser.Current.Place.Error(
                    Fault.InvalidExpression,
                    $"With {Setting.Output}, the model holds only definitions and equations. Give this expression a "
                        + "name, as in f(x) = ..., and use that in the outputs."
                );
        }
        if (!parser.AtEnd)
        {
            return FromExpression(parser);
        }
        return HasEquationsIn(parser.Range.Source) && !(lastDefinition?.Arguments != null && UsesStates(lastDefinition))
            ? OutputReader.FromStates(Scope.Equations!, Scope)
            : FromLastDefinition(parser);
    }

    /// <summary>Whether a function is made of the states, and is no part of their equations.</summary>
    private bool UsesStates(Definition function)
    {
        List<Definition> used = new NameUsage(function.Body, Scope, function.Arguments!).Definitions;
        return used.Exists(definition => definition.Body is StateValue) && !used.Contains(function);
    }

    /// <summary>Notes the equations that a model uses. Its x, if it has one, is their time.</summary>
    private ModelSource InTime(ModelSource source, SourceText own)
    {
        if (!source.AllNodes().OfType<StateValue>().Any())
        {
            return HasEquationsIn(own)
                ? throw source.Body.Place.Error(
                    Fault.InvalidExpression,
                    $"This uses none of the states, which are {Words.List(equations!.States)}. Check its spelling."
                )
                : source;
        }
        if (equations!.Time != "x" && !Assigned.Contains("x") && source.Usage().Unknowns.Contains("x"))
        {
            Scope.Derived["x"] = new Parser($"x = {equations.Time}", dialect).TryParseDefinition()!;
        }
        return source with { Equations = Scope.Equations };
    }

    private Parser ParserOf(SourceText source) =>
        new(new Place(source, 0, source.Text.Length), dialect) { RefusesAmbiguities = RefusesAmbiguities };

    // A borrowed function yields to one of the user's, even if that is defined further down.
    private bool IsSettled(Call call) =>
        Scope.Knows(call) || (Scope.CanBorrow(call) && !definedNames!.Value.Functions.Contains(call.Name));

    private void ReadFile(SourceText file)
    {
        Parser parser = ParserOf(file);
        ReadDefinitions(parser);
        if (!parser.AtEnd)
        {
            throw parser.Current.Place.Error(
                Fault.InvalidExpression,
                $"Expected a definition. To run a file with commands in it, {Remedy.RunAsScript}."
            );
        }
    }

    private void ReadDefinitions(Parser parser)
    {
        while (true)
        {
            if (parser.Accept(";") || equations?.TrySkip(parser) == true)
            {
                continue;
            }
            if (!ArrayDeclaration.TryRun(parser, interpreter) && !TryReadAngles(parser) && !TryReadDefinition(parser))
            {
                return;
            }
            if (!parser.Accept(";"))
            {
                parser.ExpectEnd();
            }
        }
    }

    private bool TryReadAngles(Parser parser)
    {
        if (!parser.Is("set") || parser.Following.Text != "angles")
        {
            return false;
        }
        parser.Advance();
        parser.Advance();
        bool inDegrees = parser.AcceptWord("d$egrees");
        if (!inDegrees && !parser.AcceptWord("r$adians"))
        {
            throw parser.Unexpected("'degrees' or 'radians'");
        }
        Scope.Degrees = inDegrees;
        return true;
    }

    private bool TryReadDefinition(Parser parser)
    {
        if (parser.TryParseDefinition() is not { } definition)
        {
            return TryReadElement(parser);
        }
        lastDefinition = definition;
        if (definition.Arguments != null)
        {
            Scope.DefineFunction(definition);
        }
        else
        {
            DefineVariable(definition);
        }
        return true;
    }

    /// <summary>A variable is a parameter with a start, a constant, or a formula of what has no value yet.</summary>
    private void DefineVariable(Definition definition)
    {
        Assigned.Add(definition.Name);
        if (definition.Body.Walk().Any(node => node is Variable or Call))
        {
            UsesOthers.Add(definition.Name);
        }
        Scope.Derived.Remove(definition.Name);
        bool isKnown =
            definition.Body.Walk().OfType<Call>().All(IsSettled)
            && new NameUsage(definition.Body, Scope, []) is { Unknowns.Count: 0, NeedsCompiling: false };
        if (pinned.Contains(definition.Name))
        {
            Scope.Variables.Remove(definition.Name);
            if (isKnown)
            {
                double start = interpreter.Require(definition.Body).AsReal();
                PinnedValues.Add(new NamedValue(definition.Name, start, "the model") { Optional = true });
            }
        }
        else if (isKnown)
        {
            Scope.Variables[definition.Name] = interpreter.Require(definition.Body);
        }
        else
        {
            Scope.Variables.Remove(definition.Name);
            Scope.Derived[definition.Name] = definition;
        }
    }

    /// <summary>Reads "A[2] = 5".</summary>
    private bool TryReadElement(Parser parser)
    {
        Place before = parser.Previous;
        bool startsWithElement = parser.Current.Kind == TokenKind.Name && parser.Following.Text == "[";
        if (startsWithElement && parser.ParseExpression() is Operation { Kind: Operator.Assign } assignment)
        {
            interpreter.Require(assignment);
            return true;
        }
        parser.Rewind(before);
        return false;
    }

    private ModelSource FromExpression(Parser parser)
    {
        LeftSide? left = dialect == Dialect.Plain ? LeftSide.TryRead(parser) : null;
        Place first = parser.Current.Place;
        Expression body = parser.ParseExpression();
        string bodyText = first.Through(parser.Previous).Text;
        while (parser.Accept(";"))
        {
            if (!parser.AtEnd && !parser.Is(";"))
            {
                throw parser.Current.Place.Error(
                    Fault.InvalidExpression,
                    "The model's expression has ended before this. Put definitions first, and the expression last."
                );
            }
        }
        parser.ExpectEnd();
        return new ModelSource(body, bodyText, Scope) { Left = left };
    }

    // "f(x) = a*x + b" and "y = a*x + b" are both the model a*x + b.
    private ModelSource FromLastDefinition(Parser parser)
    {
        if (lastDefinition is not { } definition)
        {
            throw parser.Unexpected("a formula such as a*x + b");
        }
        string call =
            definition.Arguments == null
                ? definition.Name
                : $"{definition.Name}({string.Join(", ", definition.Arguments)})";
        LeftSide? left = definition.Arguments == null ? new LeftSide(definition.Name, "=") : null;
        if (definition is { Arguments: null, Name: "y" or "z" })
        {
            Scope.Derived.Remove(definition.Name);
            Scope.Variables.Remove(definition.Name);
            string bodyText = definition.Place.Text.Substring(definition.Place.Text.IndexOf('=') + 1).Trim();
            return new ModelSource(definition.Body, bodyText, Scope) { Left = left };
        }
        return new ModelSource(Parser.Parse(call, dialect), call, Scope)
        {
            Arguments = definition.Arguments,
            Formula = definition.Body,
            Left = left,
        };
    }
}
