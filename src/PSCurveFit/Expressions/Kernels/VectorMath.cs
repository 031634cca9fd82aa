using System.Numerics;
using System.Runtime.CompilerServices;
using static PSCurveFit.Expressions.Kernels.Lanes;
using V = System.Numerics.Vector<double>;

namespace PSCurveFit.Expressions.Kernels;

/// <summary>
/// exp, log, powers, sine and cosine on vectors, within 2 units in the last place. Each reduces its argument exactly
/// and sums a Taylor series. Lanes outside the series' reach, and processors without a fused multiply-add, use the
/// scalar functions. System.Numerics.Tensors has no double overloads on netstandard2.0.
/// </summary>
internal static unsafe class VectorMath
{
    // Adding 1.5 * 2^52 rounds to a whole number, and leaves that number in the low bits.
    private const double Rounder = 6755399441055744;

    // ln 2 and π/2 as sums of parts, so that taking a multiple of either from an argument loses nothing.
    private const double Ln2High = 0.6931471803691238;
    private const double Ln2Low = 1.9082149292705877e-10;
    private const double HalfPiHigh = 1.5707963267948966;
    private const double HalfPiMiddle = 6.123233995736766e-17;
    private const double HalfPiLow = -1.4973849048591698e-33;
    private const double Log2E = 1.4426950408889634;

    // Within this, exp(x) is a normal double, so that its power of two can be added to the exponent field.
    private const double ExpReach = 708;

    // Below this, exp(x) rounds to 0.
    private const double ExpVanishes = -746;

    // The three parts of π/2 keep the sine within 2 units this far, even beside its zeros.
    private const double SineReach = 1e9;

    // The exponent multiplies the logarithm's error, which stays within 2 units of the power this far.
    private const double PowerReach = 64;

    // Vectors whose logarithms are kept on the stack at once.
    private const int PowerStrip = 64;

    private const double SmallestNormal = 2.2250738585072014e-308;
    private const int ExponentBias = 1023;
    private const long OneBits = 0x3FF0000000000000;
    private const long RootHalfBits = 0x3FE6A09E667F3BCD;

    [MethodImpl(Jit.Optimized)]
    public static void Exp(V* result, V* a, int stepA, V* b, int stepB, int vectors)
    {
        for (V* end = result + vectors; result < end; result++, a += stepA)
        {
            V x = *a;
            // The far tails of peaks are common, so they stay on the vector path.
            Vector<long> vanishes = Vector.LessThan(x, new V(ExpVanishes));
            x = Vector.AndNot(x, Vector.AsVectorDouble(vanishes));
            *result = Vector.AndNot(ExpOf(x, V.Zero), Vector.AsVectorDouble(vanishes));
            if (!IsFused || !Vector.LessThanAll(Vector.Abs(x), new V(ExpReach)))
            {
                FallBack(result, a, b, Vector.LessThan(Vector.Abs(x), new V(ExpReach)), static (x, _) => Math.Exp(x));
            }
        }
    }

    [MethodImpl(Jit.Apart)]
    public static void Log(V* result, V* a, int stepA, V* b, int stepB, int vectors)
    {
        for (V* end = result + vectors; result < end; result++, a += stepA)
        {
            *result = LogOf(*a, out _);
            Vector<long> reached = IsNormal(*a);
            if (!IsFused || !Vector.EqualsAll(reached, new Vector<long>(-1)))
            {
                FallBack(result, a, b, reached, static (x, _) => Math.Log(x));
            }
        }
    }

    [MethodImpl(Jit.Optimized)]
    public static void Power(V* result, V* a, int stepA, V* b, int stepB, int vectors)
    {
        double* logarithms = stackalloc double[Math.Min(vectors, PowerStrip) * Width];
        for (int done = 0; done < vectors; done += PowerStrip)
        {
            int strip = Math.Min(PowerStrip, vectors - done);
            PowerAndLog(result + done, (V*)logarithms, a + done * stepA, stepA, b + done * stepB, stepB, strip);
        }
    }

    /// <summary>a to the power b, and log |a|, which the power's slope by b needs.</summary>
    [MethodImpl(Jit.Apart)]
    public static void PowerAndLog(V* powers, V* logarithms, V* a, nint stepA, V* b, nint stepB, int vectors)
    {
        // The logarithm is carried in two parts, since the exponent multiplies its error. It has a loop of its own,
        // which is short enough for the processor to work on several vectors at once.
        for (nint i = 0; i < vectors; i++)
        {
            logarithms[i] = LogOf(Vector.Abs(a[i * stepA]), out V low);
            powers[i] = low;
        }
        for (nint i = 0; i < vectors; i++, a += stepA, b += stepB)
        {
            V y = *b;
            V product = y * logarithms[i];
            V productError = MultiplyAdd(y, logarithms[i], -product);
            powers[i] = ExpOf(product, MultiplyAdd(y, powers[i], productError));
            Vector<long> reached =
                IsNormal(*a)
                & Vector.LessThan(Vector.Abs(product), new V(ExpReach))
                & Vector.LessThan(Vector.Abs(y), new V(PowerReach));
            if (!IsFused || !Vector.EqualsAll(reached, new Vector<long>(-1)))
            {
                FallBack(powers + i, a, b, reached, Math.Pow);
                FallBack(logarithms + i, a, a, IsNormal(Vector.Abs(*a)), static (x, _) => Math.Log(Math.Abs(x)));
            }
        }
    }

    public static void Sin(V* result, V* a, int stepA, V* b, int stepB, int vectors) =>
        Sine(result, a, stepA, vectors, 0, static (x, _) => Math.Sin(x));

    public static void Cos(V* result, V* a, int stepA, V* b, int stepB, int vectors) =>
        Sine(result, a, stepA, vectors, 1, static (x, _) => Math.Cos(x));

    [MethodImpl(Jit.Apart)]
    private static void Sine(
        V* result,
        V* a,
        int stepA,
        int vectors,
        long quarterTurns,
        Func<double, double, double> scalar
    )
    {
        for (V* end = result + vectors; result < end; result++, a += stepA)
        {
            V x = *a;

            // x = r + n π/2, with |r| <= π/4.
            V rounded = MultiplyAdd(x, new V(2 / Math.PI), new V(Rounder));
            V minusN = new V(Rounder) - rounded;
            V r = MultiplyAdd(minusN, new V(HalfPiHigh), x);
            r = MultiplyAdd(minusN, new V(HalfPiMiddle), r);
            r = MultiplyAdd(minusN, new V(HalfPiLow), r);
            V square = r * r;

            V sine = Term(square, new V(1 / 355687428096000.0), -1 / 1307674368000.0);
            sine = Term(square, sine, 1 / 6227020800.0);
            sine = Term(square, sine, -1 / 39916800.0);
            sine = Term(square, sine, 1 / 362880.0);
            sine = Term(square, sine, -1 / 5040.0);
            sine = Term(square, sine, 1 / 120.0);
            sine = Term(square, sine, -1 / 6.0);
            sine = MultiplyAdd(sine * square, r, r);

            V cosine = Term(square, new V(1 / 20922789888000.0), -1 / 87178291200.0);
            cosine = Term(square, cosine, 1 / 479001600.0);
            cosine = Term(square, cosine, -1 / 3628800.0);
            cosine = Term(square, cosine, 1 / 40320.0);
            cosine = Term(square, cosine, -1 / 720.0);
            cosine = Term(square, cosine, 1 / 24.0);
            cosine = Term(square, cosine, -0.5);
            cosine = Term(square, cosine, 1);

            Vector<long> quadrant = Vector.AsVectorInt64(rounded) + new Vector<long>(quarterTurns);
            Vector<long> isEvenQuadrant = Vector.Equals(quadrant & Vector<long>.One, Vector<long>.Zero);
            V value = Vector.ConditionalSelect(isEvenQuadrant, sine, cosine);
            Vector<long> isFirstHalfTurn = Vector.Equals(quadrant & new Vector<long>(2), Vector<long>.Zero);
            *result = Vector.ConditionalSelect(isFirstHalfTurn, value, -value);
            if (!IsFused || !Vector.LessThanAll(Vector.Abs(x), new V(SineReach)))
            {
                FallBack(result, a, a, Vector.LessThan(Vector.Abs(x), new V(SineReach)), scalar);
            }
        }
    }

    // Lane by lane, so that a point's value never depends on its neighbours.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void FallBack(V* result, V* a, V* b, Vector<long> reached, Func<double, double, double> scalar)
    {
        for (int lane = 0; lane < Width; lane++)
        {
            if (!IsFused || reached[lane] == 0)
            {
                ((double*)result)[lane] = scalar(((double*)a)[lane], ((double*)b)[lane]);
            }
        }
    }

    // One step of Horner's rule.
    [MethodImpl(Jit.Inline)]
    private static V Term(V x, V higher, double coefficient) => MultiplyAdd(higher, x, new V(coefficient));

    [MethodImpl(Jit.Inline)]
    private static Vector<long> IsNormal(V x) =>
        Vector.GreaterThanOrEqual(x, new V(SmallestNormal)) & Vector.LessThanOrEqual(x, new V(double.MaxValue));

    // exp(x + tail) = 2^n exp(r), with |r| <= ln(2)/2. Even and odd terms are summed apart, so that both run at once.
    [MethodImpl(Jit.Inline)]
    private static V ExpOf(V x, V tail)
    {
        V rounded = MultiplyAdd(x, new V(Log2E), new V(Rounder));
        V n = rounded - new V(Rounder);
        V r = MultiplyAdd(n, new V(-Ln2High), x) + MultiplyAdd(n, new V(-Ln2Low), tail);
        V square = r * r;

        V even = Term(square, new V(1 / 479001600.0), 1 / 3628800.0);
        even = Term(square, even, 1 / 40320.0);
        even = Term(square, even, 1 / 720.0);
        even = Term(square, even, 1 / 24.0);
        even = Term(square, even, 0.5);

        V odd = Term(square, new V(1 / 6227020800.0), 1 / 39916800.0);
        odd = Term(square, odd, 1 / 362880.0);
        odd = Term(square, odd, 1 / 5040.0);
        odd = Term(square, odd, 1 / 120.0);
        odd = Term(square, odd, 1 / 6.0);

        V value = V.One + MultiplyAdd(MultiplyAdd(odd, r, even), square, r);
        return Vector.AsVectorDouble(Vector.AsVectorInt64(value) + ToExponent(Vector.AsVectorInt64(rounded)));
    }

    // log(2^n m) = n ln(2) + 2 atanh(s), with s = (m - 1)/(m + 1) and m between sqrt(1/2) and sqrt(2).
    [MethodImpl(Jit.Inline)]
    private static V LogOf(V x, out V low)
    {
        Vector<long> exponent = FromExponent(Vector.AsVectorInt64(x) + new Vector<long>(OneBits - RootHalfBits));
        V m = Vector.AsVectorDouble(Vector.AsVectorInt64(x) - ToExponent(exponent) + new Vector<long>(OneBits));
        V n = Vector.AsVectorDouble(exponent + Vector.AsVectorInt64(new V(Rounder))) - new V(Rounder + ExponentBias);

        V f = m - V.One;
        V inverse = V.One / (m + V.One);
        V s = f * inverse;
        V square = s * s;

        V series = Term(square, new V(2 / 23.0), 2 / 21.0);
        series = Term(square, series, 2 / 19.0);
        series = Term(square, series, 2 / 17.0);
        series = Term(square, series, 2 / 15.0);
        series = Term(square, series, 2 / 13.0);
        series = Term(square, series, 2 / 11.0);
        series = Term(square, series, 2 / 9.0);
        series = Term(square, series, 2 / 7.0);
        series = Term(square, series, 2 / 5.0);
        series = Term(square, series, 2 / 3.0);

        // What rounding took from s, times the slope 2 + 2s² of the series.
        V remainder = MultiplyAdd(-s, f, f - (s + s)) * inverse;
        V correction = MultiplyAdd(remainder + remainder, square, remainder + remainder);
        V small = MultiplyAdd(series * square, s, MultiplyAdd(n, new V(Ln2Low), correction));

        // Each sum's rounding error is kept (Dekker's two-sum).
        V large = n * new V(Ln2High);
        V sum = large + (s + s);
        small += large - sum + (s + s);
        V high = sum + small;
        low = sum - high + small;
        return high;
    }
}
