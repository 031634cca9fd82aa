using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Syntax;

namespace PSCurveFit.Scripting.Drawing;

/// <summary>A loop, or an "if" with all its branches, cut into parts without running any.</summary>
internal sealed class Construct
{
    private readonly List<Place> blocks = [];
    private readonly bool isLoop;

    /// <param name="rest">From the first word to the end of the block in which that stands.</param>
    public Construct(Place rest)
    {
        var cursor = new ScriptCursor(rest);
        isLoop = cursor.Accept("do") || cursor.Accept("while");
        IsElse = !isLoop && cursor.Accept("else");
        bool hasHeader = isLoop || cursor.Accept("if");
        int end;
        do
        {
            if (hasHeader)
            {
                ReadHeader(rest, cursor);
            }
            blocks.Add(cursor.TryReadBlock() ?? ReadRestOfLine(rest, cursor));
            end = cursor.Position;
        } while (hasHeader && AcceptsElse(cursor, out hasHeader));
        Whole = rest with { End = end };
    }

    public Place Whole { get; }

    /// <summary>The conditions, or the "for" clauses.</summary>
    public List<Place> Headers { get; } = [];

    /// <summary>Whether it is only the last branch of an "if" on an earlier line.</summary>
    public bool IsElse { get; }

    /// <summary>
    /// The commands within, at any depth. An inner construct is there with its headers, and a "break" or "continue"
    /// only if it would leave this one.
    /// </summary>
    public List<(CommandKind Kind, Place Place)> Commands()
    {
        ExpressionLimits.CheckStack();
        List<(CommandKind Kind, Place Place)> commands = [];
        foreach (Place block in blocks)
        {
            var cursor = new ScriptCursor(block);
            while (cursor.ReadCommand() is { } command)
            {
                CommandKind kind = CommandKinds.Of(command);
                if (kind != CommandKind.Steering)
                {
                    commands.Add((kind, command));
                    continue;
                }
                var inner = new Construct(cursor.From(command));
                commands.AddRange(inner.Headers.Select(header => (kind, header)));
                commands.AddRange(inner.Commands());
                cursor.Position = inner.Whole.End;
            }
        }
        return commands.FindAll(command => !isLoop || command.Kind != CommandKind.Jump);
    }

    private static bool AcceptsElse(ScriptCursor cursor, out bool hasCondition)
    {
        bool found = cursor.Accept("else");
        hasCondition = found && cursor.Accept("if");
        return found;
    }

    private static Place ReadRestOfLine(Place rest, ScriptCursor cursor)
    {
        Place line = rest with { Start = cursor.Position, End = cursor.Position };
        while (cursor.ReadCommand(sameLine: true) is { } command)
        {
            line = line.Through(command);
        }
        return line;
    }

    private void ReadHeader(Place rest, ScriptCursor cursor)
    {
        var parser = new Parser(rest with { Start = cursor.Position }, Dialect.Gnuplot);
        if (parser.Is("("))
        {
            parser.SkipBrackets();
        }
        else
        {
            parser.SkipForClauses();
        }
        Headers.Add(parser.Range.Through(parser.Previous));
        cursor.Position = parser.Previous.End;
    }
}
