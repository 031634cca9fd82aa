namespace PSCurveFit;

/// <summary>The baselines among which the peak finder chooses.</summary>
public enum FitBaseline
{
    Auto,
    None,
    Constant,
    Linear,
    Quadratic,
    Cubic,
    Exponential,
    Spline,
}
