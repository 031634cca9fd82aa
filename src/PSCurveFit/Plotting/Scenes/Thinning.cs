using PSCurveFit.Plotting.Axes;

namespace PSCurveFit.Plotting.Scenes;

/// <summary>
/// Keeps at most so many points: one from each occupied cell of the finest grid that allows it. A point that stands
/// apart has a cell to itself, and so every outlier stays.
/// </summary>
internal static class Thinning
{
    // The cells begin at about a pixel. They are roughly square, given the shape of each panel.
    private const int FinestColumns = 512;
    private const int ValueAspect = 2;
    private const int ResidualAspect = 6;

    // A crowd of hollow markers would look solid, so it is thinned to cells that are as wide as one.
    private const int MostUnthinnedHollow = 200;
    private const int HollowColumns = 100;

    public static int[] Points(Scene scene, PlottedFit fit, int most) =>
        Thinned(fit.Shown, i => (scene.X.Fraction(fit.Across[i]), scene.Y.Fraction(fit.Data.Y[i])), ValueAspect, most);

    public static (double X, double Y)[] Residuals(Scene scene, PlottedFit fit, int most)
    {
        double[] residuals = scene.ResidualsOf(fit);
        int[] finite = Array.FindAll(fit.Shown, i => AxisScale.CanShow(residuals[i], logarithmic: false));
        (double, double) Place(int i) => (scene.X.Fraction(fit.Across[i]), scene.Residual.Fraction(residuals[i]));
        return Array.ConvertAll(Thinned(finite, Place, ResidualAspect, most), i => (fit.Across[i], residuals[i]));
    }

    public static (double X, double Y)[] LeftOut(Scene scene, PlottedFit fit)
    {
        (double, double) Place((double X, double Y) point) => (scene.X.Fraction(point.X), scene.Y.Fraction(point.Y));
        return fit.LeftOut.Length <= MostUnthinnedHollow
            ? fit.LeftOut
            : OneInEachCell(fit.LeftOut, Place, HollowColumns, HollowColumns / ValueAspect);
    }

    private static T[] Thinned<T>(T[] points, Func<T, (double, double)> place, int aspect, int most)
    {
        // Each round is only a fifth coarser, so as to drop few more points than it must.
        for (int columns = FinestColumns; points.Length > most && columns >= aspect; columns = columns * 4 / 5)
        {
            points = OneInEachCell(points, place, columns, columns / aspect);
        }
        return points;
    }

    /// <param name="place">A point's fractions of the two axes.</param>
    private static T[] OneInEachCell<T>(T[] points, Func<T, (double, double)> place, int columns, int rows)
    {
        var taken = new bool[columns * rows];
        List<T> kept = [];
        foreach (T point in points)
        {
            (double across, double up) = place(point);
            int cell = AxisScale.CellOf(across, columns) * rows + AxisScale.CellOf(up, rows);
            if (!taken[cell])
            {
                taken[cell] = true;
                kept.Add(point);
            }
        }
        return [.. kept];
    }
}
