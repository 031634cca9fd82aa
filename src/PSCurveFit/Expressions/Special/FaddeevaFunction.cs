using System.Numerics;
using System.Runtime.CompilerServices;
using static PSCurveFit.Expressions.Special.Elementary;

namespace PSCurveFit.Expressions.Special;

/// <summary>
/// w(z) = (i/π) ∫ exp(-t²)/(z - t) dt, by quadrature. The real part of such a rule is a sum of positive terms, so a
/// line's wings keep their relative accuracy. Near the origin, where the rule is slow, it seeds local Taylor series.
/// </summary>
/// <remarks>MathNet has none.</remarks>
internal static class FaddeevaFunction
{
    // No point is further than 0.09 from the centre of its cell, so that twelve terms reach rounding level.
    private const int CellsPerUnit = 8;
    private const int TaylorTerms = 12;

    // The cells cover the region in which the trapezoidal rule needs its costly residue.
    private const int TaylorReach = 7;
    private const int CellsPerSide = CellsPerUnit * TaylorReach + 1;

    // Further out beside the real axis, the real part falls too steeply for the series.
    private const double TaylorReachOnAxis = 3;

    // |z|² from which the error of the eight Gauss-Hermite nodes, 8!/(2|z|²)⁸, is below rounding.
    private const double GaussHermiteFrom = 256;

    // |z|² from which w is i/(√π z). The rules square |z|² again, and would soon overflow.
    private const double AsymptoteFrom = 1e100;

    // In the wings, the Gaussian is at most exp(-256), and shows only this near to the real axis.
    private const double GaussianShows = 1e-80;

    // A residue below exp(-48.9), or 6e-22, counts only beside the real axis, where the real part is small too.
    private const double ResidueVanishes = 48.9;
    private const double BesideAxis = 1e-4;

    // The last is at t = 6, where the weight exp(-t²) is at rounding level.
    private const int TrapezoidalNodes = 13;

    // A rule is a list of node pairs ±t. One of these two is always a quarter of a step from the pole at z.
    private static readonly (double Square, double Weight)[] WholeSteps = TrapezoidalRule(0);
    private static readonly (double Square, double Weight)[] HalfSteps = TrapezoidalRule(0.5);

    private static readonly (double Square, double Weight)[] GaussHermite =
    [
        Pair(0.3811869902073221, 0.6611470125582413),
        Pair(1.1571937124467802, 0.20780232581489188),
        Pair(1.981656756695843, 0.017077983007413475),
        Pair(2.930637420257244, 0.00019960407221136762),
    ];

    // Each is made on first use. Threads that race make the same numbers.
    private static readonly Complex[]?[] Cells = new Complex[CellsPerSide * CellsPerSide][];

    [MethodImpl(Jit.Optimized)]
    public static Complex At(double x, double y)
    {
        if (y < 0)
        {
            Complex gaussian = Gaussian(x, y);
            Complex mirrored = At(-x, -y);
            return new(2 * gaussian.Real - mirrored.Real, 2 * gaussian.Imaginary - mirrored.Imaginary);
        }
        bool isInFirstRow = y <= 0.5 / CellsPerUnit;
        if (y < TaylorReach && Math.Abs(x) < (isInFirstRow ? TaylorReachOnAxis : TaylorReach))
        {
            return Taylor(x, y);
        }
        double norm = x * x + y * y;
        if (norm < GaussHermiteFrom)
        {
            return Trapezoid(x, y);
        }
        if (norm > AsymptoteFrom)
        {
            return double.IsInfinity(x) || double.IsInfinity(y) ? 0 : new Complex(0, 1 / RootPi) / new Complex(x, y);
        }
        Complex wing = Apply(GaussHermite, x, y);
        return y < GaussianShows ? new(wing.Real + ExpOfSquare(-1, x), wing.Imaginary) : wing;
    }

    /// <summary>exp(-z²).</summary>
    public static Complex Gaussian(double x, double y)
    {
        if (y == 0)
        {
            return ExpOfSquare(-1, x);
        }
        if (x == 0)
        {
            return ExpOfSquare(1, y);
        }
        double size = Math.Exp((y - x) * (y + x));
        return size == 0 ? size : new Complex(size * Math.Cos(2 * x * y), -size * Math.Sin(2 * x * y));
    }

    private static (double, double) Pair(double node, double weight) =>
        (node * node, (node == 0 ? 1 : 2) * weight / Math.PI);

    private static (double, double)[] TrapezoidalRule(double offset)
    {
        var rule = new (double, double)[TrapezoidalNodes];
        for (int k = 0; k < rule.Length; k++)
        {
            double node = (k + offset) / 2;
            rule[k] = Pair(node, Math.Exp(-node * node) / 2);
        }
        return rule;
    }

    // Σ weight iz/(z² - t²).
    [MethodImpl(Jit.Optimized)]
    private static Complex Apply((double Square, double Weight)[] rule, double x, double y)
    {
        double realSquare = (x - y) * (x + y);
        double cross = 4 * x * x * y * y;
        double plain = 0;
        double moment = 0;
        foreach ((double square, double weight) in rule)
        {
            double gap = realSquare - square;
            double term = weight / (gap * gap + cross);
            plain += term;
            moment += term * square;
        }
        plain *= x * x + y * y;
        return new(y * (plain + moment), x * (plain - moment));
    }

    // With step 1/2 and the residue of the pole, the error is exp(-4π²) (Matta and Reichel 1971).
    [MethodImpl(Jit.Optimized)]
    private static Complex Trapezoid(double x, double y)
    {
        double quarters = Math.Round(4 * x);
        Complex sum = Apply(((int)quarters & 1) == 0 ? HalfSteps : WholeSteps, x, y);
        bool hasResidue = y < 2 * Math.PI;
        double residueDecay = x * x + y * (4 * Math.PI - y);
        if (!hasResidue || (y > BesideAxis && residueDecay > ResidueVanishes))
        {
            return sum;
        }

        // The residue is 2 exp(-z²) q/(1 + q), with q = exp(4πi(z - quarters/4)) for either rule.
        double angle = Math.PI * (4 * x - quarters);
        double decay = Math.Exp(-4 * Math.PI * y);
        double cosine = Math.Cos(angle);
        double sine = Math.Sin(angle);
        double scale = 2 * decay / (1 + decay * (2 * cosine + decay));
        return sum + Gaussian(x, y) * new Complex(scale * (cosine + decay), scale * sine);
    }

    [MethodImpl(Jit.Optimized)]
    private static Complex Taylor(double x, double y)
    {
        double size = Math.Abs(x);
        int column = (int)(CellsPerUnit * size + 0.5);
        int row = (int)(CellsPerUnit * y + 0.5);
        Complex centre = new((double)column / CellsPerUnit, (double)row / CellsPerUnit);
        Complex[] terms = Cells[row * CellsPerSide + column] ??= Expand(centre);
        Complex offset = new Complex(size, y) - centre;
        Complex square = offset * offset;
        Complex even = terms[TaylorTerms - 2];
        Complex odd = terms[TaylorTerms - 1];
        for (int n = TaylorTerms - 4; n >= 0; n -= 2)
        {
            even = even * square + terms[n];
            odd = odd * square + terms[n + 1];
        }
        Complex w = even + odd * offset;
        return x < 0 ? Complex.Conjugate(w) : w;
    }

    // From w' = 2i/√π - 2zw.
    private static Complex[] Expand(Complex centre)
    {
        var terms = new Complex[TaylorTerms];
        terms[0] = centre == 0 ? 1 : Trapezoid(centre.Real, centre.Imaginary);
        terms[1] = new Complex(0, 2 / RootPi) - 2 * centre * terms[0];
        for (int n = 2; n < TaylorTerms; n++)
        {
            terms[n] = -2.0 / n * (centre * terms[n - 1] + terms[n - 2]);
        }
        return terms;
    }
}
