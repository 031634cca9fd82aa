using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Syntax;

namespace PSCurveFit.Scripting.Drawing;

/// <summary>What a command is, as far as that decides how it enters the drawing.</summary>
internal enum CommandKind
{
    /// <summary>Of a variable, an array or an element.</summary>
    Assignment,
    Function,
    Shell,

    /// <summary>"if", "else", "do" and "while".</summary>
    Steering,

    /// <summary>"break" and "continue".</summary>
    Jump,
    Evaluate,

    /// <summary>What is done once it has run here: "load", "call", "exit", "reread", "save" and "update".</summary>
    Spent,
    Fit,
    Print,

    /// <summary>"set" and "unset".</summary>
    Setting,
    Plot,

    /// <summary>"pause", "show" and their like.</summary>
    Display,
    Undefine,
    Reset,
    Other,
}

internal static class CommandKinds
{
    private static readonly (string Words, CommandKind Kind)[] Keywords =
    [
        ("if else do while", CommandKind.Steering),
        ("break cont$inue", CommandKind.Jump),
        ("eval$uate", CommandKind.Evaluate),
        ("l$oad ca$ll ex$it q$uit re$read sa$ve up$date", CommandKind.Spent),
        ("f$it", CommandKind.Fit),
        ("pr$int printerr$or", CommandKind.Print),
        ("se$t uns$et", CommandKind.Setting),
        (SimpleCommands.PlotWords, CommandKind.Plot),
        (SimpleCommands.DisplayWords, CommandKind.Display),
        ("sy$stem", CommandKind.Shell),
        ("und$efine", CommandKind.Undefine),
        ("res$et", CommandKind.Reset),
        ("array", CommandKind.Assignment),
    ];

    public static CommandKind Of(Place command)
    {
        var parser = new Parser(command, Dialect.Gnuplot);
        if (parser.Is("!"))
        {
            return CommandKind.Shell;
        }
        if (OfDefinition(new Parser(command, Dialect.Gnuplot)) is { } defining)
        {
            return defining;
        }
        foreach ((string words, CommandKind kind) in Keywords)
        {
            if (parser.AcceptAnyWord(words))
            {
                return kind;
            }
        }
        return CommandKind.Other;
    }

    /// <summary>A parser that stands at the option of a "set" or "unset".</summary>
    public static Parser AtOption(Place setting)
    {
        var parser = new Parser(setting, Dialect.Gnuplot);
        parser.Advance();
        parser.SkipForClauses();
        return parser;
    }

    public static void SkipForClauses(this Parser parser)
    {
        while (parser.Accept("for"))
        {
            parser.SkipBrackets();
        }
    }

    /// <summary>Takes a bracket and all up to the one that closes it, which need be no expression.</summary>
    public static void SkipBrackets(this Parser parser)
    {
        int depth = 0;
        do
        {
            depth += CommandSyntax.Nesting(parser.Advance());
        } while (depth > 0 && !parser.AtEnd);
    }

    // A keyword may be a name too, as in "f = 2", "p(x) = x" and "fit[2] = 1".
    private static CommandKind? OfDefinition(Parser parser)
    {
        if (parser.Advance().Kind != TokenKind.Name)
        {
            return null;
        }
        bool hasArguments = parser.Is("(");
        if (hasArguments || parser.Is("["))
        {
            parser.SkipBrackets();
        }
        if (!parser.Is("="))
        {
            return null;
        }
        return hasArguments ? CommandKind.Function : CommandKind.Assignment;
    }
}
