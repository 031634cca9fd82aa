using System.Runtime.CompilerServices;
using PSCurveFit.Compilation;
using PSCurveFit.Data;

namespace PSCurveFit.Solving;

/// <summary>
/// The weighted sum of squares about the weighted mean, summed about a middle value so that an offset does not cancel.
/// </summary>
internal static unsafe class DataSpread
{
    /// <summary>Weighted by the errors in y alone.</summary>
    public static double Spread(this DataSet data)
    {
        fixed (double* errors = data.YError)
        {
            return MomentsOf(data, 0, data.Count, errors).Spread;
        }
    }

    /// <summary>Weighted as a model's residuals are, which with errors in x depends on its slope.</summary>
    public static double Spread(this DataSet data, Model model, double[] values, Workers workers) =>
        data.InputErrors == null ? data.Spread() : SpreadBy(model.Deviation(data.Weighting()), values, data, workers);

    private static double SpreadBy(Tape deviation, double[] values, DataSet data, Workers workers)
    {
        var blocks = new Moments[data.BlockCount()];
        void Sum(double* errors, int start, int count) =>
            blocks[start / Tape.Block] = MomentsOf(data, start, count, errors);

        deviation.ReadBlocks(values, data, workers, Sum);
        return blocks.Aggregate((total, block) => total.Plus(block)).Spread;
    }

    /// <param name="errors">Of the points from the start on, or null.</param>
    [MethodImpl(Jit.Optimized)]
    private static Moments MomentsOf(DataSet data, int start, int count, double* errors)
    {
        ReadOnlySpan<double> y = data.Y.AsSpan(start, count);
        double origin = data.Y[data.Count / 2];
        double weights = 0;
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < y.Length; i++)
        {
            double weight = errors == null ? 1 : 1 / (errors[i] * errors[i]);
            double offset = y[i] - origin;
            weights += weight;
            sum += weight * offset;
            squares += weight * offset * offset;
        }
        return new Moments(weights, sum, squares);
    }

    private readonly record struct Moments(double Weights, double Sum, double Squares)
    {
        public double Spread => Squares - Sum * Sum / Weights;

        public Moments Plus(Moments other) => new(Weights + other.Weights, Sum + other.Sum, Squares + other.Squares);
    }
}
