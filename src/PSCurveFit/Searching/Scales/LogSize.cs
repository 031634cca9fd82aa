namespace PSCurveFit.Searching.Scales;

/// <summary>
/// The logarithm of a quantity's size, as a constant plus multiples of the unknown logarithms. The constant comes last.
/// </summary>
internal sealed class LogSize(double[] coefficients)
{
    public double[] Coefficients { get; } = coefficients;

    /// <summary>The quantity itself, with its sign, if it depends on nothing unknown; otherwise NaN.</summary>
    public double Value { get; private init; } = double.NaN;

    public bool IsKnown => !double.IsNaN(Value);

    /// <summary>Null for 0, and for what is not finite, which have no size.</summary>
    public static LogSize? Of(double value, int unknowns)
    {
        var coefficients = new double[unknowns + 1];
        coefficients[unknowns] = Math.Log(Math.Abs(value));
        return double.IsFinite(coefficients[unknowns]) ? new LogSize(coefficients) { Value = value } : null;
    }

    public static LogSize Unknown(int number, int unknowns)
    {
        var coefficients = new double[unknowns + 1];
        coefficients[number] = 1;
        return new LogSize(coefficients);
    }

    /// <summary>The size of this times a power of another.</summary>
    public LogSize Times(LogSize other, double power = 1)
    {
        var sum = new double[Coefficients.Length];
        for (int i = 0; i < sum.Length; i++)
        {
            sum[i] = Coefficients[i] + power * other.Coefficients[i];
        }
        return new LogSize(sum);
    }

    public LogSize Power(double exponent) => new(Array.ConvertAll(Coefficients, coefficient => exponent * coefficient));
}
