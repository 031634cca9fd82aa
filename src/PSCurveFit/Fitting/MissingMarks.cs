using PSCurveFit.Data;
using PSCurveFit.Solving;

namespace PSCurveFit.Fitting;

/// <summary>
/// Warns of numbers such as -9999, which loggers and archives write for no reading. Any fit may bend to pass through
/// them, a robust one too, and the checks on its result would then blame the model. They could be real, so they stay.
/// </summary>
internal static class MissingMarks
{
    public static readonly WarningId Id = new("MissingMark");

    // In widths of the range of the other values. A sharp peak that happens to end on 999 is seldom so far out. Below
    // values that are all positive, such as counts, a negative mark needs no distance.
    private const double LeastDistance = 3;

    // From this size on any number may be a mark, such as 1e30 or the greatest float. Densities and frequencies are as
    // large, so the gap must be far wider than a logarithmic series leaves.
    private const double Huge = 1e20;
    private const double LeastDistanceOfHuge = 1e6;

    // 99 and 99.9 are ordinary percentages, unless they are negative.
    private const double LeastNegative = 99;
    private const double LeastPositive = 999;

    private const int PointsInSample = 256;

    // As in 9999, 999.9 and 999.99: by so much they fall short of a power of ten.
    private static readonly double[] LastPlaces = [1, 0.1, 0.01, 0.001];

    private static readonly double[] IntegerLimits =
    [
        short.MaxValue,
        -(double)short.MinValue,
        ushort.MaxValue,
        int.MaxValue,
        -(double)int.MinValue,
        uint.MaxValue,
    ];

    /// <summary>The sets, warned. In a joint fit a mark spoils the shared parameters, so all of them are.</summary>
    public static IReadOnlyList<DataSet> Warned(IReadOnlyList<DataSet> sets)
    {
        int inputs = sets[0].OwnInputs().Length;
        for (int column = inputs; column >= 0; column--)
        {
            if (Examine(sets, column < inputs ? column : null) is { } warning)
            {
                return WithRemark(sets, warning);
            }
        }
        return sets;
    }

    private static DataSet[] WithRemark(IReadOnlyList<DataSet> sets, Remark remark) =>
        [.. sets.Select(set => set.With(remark))];

    /// <summary>Of an input, or else the measured values.</summary>
    private static double[] ValuesOf(DataSet set, int? input) => input is int number ? set.Inputs[number] : set.Y;

    private static IEnumerable<double> ValuesOf(IEnumerable<DataSet> sets, int? input) =>
        sets.SelectMany(set => ValuesOf(set, input).Take(set.Count));

    // Only an extreme can lie far from the rest, which spares nearly all data a closer look.
    private static Remark? Examine(IReadOnlyList<DataSet> sets, int? input)
    {
        List<double>? suspects = null;
        for (int set = 0; set < sets.Count; set++)
        {
            (double least, double greatest) = Quantiles.Range(ValuesOf(sets[set], input), sets[set].Count);
            if (LooksLikeMark(least) || LooksLikeMark(greatest))
            {
                (suspects ??= []).AddRange([least, greatest]);
            }
        }
        if (suspects == null)
        {
            return null;
        }

        // Many an x just counts up to 99999, as a sample shows.
        suspects.AddRange(ValuesOf(sets.Select(set => set.Sample(PointsInSample)), input));
        return FarMark([.. suspects]) != null && FarMark([.. ValuesOf(sets, input)]) is double mark
            ? Warning(sets, input, mark)
            : null;
    }

    private static bool LooksLikeMark(double value)
    {
        double size = Math.Abs(value);
        if (size < (value < 0 ? LeastNegative : LeastPositive))
        {
            return false;
        }
        double power = Math.Pow(10, Math.Ceiling(Math.Log10(size)));
        foreach (double place in LastPlaces)
        {
            if (size == Math.Round(power - place, 3))
            {
                return true;
            }
        }
        return size >= Huge || Array.IndexOf(IntegerLimits, size) >= 0;
    }

    private static double? FarMark(double[] values)
    {
        double[] marks = [.. values.Where(LooksLikeMark).Distinct()];
        double[] rest = Array.FindAll(values, value => !LooksLikeMark(value));
        (double least, double greatest) = Quantiles.Range(rest, rest.Length);
        if (!(greatest > least))
        {
            return null;
        }
        double DistanceOf(double value) => Math.Max(least - value, value - greatest) / (greatest - least);

        bool hugeAreApart = marks.All(mark => Math.Abs(mark) < Huge || DistanceOf(mark) > LeastDistanceOfHuge);
        bool IsFar(double mark) =>
            Math.Abs(mark) >= Huge ? hugeAreApart : DistanceOf(mark) > LeastDistance || (mark < 0 && least > 0);
        return marks.Where(IsFar).Cast<double?>().FirstOrDefault();
    }

    private static Remark Warning(IReadOnlyList<DataSet> sets, int? input, double mark)
    {
        DataSet Marked(DataSet set) =>
            set.Take([.. Enumerable.Range(0, set.Count).Where(point => ValuesOf(set, input)[point] == mark)]);

        DataSet first = sets.Select(Marked).First(points => points.Count > 0);
        string where = sets.Count > 1 ? $" of {first.Name}" : "";
        return new Remark(
            Id,
            $"{(input == null ? "The measured value" : "x")} is {Words.Exact(mark)} on {first.SpellLines()}{where}, "
                + "far from all the rest. That looks like a mark for no reading, but was fitted as a number. "
                + $"If it is one, name it with {Setting.MissingValue}."
        );
    }
}
