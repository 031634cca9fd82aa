using PSCurveFit.Data;

namespace PSCurveFit.Discovery.Peaks;

/// <summary>Single points far from their neighbours, as from cosmic rays or dead pixels. No shape fits one.</summary>
internal static class Spikes
{
    public static readonly WarningId Id = new("Spikes");

    // In standard deviations. Normal noise never gets so far, and the skewed noise of low counts seldom does.
    private const double LeastHeight = 8;

    // A smaller one does no harm, and on very smooth data may be a flaw of its digitising.
    private const double LeastShareOfRange = 0.03;

    // Even a line that is narrower than the steps lifts the points beside it, by a share of itself or out of the noise.
    private const double MostShareOfNeighbour = 0.3;
    private const double MostHeightOfNeighbour = 3;

    // The level is the median of so many points to either side, and the noise that of so many.
    private const int LevelReach = 3;
    private const int NoiseReach = 20;

    /// <summary>The set with its spikes excluded, and a warning if it had any.</summary>
    public static DataSet Exclude(DataSet data)
    {
        var spectrum = new Spectrum(data);
        double[] scatter = Scatter.FromLine(spectrum.X, spectrum.Y);
        HashSet<int> spikes =
        [
            .. Enumerable
                .Range(0, spectrum.Count)
                .Where(i => IsSpike(spectrum, scatter, i))
                .Select(i => spectrum.Order[i]),
        ];
        if (spikes.Count == 0)
        {
            return data;
        }
        DataSet kept = data.Excluding(spikes.Contains, "as spikes");
        string places = Words.List(spikes.Select(point => Words.Number(data.Inputs[0][point])), most: 6);
        var warning = new Remark(
            Id,
            $"Single points stand far out at x = {places}, and were left out as spikes. If they are peaks, "
                + "measure with finer steps."
        );
        return kept.With(warning);
    }

    private static bool IsSpike(Spectrum spectrum, double[] scatter, int point)
    {
        double[] y = spectrum.Y;
        double level = MedianAround(y, point, LevelReach);
        double height = y[point] - level;
        double ShareOf(int other) => other < 0 || other >= y.Length ? 0 : (y[other] - level) / height;
        double share = Math.Max(ShareOf(point - 1), ShareOf(point + 1));
        if (Math.Abs(height) <= LeastShareOfRange * spectrum.YRange || share > MostShareOfNeighbour)
        {
            return false;
        }
        double noise = MedianAround(scatter, point, NoiseReach) / Quantiles.NormalMedianSize;
        noise = Math.Max(noise, Math.Max(spectrum.Resolution, spectrum.GivenErrors?[point] ?? 0));
        return Math.Abs(height) > LeastHeight * noise && share * Math.Abs(height) < MostHeightOfNeighbour * noise;
    }

    private static double MedianAround(double[] values, int point, int reach)
    {
        int first = Math.Max(0, point - reach);
        return Quantiles.Median(values.AsSpan(first, Math.Min(values.Length, point + reach + 1) - first));
    }
}
