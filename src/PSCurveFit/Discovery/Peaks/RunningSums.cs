namespace PSCurveFit.Discovery.Peaks;

internal static class RunningSums
{
    /// <summary>Entry i is the sum of the first i values.</summary>
    public static double[] Of(double[] values)
    {
        var sums = new double[values.Length + 1];
        for (int i = 0; i < values.Length; i++)
        {
            sums[i + 1] = sums[i] + values[i];
        }
        return sums;
    }

    /// <summary>The mean of each value and so many to either side, or fewer at the ends.</summary>
    public static double[] Smoothed(double[] values, int reach)
    {
        double[] sums = Of(values);
        double MeanAround(int i)
        {
            int first = Math.Max(0, i - reach);
            int end = Math.Min(values.Length, i + reach + 1);
            return (sums[end] - sums[first]) / (end - first);
        }
        return [.. Enumerable.Range(0, values.Length).Select(MeanAround)];
    }
}
