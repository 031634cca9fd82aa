using System.Numerics;
using System.Runtime.CompilerServices;
using PSCurveFit.Compilation;
using PSCurveFit.Expressions.Kernels;
using V = System.Numerics.Vector<double>;

namespace PSCurveFit.Solving;

/// <summary>A loss that is r^2 for residuals well within its scale, and grows more slowly outside.</summary>
internal abstract unsafe class RobustLoss(double scale) : Loss
{
    // A row with no curvature still has to carry its gradient, so it keeps this part of its weight.
    private const double LeastCurvature = 1e-3;

    public double Scale { get; } = scale;

    /// <summary>
    /// Whether rows are weighted by the cost's curvature, which makes each step Newton's. Near the minimum a step then
    /// gains two or three digits, where the plain weights gain less than one. Far from it, steps are too long.
    /// </summary>
    public bool UsesCurvature { get; set; }

    public sealed override double Of(double residual, double measured, out double weight) =>
        Scale * Scale * Shape(residual / Scale * (residual / Scale), out weight, out _);

    /// <summary>Half the second derivative of the cost.</summary>
    public double Curvature(double residual)
    {
        Shape(residual / Scale * (residual / Scale), out _, out double curvature);
        return curvature;
    }

    /// <summary>
    /// Weights a block of residuals, and gives the factors for the slopes in their rows. Returns their cost.
    /// </summary>
    [MethodImpl(Jit.Optimized)]
    public double Reweight(V* residuals, V* factors, int vectors)
    {
        double* room = stackalloc double[2 * Tape.Block];
        V* weights = (V*)room;
        V* curvatures = (V*)(room + Tape.Block);
        double cost = Scale * Scale * Lanes.Sum(Shapes(residuals, weights, curvatures, vectors));
        for (int i = 0; i < vectors; i++)
        {
            if (UsesCurvature)
            {
                // With slopes times sqrt(h) and residuals times w/sqrt(h), J'J is J'hJ and the gradient is still J'wr.
                factors[i] = Vector.SquareRoot(Vector.Max(curvatures[i], LeastCurvature * weights[i]));
                residuals[i] *= weights[i] / factors[i];
            }
            else
            {
                factors[i] = Vector.SquareRoot(weights[i]);
                residuals[i] *= factors[i];
            }
        }
        return cost;
    }

    /// <summary>The sums over a block of residuals that the errors of a robust fit need.</summary>
    [MethodImpl(Jit.Optimized)]
    public InfluenceSums Influence(double* residuals, int count)
    {
        double* weights = stackalloc double[Tape.Block];
        double* curvatures = stackalloc double[Tape.Block];
        Shapes((V*)residuals, (V*)weights, (V*)curvatures, Lanes.VectorsFor(count));
        double squares = 0;
        double slopes = 0;
        double squaredSlopes = 0;
        for (int i = 0; i < count; i++)
        {
            double influence = residuals[i] * weights[i];
            squares += influence * influence;
            slopes += curvatures[i];
            squaredSlopes += curvatures[i] * curvatures[i];
        }
        return new InfluenceSums(squares, slopes, squaredSlopes);
    }

    /// <summary>
    /// How many times the variance of least squares an estimate has on standard normal noise: E[psi^2] / E[psi r]^2.
    /// </summary>
    public double VarianceOnUnitNoise()
    {
        double mass = 0;
        double influence = 0;
        double slope = 0;

        // The midpoint rule, out to where the normal density is below rounding.
        const double step = 0.005;
        const double furthest = 8;
        for (double residual = step / 2; residual < furthest; residual += step)
        {
            double density = Math.Exp(-residual * residual / 2);
            Of(residual, 0, out double weight);
            mass += density;
            influence += density * residual * residual * weight * weight;
            slope += density * residual * residual * weight;
        }
        return influence * mass / (slope * slope);
    }

    /// <summary>rho(z) for z = (r/scale)^2, with rho'(z) and rho'(z) + 2 z rho''(z).</summary>
    protected abstract double Shape(double z, out double weight, out double curvature);

    /// <summary><see cref="Shape"/> for at most a block of residuals. Returns the sum of rho in each lane.</summary>
    protected abstract V Shapes(V* residuals, V* weights, V* curvatures, int vectors);
}

/// <summary>Sums of psi^2, psi' and psi'^2, where psi is half the derivative of a point's cost.</summary>
internal readonly record struct InfluenceSums(double Squares, double Slopes, double SquaredSlopes);

internal sealed unsafe class HuberLoss(double scale) : RobustLoss(scale)
{
    /// <summary>
    /// The scale, in standard deviations, at which the fit is 95 % as efficient as least squares on normal noise.
    /// </summary>
    public const double Tuning = 1.345;

    protected override double Shape(double z, out double weight, out double curvature)
    {
        (weight, curvature) = z <= 1 ? (1, 1) : (1 / Math.Sqrt(z), 0);
        return z <= 1 ? z : 2 * Math.Sqrt(z) - 1;
    }

    [MethodImpl(Jit.Optimized)]
    protected override V Shapes(V* residuals, V* weights, V* curvatures, int vectors)
    {
        var scale = new V(Scale);
        V total = V.Zero;
        for (int i = 0; i < vectors; i++)
        {
            V size = Vector.Abs(residuals[i] / scale);
            Vector<long> isWithin = Vector.LessThanOrEqual(size, V.One);
            weights[i] = Vector.ConditionalSelect(isWithin, V.One, V.One / size);
            curvatures[i] = Vector.ConditionalSelect(isWithin, V.One, V.Zero);
            total += Vector.ConditionalSelect(isWithin, size * size, size + size - V.One);
        }
        return total;
    }
}

internal sealed unsafe class SoftL1Loss(double scale) : RobustLoss(scale)
{
    public const double Tuning = 1.287;

    protected override double Shape(double z, out double weight, out double curvature)
    {
        double root = Math.Sqrt(1 + z);
        (weight, curvature) = (1 / root, 1 / (root * (1 + z)));
        return 2 * z / (root + 1);
    }

    [MethodImpl(Jit.Optimized)]
    protected override V Shapes(V* residuals, V* weights, V* curvatures, int vectors)
    {
        var scale = new V(Scale);
        V total = V.Zero;
        for (int i = 0; i < vectors; i++)
        {
            V ratio = residuals[i] / scale;
            V z = ratio * ratio;
            V root = Vector.SquareRoot(V.One + z);
            V weight = V.One / root;
            weights[i] = weight;
            curvatures[i] = weight * weight * weight;
            total += (z + z) / (root + V.One);
        }
        return total;
    }
}

internal sealed unsafe class CauchyLoss(double scale) : RobustLoss(scale)
{
    public const double Tuning = 2.385;

    protected override double Shape(double z, out double weight, out double curvature)
    {
        double sum = 1 + z;
        (weight, curvature) = (1 / sum, (1 - z) / (sum * sum));

        // log(1 + z), with the rounding of the sum divided out.
        return sum == 1 ? z : Math.Log(sum) * z / (sum - 1);
    }

    [MethodImpl(Jit.Optimized)]
    protected override V Shapes(V* residuals, V* weights, V* curvatures, int vectors)
    {
        // Until the last loop, the weights hold 1 + z and the curvatures z.
        var scale = new V(Scale);
        for (int i = 0; i < vectors; i++)
        {
            V ratio = residuals[i] / scale;
            curvatures[i] = ratio * ratio;
            weights[i] = V.One + curvatures[i];
        }
        double* logarithms = stackalloc double[Tape.Block];
        VectorMath.Log((V*)logarithms, weights, 1, weights, 1, vectors);

        V total = V.Zero;
        for (int i = 0; i < vectors; i++)
        {
            V sum = weights[i];
            V z = curvatures[i];
            V weight = V.One / sum;
            weights[i] = weight;
            curvatures[i] = (V.One - z) * weight * weight;

            // log(1 + z) = log(sum) + (what rounding took from the sum)/sum.
            total += ((V*)logarithms)[i] + (z - (sum - V.One)) * weight;
        }
        return total;
    }
}
