namespace PSCurveFit;

/// <summary>The shapes among which the peak finder chooses.</summary>
public enum FitPeakShape
{
    Auto,
    Gaussian,
    Lorentzian,
    Voigt,
    Tailed,
}
