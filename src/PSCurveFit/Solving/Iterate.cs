namespace PSCurveFit.Solving;

/// <summary>
/// A point that the solver has evaluated, and what can be said from there of the distance to the minimum.
/// </summary>
internal sealed class Iterate(Problem problem, Bounds bounds, double[] values)
{
    public const double Epsilon = Compilation.RoundingBound.Epsilon;

    private StepSolver? solver;
    private double[]? newtonStep;
    private double? noise;

    public double[] Values { get; } = values;

    public Linearization Linearization { get; } = problem.Linearize(values);

    public double Objective => Linearization.Objective;

    public StepSolver Solver => solver ??= HoldAtBounds();

    public double[] NewtonStep => newtonStep ??= Solver.Step();

    /// <summary>A gain of this much is a step of one standard error.</summary>
    public double Variance => Objective / Math.Max(1, problem.PointCount - problem.ParameterCount);

    /// <summary>How far rounding can move the objective: 2 |r| |dr|, and the error of the sum itself.</summary>
    public double Noise => noise ??= MeasureNoise();

    /// <summary>
    /// The Gauss-Newton step over the parameter's value, or over its error if that is more, for the parameter that
    /// moves most.
    /// </summary>
    public double RelativeStep
    {
        get
        {
            double largest = 0;
            double deviation = Math.Sqrt(Variance);
            double[] norms = Linearization.ColumnNorms;
            double[] step = NewtonStep;
            for (int j = 0; j < Values.Length; j++)
            {
                double size = Math.Max(Math.Abs(Values[j]), deviation / norms[j]);
                largest = step[j] == 0 ? largest : Math.Max(largest, Math.Abs(step[j]) / size);
            }
            return largest;
        }
    }

    /// <summary>
    /// The length of the residuals' rounding errors: each term of the model, and y, is off by about its precision.
    /// </summary>
    public static double ResidualNoise(Problem problem, Linearization linearization, double[] values)
    {
        double size = problem.MeasuredNorm;
        for (int j = 0; j < values.Length; j++)
        {
            size += Math.Abs(values[j]) * linearization.ColumnNorms[j];
        }
        return problem.Precision * size;
    }

    /// <summary>What a step would gain if each parameter were damped by this much of its own column.</summary>
    public double DampedGain(double lambda) =>
        Linearization.PredictedGain(Solver.Step(lambda, Linearization.ColumnNorms));

    /// <summary>The values after a step, cut off at the bounds.</summary>
    public double[] Moved(double[] step)
    {
        var moved = new double[Values.Length];
        for (int j = 0; j < moved.Length; j++)
        {
            moved[j] = bounds.Clamp(j, Values[j] + step[j]);
        }
        return moved;
    }

    private double MeasureNoise()
    {
        // A sum in blocks of vectors is off by a few units in its last place.
        const double errorOfSum = 8 * Epsilon;
        double blur = ResidualNoise(problem, Linearization, Values);
        return blur * (2 * Math.Sqrt(Objective) + blur) + errorOfSum * Objective;
    }

    // A parameter on its bound is held if the gradient pushes it outwards, or if the step of the others would.
    private StepSolver HoldAtBounds()
    {
        if (bounds.IsFree)
        {
            return new StepSolver(Linearization, null, problem.RankTolerance);
        }
        var held = new bool[Values.Length];
        Hold(held, Array.ConvertAll(Linearization.Gradient(), slope => -slope));
        StepSolver found;
        do
        {
            found = new StepSolver(Linearization, held, problem.RankTolerance);
        } while (Hold(held, found.Step()));
        return found;
    }

    private bool Hold(bool[] held, double[] direction)
    {
        bool more = false;
        for (int j = 0; j < held.Length; j++)
        {
            if (!held[j] && bounds.Blocks(j, Values[j], direction[j]))
            {
                held[j] = more = true;
            }
        }
        return more;
    }
}
