using System.Text.RegularExpressions;
using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Syntax;

namespace PSCurveFit.Models.Kinetics;

/// <summary>"dN/dt = slope". The places are those of dN and dt, and of the whole statement.</summary>
internal sealed record SlopeStatement(Place Numerator, Place Denominator, Expression Slope, Place Whole)
{
    public string State => Numerator.Text.Substring(1);

    public string Time => Denominator.Text.Substring(1);
}

/// <summary>"N(time) = value".</summary>
internal sealed record InitialStatement(Place Name, Expression Time, string TimeText, Expression Value, Place Whole);

/// <summary>
/// The equations, reactions and initial values among a model's statements. They are read before its definitions, since
/// what "N(t0) = 1" means depends on whether N is a state.
/// </summary>
internal sealed class EquationStatements
{
    // Other ways to write a derivative, at the start of a statement: d^2x/dt^2, d[A]/dt or dA(t)/dt, and A' or A'(t).
    private const string WithPower = @"d(\^|\*\*|\u00B2)[^;\n=]{1,40}/\s*d[^;\n=]{1,40}";
    private const string WithBrackets = @"d\w*[\[(]\w+[\])]\s*/\s*d\w+";
    private const string WithPrime = @"\w+'+(\(\w+\))?";
    private const string OtherDerivative = $@"(?<=^|[;\n])[ \t]*({WithPower}|{WithBrackets}|{WithPrime})\s*=";

    private readonly bool refusesAmbiguities;
    private readonly Dictionary<(SourceText, int Start), Place> places = [];

    public EquationStatements(IReadOnlyList<SourceText> sources, bool refusesAmbiguities)
    {
        this.refusesAmbiguities = refusesAmbiguities;
        ReadEach(sources, parser => TryReadSlope(parser) || TryReadReaction(parser));
        IEnumerable<Participant> species = Reactions.SelectMany(one => one.Reactants.Concat(one.Products));
        States = [.. Slopes.Select(slope => slope.State).Concat(species.Select(one => one.Species)).Distinct()];
        if (States.Length > 0)
        {
            ReadEach(sources, TryReadInitialValue);
        }
    }

    public List<SlopeStatement> Slopes { get; } = [];

    public List<Reaction> Reactions { get; } = [];

    public List<InitialStatement> Initials { get; } = [];

    public string[] States { get; }

    public string Time => Slopes.Count > 0 ? Slopes[0].Time : "t";

    public IEnumerable<Place> All => places.Values;

    /// <summary>A quick test, so that a plain formula is read only once.</summary>
    public static bool MayBeIn(string text) =>
        (text.Contains("=") && (text.Contains("/d") || text.Contains("/ d"))) || ReactionParser.MayHoldOne(text);

    /// <summary>
    /// For a text that could not be read: a better error, if it has a derivative in another notation.
    /// </summary>
    public static FitException? AsOtherNotation(string text)
    {
        Group found = Regex.Match(text, OtherDerivative).Groups[1];
        return found.Success
            ? OtherNotation(new Place(new SourceText(text), found.Index, found.Index + found.Length))
            : null;
    }

    /// <summary>Moves past one of these statements, if it stands here.</summary>
    public bool TrySkip(Parser parser)
    {
        bool found = places.TryGetValue((parser.Current.Place.Source, parser.Current.Place.Start), out Place whole);
        parser.Rewind(found ? whole : parser.Previous);
        return found;
    }

    private static FitException OtherNotation(Place place) =>
        place.Error(
            Fault.InvalidExpression,
            "Write a derivative as in dA/dt = -k*A. An equation of second order becomes two: dx/dt = v; dv/dt = -k*x."
        );

    private static bool IsDifferential(Token token) => token is { Kind: TokenKind.Name, Text: ['d', _, ..] };

    private void ReadEach(IReadOnlyList<SourceText> sources, Func<Parser, bool> tryRead)
    {
        foreach (SourceText source in sources)
        {
            var parser = new Parser(new Place(source, 0, source.Text.Length), Dialect.Plain)
            {
                RefusesAmbiguities = refusesAmbiguities,
            };
            while (!parser.AtEnd)
            {
                Place first = parser.Current.Place;
                if (!TrySkip(parser) && tryRead(parser))
                {
                    places[(source, first.Start)] = first.Through(parser.Previous);
                    RequireEnd(parser);
                }
                while (!parser.AtEnd && !parser.Accept(";"))
                {
                    parser.Advance();
                }
            }
        }
    }

    private static void RequireEnd(Parser parser)
    {
        if (parser.Is(","))
        {
            throw parser.Current.Place.Error(
                Fault.InvalidExpression,
                $"Put ';' between equations, and not ','. {SyntaxHints.DecimalPoint}"
            );
        }
        if (!parser.Is(";"))
        {
            parser.ExpectEnd();
        }
    }

    private bool TryReadSlope(Parser parser)
    {
        Place before = parser.Previous;
        Token numerator = parser.Advance();
        bool isQuotient = IsDifferential(numerator) && parser.Accept("/") && IsDifferential(parser.Current);
        Token denominator = isQuotient ? parser.Advance() : numerator;
        if (!isQuotient || !parser.Accept("="))
        {
            parser.Rewind(before);
            return false;
        }
        if (!Lexer.IsName(numerator.Text.Substring(1)) || !Lexer.IsName(denominator.Text.Substring(1)))
        {
            throw OtherNotation(numerator.Place.Through(denominator.Place));
        }
        Expression slope = parser.ParseExpression();
        Slopes.Add(
            new SlopeStatement(numerator.Place, denominator.Place, slope, numerator.Place.Through(parser.Previous))
        );
        return true;
    }

    private bool TryReadReaction(Parser parser)
    {
        Reaction[]? read = ReactionParser.TryRead(parser);
        Reactions.AddRange(read ?? []);
        return read != null;
    }

    private bool TryReadInitialValue(Parser parser)
    {
        Place before = parser.Previous;
        Token name = parser.Advance();
        if (name.Kind == TokenKind.Name && States.Contains(name.Text) && parser.Is("="))
        {
            throw name.Place.Error(
                Fault.InvalidExpression,
                $"'{name.Text}' is a state, which its equation defines. For its initial value, "
                    + $"write {name.Text}(0) = ..."
            );
        }
        if (name.Kind == TokenKind.Name && parser.Accept("(") && !parser.Is(")"))
        {
            Place first = parser.Current.Place;
            Expression time = parser.ParseExpression();
            string timeText = first.Through(parser.Previous).Text;
            if (parser.Accept(")") && parser.Accept("="))
            {
                Expression value = parser.ParseExpression();
                if (States.Contains(name.Text))
                {
                    Initials.Add(
                        new InitialStatement(name.Place, time, timeText, value, name.Place.Through(parser.Previous))
                    );
                    return true;
                }
                RefuseIfInitialValue(name, time, value);
            }
        }
        parser.Rewind(before);
        return false;
    }

    // With a name in the parentheses it may define a function, unless that would ignore its argument.
    private void RefuseIfInitialValue(Token name, Expression time, Expression value)
    {
        bool definesFunction =
            time is Variable argument
            && (
                argument.Name == Time
                || argument.Name == "x"
                || value.Walk().OfType<Variable>().Any(used => used.Name == argument.Name)
            );
        if (!definesFunction)
        {
            throw name.Place.Error(
                Fault.UnknownName,
                $"'{name.Text}' is given an initial value, but no equation or reaction has it."
                    + $"{Words.Suggestion(name.Text, States)} The states are {Words.List(States)}."
            );
        }
    }
}
