using System.Numerics;
using PSCurveFit.Expressions.Kernels;

namespace PSCurveFit.Tests.Expressions.Kernels;

public unsafe class VectorMathTests
{
    private const int Count = 40_000;

    private static readonly double[] Edges =
    [
        0,
        1,
        -1,
        0.5,
        2,
        1 - 1e-16,
        1 + 3e-16,
        5e-324,
        1e-310,
        2.3e-308,
        1e-300,
        1e300,
        double.MaxValue,
        707.9,
        708.1,
        709.7,
        709.8,
        -707.9,
        -708.5,
        -745,
        -745.2,
        -746.1,
        -1e300,
        Math.PI,
        Math.PI / 2,
        1e9,
        1e22,
        0.7071067811865475,
        1.4142135623730951,
        63.9,
        64.1,
        double.PositiveInfinity,
        double.NegativeInfinity,
        double.NaN,
    ];

    [Fact]
    public void Exp_is_within_two_units_over_its_whole_range() =>
        Check(
            VectorMath.Exp,
            (x, _) => Math.Exp(x),
            random => random.Next(2) == 0 ? random.Between(-760, 720) : random.NextSign() * random.LogBetween(1e-20, 10)
        );

    [Fact]
    public void Log_is_within_two_units_over_its_whole_range() =>
        Check(
            VectorMath.Log,
            (x, _) => Math.Log(x),
            random =>
                random.Next(2) == 0
                    ? Math.Exp(random.Between(-745, 709))
                    : 1 + random.NextSign() * random.LogBetween(1e-16, 1)
        );

    [Fact]
    public void Sine_and_cosine_are_within_two_units_also_beside_their_zeros()
    {
        static double Draw(SeededRandom random) =>
            random.NextSign()
            * (random.Next(3) == 0 ? Math.PI / 2 * random.Next(1 << 28) : random.LogBetween(1e-10, 1e11));
        Check(VectorMath.Sin, (x, _) => Math.Sin(x), Draw);
        Check(VectorMath.Cos, (x, _) => Math.Cos(x), Draw);
    }

    [Fact]
    public void Powers_are_within_two_units()
    {
        Check(VectorMath.Power, Math.Pow, random => random.LogBetween(1e-30, 1e30), random => random.Between(-12, 12));
        Check(
            VectorMath.Power,
            Math.Pow,
            random => random.Between(-1, 3),
            random => random.Next(4) == 0 ? random.Next(9) - 4 : random.Between(-100, 100)
        );
    }

    [Fact]
    public void The_logarithm_that_comes_with_a_power_is_that_of_the_size_of_its_base()
    {
        static void Logarithms(
            Vector<double>* result,
            Vector<double>* a,
            int stepA,
            Vector<double>* b,
            int stepB,
            int vectors
        )
        {
            fixed (double* powers = new double[vectors * Lanes.Width])
            {
                VectorMath.PowerAndLog((Vector<double>*)powers, result, a, stepA, b, stepB, vectors);
            }
        }

        Check(
            Logarithms,
            (x, _) => Math.Log(Math.Abs(x)),
            random => random.NextSign() * Math.Exp(random.Between(-745, 709)),
            random => random.Between(-100, 100)
        );
    }

    [Fact]
    public void Zero_beats_infinity_and_NaN_in_the_product_of_the_chain_rule() =>
        Check(
            BasicKernels.Times,
            (x, y) => x == 0 || y == 0 ? 0 : x * y,
            random => random.NextNormal(),
            random => random.NextNormal()
        );

    private static void Check(
        Kernel kernel,
        Func<double, double, double> reference,
        Func<SeededRandom, double> drawX,
        Func<SeededRandom, double>? drawY = null
    )
    {
        var random = new SeededRandom(1);
        int pairs = Edges.Length * Edges.Length;
        double[] x = [.. Enumerable.Range(0, Count).Select(i => i < pairs ? Edges[i % Edges.Length] : drawX(random))];
        double[] y =
        [
            .. Enumerable.Range(0, Count).Select(i => i < pairs ? Edges[i / Edges.Length] : drawY?.Invoke(random) ?? 0),
        ];
        var result = new double[Count];
        fixed (
            double* a = x,
                b = y,
                into = result
        )
        {
            kernel((Vector<double>*)into, (Vector<double>*)a, 1, (Vector<double>*)b, 1, Count / Lanes.Width);
        }
        for (int i = 0; i < Count; i++)
        {
            double expected = reference(x[i], y[i]);
            long units = Math.Abs(
                BitConverter.DoubleToInt64Bits(Math.Abs(expected)) - BitConverter.DoubleToInt64Bits(Math.Abs(result[i]))
            );
            if (!expected.Equals(result[i]) && !(units <= 2 && expected > 0 == result[i] > 0))
            {
                Assert.Fail($"At {x[i]:R}, {y[i]:R}: {result[i]:R} is {units} units from {expected:R}.");
            }
        }
    }
}
