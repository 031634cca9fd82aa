using PSCurveFit.Compilation;
using PSCurveFit.Data;
using PSCurveFit.Plotting.Axes;
using PSCurveFit.Solving;

namespace PSCurveFit.Plotting.Scenes;

/// <summary>
/// One fit's points, curve and residuals, in the units of the axes. With several inputs, the measured value stands
/// against the fitted one.
/// </summary>
internal sealed class PlottedFit
{
    // The terms are told apart on about as many stretches as a figure has pixels across.
    private const int SearchStretches = 512;

    private readonly Model model;
    private readonly double[] values;
    private readonly double shift;
    private readonly CancellationToken cancellation;
    private readonly bool hasPlaceForZero;
    private readonly SceneOptions options;

    /// <param name="fit">Null while the fit is still running.</param>
    /// <param name="shift">What is added to x, to count it from the origin of another fit's dates.</param>
    public PlottedFit(
        FitResult? fit,
        DataSet data,
        Model model,
        double[] values,
        SceneOptions options,
        double shift,
        CancellationToken cancellation
    )
    {
        Data = data;
        this.model = model;
        this.values = values;
        this.options = options;
        this.shift = shift;
        this.cancellation = cancellation;
        bool counts = fit?.Facts.IsOfCounts == true;
        Fitted = model.Curve(values, data, cancellation);
        Across = HasCurve ? Shifted(data.Inputs[0], shift) : Fitted;
        Residuals = PointResiduals.Of(model, values, data, Fitted, counts, cancellation);
        ResidualsAreScaled = counts || data.Weighting().IsWeighted;
        BinWidth = fit == null ? null : HistogramSteps.BinWidthOf(fit);

        hasPlaceForZero = HasCurve && BinWidth == null && Across.Take(data.Count).Any(x => x > 0);
        Shown = [.. Enumerable.Range(0, data.Count).Where(i => HasPlace(Across[i], data.Y[i]))];
        LeftOut = [.. LeftOutPoints().Where(point => HasPlace(point.X, point.Y))];
        Span = AxisScale.Around(Shown.Select(i => Across[i]), options.LogX, margin: 0);
        SearchPlaces = Span.EvenPlaces(SearchStretches);
        Components = options.Components && HasCurve ? CurveComponents.Of(this) : null;
    }

    public DataSet Data { get; }

    public bool HasCurve => Data.Inputs.Length == 1;

    /// <summary>Each point's place along the horizontal axis.</summary>
    public double[] Across { get; }

    public double[] Fitted { get; }

    public double[]? XError => HasCurve ? Data.InputErrors?[0] : null;

    /// <summary>Measured less fitted, in standard deviations if the data has them.</summary>
    public double[] Residuals { get; }

    public bool ResidualsAreScaled { get; }

    /// <summary>Null unless the points are the bins of a histogram.</summary>
    public double? BinWidth { get; }

    /// <summary>The points that have a place on the axes.</summary>
    public int[] Shown { get; }

    /// <summary>Whether some of those lie at 0 on a logarithmic axis, which must then be broken.</summary>
    public bool HasControls => options.LogX && Array.Exists(Shown, i => Across[i] == 0);

    /// <summary>The excluded points and the removed outliers that have a place on the axes, however far out.</summary>
    public (double X, double Y)[] LeftOut { get; }

    /// <summary>The range of the points across, with no margin. The curve is drawn over it.</summary>
    public AxisScale Span { get; }

    /// <summary>Even places over <see cref="Span"/>, close enough to find the curve's peaks.</summary>
    public double[] SearchPlaces { get; }

    /// <summary>Null unless they were asked for, and the model is a sum.</summary>
    public CurveComponents? Components { get; }

    public Model Model => model;

    public string XTitle =>
        HasCurve ? TitleOr(Data.InputTitles.ElementAtOrDefault(0), model.Formula.Inputs[0]) : "Fitted " + MeasuredTitle;

    public string YTitle => HasCurve ? MeasuredTitle : "Measured " + MeasuredTitle;

    /// <summary>What to tell the user of the points that are not shown, if there are any.</summary>
    public string? Omission
    {
        get
        {
            int missing = Data.Count - Shown.Length;
            if (missing == 0)
            {
                return null;
            }
            string reason =
                options.LogX || options.LogY
                    ? "since a logarithmic axis has no place for 0 or less. Use a linear axis to see all."
                    : "where the model has no finite value.";
            return $"{Data.Name}: the plot lacks {Words.Count(missing, "point")} of {Data.Count}, {reason}";
        }
    }

    private string MeasuredTitle => TitleOr(Data.YTitle, HasCurve ? "y" : "z");

    public static PlottedFit Of(FitResult fit, SceneOptions options, double shift, CancellationToken cancellation) =>
        new(fit, WithErrorBars(fit), fit.State.Model, fit.State.Values, options, shift, cancellation);

    public double[] Curve(double[] x) => HasCurve ? Evaluate(model.Value(), x)[1] : x;

    /// <summary>Each output of one of the model's tapes, at places of the horizontal axis.</summary>
    public double[][] Evaluate(Tape tape, double[] x) => tape.Evaluate(values, [InOwnUnits(x)], x.Length, cancellation);

    /// <summary>Places of the horizontal axis as the model's x.</summary>
    public double[] InOwnUnits(double[] x) => Shifted(x, -shift);

    public bool HasSamePointsAs(PlottedFit other)
    {
        bool AreSame(double[]? one, double[]? two) =>
            (one ?? []).Take(Data.Count).SequenceEqual((two ?? []).Take(Data.Count));
        return Data.Count == other.Data.Count
            && AreSame(Across, other.Across)
            && AreSame(Data.Y, other.Data.Y)
            && AreSame(Data.YError, other.Data.YError)
            && AreSame(XError, other.XError)
            && LeftOut.SequenceEqual(other.LeftOut);
    }

    // Relative weights have no size of their own, so their bars show the noise that the fit found.
    private static DataSet WithErrorBars(FitResult fit)
    {
        DataSet data = fit.State.Data;
        double scale = Math.Sqrt(fit.State.Dispersion);
        return fit.Facts.Weight.Length > 0 && scale > 0
            ? data with
            {
                YError = Array.ConvertAll(data.YError!, error => scale * error),
            }
            : data;
    }

    private static string TitleOr(string? title, string fallback) =>
        string.IsNullOrWhiteSpace(title) ? fallback : title!;

    private static double[] Shifted(double[] x, double by) => by == 0 ? x : Array.ConvertAll(x, value => value + by);

    // An empty bin is a step down to the foot of a logarithmic axis.
    private bool HasPlace(double x, double y) =>
        (AxisScale.CanShow(x, options.LogX) || (x == 0 && hasPlaceForZero))
        && (AxisScale.CanShow(y, options.LogY) || (y == 0 && BinWidth != null));

    private IEnumerable<(double X, double Y)> LeftOutPoints()
    {
        foreach (DataSet points in new[] { Data.Excluded, Data.Outliers }.OfType<DataSet>())
        {
            // Successes are excluded before they become proportions, and a result saved as version 2 lacks their
            // trials.
            bool areSuccesses = Data.HoldsProportions && !points.HoldsProportions && points == Data.Excluded;
            double[] across = HasCurve ? Shifted(points.Inputs[0], shift) : model.Curve(values, points, cancellation);
            for (int i = 0; i < points.Count; i++)
            {
                yield return (across[i], areSuccesses ? points.Y[i] / (points.Trials?[i] ?? double.NaN) : points.Y[i]);
            }
        }
    }
}
