using PSCurveFit.Data.Text;
using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Syntax;
using PSCurveFit.Scripting.Drawing;

namespace PSCurveFit.Scripting;

/// <summary>
/// Runs a gnuplot script, and the files that it loads, command by command. Conditions and loops go to
/// <see cref="ControlFlow"/>, and what does not steer the script to <see cref="SimpleCommands"/>.
/// </summary>
internal sealed class ScriptRunner
{
    // Blocks and files may nest as deep as functions may call each other.
    private const int MostDepth = ExpressionLimits.CallDepth;

    private readonly ScriptState state;
    private readonly SimpleCommands simpleCommands;
    private readonly ControlFlow controlFlow;
    private int depth;

    // The innermost command explains a fault, and those around it let that pass.
    private FitException? explainedFault;

    private ScriptRunner(ScriptOptions options, IScriptHost host)
    {
        state = new ScriptState(options, host);
        simpleCommands = new SimpleCommands(state, RunInterruptScript);
        controlFlow = new ControlFlow(state, RunBlock);
    }

    public static void Run(string path, ScriptOptions options, IScriptHost host)
    {
        var runner = new ScriptRunner(options, host);
        using Printer printer = runner.state.Printer;
        runner.state.Files.NoteRead(path);
        if (options.DrawingPath is { } drawingPath)
        {
            runner.state.Drawing = new DrawingRecorder(drawingPath, runner.state, runner.RunBlock);
        }
        try
        {
            runner.RunFile(new InputFile(path), path, [.. options.Arguments.Select(argument => (Value)argument)]);
            printer.Close();
            runner.state.Table.Close();
        }
        catch (FitException fault) when (options.DrawingPath != null)
        {
            string message = $"{fault.Message}\nNo drawing was written to {TextFile.NameOf(options.DrawingPath)}.";
            throw new FitException(fault.Fault, message, fault) { HasPlace = fault.HasPlace };
        }
        runner.state.Drawing?.Finish(path);
    }

    private Flow RunFile(InputFile file, string typedName, Value[] arguments)
    {
        var source = new SourceText(file.ReadText(state.Options.Workers.Cancellation), TextFile.NameOf(file.Path));
        state.Drawing?.Encodings.Note(file, source.Text, state.Options.Workers.Cancellation);
        return RunFile(source, file.Path, typedName, arguments);
    }

    private Flow RunFile(SourceText source, string path, string typedName, Value[] arguments)
    {
        ScriptCursor? outer = state.File;
        var file = new ScriptCursor(new Place(source, 0, source.Text.Length));
        state.File = file;
        List<string> running = state.Files.Running;
        running.Add(path);
        Flow flow = Flow.Next;
        using (CallArguments.Set(state.Scope, typedName, arguments))
        {
            // Outside a loop, "break" and "continue" only end their line.
            while (flow is not (Flow.LeaveFile or Flow.LeaveScript) && !file.AtEnd)
            {
                flow = RunWithMacros(file.ReadCompound());
            }
        }
        running.RemoveAt(running.Count - 1);
        state.File = outer;
        return flow == Flow.LeaveScript ? Flow.LeaveScript : Flow.Next;
    }

    private void RunInterruptScript(string text) =>
        RunWithMacros(new Place(new SourceText(text, "the interrupt script"), 0, text.Length));

    private Flow RunWithMacros(Place text)
    {
        state.Drawing?.NoteMacros(text);
        return RunBlock(ScriptCursor.ExpandMacros(text, state.Scope));
    }

    private Flow RunBlock(Place block)
    {
        state.Options.Workers.Cancellation.ThrowIfCancellationRequested();
        ExpressionLimits.CheckStack();
        if (depth >= MostDepth)
        {
            throw new FitException(Fault.LimitExceeded, WhyTooDeep());
        }
        depth++;
        try
        {
            return RunCommands(block);
        }
        finally
        {
            depth--;
        }
    }

    private Flow RunCommands(Place block)
    {
        var cursor = new ScriptCursor(block);
        Flow flow = Flow.Next;
        while (flow == Flow.Next && cursor.ReadCommand() is { } command)
        {
            try
            {
                state.Printer.FlushFor(command);
                if (command.Text.Contains("GPVAL_LINENO"))
                {
                    state.Scope.Variables["GPVAL_LINENO"] = command.LineNumber();
                }
                Flow Run() => RunCommand(new Parser(command, Dialect.Gnuplot), cursor);
                flow = state.Drawing?.Record(command, cursor, Run) ?? Run();
            }
            catch (FitException fault) when (fault != explainedFault)
            {
                explainedFault = Explained(fault, command);
                throw explainedFault;
            }
        }
        return flow;
    }

    private string WhyTooDeep()
    {
        string innermost = state.Files.Running.Last();
        if (state.Files.Running.Count(path => path == innermost) > 1)
        {
            return $"{TextFile.NameOf(innermost)} loads itself without end. "
                + "Take out the 'load' or 'call', or put it under a condition.";
        }
        return $"Blocks and 'eval' are nested more than {MostDepth} deep. Check that the recursion has an end.";
    }

    private FitException Explained(FitException fault, Place command)
    {
        string message = command.Locate(fault).Message;
        if (LacksValueFromDrawing(fault.Message))
        {
            message += "\nDrawing would have set it, and drawing is skipped. Use 'stats' to go through the data.";
        }

        // A fault inside a definition points there, which does not yet say what was being done.
        string place = command.FileAndLine();
        if (!message.StartsWith(place + ",", StringComparison.Ordinal))
        {
            message += $"\nThe command starts at {place}.";
        }
        return new FitException(fault.Fault, message, fault) { HasPlace = true };
    }

    private bool LacksValueFromDrawing(string message) =>
        message.Contains("' has no value")
        && (message.Contains("'GPVAL_") || state.Withdrawn.Any(name => message.Contains($"'{name}' has no")));

    private Flow RunCommand(Parser parser, ScriptCursor cursor)
    {
        if (simpleCommands.TryRunWithoutKeyword(parser))
        {
            return Flow.Next;
        }
        if (TryRunControlFlow(parser, cursor) is Flow flow)
        {
            return flow;
        }
        if (parser.AcceptWord("l$oad"))
        {
            return Load(parser, isCall: false);
        }
        if (parser.AcceptWord("ca$ll"))
        {
            return Load(parser, isCall: true);
        }
        if (parser.AcceptWord("eval$uate"))
        {
            return Evaluate(parser);
        }
        if (parser.AcceptWord("ex$it") || parser.AcceptWord("q$uit"))
        {
            return Exit(parser);
        }
        if (parser.AcceptWord("re$read"))
        {
            return Reread();
        }
        simpleCommands.Run(parser);
        return Flow.Next;
    }

    private Flow? TryRunControlFlow(Parser parser, ScriptCursor cursor)
    {
        if (parser.Accept("if"))
        {
            return controlFlow.If(parser, cursor);
        }
        if (parser.Accept("else"))
        {
            return controlFlow.Else(parser, cursor);
        }
        if (parser.Accept("do"))
        {
            return controlFlow.Do(parser, cursor);
        }
        if (parser.Accept("while"))
        {
            return controlFlow.While(parser, cursor);
        }
        if (parser.Accept("break"))
        {
            return Flow.Break;
        }
        return parser.AcceptWord("cont$inue") ? Flow.Continue : null;
    }

    private Flow Load(Parser parser, bool isCall)
    {
        // In call 'a.gp' -1, what follows the name is an argument, and no more of an expression. Only '.' goes on.
        Token first = parser.Current;
        bool isOneString = isCall && first.Kind == TokenKind.Text && parser.Following.Place.Text != ".";
        Value target = isOneString ? parser.Advance().Value : state.ReadValue(parser);
        Place place = first.Place.Through(parser.Previous);
        Value[] arguments = isCall ? CallArguments.Read(parser, state) : [];
        parser.ExpectEnd();
        return target.Kind == ValueKind.Array
            ? RunFile(new SourceText(Datablocks.TextOf(target), place.Text), place.Text, place.Text, arguments)
            : RunFile(state.Paths.Locate(target.Text, place), target.Text, arguments);
    }

    private Flow Evaluate(Parser parser)
    {
        string text = state.ReadText(parser);
        parser.ExpectEnd();
        return RunWithMacros(parser.Range.Rewritten(text));
    }

    private Flow Exit(Parser parser)
    {
        if (parser.AcceptWord("err$or"))
        {
            string reason = parser.AtEnd ? "'exit error'." : state.ReadText(parser);
            throw new FitException(Fault.InvalidScript, $"The script gave up: {reason}");
        }
        if (parser.Accept("status"))
        {
            int status = state.ReadValue(parser).AsIndex();
            return status == 0
                ? Flow.LeaveScript
                : throw new FitException(Fault.InvalidScript, $"The script gave up with status {status}.");
        }
        return parser.Accept("gnuplot") ? Flow.LeaveScript : Flow.LeaveFile;
    }

    private Flow Reread()
    {
        state.File!.Position = 0;
        return Flow.Next;
    }
}
