using System.Numerics;
using System.Runtime.CompilerServices;

namespace PSCurveFit.Common;

internal static class Quantiles
{
    /// <summary>The median absolute value of normal noise, in standard deviations.</summary>
    public const double NormalMedianSize = 0.6744897501960817;

    // Fewer values are simply sorted. Each stretch of so many is worth a thread.
    private const int LeastSampled = 4096;
    private const int Stretch = 65_536;

    // In standard deviations of a rank in the sample. The bracket then misses once in 16,000 times.
    private const double BracketWidth = 4;

    /// <summary>Interpolates between the order statistics of sorted values.</summary>
    public static double OfSorted(double[] sorted, double fraction) =>
        Interpolate(sorted, fraction * (sorted.Length - 1));

    /// <summary>
    /// What would stand at a position if the values were sorted, with NaN first, and interpolated between neighbours.
    /// A sample brackets the answer, so that only the few values within the bracket need to be ordered (Floyd and
    /// Rivest's selection).
    /// </summary>
    public static double AtPosition(double[] values, double position, Workers workers)
    {
        if (values.Length < LeastSampled)
        {
            return Interpolate(Sorted(values), position);
        }
        (double low, double high) = Bracket(values, position / (values.Length - 1));
        var within = new List<double>[(values.Length + Stretch - 1) / Stretch];
        var below = new int[within.Length];
        workers.For(within.Length, (part, _) =>
        {
            Span<double> stretch = values.AsSpan(part * Stretch, Math.Min(Stretch, values.Length - part * Stretch));
            below[part] = Sift(stretch, low, high, within[part] = []);
        });

        List<double> candidates = [];
        Array.ForEach(within, candidates.AddRange);
        double place = position - below.Sum();
        bool isBracketed = place >= 0 && place <= candidates.Count - 1;

        // Ties can keep a bracket from narrowing.
        return isBracketed && candidates.Count < values.Length / 2
            ? AtPosition([.. candidates], place, workers)
            : Interpolate(Sorted(values), position);
    }

    public static double[] Sorted(ReadOnlySpan<double> values)
    {
        double[] sorted = values.ToArray();
        Array.Sort(sorted);
        return sorted;
    }

    public static double Median(ReadOnlySpan<double> values) => OfSorted(Sorted(values), 0.5);

    /// <summary>The positions of the first values in rising order, with ties in their given order.</summary>
    public static int[] Order(double[] values, int count)
    {
        var order = new int[count];
        bool rising = true;
        for (int i = 0; i < count; i++)
        {
            order[i] = i;
            rising &= i == 0 || values[i - 1] <= values[i];
        }
        if (!rising)
        {
            Array.Sort(order, (a, b) => values[a] == values[b] ? a - b : values[a].CompareTo(values[b]));
        }
        return order;
    }

    /// <summary>NaN is passed over. Every fit asks this of its whole columns, so it goes by vectors.</summary>
    [MethodImpl(Jit.Optimized)]
    public static (double Least, double Greatest) Range(double[] values, int count)
    {
        double least = double.PositiveInfinity;
        double greatest = double.NegativeInfinity;
        int next = 0;
        if (Vector.IsHardwareAccelerated)
        {
            var lows = new Vector<double>(least);
            var highs = new Vector<double>(greatest);
            for (; next + Vector<double>.Count <= count; next += Vector<double>.Count)
            {
                var some = new Vector<double>(values, next);
                lows = Vector.ConditionalSelect(Vector.LessThan(some, lows), some, lows);
                highs = Vector.ConditionalSelect(Vector.GreaterThan(some, highs), some, highs);
            }
            for (int lane = 0; lane < Vector<double>.Count; lane++)
            {
                (least, greatest) = (Math.Min(least, lows[lane]), Math.Max(greatest, highs[lane]));
            }
        }
        foreach (double value in values.AsSpan(next, count - next))
        {
            least = value < least ? value : least;
            greatest = value > greatest ? value : greatest;
        }
        return (least, greatest);
    }

    private static double Interpolate(double[] sorted, double position)
    {
        int below = (int)position;
        int above = Math.Min(below + 1, sorted.Length - 1);
        return sorted[below] + (position - below) * (sorted[above] - sorted[below]);
    }

    /// <summary>Two values between which a quantile nearly always lies.</summary>
    private static (double Low, double High) Bracket(double[] values, double fraction)
    {
        // The sample's sort and the values within its bracket cost about the same at this size.
        var sample = new double[(int)(4 * Math.Sqrt(values.Length))];
        var random = new SeededRandom(0);
        for (int i = 0; i < sample.Length; i++)
        {
            sample[i] = values[random.Next(values.Length)];
        }
        Array.Sort(sample);

        // A rank's standard deviation is at most half the root of the sample's size.
        double margin = BracketWidth * Math.Sqrt(sample.Length) / 2;
        double At(double rank) => sample[(int)Math.Clamp(rank, 0, sample.Length - 1)];
        return (At(fraction * sample.Length - margin), At(fraction * sample.Length + margin));
    }

    /// <summary>Collects the values within a bracket, and counts those below it, NaN among them.</summary>
    [MethodImpl(Jit.Optimized)]
    private static int Sift(ReadOnlySpan<double> values, double low, double high, List<double> within)
    {
        int notBelow = 0;
        foreach (double value in values)
        {
            // Half the values lie on each side, so a branch on either end alone could not be predicted.
            int reachesLow = value >= low ? 1 : 0;
            int passesHigh = value > high ? 1 : 0;
            notBelow += reachesLow;
            if (reachesLow > passesHigh)
            {
                within.Add(value);
            }
        }
        return values.Length - notBelow;
    }
}
