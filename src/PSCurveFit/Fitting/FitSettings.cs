using PSCurveFit.Data.Selection;
using PSCurveFit.Solving;

namespace PSCurveFit.Fitting;

internal sealed record FitSettings
{
    public SolverOptions Solver { get; init; } = new();

    public FitSearch Search { get; init; }

    /// <summary>
    /// Set when a search has chosen the minimum and the model's parts already. No other minimum is then looked for, and
    /// no check fits again.
    /// </summary>
    public bool StaysInValley { get; init; }

    public FitLoss Loss { get; init; }

    /// <summary>Null to estimate it from the residuals.</summary>
    public double? LossScale { get; init; }

    public WeightRule? Weights { get; init; }

    public Reduction? Reduction { get; init; }

    public bool RemovesOutliers { get; init; }

    public bool ScaleErrors { get; init; } = true;

    public TimeSpan? Timeout { get; init; }

    /// <summary>Words the warnings that a result keeps.</summary>
    public Phrasebook Phrases { get; init; } = Phrasebook.None;
}
