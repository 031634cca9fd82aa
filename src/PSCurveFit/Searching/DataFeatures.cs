using PSCurveFit.Compilation;
using PSCurveFit.Data;

namespace PSCurveFit.Searching;

/// <summary>Where, and at which frequencies, the data has something that a fit has yet to explain.</summary>
internal sealed class DataFeatures
{
    // The baseline is the median of about so many points.
    private const int PointsForBaseline = 256;

    private readonly ModelStructure structure;
    private readonly double[] signal;

    // The running sum of the signal's squared distance from its baseline.
    private readonly double[] cumulative;
    private readonly Dictionary<int, Periodogram> periodograms = [];

    /// <summary>The signal is y at first, and later the residuals of the best fit so far.</summary>
    public DataFeatures(ModelStructure structure, DataSet data, double[] signal)
    {
        this.structure = structure;
        this.signal = signal;
        Data = data;

        double baseline = BaselineOf(signal, data.Count);
        double sum = 0;
        cumulative = new double[data.Count];
        for (int i = 0; i < cumulative.Length; i++)
        {
            sum += (signal[i] - baseline) * (signal[i] - baseline);
            cumulative[i] = sum;
        }

        int[] EndsOf(double[] input)
        {
            (double least, double greatest) = Quantiles.Range(input, data.Count);
            return [Array.IndexOf(input, least), Array.IndexOf(input, greatest)];
        }

        Extremes = [.. data.Inputs.SelectMany(EndsOf), data.Count / 4, data.Count / 2, data.Count * 3 / 4];
    }

    public DataSet Data { get; }

    /// <summary>The points at both ends of each input, and then a few between.</summary>
    public int[] Extremes { get; }

    /// <summary>A point, more often one that stands out.</summary>
    public int DrawStrikingPoint(SeededRandom random)
    {
        int found = Array.BinarySearch(cumulative, random.NextDouble() * cumulative[cumulative.Length - 1]);
        return Math.Min(found < 0 ? ~found : found, cumulative.Length - 1);
    }

    /// <summary>The periodogram along a node that has no parameters, or along its reciprocal.</summary>
    public Periodogram Along(Node axis, bool reciprocal)
    {
        lock (periodograms)
        {
            int key = 2 * axis.Id + (reciprocal ? 1 : 0);
            if (!periodograms.TryGetValue(key, out Periodogram? found))
            {
                var nodes = new NodeEvaluator(structure);
                var positions = new double[Data.Count];
                for (int i = 0; i < positions.Length; i++)
                {
                    double value = nodes.At(axis, [], Data, i);
                    positions[i] = reciprocal ? 1 / value : value;
                }
                periodograms[key] = found = new Periodogram(positions, signal, Data.Count);
            }
            return found;
        }
    }

    private static double BaselineOf(double[] signal, int count)
    {
        int stride = 1 + count / PointsForBaseline;
        var sample = new double[(count + stride - 1) / stride];
        for (int i = 0; i < sample.Length; i++)
        {
            sample[i] = signal[i * stride];
        }
        return Quantiles.Median(sample);
    }
}
