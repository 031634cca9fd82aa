using PSCurveFit.Data;

namespace PSCurveFit.Models;

/// <summary>A data set as results name it.</summary>
internal sealed record SetIdentity(string Source, string Group, string Measured = "");

/// <summary>Gives each data set its own values, where results of several sets have values for one name.</summary>
internal sealed class EarlierResults
{
    private readonly ParameterChoices choices;

    private readonly List<RankedValue> common = [];
    private readonly ILookup<SetIdentity, RankedValue> own;

    /// <summary>The sets under ever looser names, as for files that were moved, or rows that were piped in.</summary>
    private readonly (Func<SetIdentity, string> Name, ILookup<string, SetIdentity> Sets)[] looserNames;

    private EarlierResults(ParameterChoices choices, HashSet<(string Name, string Origin)> differing)
    {
        this.choices = choices;
        List<RankedValue> particular = [];
        for (int rank = 0; rank < choices.Values.Count; rank++)
        {
            NamedValue value = choices.Values[rank];
            bool isParticular = value.FittedTo != null && differing.Contains((value.Name, value.Origin));
            List<RankedValue> list = isParticular ? particular : common;
            list.Add(new RankedValue(rank, value));
        }
        own = particular.ToLookup(ranked => ranked.Value.FittedTo!);

        Func<SetIdentity, string>[] names =
        [
            set => $"{set.Source}\n{set.Group}",
            set => $"{DataSet.NameOf(set.Source)}\n{set.Group}",
            set => set.Group,
            set => set.Measured,
        ];
        IEnumerable<SetIdentity> sets = own.Select(values => values.Key);
        looserNames = [.. names.Select(name => (name, sets.ToLookup(name)))];
    }

    /// <summary>Null if all the data sets get the same values.</summary>
    public static EarlierResults? Of(ParameterChoices choices)
    {
        HashSet<(string Name, string Origin)> differing = [];
        foreach (var namesakes in FittedValues(choices).GroupBy(value => (value.Name, value.Origin)))
        {
            SetIdentity? firstSet = namesakes.First().FittedTo;
            if (namesakes.Any(value => value.FittedTo != firstSet))
            {
                differing.Add(namesakes.Key);
            }
        }
        return differing.Count == 0 ? null : new EarlierResults(choices, differing);
    }

    /// <summary>A warning if several results give a name a value, and nothing tells their data sets apart.</summary>
    public static string? Confusion(ParameterChoices choices)
    {
        foreach (var ofOneSet in FittedValues(choices).GroupBy(value => (value.Name, value.Origin, value.FittedTo)))
        {
            NamedValue first = ofOneSet.First();
            if (ofOneSet.Any(value => value.Value != first.Value))
            {
                return $"{first.Origin} has several results with '{first.Name}' whose data sets have the same name, "
                    + $"and the last was used. Give one result, or {Remedy.FitInOneCommand}.";
            }
        }
        return null;
    }

    public ParameterChoices For(DataSet data)
    {
        // The results of several outputs all have the same values.
        IEnumerable<SetIdentity> names = data.OutputColumns?.Select(column => new SetIdentity(
            data.Source,
            column.Group,
            column.Title
        )) ?? [new SetIdentity(data.Source, data.Group, data.YTitle)];
        if (names.Select(Find).FirstOrDefault(found => found != null) is { } set)
        {
            IEnumerable<RankedValue> inOrder = common.Concat(own[set]).OrderBy(ranked => ranked.Rank);
            return choices with { Values = ValuesOf(inOrder) };
        }

        NamedValue[] others = ValuesOf(own.First());
        string lack = $"has results of {Words.Count(own.Count, "data set")}, but none of {data.Name}";
        if (Array.Find(others, value => value.Fixed) is { } held)
        {
            throw new FitException(
                Fault.InvalidParameter,
                $"{held.Origin} {lack}. Give one result, or one for each set."
            );
        }
        ParameterChoices withoutStarts = choices with { Values = ValuesOf(common) };
        return withoutStarts.WithWarning(
            $"{others[0].Origin} {lack}, which got no start from them. Give one result, or one for each set."
        );
    }

    private static IEnumerable<NamedValue> FittedValues(ParameterChoices choices) =>
        choices.Values.Where(value => value.FittedTo != null);

    private static NamedValue[] ValuesOf(IEnumerable<RankedValue> values) => [.. values.Select(ranked => ranked.Value)];

    private SetIdentity? Find(SetIdentity wanted)
    {
        if (own.Contains(wanted))
        {
            return wanted;
        }
        foreach ((Func<SetIdentity, string> nameOf, ILookup<string, SetIdentity> sets) in looserNames)
        {
            string name = nameOf(wanted);
            if (name.Length > 0 && sets[name].Count() == 1)
            {
                return sets[name].First();
            }
        }
        return null;
    }

    /// <summary>A value with its place in the user's list, since of two for one name the later counts.</summary>
    private readonly record struct RankedValue(int Rank, NamedValue Value);
}
