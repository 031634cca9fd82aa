namespace PSCurveFit.Equations.Quadrature;

/// <param name="Tolerance">For the estimate of the error, which is that of a far cruder rule than the one used.</param>
internal sealed record QuadratureEffort(double Tolerance, int MostHalvings)
{
    /// <summary>Enough for about a thousand waves.</summary>
    public static readonly QuadratureEffort Full = new(1e-10, 2000);

    /// <summary>Enough to find a narrow peak in any units, but not for a search's wildest frequencies.</summary>
    public static readonly QuadratureEffort Rough = new(1e-5, 150);
}
