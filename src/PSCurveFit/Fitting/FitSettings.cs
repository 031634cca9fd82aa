using PSCurveFit.Data.Selection;
using PSCurveFit.Solving;

namespace PSCurveFit.Fitting;

internal sealed record FitSettings
{
    public SolverOptions Solver { get; init; } = new();

    public FitSearch Search { get; init; }

    public FitLoss Loss { get; init; }

    /// <summary>Null to estimate it from the residuals.</summary>
    public double? LossScale { get; init; }

    public WeightRule? Weights { get; init; }

    /// <summary>
    /// Set if the sets' weights are of a curve that is good enough already, and are not to follow the fit.
    /// </summary>
    public bool KeepsWeights { get; init; }

    public Reduction? Reduction { get; init; }

    public bool RemovesOutliers { get; init; }

    public bool ScaleErrors { get; init; } = true;

    public TimeSpan? Timeout { get; init; }

    /// <summary>Words the warnings that a result keeps.</summary>
    public Phrasebook Phrases { get; init; } = Phrasebook.None;
}
