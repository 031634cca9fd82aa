using PSCurveFit.Compilation;
using PSCurveFit.Data;
using PSCurveFit.Plotting.Axes;

namespace PSCurveFit.Plotting.Scenes;

/// <summary>What a picture of some fits shows, whatever draws it: the fits, and the axes that they share.</summary>
internal sealed class Scene
{
    // The share of each axis that stays free at either end, so that no marker lies on the frame.
    private const double XMargin = 0.03;
    private const double YMargin = 0.05;
    private const double ResidualMargin = 0.08;

    // How far an axis reaches beyond the fitted points, in lengths of their range. It makes room for a peak between
    // the points but not for a pole, for a point that was left out unless that is wild, and for a term that starts
    // from 0 under an offset.
    private const double CurveReach = 0.5;
    private const double LeftOutReach = 1;
    private const double ComponentReach = 3;

    // More titles of axes than this would not fit one line.
    private const int MostTitlesJoined = 3;

    private Scene(IReadOnlyList<PlottedFit> fits, SceneOptions options, double? dateOrigin)
    {
        Fits = fits;
        X = AcrossScale(options.LogX) with { DateOrigin = dateOrigin };
        Y = ValueScale(options.LogY);
        ResidualsAreScaled = fits.All(fit => fit.ResidualsAreScaled);
        Residual = ResidualScale();
    }

    public IReadOnlyList<PlottedFit> Fits { get; }

    public AxisScale X { get; }

    public AxisScale Y { get; }

    public AxisScale Residual { get; }

    public bool ResidualsAreScaled { get; }

    public string XTitle => Joined(Fits.Select(fit => fit.XTitle), otherwise: "x");

    public string YTitle => Joined(Fits.Select(fit => fit.YTitle), otherwise: "y");

    /// <summary>Of a fit that is still running.</summary>
    public static Scene Of(DataSet data, Model model, double[] values) =>
        new([new PlottedFit(null, data, model, values, default, 0, default)], default, OriginOf(data));

    /// <summary>Dates are placed by the calendar, whatever origin each fit counts them from.</summary>
    public static Scene Of(
        IReadOnlyList<FitResult> fits,
        SceneOptions options,
        CancellationToken cancellation = default
    )
    {
        if (fits.FirstOrDefault(fit => AxisOf(fit) != AxisOf(fits[0])) is { } odd)
        {
            throw new FitException(
                Fault.DifferentData,
                $"{fits[0].State.Data.Name} has {AxisOf(fits[0])} and {odd.State.Data.Name} has {AxisOf(odd)}, so they "
                    + "cannot share an axis. Draw them apart, or on an .html page."
            );
        }
        double? origin = fits.Min(fit => OriginOf(fit.State.Data));
        PlottedFit Plotted(FitResult fit) =>
            PlottedFit.Of(fit, options, OriginOf(fit.State.Data) - origin ?? 0, cancellation);
        return new Scene([.. fits.Select(Plotted)], options, origin);
    }

    /// <summary>In standard deviations only if every fit has them, since they share an axis.</summary>
    public double[] ResidualsOf(PlottedFit fit) =>
        fit.ResidualsAreScaled == ResidualsAreScaled
            ? fit.Residuals
            : [.. fit.Fitted.Select((fitted, i) => fit.Data.Y[i] - fitted)];

    public bool Contains(double x, double y) => X.IsNear(x, reach: 0) && Y.IsNear(y, reach: 0);

    private static double? OriginOf(DataSet data) => data.Inputs.Length == 1 ? data.DateOrigin : null;

    private static string AxisOf(FitResult fit) =>
        fit.State.Data switch
        {
            { Inputs.Length: > 1 } => "several independent variables",
            { DateOrigin: not null } => "dates for x",
            _ => "numbers for x",
        };

    private static string Joined(IEnumerable<string> titles, string otherwise)
    {
        List<string> different = [.. titles.Distinct()];
        return different.Count <= MostTitlesJoined ? string.Join(", ", different) : otherwise;
    }

    /// <summary>The points and the ends of their error bars, as far as an axis should make room for them.</summary>
    private static IEnumerable<double> Extents(PlottedFit fit, double[] centres, double[]? errors)
    {
        // A few huge error bars, as those of points that were weighted away, must not squash the rest.
        AxisScale limits = AxisScale.Around(fit.Shown.Select(i => centres[i]), logarithmic: false, margin: 0.5);
        foreach (int i in fit.Shown)
        {
            double error = Math.Abs(errors?[i] ?? 0);
            double low = centres[i] - error;

            // Nor may a bar that nearly reaches 0 add more than a decade to a logarithmic axis.
            double decadeBelow = centres[i] / 10;
            yield return low > 0 && low < decadeBelow ? decadeBelow : Math.Max(low, limits.Low);
            yield return Math.Min(centres[i] + error, limits.High);
            yield return centres[i];
        }
    }

    private static IEnumerable<double> ExtentsAcross(PlottedFit fit) =>
        fit.BinWidth is double width
            ? [fit.Span.Low - width / 2, fit.Span.Low, fit.Span.High + width / 2]
            : Extents(fit, fit.Across, fit.XError);

    private AxisScale AcrossScale(bool logarithmic)
    {
        AxisScale points = AxisScale.Around(Fits.SelectMany(ExtentsAcross), logarithmic, margin: 0);
        double[] leftOut = [.. Fits.SelectMany(fit => fit.LeftOut).Select(point => point.X)];
        IEnumerable<double> near = leftOut.Where(x => points.IsNear(x, LeftOutReach));
        return AxisScale.Around([points.Low, points.High, .. near], logarithmic, XMargin) with
        {
            IsBroken = logarithmic && (leftOut.Contains(0) || Fits.Any(fit => fit.HasControls)),
        };
    }

    private AxisScale ValueScale(bool logarithmic)
    {
        IEnumerable<double> extents = Fits.SelectMany(fit => Extents(fit, fit.Data.Y, fit.Data.YError));
        AxisScale points = AxisScale.Around(extents, logarithmic, margin: 0);
        List<double> held = [points.Low, points.High];
        void Hold(IEnumerable<double> values, double reach) =>
            held.AddRange(values.Where(y => points.IsNear(y, reach)));
        foreach (PlottedFit fit in Fits)
        {
            // On a logarithmic axis the tails of terms and of a histogram's curve fall without end.
            bool isBinned = fit.BinWidth != null;
            double[] curve = fit.Curve(fit.HasControls ? [0, .. fit.SearchPlaces] : fit.SearchPlaces);
            Hold(curve.Where(y => !(isBinned && logarithmic) || y > points.Low), CurveReach);
            Hold(fit.LeftOut.Where(point => X.IsNear(point.X, reach: 0)).Select(point => point.Y), LeftOutReach);
            double[][] parts = fit.Components?.AsDrawn(fit.SearchPlaces) ?? [];
            IEnumerable<double> heights = logarithmic ? parts.Select(Enumerable.Max) : parts.SelectMany(part => part);
            Hold(heights, logarithmic ? CurveReach : ComponentReach);
            held.AddRange(isBinned ? [0] : []);
        }
        AxisScale scale = AxisScale.Around(held, logarithmic, YMargin);

        // Bins stand on the axis.
        bool standsOnAxis = !logarithmic && Fits.All(fit => fit.BinWidth != null) && held.Min() >= 0;
        return standsOnAxis ? scale with { Low = 0 } : scale;
    }

    private AxisScale ResidualScale()
    {
        double largest = 0;
        foreach (PlottedFit fit in Fits)
        {
            double[] residuals = ResidualsOf(fit);
            IEnumerable<double> sizes = fit.Shown.Select(i => Math.Abs(residuals[i]));
            largest = sizes.Where(size => AxisScale.CanShow(size, logarithmic: false)).Append(largest).Max();
        }
        return AxisScale.Around([-largest, largest], logarithmic: false, ResidualMargin);
    }
}
