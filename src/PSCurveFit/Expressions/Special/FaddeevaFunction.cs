using System.Numerics;
using static PSCurveFit.Expressions.Special.Elementary;

namespace PSCurveFit.Expressions.Special;

/// <summary>
/// w(z) = (i/π) ∫ exp(-t²)/(z - t) dt by the trapezoidal rule with step 1/2, plus the residue of the pole at z
/// (Matta and Reichel 1971; Al Azah and Chandler-Wilde 2021). The rule's error is exp(-4π²). Its real part is a sum
/// of positive terms, so a line's wings keep their relative accuracy.
/// </summary>
internal static class FaddeevaFunction
{
    private const int NodeCount = 13;

    // Two grids, so that one is always at least a quarter of a step from the pole.
    private static readonly (double Square, double Weight)[] WholeGrid = Grid(0), HalfGrid = Grid(0.5);

    public static Complex At(double x, double y)
    {
        if (y < 0)
        {
            Complex gaussian = Gaussian(x, y), mirrored = At(-x, -y);
            return new(2 * gaussian.Real - mirrored.Real, 2 * gaussian.Imaginary - mirrored.Imaginary);
        }
        return x * x + y * y < 256 ? Trapezoid(x, y) : Asymptotic(x, y);
    }

    /// <summary>exp(-z²).</summary>
    public static Complex Gaussian(double x, double y)
    {
        double size = y == 0 ? ExpOfSquare(-1, x) : x == 0 ? ExpOfSquare(1, y) : Math.Exp((y - x) * (y + x));
        return size == 0 || x == 0 || y == 0 ? size : new Complex(size * Math.Cos(2 * x * y), -size * Math.Sin(2 * x * y));
    }

    private static (double, double)[] Grid(double offset)
    {
        var grid = new (double, double)[NodeCount];
        for (int k = 0; k < NodeCount; k++)
        {
            double t = (k + offset) / 2;
            grid[k] = (t * t, Math.Exp(-t * t) / (t == 0 ? 2 * Math.PI : Math.PI));
        }
        return grid;
    }

    private static Complex Trapezoid(double x, double y)
    {
        double quarters = Math.Round(4 * x);
        bool halfGrid = ((int)quarters & 1) == 0;
        double realSquare = (x - y) * (x + y), cross = 4 * x * x * y * y, plain = 0, moment = 0;
        foreach ((double square, double weight) in halfGrid ? HalfGrid : WholeGrid)
        {
            double gap = realSquare - square, term = weight / (gap * gap + cross);
            plain += term;
            moment += term * square;
        }
        plain *= x * x + y * y;
        double real = y * (plain + moment), imaginary = x * (plain - moment);

        double exponent = -realSquare - 4 * Math.PI * y;
        if (y >= 2 * Math.PI || (exponent < -44 && y > 0.01))
        {
            return new(real, imaginary);
        }

        // The residue is 2 exp(-z²) q/(1 + q), with q = exp(4πi(z - quarters/4)) on either grid.
        double angle = Math.PI * (4 * x - quarters), decay = Math.Exp(-4 * Math.PI * y);
        double cosine = Math.Cos(angle), sine = Math.Sin(angle);
        double scale = 2 * decay / (1 + decay * (2 * cosine + decay));
        Complex residue = Gaussian(x, y) * new Complex(scale * (cosine + decay), scale * sine);
        return new(real + residue.Real, imaginary + residue.Imaginary);
    }

    // w = i/(√π z) Σ (2n - 1)!!/(2z²)ⁿ.
    private static Complex Asymptotic(double x, double y)
    {
        double norm = x * x + y * y;
        if (norm > 1e300)
        {
            return double.IsInfinity(x) || double.IsInfinity(y) ? 0 : new Complex(0, 1 / RootPi) / new Complex(x, y);
        }
        double inverse = 1 / norm, a = x * inverse, b = y * inverse;
        double stepReal = (a - b) * (a + b) / 2, stepImaginary = -a * b, real = 1, imaginary = 0;
        for (int odd = norm > 1e4 ? 7 : 17; odd > 0; odd -= 2)
        {
            double p = odd * stepReal, q = odd * stepImaginary;
            (real, imaginary) = (1 + p * real - q * imaginary, p * imaginary + q * real);
        }
        // The series lacks the Gaussian, which shows only this close to the real axis.
        double gaussian = y < 1e-80 ? ExpOfSquare(-1, x) : 0;
        return new((b * real - a * imaginary) * (1 / RootPi) + gaussian, (a * real + b * imaginary) * (1 / RootPi));
    }
}
