using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Syntax;

namespace PSCurveFit.Scripting.Drawing;

/// <summary>
/// Commands that depend on a value which only gnuplot has, and so go into the drawing without being unrolled. That is
/// possible if they only draw, assign and print, for then no fit can differ unseen.
/// </summary>
internal sealed class Handover(ScriptState state, List<(CommandKind Kind, Place Place)> commands)
{
    // These change what a later fit reads, in a way that cannot be marked as unknown.
    private const string SettingsOfData =
        "fit xda$ta yda$ta zda$ta timef$mt du$mmy pa$rametric pol$ar dataf$ile an$gles pr$int sa$mples loa$dpath "
        + "ta$ble dec$imalsign";

    public bool IsPossible => commands.TrueForAll(command => CanBeLeft(command.Kind, command.Place));

    public IEnumerable<Place> Places => commands.Select(command => command.Place);

    public bool Plots => commands.Exists(command => command.Kind == CommandKind.Plot);

    /// <summary>Whether any branch, taken here or not, has a name that may be a pipe.</summary>
    public bool MayUseShell => commands.Exists(command => NamesPipe(command.Kind, command.Place));

    /// <summary>The functions that the commands define, as <see cref="Mentions"/> names them.</summary>
    public IEnumerable<string> Functions =>
        commands
            .Where(command => command.Kind == CommandKind.Function)
            .Select(command => Mentions.CallOf(new Parser(command.Place, Dialect.Gnuplot).Current.Text));

    /// <summary>
    /// The one setting or plot that an "eval" makes, as far as its strings show it. Null if it may make anything else.
    /// </summary>
    public static Handover? OfEvaluated(ScriptState state, Place command)
    {
        var parser = new Parser(command, Dialect.Gnuplot);
        parser.Advance();
        if (parser.Is("sprintf") && parser.Following.Text == "(")
        {
            parser.Advance();
            parser.Advance();
        }
        if (parser.Current.Kind != TokenKind.Text)
        {
            return null;
        }
        string text = string.Join(" ", new Mentions(state.Scope, [command]).Texts);
        if (text.IndexOfAny([';', '\n']) >= 0)
        {
            return null;
        }
        Place sample = command.Rewritten(text);
        CommandKind kind = CommandKinds.Of(sample);
        return kind is CommandKind.Setting or CommandKind.Plot ? new Handover(state, [(kind, sample)]) : null;
    }

    /// <summary>
    /// Gives up what the commands may change, and takes note of the files and shell commands in them.
    /// </summary>
    public void PassOver(ForeignValues foreign, Func<Place, Flow> runBlock)
    {
        foreach ((CommandKind kind, Place command) in commands)
        {
            // These are only ever skipped, which is how their pipes and shell commands come to be known.
            if (IsOutput(kind, command) || kind == CommandKind.Plot)
            {
                runBlock(command);
            }
            foreign.Withdraw(kind, command);
        }
        if (Plots)
        {
            state.PreviousSource = null;
        }
    }

    private static bool IsOutput(CommandKind kind, Place command) =>
        kind == CommandKind.Setting && CommandKinds.AtOption(command).IsWord("o$utput");

    private static bool OnlyDraws(Place setting)
    {
        Parser option = CommandKinds.AtOption(setting);
        bool namesHeaders = option.IsWord("k$ey") && setting.Text.Contains(" col");
        return !namesHeaders && !option.AcceptAnyWord(SettingsOfData);
    }

    private bool CanBeLeft(CommandKind kind, Place command) =>
        kind switch
        {
            CommandKind.Assignment or CommandKind.Function or CommandKind.Steering => true,
            CommandKind.Display => true,
            CommandKind.Print => state.Printer.GoesToHost,
            CommandKind.Setting => OnlyDraws(command) && !TakesInlineData(command),
            CommandKind.Plot => !state.Table.IsOn && !TakesInlineData(command),
            _ => false,
        };

    private bool NamesPipe(CommandKind kind, Place command) =>
        (kind == CommandKind.Plot || IsOutput(kind, command))
        && new Mentions(state.Scope, [command]).Texts.Exists(text => text.TrimStart() is ['<' or '|', ..]);

    private bool TakesInlineData(Place command) => new Mentions(state.Scope, [command]).Texts.Contains("-");
}
