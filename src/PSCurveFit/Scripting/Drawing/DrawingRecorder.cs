using PSCurveFit.Data.Text;
using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Syntax;

namespace PSCurveFit.Scripting.Drawing;

/// <summary>
/// Writes down a script's drawing while the script runs. Commands are copied as they are reached, so loops and loaded
/// files unroll by themselves, and a fit becomes the values that it set. Assignments are copied too, and not replaced
/// by their values: gnuplot then works out the same text, and what only it can know.
/// </summary>
internal sealed class DrawingRecorder
{
    private readonly ScriptState state;
    private readonly Func<Place, Flow> runBlock;
    private readonly DrawingTarget target;
    private readonly DrawingText text;
    private readonly ForeignValues foreign;
    private readonly MirroredVariables mirrored;
    private readonly DrawingDoubts doubts;

    // Set while commands run that the drawing already stands for.
    private bool isMuted;

    // An "else" on a line of its own must go the way of its "if". Null unless that was handed over.
    private bool? handedIfWasRun;

    public DrawingRecorder(string path, ScriptState state, Func<Place, Flow> runBlock)
    {
        this.state = state;
        this.runBlock = runBlock;
        target = new DrawingTarget(path, state);
        text = new DrawingText(state);
        foreign = new ForeignValues(state);
        mirrored = new MirroredVariables(state.Scope, text.Write);
        doubts = new DrawingDoubts(text, foreign);
        Shell = new DrawingShell(text);
        Files = new DrawingFiles(text, Shell);
        Sources = new DrawingSources(state, text, Files, Shell);
        target.Check([]);
    }

    public DrawingShell Shell { get; }

    public DrawingFiles Files { get; }

    public DrawingSources Sources { get; }

    public ScriptEncodings Encodings => text.Encodings;

    /// <summary>Runs a command, unless it is one for gnuplot alone, and writes what stands for it.</summary>
    public Flow Record(Place command, ScriptCursor cursor, Func<Flow> run)
    {
        text.CountCommand();
        if (isMuted)
        {
            return run();
        }
        CommandKind kind = CommandKinds.Of(command);
        return kind switch
        {
            CommandKind.Steering => Steer(new Construct(cursor.From(command)), cursor, run),
            CommandKind.Evaluate => Evaluate(command, run),
            CommandKind.Spent or CommandKind.Jump => Spend(command, run),
            CommandKind.Fit => Fit(command, run),
            _ => Copy(kind, command, run),
        };
    }

    /// <summary>A line is about to have its macros expanded.</summary>
    public void NoteMacros(Place line)
    {
        if (line.Text.Contains("@"))
        {
            doubts.OfStandIn(line, CommandSyntax.MacrosIn(line.Text));
        }
    }

    /// <summary>A start that only gnuplot has must not pass for one that was never given.</summary>
    public void RequireStart(string parameter, Place place)
    {
        string variable = Scope.SplitElement(parameter).Variable;
        if (foreign.IsLeftToGnuplot(variable))
        {
            throw place.Error(Fault.UnknownName, $"'{variable}' has no value.");
        }
    }

    public void Finish(string script)
    {
        string folder = state.Options.Folder;
        List<string> rewritten = Files.Settle(defaultLog: Path.Combine(folder, ScriptLogs.DefaultName));
        Shell.DoubtAll();
        target.Check(Files.Known);
        List<string> remarks =
        [
            $"It is made from {script}.",
            $"Run gnuplot on it in {folder}, as file names are relative to that folder.",
        ];
        if (rewritten.Count > 0)
        {
            remarks.Add($"Like the script, it writes {Words.List(rewritten.Select(TextFile.NameOf))}.");
        }
        if (!target.Write(text.ToBytes(remarks)))
        {
            return;
        }
        foreach (string doubt in text.Doubts)
        {
            state.Host.Warn($"{target.Name}: {doubt}");
        }
        state.Host.Notice($"The drawing is in {target.Name}. To draw it, run gnuplot on it in {folder}.");
    }

    private Mentions MentionsOf(params IEnumerable<Place> commands) => new(state.Scope, commands);

    private Flow Muted(Func<Flow> run)
    {
        isMuted = true;
        try
        {
            return run();
        }
        finally
        {
            isMuted = false;
        }
    }

    private Flow Copy(CommandKind kind, Place command, Func<Flow> run)
    {
        Mentions mentions = MentionsOf(kind == CommandKind.Function ? [] : [command]);
        bool isForeign = foreign.AreNeededBy(mentions);
        bool mayBeLeft = foreign.AreLackedBy(mentions) && new Handover(state, [(kind, command)]).IsPossible;
        bool repeatsPlot = kind == CommandKind.Plot && command.Text[0] == 'r' && state.LastPlot != null;
        mirrored.BeforeCopying(repeatsPlot ? MentionsOf(command, state.LastPlot!.Value) : mentions);

        ScriptCursor file = state.File!;
        int nextLine = file.Position;
        bool wasRun;
        try
        {
            run();
            wasRun = !IsSkipped(kind);
        }
        catch (FitException fault) when (mayBeLeft && fault.Fault != Fault.LimitExceeded)
        {
            foreign.Withdraw(kind, command);
            wasRun = false;
        }
        if (!wasRun)
        {
            // A plot's own definitions are made here too, but not what it assigns on its way through the data.
            foreign.Withdraw(kind == CommandKind.Plot ? mentions.AssignedArrays : mentions.Assigned);
        }

        // The lines that the command took are its inline data, or its datablock.
        string lines = file.TextSince(nextLine).TrimEnd('\n');
        Write(kind, command, lines.Length == 0 ? command.Text : $"{command.Text}\n{lines}", mentions);
        doubts.OfRandomNumbers(command, mentions, isRunHere: wasRun, isRunByGnuplot: true);
        foreign.Follow(kind, command, mentions, isForeign);
        if (kind == CommandKind.Plot)
        {
            doubts.OfPlot(command, repeatsPlot, hasInlineData: lines.Length > 0);
        }
        if (kind == CommandKind.Reset && mentions.Read.Contains("session"))
        {
            foreign.Clear();
            mirrored.ForgetArguments();
        }
        return Flow.Next;
    }

    /// <summary>Whether expressions in such a command may go unevaluated here.</summary>
    private bool IsSkipped(CommandKind kind) =>
        kind is CommandKind.Setting or CommandKind.Display || (kind == CommandKind.Plot && !state.Table.IsWrittenHere);

    private void Write(CommandKind kind, Place command, string written, Mentions mentions)
    {
        if (mentions.UsesShell)
        {
            Shell.Note("", command);
        }
        text.Write(Shell.Admit(kind, command, written));
        mirrored.AfterCopying(mentions);
        doubts.OfBuiltInVariables(command, mentions);
    }

    private Flow Spend(Place command, Func<Flow> run)
    {
        Mentions mentions = MentionsOf(command);
        doubts.OfStandIn(command, mentions.Needs);
        return LeaveOut(command, mentions, run);
    }

    private Flow LeaveOut(Place command, Mentions mentions, Func<Flow> run)
    {
        doubts.OfRandomNumbers(command, mentions, isRunHere: true, isRunByGnuplot: false);
        return mirrored.Watch(mentions.Counters.Union(mentions.Assigned), run);
    }

    private Flow Fit(Place command, Func<Flow> run)
    {
        Mentions mentions = MentionsOf(command);
        doubts.OfFit(command, mentions);
        Dictionary<string, Value> before = state.Scope.Copy().Variables;
        Sources.IsFitting = true;
        Muted(run);
        Sources.IsFitting = false;

        (string typed, FitResult result) = state.LastFit!.Value;
        text.Write(DrawingText.Comment($"{result.Status}: {typed}"));
        foreign.Remove(mirrored.WriteChanges(before, result));
        return Flow.Next;
    }

    private Flow Evaluate(Place command, Func<Flow> run)
    {
        bool isForeign = foreign.AreNeededBy(MentionsOf(command));
        if (isForeign && Handover.OfEvaluated(state, command) is { IsPossible: true } handover)
        {
            HandOver(command, [command], handover, canRun: false);
            return Flow.Next;
        }
        return Spend(command, run);
    }

    private Flow Steer(Construct construct, ScriptCursor cursor, Func<Flow> run)
    {
        Mentions headers = MentionsOf(construct.Headers);
        bool? ifWasRun = construct.IsElse ? handedIfWasRun : null;
        if (ifWasRun != null || foreign.AreNeededBy(headers))
        {
            var handover = new Handover(state, construct.Commands());
            if (handover.IsPossible)
            {
                bool canRun = ifWasRun ?? !foreign.AreLackedBy(headers);
                handedIfWasRun = HandOver(construct.Whole, construct.Headers, handover, canRun);
                cursor.Position = construct.Whole.End;
                return Flow.Next;
            }
            doubts.OfChoice(construct.Whole, isElse: ifWasRun != null);
        }

        // After the loop, its counter gets back the value that it had here.
        doubts.OfStandIn(construct.Whole, headers.Counters);
        Flow flow = LeaveOut(construct.Whole, headers, run);
        handedIfWasRun = null;
        return flow;
    }

    /// <summary>Copies commands whole, for gnuplot to steer. Returns whether they were run here too.</summary>
    private bool HandOver(Place whole, List<Place> headers, Handover handover, bool canRun)
    {
        Mentions mentions = MentionsOf(headers.Concat(handover.Places));
        mirrored.BeforeCopying(mentions);
        if (handover.Plots)
        {
            Sources.NoteUnknown(whole);
            if (mentions.Texts.Contains(""))
            {
                Sources.NamePrevious(whole);
            }
        }
        bool wasRun = canRun && TryRun(whole);
        if (!wasRun)
        {
            headers.ForEach(header => foreign.Withdraw(CommandKind.Steering, header));
            handover.PassOver(foreign, command => Muted(() => runBlock(command)));
        }
        if (handover.MayUseShell)
        {
            Shell.Note("", whole);
        }
        Write(CommandKind.Steering, whole, whole.Text, mentions);
        doubts.OfRandomNumbers(whole, mentions, isRunHere: false, isRunByGnuplot: true);
        foreign.Add(mentions.Assigned.Concat(handover.Functions));
        return wasRun;
    }

    private bool TryRun(Place whole)
    {
        try
        {
            Muted(() => runBlock(whole));
            return true;
        }
        catch (FitException fault) when (fault.Fault is Fault.UnknownName or Fault.ShellRefused)
        {
            return false;
        }
    }
}
