namespace PSCurveFit.Solving;

/// <summary>When an iteration has converged, and when it should be given up.</summary>
internal sealed class StoppingRules(Problem problem, SolverOptions options)
{
    /// <summary>The gain, in variances, of a step of a thousandth of a standard error.</summary>
    public const double NegligibleGain = 1e-6;

    /// <summary>The gain, in variances, of a step of a tenth of a standard error.</summary>
    public const double NearEnoughOnCorner = 1e-2;

    // As a part of each value. NIST certifies eleven digits.
    private const double NegligibleStep = 1e-11;

    // Above so many points a pass is worth saving. If the steps shrink so fast that the one after this would be
    // negligible, to within a factor of ten, a larger one may be the last.
    private const int LargeData = 20_000;
    private const double LastStepOnLargeData = 1e-7;
    private const double ForecastSlack = 10;

    // As a part of each value. A longer step may leave the range in which the model is nearly linear.
    private const double LastRoughStep = 1e-2;

    // The objective's noise is only an estimate, and a gain within so many times of it may well be out of reach.
    private const double NoiseSlack = 100;

    // Against a corner, steps keep making a tiny part of the gain that they promise. A few in a row are enough to tell.
    private const double DisappointingShare = 1e-3;
    private const int MostDisappointments = 4;

    // Among hundreds of bounded parameters, some always promise a gain that no step makes.
    private const int MostIdleSteps = 3;

    // The longest valleys among NIST's problems gain visibly within a hundred iterations, and end within thousands.
    private const int ProgressWindow = 100;
    private const int MostIterations = 10_000;

    // A pass that solves equations or integrals costs a hundred of a formula's, and so must not crawl for as long.
    private const int MostCostlyIterations = 1000;

    // As a part of its length. A step that ends this near to the point before has only crossed a corner again.
    private const double WayBack = 1e-2;

    private double[]? valuesBefore;
    private double lastGain = double.PositiveInfinity;
    private double lastRelativeStep;
    private double objectiveAtWindowStart = double.PositiveInfinity;
    private int disappointments;
    private int idleSteps;

    /// <summary>Set when the last step is so small that it was taken without a pass of its own.</summary>
    public double[]? FinalValues { get; private set; }

    /// <summary>
    /// Why no step succeeds: there is nothing left that rounding would let be seen, or the fit is stuck.
    /// </summary>
    public static StopReason WhyNoStepSucceeds(Iterate here) =>
        here.Solver.Gain <= Math.Max(NegligibleGain * here.Variance, NoiseSlack * here.Noise)
            ? StopReason.RoundingLevel
            : StopReason.NoProgress;

    /// <summary>Null if the iteration should go on.</summary>
    public StopReason? Test(Iterate here, int iterations) => TestConvergence(here) ?? TestLimits(here, iterations);

    public void NoteStep(Iterate from, Iterate to, bool isEndGame)
    {
        valuesBefore = isEndGame ? null : from.Values;
        lastGain = from.Objective - to.Objective;
        bool disappoints = !isEndGame && lastGain < DisappointingShare * from.Solver.Gain;
        disappointments = disappoints ? disappointments + 1 : 0;
    }

    /// <summary>
    /// Large data has so many corners that to close in on the nearest would cost many passes and change nothing.
    /// </summary>
    public bool IsOnCornerOfLargeData(Iterate here) =>
        problem.HasCorners && problem.PointCount > LargeData && here.Solver.Gain <= NearEnoughOnCorner * here.Variance;

    private StopReason? TestConvergence(Iterate here)
    {
        double nextGain = here.Solver.Gain;
        if (nextGain == 0)
        {
            return StopReason.StepNegligible;
        }
        double usersLimit = options.Limit * here.Objective + options.AbsoluteLimit;
        idleSteps = lastGain <= usersLimit && usersLimit > 0 ? idleSteps + 1 : 0;
        if ((lastGain <= usersLimit && nextGain <= usersLimit) || (options.StaysInValley && idleSteps >= MostIdleSteps))
        {
            return StopReason.LimitReached;
        }
        bool isRoughlyThere = nextGain <= options.RoughGain && here.RelativeStep <= LastRoughStep;
        if (!isRoughlyThere && (!HaveValuesSettled(here.RelativeStep) || nextGain > NegligibleGain * here.Variance))
        {
            return IsOnCornerOfLargeData(here) && LeadsBack(here) ? StopReason.Corner : null;
        }
        FinalValues = here.Moved(here.NewtonStep);
        return StopReason.StepNegligible;
    }

    // Each side of a corner points to a minimum on the other. The one before was higher, so the step would fail.
    private bool LeadsBack(Iterate here)
    {
        if (valuesBefore == null)
        {
            return false;
        }
        double[] norms = here.Linearization.ColumnNorms;
        double[] length = [.. here.NewtonStep.Select((step, j) => norms[j] * step)];
        double[] miss = [.. length.Select((part, j) => part + norms[j] * (here.Values[j] - valuesBefore[j]))];
        return Norms.Of(miss) <= WayBack * Norms.Of(length);
    }

    private bool HaveValuesSettled(double step)
    {
        // At a steady rate, the step after this one would be step^2 over the last.
        bool nextIsNegligible = step * step <= ForecastSlack * NegligibleStep * lastRelativeStep;
        lastRelativeStep = step;
        return step <= Math.Max(NegligibleStep, problem.Precision)
            || (problem.PointCount > LargeData && step <= LastStepOnLargeData && nextIsNegligible);
    }

    private StopReason? TestLimits(Iterate here, int iterations)
    {
        bool isLimited = options.MaximumIteration > 0;
        if (isLimited && iterations >= options.MaximumIteration)
        {
            return here.Solver.Gain <= here.Noise ? StopReason.RoundingLevel : StopReason.IterationLimit;
        }

        // With a lambda that the caller chose, small gains may be its doing.
        if (
            problem.HasCorners
            && disappointments >= MostDisappointments
            && options is { StartLambda: 0, StaysInValley: false }
        )
        {
            return WhyNoStepSucceeds(here);
        }
        if (iterations % ProgressWindow != 0)
        {
            return null;
        }
        bool isCrawling = objectiveAtWindowStart - here.Objective < NegligibleGain * here.Variance;
        objectiveAtWindowStart = here.Objective;
        int most = problem.IsApproximate ? MostCostlyIterations : MostIterations;
        return isCrawling || (!isLimited && iterations >= most) ? WhyNoStepSucceeds(here) : null;
    }
}
