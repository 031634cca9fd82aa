using System.Runtime.CompilerServices;

namespace PSCurveFit.Data;

/// <summary>
/// Tells sweeps that follow each other, each with its x starting over, from replicates and from disorder.
/// </summary>
internal static class Sweeps
{
    // Two steps one way and a jump back are common in unsorted data, but not again and again.
    private const int FewestSteps = 2;

    // A gap of a few missing points is no jump.
    private const int LeastStepsOfJump = 10;

    // A design with replicates has a dozen levels or so. An instrument's sweep has more.
    private const int FewestPointsOfLongSweep = 30;

    // Replicates share their x. Series with their own are sweeps, unless they are so short as to be disorder.
    private const int FewestPointsWithOwnX = 8;

    // Series that differ by less than this share of the range of y give much the same fit, together or apart.
    private const double LeastDifference = 0.1;

    // The squares of a difference that is only noise add up to half those of its steps. Four times that is no noise.
    private const double LeastSmoothness = 4;

    /// <summary>The first point of each sweep but the first; none if these points are not several sweeps.</summary>
    public static List<int> Find(double[] x, double[] y, int count, LineMap lines)
    {
        if (AfterBreaks(x, count, lines) is { Count: > 0 } parted)
        {
            return parted;
        }
        List<int> restarts = Restarts(x, count);
        bool DiffersFromFirst(int point) => Differs(x, y, point, Math.Min(restarts[0], count - point));

        return restarts is [>= FewestPointsOfLongSweep, ..] || restarts.Exists(DiffersFromFirst) ? restarts : [];
    }

    /// <summary>
    /// Where x jumps after a break in the lines, if it runs one way between the breaks, and jumps back at one of them.
    /// </summary>
    public static List<int> AfterBreaks(double[] x, int count, LineMap lines)
    {
        List<int> starts = [];
        bool jumpsBack = false;
        List<int> edges = [0, .. Breaks(x, count, lines), count];
        (double Last, double Step) before = (double.NaN, 0);
        for (int block = 0; edges.Count > 2 && block + 1 < edges.Count; block++)
        {
            if (Span(x, edges[block], edges[block + 1]) is not { } span)
            {
                return [];
            }
            double step = span.Step != 0 ? span.Step : before.Step;
            double jump = span.First - before.Last;
            jumpsBack |= jump * step < 0 && jump * before.Step <= 0;
            if (jump * step < 0 || Math.Abs(jump) > LeastStepsOfJump * Math.Abs(step))
            {
                starts.Add(edges[block]);
            }
            before = double.IsNaN(span.Last) ? before : (span.Last, step);
        }
        return jumpsBack && (starts.Count + 1) * (FewestSteps + 1) <= count ? starts : [];
    }

    /// <summary>Where x jumps back, if it runs one way in between. Gaps are passed over.</summary>
    [MethodImpl(Jit.Optimized)]
    public static List<int> Restarts(double[] x, int count)
    {
        List<int> restarts = [];
        double first = double.NaN;
        double last = double.NaN;
        double direction = 0;
        int steps = 0;
        for (int i = 0; i < count; i++)
        {
            double step = x[i] - last;
            direction = direction == 0 && Math.Abs(step) > 0 ? Math.Sign(step) : direction;
            if (step * direction < 0)
            {
                bool goesMostOfTheWayBack = 2 * Math.Abs(step) >= Math.Abs(last - first);
                if (steps < FewestSteps || !goesMostOfTheWayBack)
                {
                    return [];
                }
                restarts.Add(i);
                first = x[i];
                steps = 0;
            }
            steps += step * direction > 0 ? 1 : 0;
            first = double.IsNaN(first) ? x[i] : first;
            last = double.IsNaN(x[i]) ? last : x[i];
        }
        return steps < FewestSteps ? [] : restarts;
    }

    // The points before which something stands that does not stand between the others.
    [MethodImpl(Jit.Optimized)]
    private static List<int> Breaks(double[] x, int count, LineMap lines)
    {
        List<int> breaks = lines.Jumps(count) is { Count: > 0 } steps ? AfterUnusualSteps(steps, count) : [];
        for (int i = 1; i < count; i++)
        {
            if (double.IsNaN(x[i - 1]) && !double.IsNaN(x[i]))
            {
                breaks.Add(i);
            }
        }
        return breaks.Count > 1 ? [.. new SortedSet<int>(breaks)] : breaks;
    }

    private static List<int> AfterUnusualSteps(List<(int Row, int Step)> steps, int count)
    {
        int usual = 2 * steps.Count > count ? steps.Min(jump => jump.Step) : 1;
        return [.. steps.Where(jump => jump.Step > usual).Select(jump => jump.Row)];
    }

    // The ends and the mean step of a stretch of x; null if it goes both ways.
    [MethodImpl(Jit.Optimized)]
    private static (double First, double Last, double Step)? Span(double[] x, int start, int end)
    {
        while (end > start + 1 && double.IsNaN(x[end - 1]))
        {
            end--;
        }
        double step = end > start + 1 ? (x[end - 1] - x[start]) / (end - start - 1) : 0;
        for (int i = start + 1; i < end; i++)
        {
            if ((x[i] - x[i - 1]) * step < 0)
            {
                return null;
            }
        }
        return (x[start], x[end - 1], step);
    }

    // Compares the series from a point on with the first.
    private static bool Differs(double[] x, double[] y, int start, int length)
    {
        if (!x.AsSpan(start, length).SequenceEqual(x.AsSpan(0, length)))
        {
            return length >= FewestPointsWithOwnX;
        }
        double squares = 0;
        double squaresOfSteps = 0;
        for (int i = 0; i < length; i++)
        {
            double difference = y[start + i] - y[i];
            double step = i == 0 ? 0 : difference - (y[start + i - 1] - y[i - 1]);
            squares += difference * difference;
            squaresOfSteps += step * step;
        }
        double range = y.Take(length).Max() - y.Take(length).Min();
        return Math.Sqrt(squares / length) > LeastDifference * range && squares > LeastSmoothness * squaresOfSteps / 2;
    }
}
