using PSCurveFit.Data;

namespace PSCurveFit.Discovery.Formulas;

/// <summary>
/// The flank of a peak, or a part of one cycle of a wave, will pass for many a smooth curve. A model is well known
/// only where the data shows what it is known for.
/// </summary>
internal static class Misuse
{
    // Such a term counts as a built one, and a rather odd one.
    private const double OfMisusedTerm = 4.5;

    // A peak or a step has at least this part of the points on either side.
    private const double LeastShareBeside = 0.1;

    /// <summary>What the values add to a sum's obscurity.</summary>
    /// <param name="sample">In order of x.</param>
    public static double Obscurity(TermSum sum, double[] values, DataSet sample)
    {
        double[] x = sample.Inputs[0];
        int last = sample.Count - 1;
        int beside = (int)Math.Round(LeastShareBeside * last);
        bool IsAmiss(string parameter, double value) =>
            parameter switch
            {
                "center" or "rise" or "fall" => !(value > x[beside] && value < x[last - beside]),
                "mu" => IsAmiss("center", Math.Exp(value)),
                "km" => value < 0,
                "frequency" => Math.Abs(value) * (x[last] - x[0]) < 1,
                _ => false,
            };

        IEnumerable<string> parameters = sum.Shapes.SelectMany(term => term.Parameters);
        return parameters.Where((name, j) => IsAmiss(name, values[j])).Any() ? OfMisusedTerm : 0;
    }
}
