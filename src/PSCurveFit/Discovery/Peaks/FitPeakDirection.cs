namespace PSCurveFit;

/// <summary>Whether peaks rise from the baseline, or are dips in it.</summary>
public enum FitPeakDirection
{
    Auto,
    Up,
    Down,
}
