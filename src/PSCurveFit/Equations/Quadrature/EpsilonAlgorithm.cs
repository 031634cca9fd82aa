namespace PSCurveFit.Equations.Quadrature;

/// <summary>Wynn's epsilon algorithm, which finds the limit of a sum of geometric sequences.</summary>
internal static class EpsilonAlgorithm
{
    /// <summary>The estimate whose last three values agree best, and their spread.</summary>
    public static (double Limit, double Error) Extrapolate(ReadOnlySpan<double> sequence)
    {
        (double Limit, double Error) best = (double.NaN, double.PositiveInfinity);
        Span<double> column = stackalloc double[sequence.Length];
        Span<double> before = stackalloc double[sequence.Length];
        sequence.CopyTo(column);
        before.Clear();
        for (int length = sequence.Length - 1; length >= 3; length--)
        {
            for (int i = 0; i < length; i++)
            {
                (before[i], column[i]) = (column[i], before[i + 1] + 1 / (column[i + 1] - column[i]));
            }
            double last = column[length - 1];
            double spread = Math.Abs(last - column[length - 2]) + Math.Abs(last - column[length - 3]);
            bool holdsEstimates = (sequence.Length - length) % 2 == 0;
            if (holdsEstimates && spread < best.Error)
            {
                best = (last, spread);
            }
        }
        return best;
    }
}
