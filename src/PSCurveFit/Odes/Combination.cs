using System.Runtime.CompilerServices;
using PSCurveFit.Expressions.Kernels;
using V = System.Numerics.Vector<double>;

namespace PSCurveFit.Odes;

/// <summary>Weighted sums of arrays that are whole vectors long, which is most of what a step does.</summary>
internal static unsafe class Combination
{
    /// <summary>result = origin + factor (weights[0] terms[0] + ...). The terms lie a stride apart.</summary>
    /// <param name="origin">Null for 0.</param>
    [MethodImpl(Jit.Optimized)]
    public static void Sum(
        double* result,
        double* origin,
        double factor,
        ReadOnlySpan<double> weights,
        double* terms,
        int stride,
        int size
    )
    {
        var scale = new V(factor);
        int i = 0;

        // Two sums at once hide the latency of each.
        for (; i + 2 * V.Count <= size; i += 2 * V.Count)
        {
            V first = V.Zero;
            V second = V.Zero;
            double* term = terms + i;
            foreach (double weight in weights)
            {
                var spread = new V(weight);
                first = Lanes.MultiplyAdd(spread, *(V*)term, first);
                second = Lanes.MultiplyAdd(spread, *((V*)term + 1), second);
                term += stride;
            }
            *(V*)(result + i) = Lanes.MultiplyAdd(scale, first, origin == null ? V.Zero : *(V*)(origin + i));
            *((V*)(result + i) + 1) = Lanes.MultiplyAdd(
                scale,
                second,
                origin == null ? V.Zero : *((V*)(origin + i) + 1)
            );
        }
        if (i < size)
        {
            V last = V.Zero;
            double* term = terms + i;
            foreach (double weight in weights)
            {
                last = Lanes.MultiplyAdd(new V(weight), *(V*)term, last);
                term += stride;
            }
            *(V*)(result + i) = Lanes.MultiplyAdd(scale, last, origin == null ? V.Zero : *(V*)(origin + i));
        }
    }

    /// <summary>result = origin + factor term.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Add(double* result, double* origin, double factor, double* term, int size)
    {
        var scale = new V(factor);
        for (int i = 0; i < size; i += V.Count)
        {
            *(V*)(result + i) = Lanes.MultiplyAdd(scale, *(V*)(term + i), *(V*)(origin + i));
        }
    }

    [MethodImpl(Jit.Inline)]
    public static void Copy(double* result, double* source, int size)
    {
        for (int i = 0; i < size; i += V.Count)
        {
            *(V*)(result + i) = *(V*)(source + i);
        }
    }
}
