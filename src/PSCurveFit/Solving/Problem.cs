namespace PSCurveFit.Solving;

/// <summary>What the solver minimises.</summary>
internal abstract class Problem : IDisposable
{
    public abstract int ParameterCount { get; }

    public abstract long PointCount { get; }

    /// <summary>
    /// The length of the weighted measurements, which sets the size of rounding errors in the residuals.
    /// </summary>
    public abstract double MeasuredNorm { get; }

    /// <summary>Parameters in which the residuals are jointly linear.</summary>
    public abstract int[] Linear { get; }

    /// <summary>Whether the objective may have corners or jumps.</summary>
    public abstract bool HasCorners { get; }

    /// <summary>Whether the model divides by a sum that its parameters can make 0.</summary>
    public abstract bool DividesBySum { get; }

    /// <summary>The parameters at whose 0 a quotient may be 0/0.</summary>
    public abstract int[] Divisors { get; }

    /// <summary>A column counts as a repeat of the others when less than this part of it is its own.</summary>
    public abstract double RankTolerance { get; }

    /// <summary>The relative error of the model's values: that of rounding, or of a numerical method.</summary>
    public virtual double Precision => Iterate.Epsilon;

    /// <inheritdoc cref="Compilation.Model.IsApproximate"/>
    public virtual bool IsApproximate => false;

    public abstract Linearization Linearize(double[] values, bool linearOnly = false);

    /// <summary>A first-order bound on the length of the residuals' rounding errors.</summary>
    public abstract double RoundingError(double[] values);

    public abstract void Dispose();

    /// <summary>
    /// Variable projection: sets the linear parameters to their best values for the others, and returns the objective
    /// there.
    /// </summary>
    public virtual double Project(double[] values, Bounds bounds)
    {
        foreach (int j in Linear)
        {
            values[j] = bounds.Clamp(j, 0);
        }
        bool[]? held = bounds.IsFree ? null : bounds.Pinned();
        while (true)
        {
            Linearization here = Linearize(values, linearOnly: true);
            if (!here.IsFinite)
            {
                return double.NaN;
            }
            var solver = new StepSolver(here, held, RankTolerance);
            double[] step = solver.Step();
            bool clipped = false;
            foreach (int j in Linear)
            {
                double wanted = values[j] + step[j];
                values[j] = bounds.Clamp(j, wanted);
                if (values[j] != wanted && held?[j] == false)
                {
                    held[j] = clipped = true;
                }
            }
            if (!clipped)
            {
                return solver.Remainder;
            }
        }
    }
}
