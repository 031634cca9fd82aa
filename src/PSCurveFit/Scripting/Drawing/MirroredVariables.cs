using PSCurveFit.Expressions;

namespace PSCurveFit.Scripting.Drawing;

/// <summary>
/// Writes the values of variables that are set by commands which the drawing leaves out: a loop's counter, the
/// arguments of a call, and all that a fit sets.
/// </summary>
internal sealed class MirroredVariables(Scope scope, Action<string> write)
{
    private const string ArgumentPrefix = "ARG";

    // For each name, the command that would give it the value which it has in gnuplot.
    private readonly Dictionary<string, string> watched = [];
    private readonly Dictionary<string, string> arguments = [];

    /// <summary>Keeps some variables up to date for as long as a command runs.</summary>
    public Flow Watch(IEnumerable<string> names, Func<Flow> run)
    {
        List<string> added = [.. names.Where(name => !watched.ContainsKey(name))];
        added.ForEach(name => watched[name] = CommandFor(name));
        Flow flow = run();
        foreach (string name in added)
        {
            Update(watched, name);
            watched.Remove(name);
        }
        return flow;
    }

    public void BeforeCopying(Mentions mentions)
    {
        foreach (string name in watched.Keys.ToList())
        {
            Update(watched, name);
        }

        // Few scripts use the arguments, so each is written only once it is named, perhaps as in value("ARG".i).
        bool mayNameAny = mentions.Texts.Exists(text => text.StartsWith(ArgumentPrefix, StringComparison.Ordinal));
        foreach (string name in CallArguments.Names.Where(name => mayNameAny || mentions.Read.Contains(name)))
        {
            Update(arguments, name);
        }
    }

    /// <summary>What a copied command has changed here, it changes in gnuplot too.</summary>
    public void AfterCopying(Mentions mentions)
    {
        foreach (string name in watched.Keys.ToList())
        {
            watched[name] = CommandFor(name);
        }
        foreach (string name in mentions.Assigned.Intersect(CallArguments.Names))
        {
            arguments[name] = CommandFor(name);
        }
    }

    public void ForgetArguments() => arguments.Clear();

    /// <summary>Writes a fit's parameters and whatever else it has changed, and returns the variables' names.</summary>
    public List<string> WriteChanges(Dictionary<string, Value> before, FitResult fit)
    {
        List<string> parameters = [.. fit.Parameters.Select(parameter => parameter.Name)];
        List<string> names = [.. parameters.Union(ChangedSince(before))];
        foreach (string name in names)
        {
            write(CommandFor(name));
        }
        return names;
    }

    private static bool Same(Value first, Value second) =>
        first.Kind == second.Kind
        && first.Integer == second.Integer
        && first.Complex.Equals(second.Complex)
        && (first.Kind != ValueKind.Text || first.Text == second.Text);

    private IEnumerable<string> ChangedSince(Dictionary<string, Value> before)
    {
        foreach (string name in scope.Variables.Keys.Union(before.Keys))
        {
            // gnuplot's own cannot be assigned, and a datablock changes only by catching up with its prints.
            if (name.StartsWith(BuiltInVariables.ValuePrefix, StringComparison.Ordinal) || Datablocks.IsName(name))
            {
                continue;
            }
            before.TryGetValue(name, out Value old);
            scope.Variables.TryGetValue(name, out Value now);
            if (!Same(old, now) || (now.Kind == ValueKind.Array && now.Items.Length != old.Items.Length))
            {
                yield return name;
            }
            else if (now.Kind == ValueKind.Array)
            {
                IEnumerable<int> places = Enumerable.Range(0, now.Items.Length);
                foreach (int place in places.Where(i => !Same(old.Items[i], now.Items[i])))
                {
                    yield return $"{name}[{place + 1}]";
                }
            }
        }
    }

    private void Update(Dictionary<string, string> inGnuplot, string name)
    {
        string command = CommandFor(name);
        if (!inGnuplot.TryGetValue(name, out string? last) || last != command)
        {
            write(command);
            inGnuplot[name] = command;
        }
    }

    private string CommandFor(string name)
    {
        Value? value = scope.Variables.ContainsKey(Scope.SplitElement(name).Variable) ? scope.Find(name) : null;
        return value switch
        {
            null => $"undefine {name}",

            // No command makes an empty array, but gnuplot begins a script without arguments with one.
            { Kind: ValueKind.Array, Items.Length: 0 } => $"# {name} is empty",
            _ => DrawingText.Assignment(name, value.Value),
        };
    }
}
