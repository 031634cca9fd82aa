using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Syntax;
using PSCurveFit.Files;

namespace PSCurveFit.Scripting.Tables;

/// <summary>
/// "set table", and where it sends a plot: to a file, a datablock or the host. A file's old content goes only once a
/// plot has succeeded, or the table is closed, by when it is known whether the script reads its data from there.
/// </summary>
internal sealed class TableOutput(ScriptState state)
{
    private Func<TableFile?> output = () => null;
    private TableFile? file;
    private string? block;
    private string separator = "\t";
    private bool isLeftToGnuplot;

    public bool IsOn { get; private set; }

    public bool IsWrittenHere => IsOn && !isLeftToGnuplot;

    /// <summary>Whether a drawing is being written that could make this table in our place.</summary>
    public bool CanBeLeftToGnuplot =>
        state.Drawing is { } drawing && (block != null || (file != null && drawing.Files.CanBeRepeated(file.Path)));

    /// <summary>Between the columns of "with table". gnuplot puts a blank before it in a datablock.</summary>
    public string Separator => block == null ? separator : " " + separator;

    public void Set(Parser parser, bool on)
    {
        Close();
        IsOn = on;
        if (!on)
        {
            return;
        }
        if (parser.Current.Kind == TokenKind.Dollar)
        {
            state.Printer.Flush();
            block = Datablocks.OpenForOutput(parser, state);
        }
        else if (!parser.AtEnd && !parser.IsWord("sep$arator"))
        {
            (string name, Place place) = state.ReadPlacedText(parser);
            file = FileOf(name, place);
            file.IsStale = !parser.Accept("append");
            if (!ScriptPaths.NamesHost(name))
            {
                state.Drawing?.Files.NoteOpened(file.Path, !file.IsStale, parser.Range, place.Through(parser.Previous));
            }
        }
        if (parser.AcceptWord("sep$arator"))
        {
            separator = ReadSeparator(parser);
        }
    }

    /// <summary>
    /// "set output", which takes a table that names no place of its own. The parser stays where it is.
    /// </summary>
    public void NoteOutput(Parser parser)
    {
        Place before = parser.Previous;
        output = PlotSettings.Deferred(() =>
        {
            Place first = parser.Current.Place;
            string name = parser.AtEnd ? "" : state.ReadText(parser);
            state.Shell.NotePipe(name, first);
            state.Drawing?.Sources.NoteFigure(name, first);
            return name.Length == 0 ? null : FileOf(name, first);
        });
        parser.Rewind(before);
    }

    public void Write(IReadOnlyList<string> lines)
    {
        if (block != null)
        {
            Value[] old = state.Scope.Find(block)?.Items ?? [];
            ExpressionLimits.ArrayLength(Math.Max(1, old.Length + lines.Count));
            state.Scope.Variables[block] = (Value[])[.. old, .. lines.Select(line => (Value)line)];
            return;
        }
        TableFile? target = file ?? output();
        if (target == null || ScriptPaths.NamesHost(target.Name))
        {
            state.Host.Print(string.Join("\n", lines));
        }
        else
        {
            Write(target, string.Concat(lines.Select(line => line + "\n")));
        }
    }

    /// <summary>From now on, reading the table here is an error. A file keeps what it holds.</summary>
    public void LeaveToGnuplot(Place plot)
    {
        isLeftToGnuplot = true;
        if (block != null)
        {
            state.Scope.Variables.Remove(block);
            state.Withdrawn.Add(block);
        }
        else
        {
            file!.IsStale = false;
            state.Drawing!.Files.LeaveToGnuplot(file.Path, plot);
        }
    }

    public void Close()
    {
        TableFile? closing = file;
        isLeftToGnuplot = false;
        IsOn = false;
        file = null;
        block = null;
        if (closing is { IsStale: true } && !ScriptPaths.NamesHost(closing.Name))
        {
            Write(closing, "");
        }
    }

    private TableFile FileOf(string name, Place place) => new(name, state.Paths.Resolve(name, place));

    private string ReadSeparator(Parser parser)
    {
        if (parser.Accept("comma"))
        {
            return ",";
        }
        if (parser.Accept("tab") || parser.AtEnd)
        {
            return "\t";
        }
        if (parser.AcceptWord("white$space") || parser.Accept("space"))
        {
            return " ";
        }
        string typed = state.ReadText(parser).Replace("\\t", "\t");
        return typed.Length > 0 ? typed.Substring(0, 1) : "\t";
    }

    private void Write(TableFile target, string text)
    {
        if (ScriptPaths.NamesNothing(target.Name))
        {
            return;
        }
        CancellationToken cancellation = state.Options.Workers.Cancellation;
        state.Files.CheckTabulating(target.Path, appends: !target.IsStale);
        if (!state.Files.MayWrite(target.Path))
        {
            return;
        }
        if (target.IsStale)
        {
            AtomicFile.Write(target.Path, text, cancellation: cancellation);
            state.Shell.NoteReplaced(target.Path);
            target.IsStale = false;
        }
        else
        {
            using var end = new PrintFile(target.Path, appends: true, state.Files, cancellation);
            end.Write(text);
        }
        state.Files.NoteWritten(target.Path);
    }

    private sealed record TableFile(string Name, string Path)
    {
        /// <summary>Whether the file's content is still to be replaced.</summary>
        public bool IsStale { get; set; } = true;
    }
}
