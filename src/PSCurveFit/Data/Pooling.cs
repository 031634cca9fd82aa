namespace PSCurveFit.Data;

internal static class Pooling
{
    // The name of a pool starts its messages, so it is kept short.
    private const int MostFilesNamed = 3;

    /// <summary>All the points of several sets as one set.</summary>
    public static DataSet Combine(IReadOnlyList<DataSet> sets)
    {
        DataSet first = sets[0];
        RequireSameShape(sets);
        var lines = new LineMap();
        int count = 0;
        foreach (DataSet set in sets)
        {
            for (int point = 0; point < set.Count; point++)
            {
                lines.Add(count++, set.Lines[point]);
            }
        }

        double[] Pool(Func<DataSet, double[]?> column) => [.. sets.SelectMany(set => column(set)!.Take(set.Count))];
        double[]? PoolIfAny(Func<DataSet, double[]?> column) => column(first) == null ? null : Pool(column);
        return first with
        {
            Count = count,
            Inputs = [.. first.Inputs.Select((_, i) => Pool(set => set.Inputs[i]))],
            Y = Pool(set => set.Y),
            YError = PoolIfAny(set => set.YError),
            InputErrors = first.InputErrors?.Select((_, i) => PoolIfAny(set => set.InputErrors![i])).ToArray(),
            Trials = PoolIfAny(set => set.Trials),
            Labels = [.. first.Labels.Where(label => sets.All(set => set.Labels.Contains(label)))],
            Excluded = sets.Select(set => set.Excluded).OfType<DataSet>().ToList() is [_, ..] some
                ? Combine(some)
                : null,
            DateOrigin = sets.All(set => set.DateOrigin == first.DateOrigin) ? first.DateOrigin : null,
            OutputColumns = first.OutputColumns == null ? null : OutputStack.Pooled(sets),
            Lines = lines,
            Source = SourceOf(sets),
            Group = "",
            SkippedCount = sets.Sum(set => set.SkippedCount),
            Remarks = [.. sets.SelectMany(set => set.Remarks.Select(remark => UnderName(set, remark)))],
        };
    }

    public static Remark UnderName(DataSet set, Remark remark) => remark with { Text = $"In {set.Name}: {remark}" };

    public static void RequireSameShape(IReadOnlyList<DataSet> sets)
    {
        if (sets.FirstOrDefault(set => !HaveSameShape(set, sets[0])) is { } odd)
        {
            throw new FitException(
                Fault.DifferentData,
                $"{odd.Name} and {sets[0].Name} differ in their variables or errors, and cannot be fitted together. "
                    + "Choose the same columns in both."
            );
        }
    }

    private static bool HaveSameShape(DataSet one, DataSet other) =>
        one.Inputs.Length == other.Inputs.Length
        && (one.YError == null) == (other.YError == null)
        && WhichInputsHaveErrors(one).SequenceEqual(WhichInputsHaveErrors(other));

    private static IEnumerable<bool> WhichInputsHaveErrors(DataSet set) =>
        set.InputErrors?.Select(errors => errors != null) ?? [];

    private static string SourceOf(IReadOnlyList<DataSet> sets)
    {
        List<string> sources = [.. sets.Select(set => set.Source).Distinct()];
        return sources.Count == 1 ? sources[0] : Words.List(sources.Select(DataSet.NameOf), MostFilesNamed);
    }
}
