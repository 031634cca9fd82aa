using System.Text;
using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Syntax;

namespace PSCurveFit.Scripting;

/// <summary>"print", and where "set print" sends it: to the host, a file or a datablock.</summary>
internal sealed class Printer(ScriptState state) : IDisposable
{
    // Lines for the datablock. Adding each at once would copy the block every time, and so take quadratic time.
    private readonly List<Value> pendingLines = [];
    private string? block;
    private PrintFile? file;
    private bool discards;

    public bool GoesToHost => block == null && file == null && !discards;

    public void Print(Parser parser)
    {
        string text = Format(parser);
        if (block != null)
        {
            pendingLines.AddRange(text.Split('\n').Select(line => (Value)line));
            ExpressionLimits.ArrayLength(pendingLines.Count);
        }
        else if (file != null)
        {
            file.Write(text + "\n");
        }
        else if (!discards)
        {
            state.Host.Print(text);
        }
    }

    public void PrintToHost(Parser parser) => state.Host.Print(Format(parser));

    public void Redirect(Parser parser)
    {
        Close();
        if (parser.Current.Kind == TokenKind.Dollar)
        {
            block = Datablocks.OpenForOutput(parser, state);
        }
        else if (!parser.AtEnd)
        {
            OpenFile(parser);
        }
    }

    /// <summary>Brings the datablock up to date if a command may read it.</summary>
    public void FlushFor(Place command)
    {
        if (pendingLines.Count > 0 && MayReadBlock(command))
        {
            Flush();
        }
    }

    /// <summary>Brings the datablock up to date.</summary>
    public void Flush()
    {
        if (pendingLines.Count > 0)
        {
            Value[] old = state.Scope.Find(block!)?.Items ?? [];
            state.Scope.Variables[block!] = (Value[])[.. old, .. pendingLines];
            pendingLines.Clear();
        }
    }

    public void DropOldContent() => file?.DropOldContent();

    public void Close()
    {
        Flush();
        using PrintFile? closing = file;
        file = null;
        block = null;
        discards = false;
        closing?.DropOldContent();
    }

    public void Dispose()
    {
        try
        {
            Close();
        }
        catch (FitException)
        {
            // A file is still open only if the script has failed, and that fault is the one to report.
        }
    }

    private void OpenFile(Parser parser)
    {
        (string name, Place place) = state.ReadPlacedText(parser);
        string path = state.Paths.Resolve(name, place);
        bool appends = parser.Accept("append");
        if (ScriptPaths.NamesHost(name))
        {
            return;
        }
        state.Drawing?.Files.NoteOpened(path, appends, parser.Range, place.Through(parser.Previous));
        discards = !state.Files.MayWrite(path);
        if (discards)
        {
            return;
        }
        file = new PrintFile(path, appends, state.Files, state.Options.Workers.Cancellation);
        if (!appends)
        {
            state.Shell.NoteReplaced(path);
        }
    }

    private bool MayReadBlock(Place command) =>
        command.Text.Contains(block!)
        || state.Scope.Functions.Values.Any(function => function.Place.Text.Contains(block!));

    private string Format(Parser parser)
    {
        var text = new StringBuilder();
        bool atLineStart = true;
        while (!parser.AtEnd)
        {
            Expression expression = parser.ParseExpression();
            Value value = state.Interpreter.Require(expression);
            bool isBlock = expression is Variable variable && Datablocks.IsName(variable.Name);
            text.Append(atLineStart ? "" : " ").Append(isBlock ? Datablocks.TextOf(value) : value.ToString());
            atLineStart = isBlock;
            if (!parser.Accept(","))
            {
                break;
            }
        }
        parser.ExpectEnd();

        // A datablock's text has its own last line break, and the caller adds one.
        bool endsInBreak = atLineStart && text.Length > 0;
        return text.ToString(0, endsInBreak ? text.Length - 1 : text.Length);
    }
}
