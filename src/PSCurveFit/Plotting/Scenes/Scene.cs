using PSCurveFit.Analysis;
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

    // A band that reaches further is wild, and gets no room. On a logarithmic axis it soon takes many decades.
    private const double BandReach = 1;
    private const double LogarithmicBandReach = 0.25;
    private const int BandStretches = 128;

    // An error bar is ordinary, and is shown whole, if it is no longer than the first of these in lengths of the
    // points' range; or no longer than the second, and within a few times the median bar.
    private const double ShortBar = 1.5;
    private const double LongestBar = 10;
    private const double MostMedianBars = 3;

    // More titles of axes than this would not fit one line.
    private const int MostTitlesJoined = 3;

    private Scene(IReadOnlyList<PlottedFit> fits, SceneOptions options, double? dateOrigin, IReadOnlyList<Bands> bands)
    {
        Fits = fits;
        X = AcrossScale(options.LogX) with { DateOrigin = dateOrigin };
        Y = ValueScale(options.LogY, bands);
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
        new([new PlottedFit(null, data, model, values, default, 0, default)], default, OriginOf(data), []);

    public static Scene Of(
        IReadOnlyList<FitResult> fits,
        SceneOptions options,
        CancellationToken cancellation = default
    ) => Of(fits, options, [], cancellation);

    /// <summary>Dates are placed by the calendar, whatever origin each fit counts them from.</summary>
    /// <param name="bands">Of each fit, or empty if none are drawn.</param>
    public static Scene Of(
        IReadOnlyList<FitResult> fits,
        SceneOptions options,
        IReadOnlyList<Bands> bands,
        CancellationToken cancellation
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
        return new Scene([.. fits.Select(Plotted)], options, origin, bands);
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
    private static IEnumerable<double> Extents(PlottedFit fit, double[] centres, double[]? errors, bool logarithmic)
    {
        // A few huge error bars, as those of points that were weighted away, must not squash the rest.
        AxisScale range = AxisScale.Around(fit.Shown.Select(i => centres[i]), logarithmic: false, margin: 0);
        double length = range.High - range.Low;
        double[] bars = errors == null ? [] : Array.ConvertAll(fit.Shown, i => Math.Abs(errors[i]));
        Array.Sort(bars);
        double median = bars.ElementAtOrDefault(bars.Length / 2);
        double ordinary = Math.Max(ShortBar * length, Math.Min(MostMedianBars * median, LongestBar * length));
        var limits = new AxisScale(range.At(-CurveReach), range.At(1 + CurveReach), Logarithmic: false);
        foreach (int i in fit.Shown)
        {
            double error = Math.Abs(errors?[i] ?? 0);
            double low = centres[i] - error;
            double high = centres[i] + error;
            bool isWild = !(error <= ordinary);

            // Nor may a bar that nearly reaches 0 add more than a decade to a logarithmic axis.
            double decadeBelow = centres[i] / 10;
            bool nearsZero = logarithmic && low > 0 && low < decadeBelow;
            double foot = isWild ? Math.Max(low, limits.Low) : low;
            yield return nearsZero ? decadeBelow : foot;
            yield return isWild ? Math.Min(high, limits.High) : high;
            yield return centres[i];
        }
    }

    private static IEnumerable<double> ExtentsAcross(PlottedFit fit, bool logarithmic) =>
        fit.BinWidth is double width
            ? [fit.Span.Low - width / 2, fit.Span.Low, fit.Span.High + width / 2]
            : Extents(fit, fit.Across, fit.XError, logarithmic);

    /// <summary>The top and the foot of a band. Bins stand on the axis, so theirs has no foot.</summary>
    private static double[] ExtentsOfBand(PlottedFit fit, Bands bands)
    {
        if (!fit.HasCurve)
        {
            return [];
        }
        double[] places = fit.Span.EvenPlaces(BandStretches);
        double[] x = fit.HasControls ? [0, .. places] : places;
        double[] curve = fit.Curve(x);
        double[] errors = bands.Curve(fit.InOwnUnits(x)).Error;
        IEnumerable<double> Edge(int side) =>
            curve
                .Select((y, i) => y + side * bands.CriticalValue * errors[i])
                .Where(double.IsFinite)
                .DefaultIfEmpty(double.NaN);
        return fit.BinWidth == null ? [Edge(1).Max(), Edge(-1).Min()] : [Edge(1).Max()];
    }

    private AxisScale AcrossScale(bool logarithmic)
    {
        AxisScale points = AxisScale.Around(
            Fits.SelectMany(fit => ExtentsAcross(fit, logarithmic)),
            logarithmic,
            margin: 0
        );
        double[] leftOut = [.. Fits.SelectMany(fit => fit.LeftOut).Select(point => point.X)];
        IEnumerable<double> near = leftOut.Where(x => points.IsNear(x, LeftOutReach));
        return AxisScale.Around([points.Low, points.High, .. near], logarithmic, XMargin) with
        {
            IsBroken = logarithmic && (leftOut.Contains(0) || Fits.Any(fit => fit.HasControls)),
        };
    }

    private AxisScale ValueScale(bool logarithmic, IReadOnlyList<Bands> bands)
    {
        IEnumerable<double> extents = Fits.SelectMany(fit => Extents(fit, fit.Data.Y, fit.Data.YError, logarithmic));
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
        Hold(Fits.Zip(bands, ExtentsOfBand).SelectMany(ends => ends), logarithmic ? LogarithmicBandReach : BandReach);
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
