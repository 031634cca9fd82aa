using PSCurveFit.Plotting.Axes;

namespace PSCurveFit.Plotting.Scenes;

/// <summary>Chooses where a curve is worked out, so that straight lines between the places look smooth.</summary>
internal static class CurvePlaces
{
    // A stretch is cut into so many where the curve leaves its chord by this share of the height: under a pixel.
    private const int Subdivisions = 16;
    private const double LeastBend = 5e-4;

    /// <summary>So many equal stretches, and finer ones where the curve or one of its components bends.</summary>
    public static double[] Of(Scene scene, PlottedFit fit, int stretches)
    {
        // The curve runs on to the break of an axis, if it has points beyond that.
        AxisScale span = fit.HasControls ? fit.Span with { Low = scene.X.Low } : fit.Span;
        int last = stretches * Subdivisions;
        double[] x = span.EvenPlaces(last);
        double[][] curves = [fit.Curve(x), .. fit.Components?.AsDrawn(x) ?? []];
        double[][] heights = Array.ConvertAll(curves, curve => Array.ConvertAll(curve, scene.Y.Fraction));
        Dictionary<int, double> tips = Tips(scene, fit, span, heights[0]);
        List<double> places = [];
        for (int start = 0; start < last; start += Subdivisions)
        {
            IEnumerable<int> cells = Enumerable.Range(start, Subdivisions);
            bool bends = Array.Exists(heights, curve => Bends(curve, start)) || cells.Any(tips.ContainsKey);
            foreach (int cell in bends ? cells : [start])
            {
                places.Add(x[cell]);
                places.AddRange(tips.TryGetValue(cell, out double tip) ? [tip] : []);
            }
        }
        return [.. places, x[last]];
    }

    /// <summary>
    /// A line of a spectrum may be narrower than even the finest cells. Where the curve goes beyond both ends of one,
    /// this gives the place of the point at which it goes furthest.
    /// </summary>
    private static Dictionary<int, double> Tips(Scene scene, PlottedFit fit, AxisScale span, double[] heights)
    {
        Dictionary<int, double> tips = [];
        var excesses = new double[heights.Length - 1];
        foreach (int point in fit.Shown.Where(point => fit.Across[point] > span.Low))
        {
            int cell = AxisScale.CellOf(span.Fraction(fit.Across[point]), excesses.Length);
            double height = scene.Y.Fraction(fit.Fitted[point]);
            (double before, double after) = (heights[cell], heights[cell + 1]);
            double excess = Math.Max(height - Math.Max(before, after), Math.Min(before, after) - height);
            if (excess > Math.Max(LeastBend, excesses[cell]))
            {
                (excesses[cell], tips[cell]) = (excess, fit.Across[point]);
            }
        }
        return tips;
    }

    /// <summary>Whether the curve leaves the chord of the stretch that begins here, or is undefined in it.</summary>
    private static bool Bends(double[] heights, int start)
    {
        double rise = heights[start + Subdivisions] - heights[start];
        for (int k = 1; k < Subdivisions; k++)
        {
            double chord = heights[start] + rise * k / Subdivisions;
            if (!(Math.Abs(chord - heights[start + k]) < LeastBend))
            {
                return true;
            }
        }
        return false;
    }
}
