using PSCurveFit.Data;

namespace PSCurveFit.Discovery.Peaks;

/// <summary>The points of a data set in the order of x.</summary>
internal sealed class Spectrum
{
    // The spacing at a place is the mean over so many points to either side, which evens out jitter and replicates.
    private const int SpacingReach = 4;

    // Far above rounding, and below the noise of any instrument.
    private const double FinestShareOfRange = 1e-7;

    public Spectrum(DataSet data)
    {
        Order = Quantiles.Order(data.Inputs[0], data.Count);
        X = Array.ConvertAll(Order, point => data.Inputs[0][point]);
        Y = Array.ConvertAll(Order, point => data.Y[point]);
        bool hasErrors = data.YError?.Take(data.Count).All(error => error != 0) == true;
        GivenErrors = hasErrors ? Array.ConvertAll(Order, point => Math.Abs(data.YError![point])) : null;
        (double least, double greatest) = Quantiles.Range(Y, Count);
        YRange = greatest - least;
        double finest = FinestShareOfRange * (YRange > 0 ? YRange : Math.Max(1, Math.Abs(least)));
        Resolution = Math.Max(finest, Quantum());
    }

    /// <summary>Where each point stands in the data set.</summary>
    public int[] Order { get; }

    public double[] X { get; }

    public double[] Y { get; }

    public double[]? GivenErrors { get; }

    public int Count => X.Length;

    public double First => X[0];

    public double Last => X[Count - 1];

    public double Span => Last - First;

    public double YRange { get; }

    /// <summary>The least step in y that means anything: one count, or one step of the converter.</summary>
    public double Resolution { get; }

    /// <summary>The number of points below x.</summary>
    public int CountBelow(double x)
    {
        int low = 0;
        int high = Count;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = X[middle] < x ? (middle + 1, high) : (low, middle);
        }
        return low;
    }

    /// <summary>A value for each point, back in the order of the data set.</summary>
    public double[] InGivenOrder(double[] values)
    {
        var given = new double[Count];
        for (int i = 0; i < given.Length; i++)
        {
            given[Order[i]] = values[i];
        }
        return given;
    }

    public int PointAt(double x) => Math.Min(Count - 1, CountBelow(x));

    public double SpacingAt(double x)
    {
        int point = CountBelow(x);
        for (int reach = SpacingReach; ; reach *= 2)
        {
            int low = Math.Max(0, point - reach);
            int high = Math.Min(Count - 1, point + reach);
            if (X[high] > X[low] || reach > Count)
            {
                return (X[high] - X[low]) / (high - low);
            }
        }
    }

    /// <summary>How many points lie within a peak's full width.</summary>
    public int PointsIn(Outline peak) =>
        Math.Max(1, CountBelow(peak.Center + peak.Width / 2) - CountBelow(peak.Center - peak.Width / 2));

    /// <summary>The x at a fractional position among the points.</summary>
    public double XAt(double position) => Quantiles.OfSorted(X, Math.Clamp(position / (Count - 1), 0, 1));

    // Where a tenth of the readings repeat the one before, the steps between the others are the converter's.
    private double Quantum()
    {
        const double repeatedShare = 0.1;
        double[] steps = [.. Enumerable.Range(1, Count - 1).Select(i => Math.Abs(Y[i] - Y[i - 1]))];
        bool isCoarse = steps.Count(step => step == 0) >= repeatedShare * Count;
        return isCoarse ? steps.Where(step => step > 0).DefaultIfEmpty(0).Min() : 0;
    }
}
