using PSCurveFit.Solving;

namespace PSCurveFit.Searching.Scales;

/// <summary>
/// Beliefs that one quantity is some times another, solved together by least squares in the logarithms. They hold in
/// any units, and so the sizes that come out follow the data's.
/// </summary>
internal sealed class SizeEquations
{
    // What no belief settles is taken to be about 1, with a weight too small to bend the rest.
    private const double WeightOfDefault = 1e-4;

    private readonly int unknowns;
    private readonly TriangularFactor factor;

    public SizeEquations(int unknowns, SeededRandom random)
    {
        this.unknowns = unknowns;
        factor = new TriangularFactor(unknowns + 1);
        for (int number = 0; number < unknowns; number++)
        {
            Believe(LogSize.Unknown(number, unknowns), LogSize.Of(1, unknowns), random.NextNormal(), WeightOfDefault);
        }
    }

    public void Believe(LogSize? one, LogSize? other, double logRatio, double weight)
    {
        if (one == null || other == null || (one.IsKnown && other.IsKnown))
        {
            return;
        }
        double[] row = one.Times(other, -1).Power(weight).Coefficients;
        row[unknowns] -= weight * logRatio;
        factor.AddRow(row, 0);
    }

    public double[] Sizes()
    {
        var logarithms = new double[unknowns];
        factor.BackSubstitute(logarithms, unknowns);
        return Array.ConvertAll(logarithms, Math.Exp);
    }
}
