namespace PSCurveFit.Solving;

/// <summary>
/// Marquardt's lambda, and the scale on which each parameter's step is measured. A step minimises
/// |J step + r|^2 + lambda^2 |scale step|^2, and a new lambda costs no pass over the data.
/// </summary>
internal sealed class Damping(SolverOptions options, int parameterCount)
{
    // Next to none: the first step is as long as the limit on its reach allows.
    private const double FirstLambda = 1e-3;

    // Below the rounding of the columns, and still able to grow again by factors.
    private const double LeastLambda = 1e-17;

    // Moré keeps a column's largest length for ever. Letting it fade frees a parameter that was steep only at the
    // start.
    private const double ScaleMemory = 0.9;

    // A step is at most half as long as the values, as scaled vectors, which keeps it in its valley. While steps gain
    // what was predicted to a part in a thousand, the model is as good as linear, and the reach grows tenfold.
    private const double UsualReach = 0.5;
    private const double LinearQuality = 1e-3;
    private const double ReachGrowth = 10;

    // As in a trust region, a step that fails is halved.
    private const double CutAfterFailure = 0.5;

    // Lambda is doubled until a step is short enough. One this small changes no step, so it is raised faster.
    private const double Raise = 2;
    private const double IdleLambda = 1e-6;
    private const double RaiseWhenIdle = 4;

    // By how a step's gain compares with its prediction. As in a trust region, the better the linear model held, the
    // less damping follows. After an all but exact step it is next to Gauss-Newton, which saves a good start a pass.
    private const double ExactWithin = 0.05;
    private const double GoodQuality = 0.7;
    private const double FairQuality = 0.3;
    private const double AfterExact = 0.03;
    private const double AfterGood = 0.3;
    private const double AfterFair = 0.8;
    private const double AfterPoor = 1.5;

    // These only end loops that an undefined step would keep going.
    private const int MostDoublingsForReach = 40;
    private const int MostRaisesAfterFailure = 200;

    private readonly double[] scale = new double[parameterCount];
    private double reach = UsualReach;
    private TriangularFactor? spare;
    private double[]? step;
    private double lambdaOfStep;

    public double Lambda { get; private set; } = options.StartLambda > 0 ? options.StartLambda : FirstLambda;

    /// <summary>Begins an iteration. Parameters that will be solved for after the step need no damping.</summary>
    public void Rescale(double[] columnNorms, int[] projected)
    {
        double common = options.Prescale ? 0 : columnNorms.Max();
        for (int j = 0; j < scale.Length; j++)
        {
            scale[j] = options.Prescale ? Math.Max(ScaleMemory * scale[j], columnNorms[j]) : common;
        }
        foreach (int j in projected)
        {
            scale[j] = 0;
        }
        step = null;
    }

    public double[] Step(StepSolver solver)
    {
        if (step == null || lambdaOfStep != Lambda)
        {
            step = solver.Step(Lambda, scale, spare ??= new TriangularFactor(solver.FactorSize));
            lambdaOfStep = Lambda;
        }
        return step;
    }

    /// <summary>
    /// Raises lambda until the step is a part of the values, so that a poor start does not leap into another valley.
    /// </summary>
    public void LimitToValues(StepSolver solver, double[] values)
    {
        double longest = reach * Length(values);
        for (int i = 0; longest > 0 && i < MostDoublingsForReach && Length(Step(solver)) > longest; i++)
        {
            Lambda *= Raise;
        }
    }

    /// <summary>Lowers a heavy damping until the step would gain something that rounding cannot hide.</summary>
    public void EnsureGain(StepSolver solver, Linearization linearization, double leastGain)
    {
        while (Lambda > 1 && linearization.PredictedGain(Step(solver)) < leastGain)
        {
            Lambda /= 10;
        }
    }

    /// <param name="quality">The gain that the step made, over the gain that was predicted for it.</param>
    public void AfterSuccess(double quality)
    {
        double factor = options.LambdaFactor > 0 ? 1 / options.LambdaFactor : FactorFor(quality);
        Lambda = Math.Max(LeastLambda, Lambda * factor);
        reach = Math.Abs(quality - 1) < LinearQuality ? ReachGrowth * reach : UsualReach;
    }

    /// <summary>Raises lambda until the step is much shorter than the one that failed.</summary>
    public void AfterFailure(StepSolver solver, double[] failed)
    {
        double wanted = Length(failed) * CutAfterFailure;
        for (int i = 0; i < MostRaisesAfterFailure; i++)
        {
            double ownFactor = Lambda < IdleLambda ? RaiseWhenIdle : Raise;
            Lambda *= options.LambdaFactor > 0 ? options.LambdaFactor : ownFactor;
            if (!(Length(Step(solver)) > wanted))
            {
                break;
            }
        }
    }

    private static double FactorFor(double quality) =>
        quality switch
        {
            _ when Math.Abs(quality - 1) < ExactWithin => AfterExact,
            > GoodQuality => AfterGood,
            > FairQuality => AfterFair,
            _ => AfterPoor,
        };

    private double Length(double[] change)
    {
        double sum = 0;
        for (int j = 0; j < change.Length; j++)
        {
            sum += change[j] * scale[j] * (change[j] * scale[j]);
        }
        return Math.Sqrt(sum);
    }
}
