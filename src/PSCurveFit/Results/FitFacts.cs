using PSCurveFit.Data;

namespace PSCurveFit.Results;

/// <summary>What a result and a log entry both hold. A number that is not known is NaN.</summary>
internal sealed record FitFacts
{
    public string Source { get; init; } = "";

    public string Group { get; init; } = "";

    public string Model { get; init; } = "";

    public IReadOnlyList<string> Definitions { get; init; } = [];

    /// <summary>What the model gives for this column, if its text does not end on that.</summary>
    public string Output { get; init; } = "";

    /// <summary>Which columns were fitted, in words.</summary>
    public string Columns { get; init; } = "";

    public FitStatus Status { get; init; } = FitStatus.Incomplete;

    public FitLoss Loss { get; init; }

    public double LossScale { get; init; } = double.NaN;

    public bool Weighted { get; init; }

    /// <summary>The rule of the weights, as it was given; empty if there was none.</summary>
    public string Weight { get; init; } = "";

    public IReadOnlyList<SetLabel> Labels { get; init; } = [];

    public LineList Outliers { get; init; } = LineList.Empty;

    public LineList Excluded { get; init; } = LineList.Empty;

    public bool ErrorsScaled { get; init; } = true;

    public int Iterations { get; init; }

    public int PointCount { get; init; }

    public int SkippedCount { get; init; }

    public int Freedom { get; init; }

    public double Wssr { get; init; } = double.NaN;

    public double PValue { get; init; } = double.NaN;

    public double RSquared { get; init; } = double.NaN;

    public double Aic { get; init; } = double.NaN;

    public double Bic { get; init; } = double.NaN;

    public IReadOnlyList<FitParameter> Parameters { get; init; } = [];

    /// <summary>The names that the model defines in terms of its parameters.</summary>
    public IReadOnlyList<FitParameter> Ties { get; init; } = [];

    /// <summary>Row i holds parameter i's correlations with those before it. Rows may be missing.</summary>
    public IReadOnlyList<double[]> Correlations { get; init; } = [];

    public IReadOnlyList<Remark> Remarks { get; init; } = [];

    public bool IsOfCounts => Loss.IsOfCounts();

    /// <summary>Whether the size of the noise was stated. Relative weights give only its shape.</summary>
    public bool KnowsNoise => IsOfCounts || (Weighted && (Weight.Length == 0 || !ErrorsScaled));

    public IEnumerable<Remark> Warnings => Remarks.Where(remark => remark.IsWarning);

    public IEnumerable<Remark> Notes => Remarks.Where(remark => !remark.IsWarning);
}
