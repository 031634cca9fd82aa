namespace PSCurveFit.Discovery.Peaks;

/// <summary>What the user has said of the peaks. The data decides the rest.</summary>
internal sealed record PeakChoices
{
    /// <summary>With four parameters each, and a baseline, so many fill a model.</summary>
    public const int MostPeaks = 230;

    public IReadOnlyList<FitPeakShape> Shapes { get; init; } = [];

    public FitBaseline Baseline { get; init; }

    public FitPeakDirection Direction { get; init; }

    public int? Count { get; init; }

    /// <summary>Nothing lower is a peak, and nothing higher is noise. With 0, the noise decides.</summary>
    public double LeastHeight { get; init; }

    /// <summary>Whether the user has ruled out that a very broad band is a curved baseline.</summary>
    public bool AdmitsAnyWidth =>
        Count != null || Baseline is FitBaseline.None or FitBaseline.Constant or FitBaseline.Linear;

    public bool Allows(PeakShape shape) =>
        Shapes.Count == 0 || Shapes.Contains(FitPeakShape.Auto) || Shapes.Contains(shape.Kind);
}
