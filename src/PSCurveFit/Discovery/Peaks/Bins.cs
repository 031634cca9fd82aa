namespace PSCurveFit.Discovery.Peaks;

/// <summary>
/// All the points, merged into bins that are fine near some peaks and grow with the distance from them. A fit to these
/// sees the whole baseline and every tail, and yet costs the same however many points there are.
/// </summary>
internal sealed class Bins
{
    // Enough to part a peak into two, each of which then has four bins.
    private const double BinsInWidth = 8;
    private const double BinsInDistance = 7;

    // Enough for any baseline but a spline.
    private const int LeastBins = 32;

    private readonly double[] pointWeights;
    private readonly List<int> edges = [0];
    private readonly double[] sumsOfWeights;

    public Bins(Spectrum spectrum, double[] pointWeights, IReadOnlyList<Outline> peaks, BaselineForm baseline)
    {
        this.pointWeights = pointWeights;
        for (int first = 0; first < spectrum.Count; first = edges[edges.Count - 1])
        {
            double x = spectrum.X[first];
            double width = Math.Min(spectrum.Span / LeastBins, baseline.WidestBinAt(x));
            foreach (Outline peak in peaks)
            {
                width = Math.Min(width, Math.Max(peak.Width / BinsInWidth, Math.Abs(x - peak.Center) / BinsInDistance));
            }
            edges.Add(Math.Max(first + 1, spectrum.CountBelow(x + width - spectrum.SpacingAt(x) / 2)));
        }
        sumsOfWeights = new double[Count];
        for (int bin = 0; bin < Count; bin++)
        {
            for (int i = edges[bin]; i < edges[bin + 1]; i++)
            {
                sumsOfWeights[bin] += pointWeights[i];
            }
        }
        X = Means(spectrum.X);
    }

    public int Count => edges.Count - 1;

    public double[] X { get; }

    public int MiddleOf(int bin) => (edges[bin] + edges[bin + 1]) / 2;

    public int PointsIn(int bin) => edges[bin + 1] - edges[bin];

    /// <summary>Whether a peak is too wide to hide between the bins, or between points.</summary>
    public bool Resolves(Outline peak)
    {
        const double leastBinsInWidth = 1.5;
        int found = Array.BinarySearch(X, peak.Center);
        int above = Math.Clamp(found < 0 ? ~found : found, 1, Count - 1);
        bool areMerged = PointsIn(above) + PointsIn(above - 1) > 2;
        return peak.Width >= (areMerged ? leastBinsInWidth : 0.5) * (X[above] - X[above - 1]);
    }

    /// <summary>The variance of a bin's mean, were the noise independent.</summary>
    public double VarianceOf(int bin) => 1 / sumsOfWeights[bin];

    /// <summary>The weighted mean in each bin of a value that every point has.</summary>
    public double[] Means(double[] values)
    {
        var means = new double[Count];
        for (int bin = 0; bin < means.Length; bin++)
        {
            double origin = values[edges[bin]];
            double sum = 0;
            for (int i = edges[bin]; i < edges[bin + 1]; i++)
            {
                sum += pointWeights[i] * (values[i] - origin);
            }
            means[bin] = origin + sum / sumsOfWeights[bin];
        }
        return means;
    }
}
