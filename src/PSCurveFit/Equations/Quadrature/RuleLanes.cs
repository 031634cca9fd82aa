using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PSCurveFit.Equations.Quadrature;

/// <summary>A panel's share of one integral.</summary>
/// <param name="Size">The same for the integrand's absolute value.</param>
internal record struct PanelSum(double Value, double Size, double Error)
{
    /// <summary>What extrapolation to a singular end adds.</summary>
    public double Correction { get; set; }

    /// <summary>A place where the integrand was not finite, and was taken as 0.</summary>
    public double? Gap { get; set; }
}

/// <summary>
/// The rules of several panels side by side: for each node its weight, and its weights in two null rules, which give 0
/// for a polynomial and so measure the error. A panel takes a multiple of eight lanes, and so whole vectors.
/// </summary>
internal sealed class RuleLanes(double[] places)
{
    public double[] Places { get; } = places;

    public double[] Weights { get; } = new double[places.Length];

    public double[] FirstNull { get; } = new double[places.Length];

    public double[] SecondNull { get; } = new double[places.Length];

    [MethodImpl(Jit.Optimized)]
    public PanelSum Sum(Span<double> output, int start, int count)
    {
        Span<Vector<double>> values = Vectors(output, start, count);
        Span<Vector<double>> weights = Vectors(Weights, start, count);
        Span<Vector<double>> firstNull = Vectors(FirstNull, start, count);
        Span<Vector<double>> secondNull = Vectors(SecondNull, start, count);
        Vector<double> sum = default;
        Vector<double> size = default;
        Vector<double> first = default;
        Vector<double> second = default;
        for (int i = 0; i < values.Length; i++)
        {
            Vector<double> term = values[i] * weights[i];
            sum += term;
            size += Vector.Abs(term);
            first += values[i] * firstNull[i];
            second += values[i] * secondNull[i];
        }
        return new PanelSum(Total(sum), Total(size), Math.Abs(Total(first)) + Math.Abs(Total(second)));
    }

    [MethodImpl(Jit.Inline)]
    private static Span<Vector<double>> Vectors(Span<double> lanes, int start, int count) =>
        MemoryMarshal.Cast<double, Vector<double>>(lanes.Slice(start, count));

    [MethodImpl(Jit.Inline)]
    private static double Total(Vector<double> lanes) => Vector.Dot(lanes, Vector<double>.One);
}
