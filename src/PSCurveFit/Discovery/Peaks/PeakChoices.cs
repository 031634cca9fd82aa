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

    public bool Allows(PeakShape shape) =>
        Shapes.Count == 0 || Shapes.Contains(FitPeakShape.Auto) || Shapes.Contains(shape.Kind);
}
