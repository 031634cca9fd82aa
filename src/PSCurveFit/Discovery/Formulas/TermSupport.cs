using PSCurveFit.Searching;

namespace PSCurveFit.Discovery.Formulas;

/// <summary>
/// Whether the data needs every term of a sum. BIC is made for a few models that were named in advance. Of a thousand,
/// some term always lowers it by chance, so a term must gain more than BIC asks.
/// </summary>
internal sealed class TermSupport(SumScreen screen, Workers workers)
{
    // A polynomial's term is only asked to be about twice its error, and BIC does the rest.
    private const double LeastGainOfPolynomial = 3.5;

    // Beyond BIC's price, in parameters. A term that is free to go to any place or frequency finds the most in noise.
    private const double MarginOfBasis = 0.6;
    private const double MarginOfShape = 1.5;
    private const double MarginOfRoamingShape = 3;
    private const double MarginOfWave = 4.5;

    // Residuals that go together are worth (1 - r)/(1 + r) as many independent ones. The least share keeps the main
    // features of data that nothing fits.
    private const double PlainPattern = 3;
    private const double LeastIndependentShare = 0.15;

    public bool Holds(ScreenedSum fit)
    {
        TermSum sum = fit.Sum;
        if (sum.Key == FirstCandidates.Constant.Key)
        {
            return true;
        }
        screen.Try(SumVariations.Simpler(fit), workers);
        double share = IndependentShare(fit) / screen.Criterion.ForFewPoints(sum.ParameterCount - 1);
        bool Beats(TermSum simpler, double leastGain) =>
            screen.Find(simpler) is not { } other
            || share * (screen.Criterion.Misfit(other.Objective) - screen.Criterion.Misfit(fit.Objective)) >= leastGain;

        bool IsNeeded(int index) =>
            IsPartOfNamedPolynomial(sum, index) || Beats(sum.Without(index), LeastGain(sum, index));

        // Terms may each need the others and yet together explain nothing.
        double ofAll = sum.Terms.Select((term, index) => term.Degree == 0 ? 0 : LeastGain(sum, index)).Sum();
        return Beats(FirstCandidates.Constant, ofAll) && Enumerable.Range(0, sum.Terms.Length).All(IsNeeded);
    }

    // A line stays a line if it passes through the origin.
    private static bool IsPartOfNamedPolynomial(TermSum sum, int index) => sum.Terms[index].Degree < sum.Degree;

    private double LeastGain(TermSum sum, int index)
    {
        FormulaTerm term = sum.Terms[index];
        if (term.Degree <= sum.Degree)
        {
            return LeastGainOfPolynomial;
        }
        double margin =
            !term.HasShape ? MarginOfBasis
            : term.IsWave ? MarginOfWave
            : Roams(term) ? MarginOfRoamingShape
            : MarginOfShape;
        return screen.Criterion.Price * (term.Parameters.Length + margin);
    }

    private static bool Roams(FormulaTerm term)
    {
        ModelStructure structure = CompiledSums.Of(new TermSum(term)).Structure;
        return structure.Positions.Length > 0 || term.Parameters.Length > 2;
    }

    private double IndependentShare(ScreenedSum fit)
    {
        double strength = screen.PatternOf(fit);
        double correlation = strength / Math.Sqrt(screen.Sample.Count + 1 + strength * strength);
        return strength > PlainPattern ? Math.Max(LeastIndependentShare, (1 - correlation) / (1 + correlation)) : 1;
    }
}
