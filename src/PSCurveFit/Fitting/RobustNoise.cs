using System.Runtime.CompilerServices;
using PSCurveFit.Compilation;
using PSCurveFit.Data;
using PSCurveFit.Solving;

namespace PSCurveFit.Fitting;

/// <summary>Measures of a system's noise that outliers hardly move.</summary>
internal sealed unsafe class RobustNoise(FitSystem system, Workers workers)
{
    // If most points fit exactly the median is 0. The scale is then this part of the largest residual, or of the
    // curve's height if that is less, so that a gross outlier cannot set it.
    private const double LeastScale = 1e-12;

    private double[]? sizes;

    /// <summary>
    /// The noise, from the median residual. The smallest are left out, since the parameters can make that many vanish.
    /// </summary>
    public double Deviation(double[] values)
    {
        double[] all = sizes ??= new double[system.PointCount];
        var largest = new double[system.Sets.Sum(set => set.BlockCount())];
        int firstPoint = 0;
        int firstBlock = 0;
        void Store(double* residuals, int start, int count) =>
            largest[firstBlock + start / Tape.Block] = StoreSizes(residuals, all.AsSpan(firstPoint + start, count));

        for (int set = 0; set < system.Sets.Count; set++)
        {
            ReadResiduals(set, values, Store);
            firstPoint += system.Sets[set].Count;
            firstBlock += system.Sets[set].BlockCount();
        }
        int leftOut = Math.Min(values.Length - 1, all.Length - 1);
        double median = Quantiles.AtPosition(all, 0.5 * (leftOut + all.Length - 1), workers);
        double deviation = median / Quantiles.NormalMedianSize;
        if (deviation < LeastScale * largest.Max())
        {
            deviation = Math.Max(deviation, LeastScale * Math.Min(largest.Max(), HeightOfCurve(values)));
        }
        return deviation is > 0 and < double.PositiveInfinity ? deviation : 1;
    }

    /// <summary>
    /// The variance of a weighted residual, and by how much the fit's covariance exceeds that of least squares. Huber,
    /// Robust Statistics, section 7.6: K^2 [sum psi^2/(n - p)] / mean(psi')^2 (J'J)^-1.
    /// </summary>
    public (double Dispersion, double Inflation) Variance(RobustLoss loss, double[] values, int rank)
    {
        int points = system.PointCount;
        double influence = 0;
        double slope = 0;
        double slopeSquared = 0;
        for (int set = 0; set < system.Sets.Count; set++)
        {
            // Blocks are summed in order, so that the threads do not change the result.
            var blocks = new InfluenceSums[system.Sets[set].BlockCount()];
            void Sum(double* residuals, int start, int count) =>
                blocks[start / Tape.Block] = loss.Influence(residuals, count);

            ReadResiduals(set, values, Sum);
            foreach (InfluenceSums block in blocks)
            {
                influence += block.Squares / (points - rank);
                slope += block.Slopes / points;
                slopeSquared += block.SquaredSlopes / points;
            }
        }
        double correction = 1 + (double)rank / points * (slopeSquared / (slope * slope) - 1);
        return (influence / (slope * slope), correction * correction);
    }

    /// <summary>Returns the largest.</summary>
    [MethodImpl(Jit.Optimized)]
    private static double StoreSizes(double* residuals, Span<double> sizes)
    {
        double largest = 0;
        for (int i = 0; i < sizes.Length; i++)
        {
            double size = sizes[i] = Math.Abs(residuals[i]);
            largest = size > largest ? size : largest;
        }
        return largest;
    }

    /// <summary>Weighted as the residuals are.</summary>
    private double HeightOfCurve(double[] values)
    {
        IEnumerable<double> HeightsIn(DataSet data, int set) =>
            system
                .Model.Curve(system.Layout.Split(values, set), data, workers.Cancellation)
                .Select((value, point) => Math.Abs(value) / (data.YError?[point] is > 0 and double error ? error : 1));

        return system.Sets.SelectMany(HeightsIn).Max();
    }

    private void ReadResiduals(int set, double[] values, DataEvaluation.BlockReader read)
    {
        DataSet data = system.Sets[set];
        system.Model.Residuals(data.Weighting(), []).ReadBlocks(system.Layout.Split(values, set), data, workers, read);
    }
}
