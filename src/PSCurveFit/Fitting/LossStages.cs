using PSCurveFit.Solving;

namespace PSCurveFit.Fitting;

/// <summary>Minimises under a loss, by way of easier ones where the loss itself could trap the solver.</summary>
internal sealed class LossStages(FitSystem system, double[] start, SolverOptions options, Workers workers)
{
    // The scale settles to four digits in a few rounds. The limit is for a median that hops between two residuals.
    private const double SettledScale = 1e-4;
    private const int MostRescalings = 30;

    // Above so many points a pass is worth saving, and the sum of the costs is smooth enough for Newton's steps.
    private const int LargeData = 20_000;

    // Gains are in squared deviations, since gross outliers swell the objective. The first stage only has to bring the
    // curve within a tenth of a deviation. This is that gain, for each point.
    private const double FirstStageGain = 1e-2;

    // The last step of a later stage is at most a thirtieth of a standard error, and what it leaves moves the scale
    // by less than its own tolerance.
    private const double LaterStageGain = 1e-3;

    // Newton's steps arrive in two or three. If they fail or take longer, too few residuals lie within the scale.
    private const int MostNewtonSteps = 6;
    private const int NewtonPatience = 2;

    // In counts or proportions. A low floor gives a bin that the start leaves empty a weight that stops every step, so
    // it is lowered in stages.
    private static readonly double[] CountFloors = [0.1, 1e-4];

    private Solution? solution;
    private bool takesShortCuts;

    private double[] Values => solution?.Values ?? start;

    private bool HasEnded => solution?.Reason >= StopReason.Interrupted;

    /// <summary>The system, with a robust loss's scale estimated at some values if none was given.</summary>
    public static FitSystem WithScale(FitSystem system, double[] values, Workers workers) =>
        LacksScale(system) ? WithDeviation(system, new RobustNoise(system, workers).Deviation(values)) : system;

    /// <summary>Returns the system with the scale that was used.</summary>
    public (FitSystem System, Solution Solution) Minimize()
    {
        if (system.IsRobust)
        {
            takesShortCuts = system.PointCount > LargeData && !system.Model.HasCorners;
            FitSystem scaled = RobustStages();
            if (takesShortCuts && solution!.Reason == StopReason.UndefinedAtStart)
            {
                // A stage's last step is not evaluated, and may have left the model's domain.
                (takesShortCuts, solution) = (false, null);
                scaled = RobustStages();
            }
            return (scaled, solution!);
        }
        if (system.IsOfCounts)
        {
            Array.ForEach(CountFloors, floor => Stage(system.CountingLoss(floor), options));
        }
        Stage(system.Loss, options);
        return (system, solution!);
    }

    private static bool LacksScale(FitSystem system) => system.IsRobust && double.IsNaN(system.LossScale);

    private static FitSystem WithDeviation(FitSystem system, double deviation)
    {
        double tuning = system.LossKind switch
        {
            FitLoss.Huber => HuberLoss.Tuning,
            FitLoss.SoftL1 => SoftL1Loss.Tuning,
            _ => CauchyLoss.Tuning,
        };
        return system with { LossScale = tuning * deviation };
    }

    /// <summary>Returns the system with its scale.</summary>
    private FitSystem RobustStages()
    {
        double deviation = HuberStages();
        FitSystem scaled = LacksScale(system) ? WithDeviation(system, deviation) : system;
        RobustStage((RobustLoss)scaled.Loss!, roughGain: 0);
        return scaled;
    }

    /// <summary>
    /// Huber's loss is convex, so it leads to the minimum that the bulk of the data wants; Cauchy's is not. Returns the
    /// noise, which is estimated anew after each stage unless a scale was given.
    /// </summary>
    private double HuberStages()
    {
        bool isEstimated = LacksScale(system);
        var noise = new RobustNoise(system, workers);
        double deviation = isEstimated ? noise.Deviation(start) : system.LossScale / HuberLoss.Tuning;
        double Rescaled() => isEstimated && !HasEnded ? noise.Deviation(Values) : deviation;

        if (takesShortCuts)
        {
            SolverOptions rough = options with
            {
                RoughGain = FirstStageGain * system.PointCount * deviation * deviation,
            };
            Stage(new HuberLoss(HuberLoss.Tuning * deviation), rough);
            deviation = Rescaled();
        }
        double before = 0;
        for (int i = 0; i < MostRescalings && Math.Abs(deviation - before) > SettledScale * deviation; i++)
        {
            RobustStage(new HuberLoss(HuberLoss.Tuning * deviation), LaterStageGain * deviation * deviation);
            before = deviation;
            deviation = Rescaled();
        }
        return deviation;
    }

    /// <summary>By Newton's steps on large data that is near its minimum, and otherwise by plain reweighting.</summary>
    private void RobustStage(RobustLoss loss, double roughGain)
    {
        if (takesShortCuts && solution!.Converged)
        {
            loss.UsesCurvature = true;
            Stage(loss, options with { RoughGain = roughGain, Patience = NewtonPatience }, MostNewtonSteps);
            if (solution.Converged)
            {
                return;
            }
            loss.UsesCurvature = false;
        }
        Stage(loss, options);
    }

    /// <param name="mostSteps">A limit of this stage's own, if it is not 0.</param>
    private void Stage(Loss? loss, SolverOptions how, int mostSteps = 0)
    {
        if (HasEnded)
        {
            return;
        }
        int done = solution?.Iterations ?? 0;
        int left = options.MaximumIteration == 0 ? 0 : Math.Max(1, options.MaximumIteration - done);
        int most = mostSteps > 0 && (left == 0 || mostSteps < left) ? mostSteps : left;
        Solution next = system.Minimize(Values, system.Bounds, loss, how with { MaximumIteration = most }, workers);
        solution = next with { Iterations = done + next.Iterations };
    }
}
