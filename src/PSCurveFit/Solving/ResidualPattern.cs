using System.Runtime.CompilerServices;
using PSCurveFit.Data;

namespace PSCurveFit.Solving;

/// <summary>Tells residuals that follow a curve of their own from noise.</summary>
internal static class ResidualPattern
{
    // In mean absolute residuals. Those below it count in proportion, and those far above it all alike.
    private const double Knee = 1.5;

    /// <summary>
    /// How plainly neighbouring residuals go together, along whichever input shows it most: the correlation of
    /// neighbours, as Student's t. Noise gives about 0 +/- 1.
    /// </summary>
    public static double Strength(DataSet data, double[] residuals)
    {
        double strongest = 0;
        bool isStack = data.OutputColumns != null;
        foreach (double[] input in data.OwnInputs())
        {
            double correlation = NeighbourCorrelation(
                isStack ? OutputByOutput(data, input, residuals)
                : IsStrictlyMonotonic(input, data.Count) ? residuals
                : InOrderOf(input, residuals)
            );
            double strength = correlation * Math.Sqrt((data.Count + 1) / (1 - correlation * correlation));
            strongest = strength > strongest ? strength : strongest;
        }
        return strongest;
    }

    [MethodImpl(Jit.Optimized)]
    private static bool IsStrictlyMonotonic(double[] input, int count)
    {
        int rises = 0;
        int falls = 0;
        for (int i = 1; i < count; i++)
        {
            rises += input[i] > input[i - 1] ? 1 : 0;
            falls += input[i] < input[i - 1] ? 1 : 0;
        }
        return Math.Max(rises, falls) == count - 1;
    }

    private static double[] OutputByOutput(DataSet stack, double[] input, double[] residuals)
    {
        double[] Ordered(IEnumerable<int> points) =>
            InOrderOf([.. points.Select(point => input[point])], [.. points.Select(point => residuals[point])]);
        return [.. stack.PointsByOutput().SelectMany(Ordered)];
    }

    // Replicates at one x are often listed in rising order, which is no pattern in the residuals. So ties are shuffled.
    private static double[] InOrderOf(double[] input, double[] residuals)
    {
        var random = new SeededRandom(0);
        double[] keys = input.AsSpan(0, residuals.Length).ToArray();
        double[] ordered = [.. residuals];
        for (int i = keys.Length - 1; i > 0; i--)
        {
            int other = random.Next(i + 1);
            (keys[i], keys[other], ordered[i], ordered[other]) = (keys[other], keys[i], ordered[other], ordered[i]);
        }
        Array.Sort(keys, ordered);
        return ordered;
    }

    // Residuals are compressed first, so that a few large ones cannot decide it.
    [MethodImpl(Jit.Optimized)]
    private static double NeighbourCorrelation(double[] residuals)
    {
        double typical = 0;
        double products = 0;
        double squares = 0;
        double previous = 0;
        foreach (double residual in residuals)
        {
            typical += Math.Abs(residual);
        }
        typical *= Knee / residuals.Length;
        foreach (double residual in residuals)
        {
            double compressed = residual / (typical + Math.Abs(residual));
            products += previous * compressed;
            squares += compressed * compressed;
            previous = compressed;
        }
        return products / squares;
    }
}
