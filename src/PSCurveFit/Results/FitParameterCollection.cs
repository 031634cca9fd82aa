using System.Collections.ObjectModel;

namespace PSCurveFit;

/// <summary>A fit's parameters, in order and by exact name.</summary>
public sealed class FitParameterCollection : ReadOnlyCollection<FitParameter>
{
    private readonly IReadOnlyList<FitParameter> ties;

    internal FitParameterCollection(IReadOnlyList<FitParameter> parameters, FitSummary owner)
        : base(OwnedBy(owner, parameters)) => ties = owner.Facts.Ties;

    /// <summary>The parameter or tie of this name, or else the only parameter that differs just in case.</summary>
    public FitParameter this[string name] => ties.FirstOrDefault(tie => tie.Name == name) ?? this[PositionOf(name)];

    public override string ToString() => string.Join("; ", this);

    internal int PositionOf(string name)
    {
        List<int> Matching(StringComparison comparison) =>
            [.. Enumerable.Range(0, Count).Where(i => string.Equals(this[i].Name, name, comparison))];

        if (Matching(StringComparison.Ordinal) is [int exact, ..])
        {
            return exact;
        }
        if (Matching(StringComparison.OrdinalIgnoreCase) is [int only])
        {
            return only;
        }
        string names = Words.List(this.Select(parameter => parameter.Name));
        throw new ArgumentException($"The fit has no parameter '{name}'. It has {names}.");
    }

    private static FitParameter[] OwnedBy(FitSummary owner, IReadOnlyList<FitParameter> parameters)
    {
        FitParameter[] owned = [.. parameters];
        if (owned.Length > 0)
        {
            owned[0] = owned[0].OwnedBy(owner);
        }
        return owned;
    }
}
