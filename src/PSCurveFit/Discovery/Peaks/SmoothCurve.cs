namespace PSCurveFit.Discovery.Peaks;

/// <summary>
/// Adds a curve to every point of a spectrum from its values at few of them, with parabolas in between. So a peak costs
/// little more than the points near it.
/// </summary>
internal static class SmoothCurve
{
    /// <param name="stepAt">Over what distance from some x a parabola is as good as the curve.</param>
    /// <param name="curve">The values at some places.</param>
    public static void Add(Spectrum spectrum, double[] sum, Func<double, double> stepAt, Func<double[], double[]> curve)
    {
        const int leastPointsSpanned = 4;
        double[] x = spectrum.X;
        List<(int First, int End)> stretches = [];
        List<double> places = [];
        for (int first = 0; first < x.Length; )
        {
            int end = spectrum.CountBelow(x[first] + stepAt(x[first]));
            bool isSpanned = end - first >= leastPointsSpanned && x[end - 1] > x[first];
            end = isSpanned ? end : first + 1;
            stretches.Add((first, end));
            places.AddRange(isSpanned ? [x[first], (x[first] + x[end - 1]) / 2, x[end - 1]] : [x[first]]);
            first = end;
        }

        double[] values = curve([.. places]);
        int next = 0;
        foreach ((int first, int end) in stretches)
        {
            if (end - first == 1)
            {
                sum[first] += values[next++];
                continue;
            }
            double center = places[next + 1];
            double scale = 1 / (x[end - 1] - center);
            double middle = values[next + 1];
            double slope = (values[next + 2] - values[next]) / 2;
            double bend = (values[next + 2] + values[next]) / 2 - middle;
            for (int i = first; i < end; i++)
            {
                double u = (x[i] - center) * scale;
                sum[i] += middle + u * (slope + u * bend);
            }
            next += 3;
        }
    }
}
