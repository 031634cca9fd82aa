namespace PSCurveFit.Searching;

/// <summary>Tells whether two minima of nearly equal WSSR are different answers.</summary>
internal static class Rivalry
{
    /// <summary>Whether one lies more than five standard errors from the other, and not merely along a direction that the data leaves free.</summary>
    public static bool AreApart(Candidate best, Candidate other, Bench bench, double variance)
    {
        double[] step = [.. other.Values.Select((value, j) => value - best.Values[j])];
        double[] midway = [.. best.Values.Select((value, j) => value + step[j] / 2)];
        return -bench.Linearize(best.Values).PredictedGain(step) > 25 * variance && !(bench.Score(midway)?.Objective <= other.Objective + variance);
    }

    /// <summary>Whether the two hold the same numbers, but for order, signs, phases, and a fraction given from its other end.</summary>
    public static bool AreMirrored(Candidate best, Candidate other, Conventions conventions)
    {
        static bool Alike(double a, double b) => Math.Abs(Math.Abs(a) - Math.Abs(b)) <= 1e-3 * Math.Abs(b);
        return Math.Abs(other.Objective - best.Objective) <= 1e-6 * best.Objective && other.Values.Where((_, j) => conventions.PeriodOf(j, other.Values) == 0)
            .All(value => Array.Exists(best.Values, mine => Alike(value, mine) || Alike(1 - value, mine)));
    }
}
