namespace PSCurveFit.Discovery.Peaks;

/// <summary>
/// What a misfit is measured against: the noise at the scale of the peak in question, and the error that any peak's
/// formula has. The second keeps a shape that is slightly off from breeding peaks, however low the noise is.
/// </summary>
/// <param name="ShapeError">As a share of a peak's height. It is the same over the peak's whole width.</param>
internal sealed record MisfitScale(SpectrumNoise Noise, double ShapeError)
{
    // The error of a shape has wiggles that are so many times narrower than the peak, and nothing finer.
    private const double DetailOfShape = 3;

    // What is not yet fitted has an error of this share too. Else any peak would leave its place to cover a taller one.
    private const double UnfittedError = 0.03;

    /// <summary>One over the error of each bin.</summary>
    public double[] Of(Bins bins, double[] residuals, Decomposition whole, Outline subject)
    {
        // An error that n points share counts as n times the variance for each of them.
        int points = whole.Spectrum.PointsIn(subject);
        double correlation = Noise.Correlation.For(points);
        var variances = new double[bins.Count];
        for (int bin = 0; bin < variances.Length; bin++)
        {
            double ofNoise = bins.VarianceOf(bin) * Noise.CorrelationAt(bins.MiddleOf(bin), points, correlation);
            double unfitted = UnfittedError * residuals[bin];
            variances[bin] = ofNoise + unfitted * unfitted * Math.Max(1, (double)points / bins.PointsIn(bin));
        }
        foreach (Outline peak in whole.Peaks.Select(peak => peak.Outline))
        {
            double detail = Math.Min(1, DetailOfShape * subject.Width / peak.Width);
            double sharedBy = whole.Spectrum.PointsIn(peak) * detail * detail;
            for (int bin = 0; bin < variances.Length; bin++)
            {
                double widths = (bins.X[bin] - peak.Center) / peak.Width;
                double error = ShapeError * peak.Height / (1 + widths * widths);
                variances[bin] += error * error * sharedBy / bins.PointsIn(bin);
            }
        }
        return Array.ConvertAll(variances, variance => 1 / Math.Sqrt(variance));
    }
}
