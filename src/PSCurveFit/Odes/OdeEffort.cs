namespace PSCurveFit.Odes;

/// <summary>How exactly equations are solved, and when they are given up.</summary>
/// <param name="Tolerance">For the relative error of one step.</param>
/// <param name="StiffReach">A step so many times the fastest decay is held back by that, and not by the error.</param>
/// <param name="LargestState">A solution beyond this has blown up.</param>
internal sealed record OdeEffort(double Tolerance, double StiffReach, int MostSteps, double LargestState)
{
    /// <summary>
    /// Leaves nine digits after hundreds of steps, and allows for thousands of cycles of an oscillation.
    /// </summary>
    public static OdeEffort Full { get; } = new(1e-10, 1, 100_000, 1e150);

    /// <summary>Where rates differ absurdly, rounding makes the steps tiny. A sound solution takes hundreds.</summary>
    public static OdeEffort Impatient { get; } = Full with { MostSteps = 2000 };

    /// <summary>Enough for a hundred cycles. Most candidates that need more are absurd.</summary>
    public static OdeEffort Rough { get; } = new(1e-5, 3, 1000, 1e50);

    // A higher order pays only where many digits are wanted.
    public RadauScheme StiffScheme => Tolerance < Rough.Tolerance ? RadauScheme.OfOrder9 : RadauScheme.OfOrder5;
}
