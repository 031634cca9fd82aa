using PSCurveFit.Data;

namespace PSCurveFit.Analysis;

/// <summary>
/// Fits can be compared only if they are of the same points and errors, and were made by the same rules.
/// </summary>
internal static class Comparability
{
    public static bool AreOfSameData(FitResult one, FitResult other) => DifferenceInData(one, other) == null;

    /// <summary>Refuses the fit at this index unless it can be compared with the first.</summary>
    public static void Require(FitResult[] fits, int index)
    {
        FitResult first = fits[0];
        FitResult fit = fits[index];
        int number = index + 1;
        if (fit.State.LacksOtherSets)
        {
            throw new FitException(
                Fault.InvalidResult,
                $"Fit {number} is a large joint fit that was saved without its other data sets. "
                    + $"Run {Remedy.CompareFits} where the fit was made."
            );
        }
        if (!double.IsFinite(fit.FIT_WSSR))
        {
            throw new FitException(
                Fault.InvalidResult,
                $"Fit {number} was stopped before it had begun. Run it again with more time."
            );
        }
        if (DifferenceInData(first, fit) is { } difference)
        {
            bool areOtherSets = first.Name != fit.Name;
            string names = areOtherSets ? $" ({first.State.Data.Name} and {fit.State.Data.Name})" : "";
            string hint =
                areOtherSets ? $" To compare data sets, give {Setting.Parameter}."
                : first.Weighting != fit.Weighting
                    ? " To choose among weights, look at each fit's constant variance and recoveries."
                : "";
            throw new FitException(
                Fault.DifferentData,
                $"Fits 1 and {number} are of different data{names}: {difference}. "
                    + $"Fit each model to the same points with the same errors or weights.{hint}"
            );
        }
        if (DifferenceInRules(first, fit) is { } clash)
        {
            throw new FitException(
                Fault.InvalidArgument,
                $"Fits 1 and {number} cannot be compared, since they have {clash}"
            );
        }
    }

    public static string? DifferenceInRules(FitResult one, FitResult other)
    {
        if (one.Loss != other.Loss)
        {
            return $"different losses ({one.Loss} and {other.Loss}). Fit both with the same {Setting.Loss}.";
        }
        if (one.LossScale != other.LossScale)
        {
            string scale = Words.Number(Math.Min(one.Facts.LossScale, other.Facts.LossScale), digits: 3);
            return $"different scales of their loss. Fit both with the same one, such as {Setting.LossScale} {scale}.";
        }
        if (FollowsCurve(one) != FollowsCurve(other))
        {
            return $"weights from the curve in only one. Fit both with the same {Setting.Weight}.";
        }
        if (one.Facts.ErrorsScaled != other.Facts.ErrorsScaled)
        {
            return "scaled errors in one and absolute errors in the other. "
                + $"Give {Setting.NoErrorScaling} to both or to neither.";
        }
        return null;
    }

    private static bool FollowsCurve(FitResult fit) => fit.State.System.Weights?.FollowsCurve == true;

    // Weights from the curve differ with the model, and the likelihood allows for that.
    private static string? DifferenceInData(FitResult one, FitResult other)
    {
        IReadOnlyList<DataSet> SetsOf(FitResult fit) =>
            FollowsCurve(one) && FollowsCurve(other)
                ? [.. fit.State.System.Sets.Select(set => set with { YError = null })]
                : fit.State.System.Sets;

        string? difference = DifferenceInSets(SetsOf(one), SetsOf(other));
        return difference != null && one.OutlierCount + other.OutlierCount > 0 && one.Name == other.Name
            ? $"{difference}, after {Setting.RemoveOutlier}"
            : difference;
    }

    private static string? DifferenceInSets(IReadOnlyList<DataSet> these, IReadOnlyList<DataSet> those) =>
        these.Count != those.Count
            ? $"one has {Words.Count(these.Count, "data set")} and the other {those.Count}"
            : these.Zip(those, DifferenceInPoints).FirstOrDefault(difference => difference != null);

    private static string? DifferenceInPoints(DataSet one, DataSet other)
    {
        if (one.Count != other.Count)
        {
            return $"one has {Words.Count(one.Count, "point")} and the other {other.Count}";
        }
        if (!AreSame(one.Y, other.Y, one.Count) || !AreSame(one.Trials, other.Trials, one.Count))
        {
            return "their measured values differ";
        }

        // A model may use more independent variables than another, as long as it has the other's too.
        if (!HasInputsOf(one, other) && !HasInputsOf(other, one))
        {
            return "their x values differ";
        }
        return HaveSameErrors(one, other) ? null : "their errors differ";
    }

    // Models may number their outputs differently.
    private static bool HasInputsOf(DataSet data, DataSet other) =>
        other.OwnInputs().All(column => data.Inputs.Any(own => AreSame(column, own, data.Count)));

    private static bool HaveSameErrors(DataSet one, DataSet other)
    {
        double[][] these = [.. (one.InputErrors ?? []).OfType<double[]>()];
        double[][] those = [.. (other.InputErrors ?? []).OfType<double[]>()];
        return AreSame(one.YError, other.YError, one.Count)
            && these.Length == those.Length
            && Enumerable.Range(0, these.Length).All(input => AreSame(these[input], those[input], one.Count));
    }

    private static bool AreSame(double[]? one, double[]? other, int count)
    {
        if (one == other)
        {
            return true;
        }
        return one != null && other != null && one.AsSpan(0, count).SequenceEqual(other.AsSpan(0, count));
    }
}
