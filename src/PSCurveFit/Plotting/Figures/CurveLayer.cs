using PSCurveFit.Analysis;
using PSCurveFit.Plotting.Axes;
using PSCurveFit.Plotting.Pictures;
using PSCurveFit.Plotting.Scenes;

namespace PSCurveFit.Plotting.Figures;

/// <summary>
/// One fit's curve, band and components. They are worked out once, for whole arrays, and can then be drawn in a panel
/// of any size.
/// </summary>
internal sealed class CurveLayer
{
    // In pixels. The curve has a place every so often, and more where it bends, but none closer than the second.
    private const int StretchWidth = 6;
    private const double ShortestSegment = 0.5;

    private const double PeakOpacity = 0.2;

    // More parts than this are all drawn alike, since a legend of them would fill the figure.
    private const int MostNamedParts = 10;

    private readonly Scene scene;
    private readonly CurveComponents? components;
    private readonly FitLook look;

    // Each place's fraction of the horizontal axis, and the values there. A NaN parts two pieces.
    private readonly double[] across;
    private readonly double[] curve;
    private readonly double[][] parts;
    private readonly double[]? halfWidths;

    /// <param name="bands">Null for no band.</param>
    public CurveLayer(Scene scene, PlottedFit fit, FitLook look, Bands? bands, double width)
    {
        this.scene = scene;
        this.look = look;
        components = fit.Components;
        double[] x = CurvePlaces.Of(scene, fit, (int)(width / StretchWidth));
        across = Array.ConvertAll(x, scene.X.Fraction);
        if (fit.HasControls)
        {
            // Before the break, the value at 0 is drawn as a level.
            across = [0, AxisScale.ZeroEnd, double.NaN, .. across];
            x = [0, 0, 0, .. x];
        }
        curve = fit.Curve(x);
        parts = components?.AsDrawn(x) ?? [];
        if (bands != null && fit.HasCurve)
        {
            halfWidths = Array.ConvertAll(bands.Curve(fit.InOwnUnits(x)).Error, error => bands.CriticalValue * error);
        }
    }

    public bool HasBand => halfWidths?.Where((half, i) => double.IsFinite(curve[i] + half)).Any() == true;

    /// <summary>Whether the last part is a background on which the others are drawn.</summary>
    public bool StacksPeaks => components is { HasPeaks: true, HasBackground: true };

    private bool IsAlone => scene.Fits.Count == 1;

    private int TermCount => parts.Length - (components?.HasBackground == true ? 1 : 0);

    /// <summary>In an overlay, a fit's components are thin copies of its curve.</summary>
    public static Pen Thinned(Pen curve) => curve with { Width = curve.Width / 2 };

    /// <summary>The band, and the areas of the peaks.</summary>
    public IEnumerable<Mark> Areas(Panel panel)
    {
        double[] floor = StacksPeaks ? parts[TermCount] : new double[across.Length];
        IEnumerable<Mark> peaks = Enumerable
            .Range(0, IsAlone && components?.HasPeaks == true ? TermCount : 0)
            .SelectMany(part => Between(panel, i => floor[i], i => parts[part][i], FillOf(part)!.Value));
        return halfWidths == null
            ? peaks
            : peaks.Concat(Between(panel, i => curve[i] - halfWidths[i], i => curve[i] + halfWidths[i], look.Band));
    }

    /// <summary>The components, and the curve over them.</summary>
    public IEnumerable<Mark> Lines(Panel panel) =>
        [
            .. parts.Select((_, part) => new LineMark(PartLines(panel, part), PenOf(part))),
            new LineMark(Along(panel, i => curve[i]), look.Curve),
        ];

    public IEnumerable<LegendEntry> ComponentEntries()
    {
        if (TermCount > MostNamedParts)
        {
            yield return new(Words.Count(TermCount, components!.HasPeaks ? "peak" : "term"), PenOf(0), Fill: FillOf(0));
        }
        for (int part = TermCount > MostNamedParts ? TermCount : 0; part < parts.Length; part++)
        {
            string remark = parts[part].Any(y => scene.Y.IsNear(y, reach: 0)) ? "" : ", off the scale";
            yield return new(Typesetting.LastWord(components!.Names[part]) + remark, PenOf(part), Fill: FillOf(part));
        }
    }

    private static Spot[] WithoutCrowding(IEnumerable<Spot> spots)
    {
        List<Spot> kept = [];
        foreach (Spot spot in spots)
        {
            // The newest spot stays only until there is another, unless it is far enough from the one before.
            if (kept.Count > 1 && kept[kept.Count - 1].DistanceTo(kept[kept.Count - 2]) < ShortestSegment)
            {
                kept.RemoveAt(kept.Count - 1);
            }
            kept.Add(spot);
        }
        return [.. kept];
    }

    private Pen PenOf(int part)
    {
        if (!IsAlone)
        {
            return Thinned(look.Curve);
        }
        return part == TermCount ? FitLook.BackgroundPen : FitLook.ComponentPen(TermCount > MostNamedParts ? 0 : part);
    }

    private Paint? FillOf(int part) =>
        components!.HasPeaks && part < TermCount ? PenOf(part).Paint with { Opacity = PeakOpacity } : null;

    // Where a peak has sunk into the background, its line would only hide that.
    private List<Spot[]> PartLines(Panel panel, int part)
    {
        double HeightOf(double y) => panel.AtFractions(0, scene.Y.Fraction(y)).Y;
        bool isStacked = StacksPeaks && part < TermCount;
        bool HasSunk(int i) =>
            isStacked && Math.Abs(HeightOf(parts[part][i]) - HeightOf(parts[TermCount][i])) < ShortestSegment;
        return Along(panel, i => HasSunk(i) ? double.NaN : parts[part][i]);
    }

    private List<Spot[]> Along(Panel panel, Func<int, double> height) =>
        Pieces(i => !double.IsNaN(height(i))).ConvertAll(piece => Placed(panel, piece, height));

    private IEnumerable<Mark> Between(Panel panel, Func<int, double> low, Func<int, double> high, Paint paint) =>
        Pieces(i => double.IsFinite(low(i) + high(i)))
            .Select(piece => new AreaMark(
                [.. Placed(panel, piece, low), .. Placed(panel, piece.AsEnumerable().Reverse(), high)],
                paint
            ));

    private Spot[] Placed(Panel panel, IEnumerable<int> piece, Func<int, double> height) =>
        WithoutCrowding(piece.Select(i => panel.AtFractions(across[i], scene.Y.Fraction(height(i)))));

    /// <summary>The runs of two or more places at which something is defined.</summary>
    private List<List<int>> Pieces(Func<int, bool> isDefined)
    {
        List<List<int>> pieces =
        [
            [],
        ];
        for (int i = 0; i < across.Length; i++)
        {
            if (!double.IsNaN(across[i]) && isDefined(i))
            {
                pieces[pieces.Count - 1].Add(i);
            }
            else if (pieces[pieces.Count - 1].Count > 0)
            {
                pieces.Add([]);
            }
        }
        return pieces.FindAll(piece => piece.Count > 1);
    }
}
