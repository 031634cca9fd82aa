using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Syntax;
using PSCurveFit.Scripting.Shell;
using PSCurveFit.Scripting.Tables;

namespace PSCurveFit.Scripting;

/// <summary>Runs the commands that do not steer the script.</summary>
internal sealed class SimpleCommands
{
    public const string PlotWords = "p$lot sp$lot rep$lot";
    public const string DisplayWords =
        "pa$use sh$ow cl$ear ref$resh test bi$nd ra$ise low$er toggle h$elp hi$story scr$eendump";

    private readonly ScriptState state;
    private readonly (string Words, Action<Parser> Run)[] table;

    public SimpleCommands(ScriptState state, Action<string> runText)
    {
        this.state = state;
        var drawing = new SkippedDrawing(state);
        var settings = new SetCommand(state, drawing);
        table =
        [
            ("f$it", parser => new FitCommand(state, runText).Run(parser)),
            ("pr$int", state.Printer.Print),
            ("printerr$or", state.Printer.PrintToHost),
            ("se$t", parser => settings.Run(parser, on: true)),
            ("uns$et", parser => settings.Run(parser, on: false)),
            ("stat$s", parser => new StatsCommand(state).Run(parser)),
            ("sa$ve", parser => SaveCommands.Save(parser, state)),
            ("up$date", parser => SaveCommands.Update(parser, state)),
            ("und$efine", Undefine),
            ("res$et", Reset),
            ("cd", parser => state.Paths.ChangeFolder(state.Paths.Read(parser))),
            ("pwd", _ => state.Host.Print(state.Paths.Folder)),
            (PlotWords, parser => Plot(parser, drawing)),
            (DisplayWords, drawing.Skip),
            ("sy$stem", state.Shell.SkipSystem),
            ("she$ll", parser => throw SkippedShell.Refusal(parser.Previous, $"'{parser.Previous.Text}'")),
        ];
    }

    /// <summary>Runs a shell line, an assignment, a definition or a declaration, if the command is one.</summary>
    public bool TryRunWithoutKeyword(Parser parser)
    {
        if (parser.Is("!"))
        {
            state.Shell.SkipLine(parser);
        }
        else if (parser.Current.Kind == TokenKind.Dollar && parser.Following.Text == "<<")
        {
            ReadDatablock(parser);
        }
        else if (parser.AtAssignment())
        {
            Assign(parser);
        }
        else if (parser.TryParseDefinition() is { } definition)
        {
            parser.ExpectEnd();
            state.Define(definition);
        }
        else if (AtElementAssignment(parser))
        {
            AssignElement(parser);
        }
        else if (!ArrayDeclaration.TryRun(parser, state.Interpreter))
        {
            return false;
        }
        parser.ExpectEnd();
        return true;
    }

    public void Run(Parser parser)
    {
        foreach ((string words, Action<Parser> run) in table)
        {
            if (parser.AcceptAnyWord(words))
            {
                run(parser);
                parser.ExpectEnd();
                return;
            }
        }
        CommandSyntax.RefuseBackquotes(parser.Current);
        throw UnknownCommand(parser);
    }

    private FitException UnknownCommand(Parser parser)
    {
        string word = parser.Current.Place.Text;
        IEnumerable<string> known = table
            .SelectMany(entry => CommandSyntax.Spelled(entry.Words))
            .Concat(["load", "call", "while", "array", "exit"]);
        string hint =
            parser.Following.Text == "["
                ? $" For an element, declare the array first: array {word}[3]"
                : Words.Suggestion(word, known);
        return parser.Current.Place.Error(
            Fault.UnsupportedCommand,
            $"'{word}' is not a command that can be run here.{hint}"
        );
    }

    private bool AtElementAssignment(Parser parser) =>
        parser.Following.Text == "["
        && state.Scope.Variables.TryGetValue(parser.Current.Text, out Value array)
        && array.Kind == ValueKind.Array
        && parser.Range.Text.Contains("=");

    private void AssignElement(Parser parser)
    {
        Expression assignment = parser.ParseExpression();
        if (assignment is not Operation { Kind: Operator.Assign })
        {
            throw parser.Unexpected("'='");
        }
        state.Interpreter.Require(assignment);
    }

    // What the shell would give is often only a date for a title, so the error waits until the value is used.
    private void Assign(Parser parser)
    {
        try
        {
            Definition definition = parser.TryParseDefinition()!;
            parser.ExpectEnd();
            state.Define(definition);
        }
        catch (FitException fault) when (fault.Fault == Fault.ShellRefused)
        {
            state.Shell.SkipAssignment(parser, fault);
        }
    }

    /// <summary>"replot" adds its own curves to the last plot, for good.</summary>
    private static Place? WithAdditions(Place? plot, Parser replot)
    {
        if (plot == null || replot.AtEnd)
        {
            return plot;
        }
        Place additions = replot.Current.Place.Through(replot.Range);
        return replot.Range.Rewritten($"{plot.Value.Text}, {additions.Text}");
    }

    private void Plot(Parser parser, SkippedDrawing drawing)
    {
        bool isReplot = parser.Previous.Text[0] == 'r';
        state.LastPlot = isReplot ? WithAdditions(state.LastPlot, parser) : parser.Range;
        if (!state.Table.IsWrittenHere || !TryTabulate(parser))
        {
            drawing.SkipPlot(parser);
        }
    }

    /// <summary>False if the table is left to the drawing, as for contours or splines, which only plots read.</summary>
    private bool TryTabulate(Parser parser)
    {
        Place command = state.LastPlot
            ?? throw parser.Previous.Error(Fault.InvalidScript, "There is no plot to repeat. Use 'plot'.");
        int inlineData = state.File!.Position;
        try
        {
            new TablePlot(command, state).Run();
        }
        catch (FitException fault)
            when (fault.Fault is Fault.UnsupportedCommand or Fault.UnknownName or Fault.ShellRefused
                && state.Table.CanBeLeftToGnuplot
            )
        {
            state.File.Position = inlineData;
            state.Table.LeaveToGnuplot(parser.Range);
            return false;
        }
        parser.Rewind(parser.Range);
        return true;
    }

    private void ReadDatablock(Parser parser)
    {
        Token name = parser.Advance();
        parser.Advance();
        string end = parser.Current.Kind == TokenKind.Text ? parser.Advance().Text : parser.ExpectName();
        Place lines = state.File!.ReadLines(line => line.StartsWith(end, StringComparison.Ordinal))
            ?? throw parser.Previous.Error(
                Fault.InvalidScript,
                $"No line that starts with '{end}' ends this datablock. Add one, and keep datablocks outside braces."
            );

        // Every line ends in a break, so the last piece is empty.
        string[] pieces = lines.Text.Split('\n');
        Value[] datablock = [.. pieces.Take(pieces.Length - 1).Select(line => (Value)line)];
        state.Scope.Variables["$" + name.Text] = datablock;
    }

    private void Undefine(Parser parser)
    {
        while (!parser.AtEnd)
        {
            string name = parser.Current.Kind == TokenKind.Dollar ? parser.Advance().Place.Text : parser.ExpectName();
            bool isPrefix = parser.Accept("*");
            bool Matches(string known) => isPrefix ? known.StartsWith(name, StringComparison.Ordinal) : known == name;
            List<string> matches = [.. state.Scope.Variables.Keys.Concat(state.Scope.FromShell.Keys).Where(Matches)];
            foreach (string match in matches)
            {
                if (!match.StartsWith(BuiltInVariables.ValuePrefix, StringComparison.Ordinal))
                {
                    state.Scope.Variables.Remove(match);
                    state.Scope.FromShell.Remove(match);
                }
            }
        }
    }

    private void Reset(Parser parser)
    {
        if (parser.Accept("session"))
        {
            state.ResetSession();
        }
        else if (!parser.AcceptAnyWord("err$orstate bind"))
        {
            state.Reset();
        }
    }
}
