namespace PSCurveFit.Equations;

/// <summary>
/// Measured points that a model calls as a function. The x rise strictly, and all values are finite. Between two points
/// it is a cubic that stays within their values, with a continuous slope. Beyond an end it keeps that end's value.
/// </summary>
internal sealed class MeasuredCurve(string name, double[] x, double[] y)
{
    // A cubic is monotone if its slope at either end is at most three times its secant's (Fritsch and Carlson, 1980).
    private const double SteepestSlope = 3;

    private readonly double[] slopes = SlopesOf(x, y);

    public string Name { get; } = name;

    public double[] X { get; } = x;

    public double[] Y { get; } = y;

    /// <summary>The file's full path; empty for any other points.</summary>
    public string Source { get; init; } = "";

    /// <summary>What every result that rests on it should say of it.</summary>
    public IReadOnlyList<Remark> Remarks { get; init; } = [];

    /// <summary>The curve that this one continues, if it is <see cref="Mirrored"/>.</summary>
    public MeasuredCurve? Original { get; private init; }

    public double First => X[0];

    public double Last => X[X.Length - 1];

    /// <summary>The x at which it is furthest from its median.</summary>
    public double Peak { get; } = x[FurthestFromMedian(y)];

    /// <summary>The same curve, continued past each end by its mirror image.</summary>
    public MeasuredCurve Mirrored()
    {
        int[] before = [.. Enumerable.Range(1, X.Length - 1).Reverse()];
        int[] after = [.. Enumerable.Range(0, X.Length - 1).Reverse()];
        double[] places = [.. before.Select(i => 2 * First - X[i]), .. X, .. after.Select(i => 2 * Last - X[i])];
        double[] values = [.. before.Select(i => Y[i]), .. Y, .. after.Select(i => Y[i])];
        var mirrored = new MeasuredCurve(Name, places, values) { Original = this };
        slopes.CopyTo(mirrored.slopes, before.Length);
        return mirrored;
    }

    public double At(double place)
    {
        int cell = 0;
        return At(place, 0, ref cell);
    }

    /// <summary>The value, or its derivative of some order.</summary>
    /// <param name="cell">Where the last place was found, which is tried first.</param>
    public double At(double place, int order, ref int cell)
    {
        if (!(place >= First && place <= Last))
        {
            double held = place < First ? Y[0] : Y[Y.Length - 1];
            return double.IsNaN(place) ? place
                : order == 0 ? held
                : 0;
        }
        if (!(X[cell] <= place && place < X[cell + 1]))
        {
            cell = CellOf(place);
        }
        double width = X[cell + 1] - X[cell];
        double t = (place - X[cell]) / width;
        double rise = Y[cell + 1] - Y[cell];
        double linear = slopes[cell] * width;
        double cubic = linear + slopes[cell + 1] * width - 2 * rise;
        double square = rise - linear - cubic;
        return order switch
        {
            0 => Y[cell] + t * (linear + t * (square + t * cubic)),
            1 => (linear + t * (2 * square + 3 * t * cubic)) / width,
            2 => (2 * square + 6 * t * cubic) / width / width,
            3 => 6 * cubic / width / width / width,
            _ => 0,
        };
    }

    /// <summary>The last point at or before a place, but never the curve's own last.</summary>
    public int CellOf(double place)
    {
        int found = Array.BinarySearch(X, place);
        return Math.Clamp(found < 0 ? ~found - 1 : found, 0, X.Length - 2);
    }

    private static int FurthestFromMedian(double[] values)
    {
        double median = Quantiles.Median(values);
        double[] heights = Array.ConvertAll(values, value => Math.Abs(value - median));
        return Array.IndexOf(heights, heights.Max());
    }

    /// <summary>
    /// That of the parabola through each point and its neighbours, held back where it would overshoot.
    /// </summary>
    private static double[] SlopesOf(double[] x, double[] y)
    {
        int last = x.Length - 1;
        double Secant(int cell) => (y[cell + 1] - y[cell]) / (x[cell + 1] - x[cell]);
        if (last == 1)
        {
            return [Secant(0), Secant(0)];
        }
        var slopes = new double[x.Length];
        for (int i = 0; i <= last; i++)
        {
            int middle = Math.Clamp(i, 1, last - 1);
            double bend = (Secant(middle) - Secant(middle - 1)) / (x[middle + 1] - x[middle - 1]);
            double slope = Secant(middle - 1) + bend * ((x[i] - x[middle - 1]) + (x[i] - x[middle]));
            (double left, double right) = (Secant(Math.Max(i - 1, 0)), Secant(Math.Min(i, last - 1)));
            double highest = SteepestSlope * Math.Max(0, Math.Min(left, right));
            double lowest = SteepestSlope * Math.Min(0, Math.Max(left, right));
            slopes[i] = Math.Max(lowest, Math.Min(slope, highest));
        }
        return slopes;
    }
}
