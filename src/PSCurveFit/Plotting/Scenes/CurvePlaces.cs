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
        List<double> places = [];
        for (int start = 0; start < last; start += Subdivisions)
        {
            bool bends = Array.Exists(heights, curve => Bends(curve, start));
            places.AddRange(new ArraySegment<double>(x, start, bends ? Subdivisions : 1));
        }
        return [.. places, x[last]];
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
