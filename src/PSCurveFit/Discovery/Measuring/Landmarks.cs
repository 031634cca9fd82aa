namespace PSCurveFit.Discovery.Measuring;

/// <summary>
/// The places where something happens in a term: where what it squares, compares or takes a function of passes through
/// 0, as x - center and log(x) - mu do. They show a peak that lies between any grid's points.
/// </summary>
internal static class Landmarks
{
    // Distances from a place run over these multiples of the size of the data's range.
    private const double Nearest = 1e-30;
    private const double Farthest = 1e15;

    // Arguments are mostly monotonic, so a coarse grid finds their zeros.
    private const double CoarseRatio = 16;
    private const int CoarseSteps = 32;

    // An argument with more zeros is a wave's.
    private const int MostZeros = 4;

    /// <summary>In rising order.</summary>
    public static double[] Of(TermCurve curve, (double Low, double High) range)
    {
        if (curve.Graph.Arguments is not { } tape)
        {
            return [];
        }
        double[] grid = Grid(range, CoarseSteps, [0], CoarseRatio);
        double[][] arguments = curve.Evaluate(tape, grid);
        List<double> zeros = [];
        for (int k = 0; k < arguments.Length; k++)
        {
            foreach ((int before, int after) in SignChanges(arguments[k]).Take(MostZeros))
            {
                (int argument, int sign) = (k, Math.Sign(arguments[k][before]));
                double[] Signed(double[] x) => Array.ConvertAll(curve.Evaluate(tape, x)[argument], y => sign * y);
                zeros.Add(Sections.FirstNotPositive(Signed, grid[before], grid[after]));
            }
        }
        return [.. zeros.Distinct().OrderBy(zero => zero)];
    }

    /// <summary>Rising places: even steps over a range, and ever longer ones away from each of some centres.</summary>
    public static double[] Grid((double Low, double High) range, int steps, double[] centres, double ratio)
    {
        List<double> places = [.. centres];
        for (int i = 0; i <= steps; i++)
        {
            places.Add(range.Low + (range.High - range.Low) * i / steps);
        }
        double size = Math.Max(Math.Abs(range.Low), Math.Abs(range.High));
        foreach (double centre in centres)
        {
            double scale = Math.Max(size, Math.Abs(centre));
            for (double share = Nearest; share < Farthest; share *= ratio)
            {
                places.Add(centre - share * scale);
                places.Add(centre + share * scale);
            }
        }
        places.Sort();
        return [.. places.Where((place, i) => double.IsFinite(place) && (i == 0 || place != places[i - 1]))];
    }

    // A value that merely underflows to 0 changes no sign.
    private static IEnumerable<(int Before, int After)> SignChanges(double[] values)
    {
        int last = -1;
        for (int i = 0; i < values.Length; i++)
        {
            if (values[i] == 0 || double.IsNaN(values[i]))
            {
                continue;
            }
            if (last >= 0 && values[i] > 0 != values[last] > 0)
            {
                yield return (last, i);
            }
            last = i;
        }
    }
}
