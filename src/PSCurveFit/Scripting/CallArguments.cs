using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Syntax;
using PSCurveFit.Expressions.Text;

namespace PSCurveFit.Scripting;

/// <summary>ARGC, ARGV and ARG0 to ARG9.</summary>
internal static class CallArguments
{
    private const int MostArguments = 9;

    // A number that was typed with no more digits than these comes back from a double as it was typed.
    private const int NumberDigits = 15;

    public static readonly string[] Names =
    [
        .. Enumerable.Range(0, MostArguments + 1).Select(i => $"ARG{i}"),
        "ARGC",
        "ARGV",
    ];

    public static Value[] Read(Parser parser, ScriptState state)
    {
        List<Value> arguments = [];
        while (!parser.AtEnd)
        {
            arguments.Add(ReadArgument(parser, state));
        }
        return [.. arguments];
    }

    /// <summary>Sets the variables until the result is disposed of.</summary>
    public static BorrowedVariables Set(Scope scope, string script, Value[] arguments)
    {
        if (arguments.Length > MostArguments)
        {
            throw new FitException(
                Fault.InvalidArgument,
                $"A script takes at most {MostArguments} arguments, not {arguments.Length}. "
                    + "Pass a list as one text, and read it with word()."
            );
        }
        var borrowed = new BorrowedVariables(scope, Names);
        scope.Variables["ARG0"] = script;
        scope.Variables["ARGC"] = arguments.Length;
        scope.Variables["ARGV"] = arguments;
        for (int i = 0; i < MostArguments; i++)
        {
            scope.Variables[Names[i + 1]] = i < arguments.Length ? TextOf(arguments[i]) : "";
        }
        return borrowed;
    }

    private static string TextOf(Value argument) =>
        argument.Kind == ValueKind.Number ? Printf.General(argument.Real, NumberDigits) : argument.ToString();

    private static Value ReadArgument(Parser parser, ScriptState state)
    {
        CommandSyntax.RefuseBackquotes(parser.Current);
        CommandSyntax.RefuseBackquotes(parser.Following);
        if (parser.Accept("("))
        {
            Value value = state.ReadValue(parser);
            parser.Expect(")");
            return value;
        }
        return AtText(parser, state.Scope) ? ReadText(parser, state) : ReadBareWord(parser, state.Scope);
    }

    /// <summary>Whether a string, a variable that holds text or an array, or a function's call comes next.</summary>
    private static bool AtText(Parser parser, Scope scope)
    {
        Token token = parser.Current;
        if (token.Kind != TokenKind.Name)
        {
            return token.Kind == TokenKind.Text;
        }
        bool holdsText = scope.Find(token.Text)?.Kind is ValueKind.Text or ValueKind.Array;
        bool isCall = parser.Following.Text == "(" && parser.Following.Place.Start == token.Place.End;
        return holdsText || isCall;
    }

    private static Value ReadText(Parser parser, ScriptState state)
    {
        Token token = parser.Current;
        Token following = parser.Following;

        // 'a' -1 and name (2) are two arguments each, though they would parse as one expression.
        bool isSignNext = following.Place.Text is "-" or "+";
        bool isBracketApart = following.Text == "(" && following.Place.Start > token.Place.End;
        if (!isSignNext && !isBracketApart)
        {
            return state.ReadValue(parser);
        }
        parser.Advance();
        return token.Kind == TokenKind.Name ? state.Scope.Find(token.Text)!.Value : token.Value;
    }

    /// <summary>A number, a variable's value, or else the word itself. In ARGV, gnuplot makes even 3 a real.</summary>
    private static Value ReadBareWord(Parser parser, Scope scope)
    {
        bool isNegative = parser.Accept("-");
        Token token = parser.Advance();
        Value value = token.Kind == TokenKind.Number ? token.Value.Real : scope.Find(token.Text) ?? token.Place.Text;
        return isNegative ? Arithmetic.Apply(Operator.Negate, value)!.Value : value;
    }
}
