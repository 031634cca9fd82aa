namespace PSCurveFit.Discovery.Peaks;

/// <summary>
/// The size of what is left at each point once everything smooth is taken out, scaled so that for independent noise it
/// is the size of that noise. It can be measured before the peaks are known.
/// </summary>
internal static class Scatter
{
    // The tenth difference keeps about a thousandth of a peak that is three and a half points wide.
    private static readonly double[] TenthDifference = [1, -10, 45, -120, 210, -252, 210, -120, 45, -10, 1];
    private static readonly double LengthOfTenth = Norms.Of(TenthDifference);

    // On uneven steps, a slope leaves more in the tenth difference than in the distance from a line.
    private const double Unsuited = 1.2;

    public static double[] Of(double[] x, double[] y)
    {
        double[] fromLine = FromLine(x, y);
        if (y.Length < 3 * TenthDifference.Length)
        {
            return fromLine;
        }
        double[] fromCurve = FromCurve(y);
        return fromCurve.Sum() <= Unsuited * fromLine.Sum() ? fromCurve : fromLine;
    }

    /// <summary>The distance of each point from the line through its two neighbours.</summary>
    public static double[] FromLine(double[] x, double[] y)
    {
        var scatter = new double[x.Length];
        for (int i = 1; i < x.Length - 1; i++)
        {
            double gap = x[i + 1] - x[i - 1];
            double right = gap > 0 ? (x[i] - x[i - 1]) / gap : 0.5;
            double left = 1 - right;
            double offLine = y[i] - left * y[i - 1] - right * y[i + 1];
            scatter[i] = Math.Abs(offLine) / Math.Sqrt(1 + left * left + right * right);
        }
        return MirroredAtEnds(scatter, reach: 1);
    }

    private static double[] FromCurve(double[] y)
    {
        int reach = TenthDifference.Length / 2;
        var scatter = new double[y.Length];
        for (int i = reach; i < y.Length - reach; i++)
        {
            double sum = 0;
            for (int k = 0; k < TenthDifference.Length; k++)
            {
                sum += TenthDifference[k] * (y[i - reach + k] - y[i]);
            }
            scatter[i] = Math.Abs(sum) / LengthOfTenth;
        }
        return MirroredAtEnds(scatter, reach);
    }

    private static double[] MirroredAtEnds(double[] scatter, int reach)
    {
        int last = scatter.Length - 1;
        for (int k = 0; k < reach; k++)
        {
            scatter[k] = scatter[2 * reach - 1 - k];
            scatter[last - k] = scatter[last - 2 * reach + 1 + k];
        }
        return scatter;
    }
}
