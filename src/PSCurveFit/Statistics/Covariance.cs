using PSCurveFit.Solving;

namespace PSCurveFit.Statistics;

/// <summary>
/// The covariance of a fit as a square root: it is the sum of v v' over <paramref name="axes"/>. Errors of derived
/// quantities then keep their digits, however strongly the parameters are correlated. Along
/// <paramref name="freeDirections"/> the data says nothing.
/// </summary>
internal sealed class Covariance(double[][] axes, double[][] freeDirections)
{
    // Terms that cancel to this share of their size sum to 0, as far as a computed direction can tell.
    private const double Cancelled = 1e-6;

    private double[]? errors;

    public double[][] Axes { get; } = axes;

    public double[][] FreeDirections { get; } = freeDirections;

    public int Rank => Axes.Length;

    /// <summary>(J'J)^-1 from the factor of J, without the parameters that are held.</summary>
    public static Covariance From(TriangularFactor factor, int[] parameters, bool[] held, double rankTolerance) =>
        new FactorInverter(factor, parameters, held).Invert(rankTolerance);

    public Covariance Scaled(double factor)
    {
        var scaled = new double[Axes.Length][];
        for (int k = 0; k < scaled.Length; k++)
        {
            scaled[k] = new double[Axes[k].Length];
            for (int j = 0; j < scaled[k].Length; j++)
            {
                scaled[k][j] = Axes[k][j] * factor;
            }
        }
        return new Covariance(scaled, FreeDirections);
    }

    /// <summary>That of some of the parameters, in the given order.</summary>
    public Covariance Among(int[] parameters)
    {
        double[] Pick(double[] all) => Array.ConvertAll(parameters, parameter => all[parameter]);
        return new Covariance(Array.ConvertAll(Axes, Pick), Array.ConvertAll(FreeDirections, Pick));
    }

    public bool IsFree(int parameter)
    {
        foreach (double[] direction in FreeDirections)
        {
            if (direction[parameter] != 0)
            {
                return true;
            }
        }
        return false;
    }

    public double ErrorOf(int parameter) =>
        IsFree(parameter) ? double.PositiveInfinity
        : Rank == 0 ? 0
        : (errors ??= LengthsOf(Axes))[parameter];

    public double Correlation(int first, int second)
    {
        double firstError = ErrorOf(first);
        double secondError = ErrorOf(second);
        double sum = 0;
        foreach (double[] axis in Axes)
        {
            sum += axis[first] / firstError * (axis[second] / secondError);
        }
        return IsFree(first) || IsFree(second) ? double.NaN : Math.Clamp(sum, -1, 1);
    }

    /// <summary>
    /// The standard error of a quantity with this gradient. It is finite if the quantity is the same along every free
    /// direction.
    /// </summary>
    public double ErrorOf(double[] gradient)
    {
        foreach (double[] direction in FreeDirections)
        {
            if (ChangesAlong(direction, gradient))
            {
                return double.PositiveInfinity;
            }
        }
        Span<double> along = stackalloc double[Axes.Length];
        for (int k = 0; k < along.Length; k++)
        {
            along[k] = 0;
            for (int j = 0; j < gradient.Length; j++)
            {
                along[k] += Axes[k][j] == 0 ? 0 : Axes[k][j] * gradient[j];
            }
        }
        return Norms.Of(along);
    }

    private static double[] LengthsOf(double[][] axes)
    {
        var lengths = new double[axes[0].Length];
        Span<double> parts = stackalloc double[axes.Length];
        for (int j = 0; j < lengths.Length; j++)
        {
            for (int k = 0; k < parts.Length; k++)
            {
                parts[k] = axes[k][j];
            }
            lengths[j] = Norms.Of(parts);
        }
        return lengths;
    }

    private static bool ChangesAlong(double[] direction, double[] gradient)
    {
        double sum = 0;
        double size = 0;
        for (int j = 0; j < direction.Length; j++)
        {
            // A parameter that takes no part must not bring in an infinite derivative.
            double term = direction[j] == 0 ? 0 : direction[j] * gradient[j];
            sum += term;
            size += Math.Abs(term);
        }
        return Math.Abs(sum) > Cancelled * size;
    }
}
