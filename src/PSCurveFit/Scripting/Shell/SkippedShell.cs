using System.Text.RegularExpressions;
using PSCurveFit.Data.Text;
using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Syntax;

namespace PSCurveFit.Scripting.Shell;

/// <summary>
/// Passes over shell commands, and keeps the script from using, unawares, a file or a value that one of them would have
/// made.
/// </summary>
internal sealed class SkippedShell(ScriptState state)
{
    // By their text, so that a loop does not pile them up.
    private readonly Dictionary<(string Text, Reach Reach), SkippedCommand> skipped = [];
    private readonly Dictionary<string, long> replacedAt = [];
    private readonly HashSet<string> warnings = [];

    // Counts skipped commands and replaced files, to tell which came first.
    private long clock;

    /// <summary>Which files a command is held to have changed.</summary>
    private enum Reach
    {
        /// <summary>It was there for its output, so the files that it names are its input.</summary>
        Redirections,

        /// <summary>All that it names, and perhaps others.</summary>
        Named,

        /// <summary>The same, but a part of its text is not known.</summary>
        Unknown,
    }

    /// <summary>While a fit reads its files, doubts about them go here, so that its result keeps them.</summary>
    public List<Remark>? RemarksOfFit { get; set; }

    public static FitException Refusal(Place place, string what) =>
        place.Error(
            Fault.ShellRefused,
            $"{what} would run a shell command, which is never done here. {Remedy.RunShellFirst}"
        );

    /// <summary>"!" and the rest of the command.</summary>
    public void SkipLine(Parser parser)
    {
        Place command = parser.Range;
        string text = CommandSyntax.Macro.Replace(command.Text.Substring(1).Replace("\\\n", ""), MacroText);
        parser.Rewind(command);
        SkipCommand(text, Reach.Named, command);
    }

    /// <summary>The command "system", whose word has been taken.</summary>
    public void SkipSystem(Parser parser)
    {
        (string text, bool isWhole) = ReadCommand(parser);
        parser.Rewind(parser.Range);
        SkipCommand(text, isWhole ? Reach.Named : Reach.Unknown, parser.Range);
    }

    /// <summary>An assignment whose value needs the shell. Using any variable that it sets is an error.</summary>
    public void SkipAssignment(Parser parser, FitException refusal)
    {
        Place assignment = parser.Range;
        List<(string Text, bool IsWhole)> commands = [.. CommandsIn(assignment)];

        // The call may stand in a function, where the assignment's own text does not show it.
        if (UnrunShellCommand.Behind(refusal) is { } refused)
        {
            commands.Add((refused, true));
        }
        foreach ((string text, bool isWhole) in commands)
        {
            Reach reach = new ShellCommand(text).OnlyReads ? Reach.Redirections : Reach.Named;
            SkipCommand(text, isWhole ? reach : Reach.Unknown, assignment);
        }
        parser.Rewind(assignment with { End = assignment.Start });
        while (!parser.AtEnd)
        {
            Token token = parser.Advance();
            if (token.Kind == TokenKind.Name && parser.Is("="))
            {
                Withhold(token.Text, assignment);
            }
        }
    }

    public void Withhold(string variable, Place command)
    {
        state.Scope.Variables.Remove(variable);
        state.Scope.FromShell[variable] = command.FileAndLine();
    }

    /// <summary>
    /// The shell commands within a drawing command are skipped with it, and need no warning of their own.
    /// </summary>
    public void NoteDrawing(Place command)
    {
        foreach ((string text, _) in CommandsIn(command))
        {
            Remember(text, Reach.Redirections, command);
        }
    }

    /// <summary>The name of a skipped plot's data or output, which may be a pipe.</summary>
    public void NotePipe(string name, Place place)
    {
        if (name.TrimStart() is ['<' or '|', .. var command])
        {
            Remember(command, Reach.Redirections, place);
        }
    }

    /// <summary>The script writes this file anew, so it no longer matters what earlier commands did to it.</summary>
    public void NoteReplaced(string path) => replacedAt[path] = ++clock;

    public void CheckReading(string path, Place place)
    {
        replacedAt.TryGetValue(path, out long replaced);
        List<SkippedCommand> since = [.. skipped.Values.Where(command => command.Time > replaced)];
        string name = TextFile.NameOf(path);
        if (since.Find(command => command.Names(path)) is { } naming)
        {
            throw place.Error(
                Fault.ShellRefused,
                $"{name} is named by a shell command that was skipped ({naming.Line}), so it may be missing or out of "
                    + $"date. {Remedy.RunShellFirst} Then take it out of the script."
            );
        }
        if (since.Find(command => command.MayChange(path)) is { } doubted)
        {
            string doubt =
                $"{name} is read as it stands, and may be out of date: a shell command that was skipped "
                + $"({doubted.Line}) may have been meant to write it. {Remedy.RunShellFirst}";
            if (RemarksOfFit == null)
            {
                WarnOnce(doubt);
            }
            else
            {
                RemarksOfFit.Add(new Remark(WarningId.StaleData, doubt));
            }
        }
    }

    private string MacroText(Match macro) =>
        state.Scope.Variables.TryGetValue(macro.Groups[1].Value, out Value value) && value.Kind == ValueKind.Text
            ? value.Text
            : macro.Value;

    private void SkipCommand(string text, Reach reach, Place command)
    {
        Remember(text, reach, command);
        Withhold("GPVAL_SYSTEM_ERRNO", command);
        Withhold("GPVAL_SYSTEM_ERRMSG", command);
        WarnOnce(
            $"{command.FileAndLine()}: the shell command was skipped, as none is ever run here. "
                + "If it is needed, run it yourself first."
        );
    }

    private void Remember(string text, Reach reach, Place place)
    {
        skipped[(text, reach)] = new SkippedCommand(new ShellCommand(text), reach, place.FileAndLine(), ++clock);
        state.Drawing?.Shell.Note(text, place);
    }

    private void WarnOnce(string warning)
    {
        if (warnings.Add(warning))
        {
            state.Host.Warn(warning);
        }
    }

    /// <summary>What stands in backquotes, and what system() is given.</summary>
    private IEnumerable<(string Text, bool IsWhole)> CommandsIn(Place command)
    {
        var parser = new Parser(command, Dialect.Gnuplot);
        while (!parser.AtEnd)
        {
            Token token = parser.Advance();
            if (token.Kind == TokenKind.Backquoted)
            {
                yield return (token.Text, true);
            }
            else if (token is { Kind: TokenKind.Name, Text: "system" } && parser.Accept("("))
            {
                yield return ReadCommand(parser);
            }
        }
    }

    /// <summary>
    /// The value of the expression that stands here. If it has none, its strings are the best there is.
    /// </summary>
    private (string Text, bool IsWhole) ReadCommand(Parser parser)
    {
        Place before = parser.Previous;
        try
        {
            return (state.ReadText(parser), true);
        }
        catch (FitException)
        {
            parser.Rewind(before);
            return (string.Join(" ", ReadStrings(parser)), false);
        }
    }

    private static IEnumerable<string> ReadStrings(Parser parser)
    {
        while (!parser.AtEnd)
        {
            Token token = parser.Advance();
            if (token.Kind == TokenKind.Text)
            {
                yield return token.Text;
            }
            else if (token.Kind == TokenKind.Backquoted)
            {
                yield return token.Place.Text.Trim('"');
            }
        }
    }

    private sealed record SkippedCommand(ShellCommand Command, Reach Reach, string Line, long Time)
    {
        public bool Names(string path) => Reach == Reach.Redirections ? Command.RedirectsTo(path) : Command.Names(path);

        public bool MayChange(string path) =>
            Reach switch
            {
                Reach.Redirections => false,
                Reach.Named => Command.MayWriteOthers || Command.NamesFolderOf(path),
                _ => true,
            };
    }
}
