using System.Numerics;
using System.Runtime.CompilerServices;
using PSCurveFit.Expressions.Kernels;
using V = System.Numerics.Vector<double>;

namespace PSCurveFit.Odes;

/// <summary>
/// What the error of each state and sensitivity is measured against. It comes from the solution alone, so that no unit
/// is assumed.
/// </summary>
internal sealed unsafe class ErrorScale(OdeSystem system, double tolerance, Scratch scratch)
{
    // A state keeps all its digits until it has fallen to this part of its peak.
    private const double ShareOfPeak = 1e-4;

    // The far end of a chain starts as a high power of t, whose first digits no step can get right. States may have
    // different units, so only what is this much smaller than another is let off.
    private const double ShareOfLargest = 1e-16;

    // A sensitivity may be 0 but for rounding. It has to be right only as far as it moves its state.
    private const double ShareOfState = 1;

    private const double LeastScale = 1e-290;

    private readonly StateLayout layout = system.Layout;
    private readonly double* floors = scratch.Take(system.Layout.Size);
    private readonly double* scales = scratch.Take(system.Layout.Size);
    private readonly double* perParameter = scratch.Take(system.Layout.RowSize);

    /// <summary>The size of the largest state so far.</summary>
    public double Largest { get; private set; }

    public void Begin(double* y)
    {
        new Span<double>(floors, layout.Size).Fill(LeastScale);
        for (int column = 0; column < layout.Parameters; column++)
        {
            double reciprocal = ShareOfState / Math.Abs(system.Parameter(column));
            perParameter[column] = double.IsFinite(reciprocal) ? reciprocal : 0;
        }
        Largest = 0;
        Remember(y);
    }

    [MethodImpl(Jit.Optimized)]
    public void Remember(double* y)
    {
        for (int i = 0; i < layout.Size; i += V.Count)
        {
            *(V*)(floors + i) = Larger(*(V*)(floors + i), Vector.Abs(*(V*)(y + i)) * ShareOfPeak);
        }
        for (int state = 0; state < layout.States; state++)
        {
            Largest = Math.Abs(y[state]) > Largest ? Math.Abs(y[state]) : Largest;
        }
    }

    /// <summary>Sets the scales for a step between two solutions.</summary>
    [MethodImpl(Jit.Optimized)]
    public void Span(double* from, double* to, bool withSensitivities = true)
    {
        var least = new V(ShareOfLargest * Largest);
        for (int i = 0; i < layout.ValueSize; i += V.Count)
        {
            *(V*)(scales + i) = Larger(OwnScale(from, to, i), least);
        }
        for (int state = 0; withSensitivities && state < layout.States; state++)
        {
            for (int column = 0, i = layout.RowOf(state); column < layout.RowSize; column += V.Count, i += V.Count)
            {
                *(V*)(scales + i) = Larger(OwnScale(from, to, i), *(V*)(perParameter + column) * scales[state]);
            }
        }
    }

    /// <summary>The length of the first so many errors, in tolerances.</summary>
    [MethodImpl(Jit.Optimized)]
    public double Measure(double* errors, int size)
    {
        V sum = V.Zero;
        for (int i = 0; i < size; i += V.Count)
        {
            V share = *(V*)(errors + i) / *(V*)(scales + i);
            sum = Lanes.MultiplyAdd(share, share, sum);
        }
        return Math.Sqrt(Lanes.Sum(sum)) / tolerance;
    }

    /// <summary>
    /// What leaves 0 as a broken power of t has the same relative error on a step of any length. It is held against
    /// the size that it would reach in so many more such steps instead.
    /// </summary>
    public void ExpectGrowth(double* from, double* to, double steps)
    {
        for (int i = 0; i < layout.Size; i++)
        {
            if (from[i] == 0 && double.IsFinite(to[i]))
            {
                floors[i] = Math.Max(floors[i], Math.Abs(to[i]) * steps);
            }
        }
    }

    // Vector.Max treats NaN differently from one version of .NET to the next.
    [MethodImpl(Jit.Inline)]
    private static V Larger(V a, V b) => Vector.ConditionalSelect(Vector.GreaterThan(a, b), a, b);

    [MethodImpl(Jit.Inline)]
    private V OwnScale(double* from, double* to, int i) =>
        Larger(Larger(Vector.Abs(*(V*)(to + i)), Vector.Abs(*(V*)(from + i))), *(V*)(floors + i));
}
