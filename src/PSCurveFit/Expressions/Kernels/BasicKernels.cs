using System.Numerics;
using System.Runtime.CompilerServices;
using V = System.Numerics.Vector<double>;

namespace PSCurveFit.Expressions.Kernels;

/// <summary>The kernels that are an instruction or two for each vector.</summary>
internal static unsafe class BasicKernels
{
    private interface IOperation
    {
        V Of(V x, V y);
    }

    [MethodImpl(Jit.Optimized)]
    public static void Add(V* result, V* a, int stepA, V* b, int stepB, int vectors) =>
        Map<AddOperation>(result, a, stepA, b, stepB, vectors);

    [MethodImpl(Jit.Optimized)]
    public static void Subtract(V* result, V* a, int stepA, V* b, int stepB, int vectors) =>
        Map<SubtractOperation>(result, a, stepA, b, stepB, vectors);

    [MethodImpl(Jit.Optimized)]
    public static void Multiply(V* result, V* a, int stepA, V* b, int stepB, int vectors) =>
        Map<MultiplyOperation>(result, a, stepA, b, stepB, vectors);

    [MethodImpl(Jit.Optimized)]
    public static void Divide(V* result, V* a, int stepA, V* b, int stepB, int vectors) =>
        Map<DivideOperation>(result, a, stepA, b, stepB, vectors);

    /// <summary>A product in which 0 beats infinity and NaN, as the chain rule needs.</summary>
    [MethodImpl(Jit.Optimized)]
    public static void Times(V* result, V* a, int stepA, V* b, int stepB, int vectors)
    {
        // The plain product will do unless it is NaN, which then shows in the sum. Adding 0 turns -0 into 0.
        V sum = V.Zero;
        nint i = 0;
        for (V* x = a, y = b; i + 4 <= vectors; i += 4, x += 4 * (nint)stepA, y += 4 * (nint)stepB)
        {
            V first = Lanes.MultiplyAdd(x[0], y[0], V.Zero);
            V second = Lanes.MultiplyAdd(x[stepA], y[stepB], V.Zero);
            V third = Lanes.MultiplyAdd(x[2 * (nint)stepA], y[2 * (nint)stepB], V.Zero);
            V fourth = Lanes.MultiplyAdd(x[3 * (nint)stepA], y[3 * (nint)stepB], V.Zero);
            result[i] = first;
            result[i + 1] = second;
            result[i + 2] = third;
            result[i + 3] = fourth;
            sum += first + second + (third + fourth);
        }
        for (i = double.IsNaN(Lanes.Sum(sum)) ? 0 : i; i < vectors; i++)
        {
            V x = a[i * stepA];
            V y = b[i * stepB];
            Vector<long> hasZero = Vector.Equals(x, V.Zero) | Vector.Equals(y, V.Zero);
            result[i] = Vector.ConditionalSelect(hasZero, V.Zero, Lanes.MultiplyAdd(x, y, V.Zero));
        }
    }

    [MethodImpl(Jit.Optimized)]
    public static void Less(V* result, V* a, int stepA, V* b, int stepB, int vectors) =>
        Map<LessOperation>(result, a, stepA, b, stepB, vectors);

    [MethodImpl(Jit.Optimized)]
    public static void LessOrEqual(V* result, V* a, int stepA, V* b, int stepB, int vectors) =>
        Map<LessOrEqualOperation>(result, a, stepA, b, stepB, vectors);

    [MethodImpl(Jit.Optimized)]
    public static void Equal(V* result, V* a, int stepA, V* b, int stepB, int vectors) =>
        Map<EqualOperation>(result, a, stepA, b, stepB, vectors);

    [MethodImpl(Jit.Optimized)]
    public static void Copy(V* result, V* a, int stepA, V* b, int stepB, int vectors) =>
        Map<CopyOperation>(result, a, stepA, b, stepB, vectors);

    [MethodImpl(Jit.Optimized)]
    public static void Negate(V* result, V* a, int stepA, V* b, int stepB, int vectors) =>
        Map<NegateOperation>(result, a, stepA, b, stepB, vectors);

    [MethodImpl(Jit.Optimized)]
    public static void Abs(V* result, V* a, int stepA, V* b, int stepB, int vectors) =>
        Map<AbsOperation>(result, a, stepA, b, stepB, vectors);

    [MethodImpl(Jit.Optimized)]
    public static void Sqrt(V* result, V* a, int stepA, V* b, int stepB, int vectors) =>
        Map<SqrtOperation>(result, a, stepA, b, stepB, vectors);

    [MethodImpl(Jit.Optimized)]
    public static void Select(V* result, V* condition, int step, V* yes, int stepYes, V* no, int stepNo, int vectors)
    {
        for (V* end = result + vectors; result < end; result++, condition += step, yes += stepYes, no += stepNo)
        {
            *result = Vector.ConditionalSelect(Vector.Equals(*condition, V.Zero), *no, *yes);
        }
    }

    /// <summary>Copies a block of a column, and asks for the next, which is then in the cache by its turn.</summary>
    [MethodImpl(Jit.Optimized)]
    public static void Load(double* register, ReadOnlySpan<double> block)
    {
        fixed (double* source = block)
        {
            nint i = 0;
            for (; i + 2 * Lanes.Width <= block.Length; i += 2 * Lanes.Width)
            {
                Lanes.Prefetch(source + block.Length + i);
                ((V*)(register + i))[0] = ((V*)(source + i))[0];
                ((V*)(register + i))[1] = ((V*)(source + i))[1];
            }
            for (; i < block.Length; i++)
            {
                register[i] = source[i];
            }
        }
    }

    // Four at a time, since to step three pointers costs more than the operation.
    [MethodImpl(Jit.Inline)]
    private static void Map<T>(V* result, V* a, nint stepA, V* b, nint stepB, int vectors)
        where T : struct, IOperation
    {
        T operation = default;
        V* end = result + vectors;
        for (; result + 4 <= end; result += 4, a += 4 * stepA, b += 4 * stepB)
        {
            result[0] = operation.Of(a[0], b[0]);
            result[1] = operation.Of(a[stepA], b[stepB]);
            result[2] = operation.Of(a[2 * stepA], b[2 * stepB]);
            result[3] = operation.Of(a[3 * stepA], b[3 * stepB]);
        }
        for (; result < end; result++, a += stepA, b += stepB)
        {
            *result = operation.Of(*a, *b);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static V Truth(Vector<long> mask) => Vector.AsVectorDouble(mask) & V.One;

    private struct AddOperation : IOperation
    {
        [MethodImpl(Jit.Inline)]
        public readonly V Of(V x, V y) => x + y;
    }

    private struct SubtractOperation : IOperation
    {
        [MethodImpl(Jit.Inline)]
        public readonly V Of(V x, V y) => x - y;
    }

    private struct MultiplyOperation : IOperation
    {
        [MethodImpl(Jit.Inline)]
        public readonly V Of(V x, V y) => x * y;
    }

    private struct DivideOperation : IOperation
    {
        [MethodImpl(Jit.Inline)]
        public readonly V Of(V x, V y) => x / y;
    }

    private struct LessOperation : IOperation
    {
        [MethodImpl(Jit.Inline)]
        public readonly V Of(V x, V y) => Truth(Vector.LessThan(x, y));
    }

    private struct LessOrEqualOperation : IOperation
    {
        [MethodImpl(Jit.Inline)]
        public readonly V Of(V x, V y) => Truth(Vector.LessThanOrEqual(x, y));
    }

    private struct EqualOperation : IOperation
    {
        [MethodImpl(Jit.Inline)]
        public readonly V Of(V x, V y) => Truth(Vector.Equals(x, y));
    }

    private struct CopyOperation : IOperation
    {
        [MethodImpl(Jit.Inline)]
        public readonly V Of(V x, V y) => x;
    }

    private struct NegateOperation : IOperation
    {
        [MethodImpl(Jit.Inline)]
        public readonly V Of(V x, V y) => -x;
    }

    private struct AbsOperation : IOperation
    {
        [MethodImpl(Jit.Inline)]
        public readonly V Of(V x, V y) => Vector.Abs(x);
    }

    private struct SqrtOperation : IOperation
    {
        [MethodImpl(Jit.Inline)]
        public readonly V Of(V x, V y) => Vector.SquareRoot(x);
    }
}
