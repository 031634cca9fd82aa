using System.Numerics;
using System.Runtime.CompilerServices;
#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
#endif

namespace PSCurveFit.Expressions.Kernels;

/// <summary>The vector operations that differ between processors and between versions of .NET.</summary>
internal static class Lanes
{
    private const int FractionBits = 52;

    public static int Width => Vector<double>.Count;

    /// <summary>Whether <see cref="MultiplyAdd"/> rounds only once, as the polynomial kernels need.</summary>
    public static bool IsFused
    {
        [MethodImpl(Jit.Inline)]
#if NET
        get => (Fma.IsSupported && Width == 4) || (AdvSimd.Arm64.IsSupported && Width == 2);
#else
        get => false;
#endif
    }

    public static int VectorsFor(int points) => (points + Width - 1) / Width;

    [MethodImpl(Jit.Inline)]
    public static Vector<double> MultiplyAdd(Vector<double> a, Vector<double> b, Vector<double> c)
    {
#if NET
        if (Fma.IsSupported && Vector<double>.Count == 4)
        {
            return Fma.MultiplyAdd(a.AsVector256(), b.AsVector256(), c.AsVector256()).AsVector();
        }
        if (AdvSimd.Arm64.IsSupported && Vector<double>.Count == 2)
        {
            return AdvSimd.Arm64.FusedMultiplyAdd(c.AsVector128(), a.AsVector128(), b.AsVector128()).AsVector();
        }
#endif
        return a * b + c;
    }

    [MethodImpl(Jit.Inline)]
    public static double Sum(Vector<double> values)
    {
#if NET
        if (Vector256.IsHardwareAccelerated && Vector<double>.Count == 4)
        {
            Vector128<double> halves = values.AsVector256().GetLower() + values.AsVector256().GetUpper();
            return halves.ToScalar() + halves.GetElement(1);
        }
#endif
        return Vector.Dot(values, Vector<double>.One);
    }

    /// <summary>A hint to fetch an address into the cache. It never faults, wherever it points.</summary>
    [MethodImpl(Jit.Inline)]
    public static unsafe void Prefetch(double* address)
    {
#if NET
        if (Sse.IsSupported)
        {
            Sse.Prefetch1(address);
        }
#endif
    }

    /// <summary>Moves the low bits of each lane into the exponent field.</summary>
    [MethodImpl(Jit.Inline)]
    public static Vector<long> ToExponent(Vector<long> bits) =>
#if NET
        Vector.ShiftLeft(bits, FractionBits);
#else
        bits * (1L << FractionBits);
#endif

    /// <summary>The exponent field of positive lanes.</summary>
    [MethodImpl(Jit.Inline)]
    public static Vector<long> FromExponent(Vector<long> bits) =>
#if NET
        Vector.ShiftRightLogical(bits, FractionBits);
#else
        bits / new Vector<long>(1L << FractionBits);
#endif
}
