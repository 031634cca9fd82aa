using PSCurveFit.Data;

namespace PSCurveFit.Solving;

internal static class ResidualPattern
{
    /// <summary>
    /// How plainly neighbouring residuals go together, along whichever input shows it most: the correlation of neighbours, as
    /// Student's t. Noise gives about 0 +/- 1. Residuals are compressed first, so that a few large ones cannot decide it.
    /// </summary>
    public static double Strength(DataSet data, double[] residuals)
    {
        double typical = 2 * Quantiles.Median(Array.ConvertAll(residuals, Math.Abs)), strongest = 0;
        if (!(typical > 0))
        {
            return 0;
        }
        double[] compressed = Array.ConvertAll(residuals, r => r / (typical + Math.Abs(r)));

        // Replicates at one x are often listed in rising order, which is no pattern in the residuals.
        var random = new SeededRandom(0);
        int[] shuffled = Quantiles.Order(Array.ConvertAll(residuals, _ => random.NextDouble()), data.Count);
        foreach (double[] input in data.Inputs)
        {
            double products = 0, squares = 0, previous = 0;
            foreach (int point in Quantiles.Order(Array.ConvertAll(shuffled, point => input[point]), data.Count).Select(i => shuffled[i]))
            {
                products += previous * compressed[point];
                squares += compressed[point] * compressed[point];
                previous = compressed[point];
            }
            double correlation = products / squares;
            strongest = Math.Max(strongest, correlation * Math.Sqrt((data.Count + 1) / (1 - correlation * correlation)));
        }
        return strongest;
    }
}
