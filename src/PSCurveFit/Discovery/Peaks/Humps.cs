namespace PSCurveFit.Discovery.Peaks;

/// <summary>The tops and hollows of a baseline, by which it may have taken the place of a peak.</summary>
internal static class Humps
{
    private const int Places = 100;

    // As a share of the range of the data, on the side where it falls less.
    private const double LeastProminence = 0.15;

    /// <summary>A hump's height is its prominence, and its width is taken halfway down its longer side.</summary>
    public static IEnumerable<Outline> Of(Decomposition whole) => Of(whole, LeastProminence * whole.Spectrum.YRange);

    public static IEnumerable<Outline> Of(Decomposition whole, double leastProminence)
    {
        Spectrum spectrum = whole.Spectrum;
        double step = spectrum.Span / (Places - 1);
        double[] curve = [.. Enumerable.Range(0, Places).Select(i => whole.Baseline.At(spectrum.First + i * step))];
        for (int top = 1; top < Places - 1; top++)
        {
            int sign = Math.Sign(curve[top] - curve[top - 1]);
            if (sign == 0 || Math.Sign(curve[top] - curve[top + 1]) != sign)
            {
                continue;
            }
            double[] left = Falls(curve, top, -1, sign);
            double[] right = Falls(curve, top, 1, sign);
            double prominence = Math.Min(left.Max(), right.Max());
            double half = Math.Max(left.Max(), right.Max()) / 2;
            if (prominence >= leastProminence)
            {
                int steps =
                    1 + left.TakeWhile(fall => fall < half).Count() + right.TakeWhile(fall => fall < half).Count();
                yield return new Outline(spectrum.First + top * step, sign * prominence, steps * step);
            }
        }
    }

    /// <summary>How far the curve is below a top at each place to one side, until it rises above it again.</summary>
    private static double[] Falls(double[] curve, int top, int side, int sign)
    {
        IEnumerable<double> beyond = side > 0 ? curve.Skip(top + 1) : curve.Take(top).Reverse();
        return [.. beyond.Select(value => sign * (curve[top] - value)).TakeWhile(fall => fall > 0)];
    }
}
