using PSCurveFit.Data;

namespace PSCurveFit.Plotting.Scenes;

/// <summary>The outline of a histogram's bins.</summary>
internal static class HistogramSteps
{
    // The note that a histogram leaves is the only sign of it that a saved result keeps.
    private const string InNote = " bins of width ";

    /// <summary>Null if the fit is not of a histogram.</summary>
    public static double? BinWidthOf(FitResult fit)
    {
        DataSet data = fit.State.Data;
        if (data.Inputs.Length > 1 || !fit.Facts.Notes.Any(note => note.Text.Contains(InNote)))
        {
            return null;
        }
        IEnumerable<DataSet> parts = new[] { data, data.Excluded, data.Outliers }.OfType<DataSet>();
        double[] centres = [.. parts.SelectMany(part => part.Inputs[0].Take(part.Count))];
        return centres.Length < 2 ? null : (centres.Max() - centres.Min()) / (centres.Length - 1);
    }

    /// <summary>A line for each run of adjacent bins, which rises from 0 and falls to it again.</summary>
    public static List<List<(double X, double Y)>> Outlines(PlottedFit fit)
    {
        double width = fit.BinWidth!.Value;
        List<List<(double X, double Y)>> outlines = [];
        double end = double.NegativeInfinity;
        foreach (int bin in fit.Shown)
        {
            double start = fit.Across[bin] - width / 2;
            if (start > end + width / 2)
            {
                outlines.Add([(start, 0)]);
            }
            end = start + width;
            outlines[outlines.Count - 1].AddRange([(start, fit.Data.Y[bin]), (end, fit.Data.Y[bin])]);
        }
        outlines.ForEach(outline => outline.Add((outline[outline.Count - 1].X, 0)));
        return outlines;
    }
}
