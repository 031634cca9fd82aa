using System.Text.RegularExpressions;
using PSCurveFit.Analysis;
using PSCurveFit.Plotting.Axes;
using PSCurveFit.Plotting.Pictures;
using PSCurveFit.Plotting.Scenes;

namespace PSCurveFit.Plotting.Figures;

/// <summary>
/// What lies within a figure's panels, in the order in which it is stacked, and the legend's entries.
/// </summary>
internal sealed class FigureContent
{
    // More bands than this overlap into a haze.
    private const int MostBands = 6;

    // The words by which a title shows that its axis has the model's values.
    private const string OfFittedValues = @"(?i)\b(fit(ted)?\b|predict|calc|model|expected)";

    private readonly List<FitLook> looks;
    private readonly List<PointLayer> residualLayers;

    public FigureContent(IReadOnlyList<FitResult> fits, FigureStyle style, double width, CancellationToken cancellation)
    {
        Fits = fits;
        Bands[] bands =
            fits.Count <= MostBands ? [.. fits.Select(fit => new Bands(fit, style.Level, cancellation))] : [];
        Scene = Scene.Of(fits, new SceneOptions(style.LogX, style.LogY, style.Components), bands, cancellation);
        IReadOnlyList<PlottedFit> plotted = Scene.Fits;
        HidesFittedAxis = !plotted[0].HasCurve && style.XTitle != null && !Regex.IsMatch(style.XTitle, OfFittedValues);
        SharesPoints = IsOverlay && plotted.All(plotted[0].HasSamePointsAs);
        looks = IsOverlay ? [.. fits.Select((_, i) => FitLook.InOverlay(i, SharesPoints))] : [FitLook.Alone];

        Curves =
        [
            .. plotted.Select((fit, i) => new CurveLayer(Scene, fit, looks[i], bands.ElementAtOrDefault(i), width)),
        ];

        int most = style.MostPoints / fits.Count;
        int inFigure = SharesPoints ? plotted[0].Shown.Length : plotted.Sum(fit => fit.Shown.Length);
        residualLayers = [.. plotted.Select((fit, i) => new PointLayer(Scene, fit, looks[i], most, inFigure))];
        Points = SharesPoints ? [new(Scene, plotted[0], FitLook.Common, style.MostPoints, inFigure)] : residualLayers;
    }

    public IReadOnlyList<FitResult> Fits { get; }

    public Scene Scene { get; }

    public bool IsOverlay => Fits.Count > 1;

    /// <summary>Whether several fits are of the same points, which are then drawn once.</summary>
    public bool SharesPoints { get; }

    /// <summary>Whether measured values stand against fitted ones, under a title that does not say so.</summary>
    public bool HidesFittedAxis { get; }

    public List<CurveLayer> Curves { get; }

    public List<PointLayer> Points { get; }

    public List<Mark> Values(Panel panel) =>
        [
            .. Points.Where(layer => layer.LiesBeneath).SelectMany(layer => layer.Points(panel)),
            .. Curves.SelectMany(layer => layer.Areas(panel)),
            .. Curves.SelectMany(layer => layer.Lines(panel)),
            .. Points.Where(layer => !layer.LiesBeneath).SelectMany(layer => layer.Points(panel)),
            .. Points.SelectMany(layer => layer.LeftOut(panel)),
        ];

    public List<Mark> Residuals(Panel panel)
    {
        Spot[] Level(double from, double to) => [panel.AtFractions(from, 0.5), panel.AtFractions(to, 0.5)];
        Spot[][] pieces = Scene.X.IsBroken
            ? [Level(0, AxisScale.ZeroEnd), Level(AxisScale.PastBreak, 1)]
            : [Level(0, 1)];
        var zero = new LineMark(
            pieces,
            new Pen(IsOverlay ? FitLook.Common.Points : FitLook.Alone.Curve.Paint, 1) { Snaps = true }
        );
        IEnumerable<Mark> points = residualLayers.Select(layer => layer.Residuals(panel));
        return residualLayers[0].LiesBeneath ? [.. points, zero] : [zero, .. points];
    }

    /// <param name="names">Of each fit. Null if a fit that stands alone needs no entry.</param>
    public List<LegendEntry> Entries(FitNames? names)
    {
        List<LegendEntry> entries = [];
        if (names?.Heading is { Length: > 0 } heading)
        {
            entries.Add(new(heading));
        }
        if (SharesPoints)
        {
            entries.Add(Points[0].Entry("Data", line: null));
        }
        entries.AddRange(
            names?.Each.Select(
                (name, i) =>
                    residualLayers[i].Entry(name, looks[i].Curve) with
                    {
                        IsFormula = IsOfFormula(name, Fits[i]),
                    }
            )
                ?? []
        );
        if (Scene.Fits is [{ Components: not null }])
        {
            entries.AddRange(names == null ? [new("Fit", looks[0].Curve)] : []);
            entries.AddRange(Curves[0].ComponentEntries());
        }
        else if (Scene.Fits.Any(fit => fit.Components != null))
        {
            entries.Add(
                new("Components", CurveLayer.Thinned(FitLook.Alone.Curve with { Paint = FitLook.Common.Points }))
            );
        }
        return entries;
    }

    private static bool IsOfFormula(string name, FitResult fit) => Captions.Formula(fit).Contains(name.Trim('.'));
}
