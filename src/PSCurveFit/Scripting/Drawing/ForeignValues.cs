using PSCurveFit.Data.Selection;
using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Syntax;

namespace PSCurveFit.Scripting.Drawing;

/// <summary>
/// Knows which values only gnuplot has: what a plot, its terminal, the mouse or a shell command gives, and all that is
/// worked out from those. Here such a name has no value, or else one that need not be gnuplot's.
/// </summary>
internal sealed class ForeignValues(ScriptState state)
{
    private static readonly string[] SameInGnuplot = ["GPVAL_PWD", "GPVAL_pi", "GPVAL_NaN", "GPVAL_SYSNAME"];

    // Variables, and functions as Mentions names them.
    private readonly HashSet<string> derived = [];

    private Scope Scope => state.Scope;

    public bool AreNeededBy(Mentions mentions) => mentions.UsesShell || mentions.Needs.Any(IsForeign);

    public bool AreLackedBy(Mentions mentions) =>
        mentions.UsesShell || mentions.Needs.Any(name => IsForeign(name) && !HasValue(name));

    /// <summary>The first name whose value here only stands in for gnuplot's.</summary>
    public string? StandInAmong(IEnumerable<string> names) =>
        names.FirstOrDefault(name => IsForeign(name) && (HasValue(name) || derived.Contains(name)));

    public bool IsLeftToGnuplot(string variable) => derived.Contains(variable) && !HasValue(variable);

    public void Add(IEnumerable<string> names) => derived.UnionWith(names);

    public void Remove(IEnumerable<string> names) => derived.ExceptWith(names);

    public void Clear() => derived.Clear();

    /// <summary>Takes note of what a command has assigned, defined or undefined.</summary>
    /// <param name="wasForeign">Whether it needed a foreign value, as things stood before it.</param>
    public void Follow(CommandKind kind, Place command, Mentions mentions, bool wasForeign)
    {
        var parser = new Parser(command, Dialect.Gnuplot);
        if (kind == CommandKind.Undefine)
        {
            Remove(mentions.Read);
        }
        else if (wasForeign)
        {
            Add(mentions.Assigned);
        }
        else if (kind == CommandKind.Assignment)
        {
            derived.Remove(parser.Is("array") ? parser.Following.Text : parser.Current.Text);
        }
        else if (kind == CommandKind.Function)
        {
            derived.Remove(Mentions.CallOf(parser.Current.Text));
        }
    }

    /// <summary>For a command that is not run here: what it would have changed is no longer known.</summary>
    public void Withdraw(CommandKind kind, Place command)
    {
        if (kind == CommandKind.Function)
        {
            string function = new Parser(command, Dialect.Gnuplot).Current.Text;
            Scope.Functions.Remove(function);
            derived.Add(Mentions.CallOf(function));
            return;
        }
        Withdraw(new Mentions(Scope, [command]).Assigned);
        if (kind == CommandKind.Setting)
        {
            WithdrawRanges(CommandKinds.AtOption(command));
        }
    }

    public void Withdraw(IEnumerable<string> variables)
    {
        foreach (string variable in variables)
        {
            Scope.Variables.Remove(variable);
            state.Withdrawn.Add(variable);
            derived.Add(variable);
        }
    }

    private void WithdrawRanges(Parser option)
    {
        foreach (string axis in state.Data.Ranges.Keys.ToList())
        {
            if (option.IsWord(axis + "r$ange") || option.IsWord("au$toscale"))
            {
                state.Data.Ranges[axis] = new AxisRange(DataOptions.FromPlot, DataOptions.FromPlot);
            }
        }
    }

    private bool HasValue(string name) =>
        Scope.Variables.ContainsKey(name)
        || (name is [.. var function, '(', ')'] && Scope.Functions.ContainsKey(function));

    private bool IsForeign(string name)
    {
        if (name.StartsWith(BuiltInVariables.ValuePrefix, StringComparison.Ordinal))
        {
            return !SameInGnuplot.Contains(name);
        }
        bool wasTakenAway = state.Withdrawn.Contains(name) || Scope.FromShell.ContainsKey(name);
        return name == "GNUTERM"
            || name.StartsWith("MOUSE_", StringComparison.Ordinal)
            || derived.Contains(name)
            || (wasTakenAway && !HasValue(name));
    }
}
