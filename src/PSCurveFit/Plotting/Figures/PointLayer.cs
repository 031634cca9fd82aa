using PSCurveFit.Plotting.Pictures;
using PSCurveFit.Plotting.Scenes;

namespace PSCurveFit.Plotting.Figures;

/// <summary>
/// One fit's points with their error bars, or its bins; the points that it left out; and its residuals.
/// </summary>
internal sealed class PointLayer
{
    // As the points of a figure crowd, their bars lose their caps, then the bars go, and at last the points pale.
    private const int MostCappedBars = 80;
    private const int MostErrorBars = 400;
    private const int MostDarkPoints = 1000;

    // In pixels.
    private const double CapLength = 2.5;
    private const double BarWidth = 0.9;
    private const double StepWidth = 1.1;
    private const double ArrowRadius = 6;
    private const double ArrowInset = 9;

    // A hollow marker of this many times the radius stands clear of a filled one within it.
    private const double RingFactor = 2.2;

    // Bins are tinted, unless so many histograms overlap that the tints would turn to mud.
    private const double BinOpacity = 0.12;
    private const int MostTinted = 3;

    private readonly Scene scene;
    private readonly PlottedFit fit;
    private readonly FitLook look;
    private readonly int pointsInFigure;
    private readonly int[] points;
    private readonly (double X, double Y)[] leftOut;
    private readonly (double X, double Y)[] residuals;
    private readonly bool ringsOthers;

    /// <param name="most">How many of this fit's points may be drawn.</param>
    public PointLayer(Scene scene, PlottedFit fit, FitLook look, int most, int pointsInFigure)
    {
        this.scene = scene;
        this.fit = fit;
        this.look = look;
        this.pointsInFigure = pointsInFigure;
        points = Thinning.Points(scene, fit, most);
        leftOut = Thinning.LeftOut(scene, fit);
        residuals = Thinning.Residuals(scene, fit, most / 2);
        ringsOthers = leftOut.Length > 0 && scene.Fits.Any(other => other != fit && KeepsLeftOut(other));
    }

    /// <summary>How many of the fitted points are drawn.</summary>
    public int Count => points.Length;

    /// <summary>Whether the points would hide a curve, and so go beneath it.</summary>
    public bool LiesBeneath => pointsInFigure > MostErrorBars || HasSteps;

    public Marker Marker => new(look.Shape, Radius, pointsInFigure > MostDarkPoints ? look.Crowd : look.Points);

    private Pen StepPen => new(look.Points, StepWidth) { Snaps = true };

    // So many bins that they had to be thinned are too narrow to be seen as steps.
    private bool HasSteps => fit.BinWidth != null && points.Length == fit.Shown.Length;

    // The markers of an overlay stay large for longer, since their shapes must be told apart.
    private double Radius =>
        Math.Max(scene.Fits.Max(one => one.Shown.Length), pointsInFigure / 3) switch
        {
            <= 40 => 3.2,
            <= 150 => 2.6,
            <= MostDarkPoints => 1.7,
            _ => 1.5,
        };

    public IEnumerable<Mark> Points(Panel panel)
    {
        Spot[] centres = Array.ConvertAll(points, i => panel.At(fit.Across[i], fit.Data.Y[i]));
        return HasSteps ? Steps(panel) : [ErrorBars(panel), new PointMark(centres, Marker)];
    }

    public LegendEntry Entry(string name, Pen? line) =>
        HasSteps ? new(name, line) { Bin = StepPen } : new(name, line, Marker);

    public Mark Residuals(Panel panel) =>
        new PointMark(Array.ConvertAll(residuals, point => panel.At(point.X, point.Y)), Marker);

    /// <summary>Hollow markers. A point beyond the axes is an arrow at the edge that points to it.</summary>
    public IEnumerable<Mark> LeftOut(Panel panel)
    {
        Marker hollow = Marker with
        {
            IsHollow = true,
            Radius = ringsOthers ? RingFactor * Radius : Math.Max(Radius, 2),
        };
        Box inner = panel.Box.Widened(-ArrowInset);
        Spot AtEdge(Spot spot) =>
            new(Math.Clamp(spot.X, inner.Left, inner.Right), Math.Clamp(spot.Y, inner.Top, inner.Bottom));
        Spot[]? ArrowTo((double X, double Y) point) =>
            (scene.X.Fraction(point.X), scene.Y.Fraction(point.Y)) switch
            {
                (< 0, _) => Marker.ArrowLeft,
                (> 1, _) => Marker.ArrowRight,
                (_, < 0) => Marker.ArrowDown,
                (_, > 1) => Marker.ArrowUp,
                _ => null,
            };
        foreach (IGrouping<Spot[]?, Spot> side in leftOut.GroupBy(ArrowTo, point => panel.At(point.X, point.Y)))
        {
            yield return side.Key == null
                ? new PointMark([.. side], hollow)
                : new PointMark([.. side.Select(AtEdge)], hollow with { Shape = side.Key, Radius = ArrowRadius });
        }
    }

    /// <summary>Whether another fit has a point that this one left out.</summary>
    private bool KeepsLeftOut(PlottedFit other)
    {
        HashSet<(double, double)> places = [.. leftOut];
        return other.Shown.Any(i => places.Contains((other.Across[i], other.Data.Y[i])));
    }

    private IEnumerable<Mark> Steps(Panel panel)
    {
        List<Spot[]> outlines =
        [
            .. HistogramSteps
                .Outlines(fit)
                .Select(line => line.Select(corner => panel.At(corner.X, corner.Y)).ToArray()),
        ];
        IEnumerable<Mark> areas = outlines.Select(outline => new AreaMark(
            outline,
            look.Points with
            {
                Opacity = BinOpacity,
            }
        ));
        return [.. scene.Fits.Count <= MostTinted ? areas : [], new LineMark(outlines, StepPen)];
    }

    private LineMark ErrorBars(Panel panel)
    {
        List<Spot[]> lines = [];
        double cap = pointsInFigure <= MostCappedBars ? CapLength : 0;
        void Add(Spot from, Spot to, double capAcross, double capDown)
        {
            Spot[] Cap(Spot end) => [end.Moved(-capAcross, -capDown), end.Moved(capAcross, capDown)];
            lines.AddRange(
                cap > 0
                    ?
                    [
                        [from, to],
                        Cap(from),
                        Cap(to),
                    ]
                    :
                    [
                        [from, to],
                    ]
            );
        }
        foreach (int i in pointsInFigure > MostErrorBars ? [] : points)
        {
            (double x, double y) = (fit.Across[i], fit.Data.Y[i]);
            if (fit.Data.YError?[i] is double dy and not 0)
            {
                Add(panel.At(x, y - dy), panel.At(x, y + dy), cap, 0);
            }

            // No bar reaches across the break of an axis.
            if (fit.XError?[i] is double dx and not 0 && !(scene.X.IsBroken && x == 0))
            {
                double least = scene.X.IsBroken ? scene.X.Low : double.NegativeInfinity;
                Add(panel.At(Math.Max(x - Math.Abs(dx), least), y), panel.At(x + Math.Abs(dx), y), 0, cap);
            }
        }
        return new LineMark(lines, new Pen(look.Points, BarWidth));
    }
}
