namespace PSCurveFit.Solving;

/// <summary>
/// The Marquardt-Levenberg iteration: propose a damped step, evaluate it, and accept it or try a shorter one.
/// <see cref="Damping"/> sets the length of the steps, and <see cref="StoppingRules"/> says when to end.
/// </summary>
/// <remarks>A gain is a fall in the objective. A gain of one variance is a step of one standard error.</remarks>
internal sealed class Marquardt
{
    // A step should gain this many times the objective's rounding noise, or its success cannot be judged.
    private const double ClearOfNoise = 1e3;

    // A step that promises less than this part of the noise cannot succeed, however often it is shortened.
    private const double HopelessShare = 0.01;

    // In the end game, each accepted step must leave a gain smaller by this factor, so that it cannot go on for ever.
    private const double EndGameProgress = 0.98;

    // A step whose gain is off its prediction by more than this has crossed a corner, and is tried at up to 16 times
    // its length.
    private const double SurprisingGain = 0.1;
    private const int MostLengthening = 16;

    // A parameter is lost if one step shrinks its effect on the residuals by this factor.
    private const double LostEffect = 1e-4;

    // After this part of the patience is used up, even a step that loses a parameter is better than none.
    private const int CautiousPart = 4;

    private readonly Problem problem;
    private readonly Bounds bounds;
    private readonly SolverOptions options;
    private readonly Damping damping;
    private readonly StoppingRules stopping;
    private Iterate here;
    private int iterations;

    private Marquardt(Problem problem, double[] start, Bounds bounds, SolverOptions options)
    {
        this.problem = problem;
        this.bounds = bounds;
        this.options = options;
        damping = new Damping(options, start.Length);
        stopping = new StoppingRules(problem, options);
        here = new Iterate(problem, bounds, start);
    }

    private bool IsNonlinear => problem.Linear.Length < problem.ParameterCount;

    /// <summary>Cancellation throws only if it comes before the start has been evaluated.</summary>
    public static Solution Minimize(Problem problem, double[] start, Bounds bounds, SolverOptions options)
    {
        var run = new Marquardt(problem, start, bounds, options);
        StopReason reason;
        try
        {
            reason = run.here.Linearization.IsFinite ? run.Run() : StopReason.UndefinedAtStart;
        }
        catch (OperationCanceledException)
        {
            reason = StopReason.Cancelled;
        }
        return new Solution(
            run.stopping.FinalValues ?? run.here.Values,
            run.here.Linearization,
            reason,
            run.iterations
        );
    }

    private StopReason Run()
    {
        StopReason? reason = Report(here, accepted: true) ? null : StopReason.Interrupted;
        while (reason == null)
        {
            bool isGainVisible = !(here.Solver.Gain <= here.Noise);
            reason = stopping.Test(here, iterations) ?? (isGainVisible ? TakeStep() : TakeEndGameStep());
        }
        return reason.Value;
    }

    /// <summary>Tries shorter and shorter steps until one lowers the objective. Null if one did.</summary>
    private StopReason? TakeStep()
    {
        bool projects = iterations >= options.ProjectFrom && problem.Linear.Length > 0 && IsNonlinear;
        PrepareDamping(projects, leastGain: ClearOfNoise * here.Noise);
        for (int failures = 0; ; failures++)
        {
            double[] step = damping.Step(here.Solver);
            double predicted = here.Linearization.PredictedGain(step);
            bool isWorthTrying = predicted > HopelessShare * here.Noise && failures < options.Patience;
            if (failures > 0 && !isWorthTrying)
            {
                return StoppingRules.WhyNoStepSucceeds(here);
            }

            // Bounds and projection may change the step. Its gain is still held against this prediction, so that they
            // count as a worse or a better model.
            Iterate trial = Evaluate(step, projects);
            double gain = here.Objective - trial.Objective;
            if (gain > 0 && IsSafe(trial, failures))
            {
                double quality = gain / predicted;
                bool crossedCorner =
                    problem.HasCorners && !options.StaysInValley && Math.Abs(quality - 1) > SurprisingGain;
                bool overshot = quality < 1 && stopping.IsOnCornerOfLargeData(here);
                return Accept(crossedCorner && !overshot ? Lengthened(trial, step) : trial, quality, isEndGame: false);
            }
            if (Reject(trial, step) is { } reason)
            {
                return reason;
            }
        }
    }

    /// <summary>
    /// Near the minimum the objective stops changing while the values have only about 8 digits. From there on, the
    /// Gauss-Newton step is taken for as long as the next one is smaller.
    /// </summary>
    private StopReason? TakeEndGameStep()
    {
        PrepareDamping(projects: false, leastGain: 0);
        Iterate trial = Evaluate(here.NewtonStep, projects: false);
        bool isNoWorse = here.Objective - trial.Objective >= -here.Noise;
        if (isNoWorse && trial.Solver.Gain < EndGameProgress * here.Solver.Gain && IsAdmitted(trial))
        {
            return Accept(trial, quality: 1, isEndGame: true);
        }
        return Report(trial, accepted: false) ? StopReason.RoundingLevel : StopReason.Interrupted;
    }

    private void PrepareDamping(bool projects, double leastGain)
    {
        damping.Rescale(here.Linearization.ColumnNorms, projects ? problem.Linear : []);

        // A run that projects from its first step is a quick probe, for which a leap is no harm.
        if (options.ProjectFrom > 0 && IsNonlinear)
        {
            damping.LimitToValues(here.Solver, here.Values);
        }
        damping.EnsureGain(here.Solver, here.Linearization, leastGain);
    }

    /// <param name="projects">Whether the linear parameters are solved for anew after the step.</param>
    private Iterate Evaluate(double[] step, bool projects)
    {
        double[] values = here.Moved(step);
        if (projects)
        {
            problem.Project(values, bounds);
        }
        return new Iterate(problem, bounds, values);
    }

    private bool IsSafe(Iterate trial, int failures)
    {
        bool isCautious = failures < options.Patience / CautiousPart;
        return !(isCautious && LosesParameter(trial)) && IsAdmitted(trial);
    }

    private bool IsAdmitted(Iterate trial) => options.Admits?.Invoke(trial) != false;

    /// <param name="quality">The gain that the step made, over the gain that was predicted for it.</param>
    private StopReason? Accept(Iterate trial, double quality, bool isEndGame)
    {
        stopping.NoteStep(here, trial, isEndGame);
        here = trial;
        iterations++;
        if (!Report(trial, accepted: true))
        {
            return StopReason.Interrupted;
        }
        damping.AfterSuccess(quality);
        return null;
    }

    private StopReason? Reject(Iterate trial, double[] step)
    {
        if (!Report(trial, accepted: false))
        {
            return StopReason.Interrupted;
        }
        if (stopping.IsOnCornerOfLargeData(here))
        {
            return StopReason.Corner;
        }
        damping.AfterFailure(here.Solver, step);
        return null;
    }

    // Beside a cusp, a few points have slopes so steep that they shorten a step which could go much further.
    private Iterate Lengthened(Iterate trial, double[] step)
    {
        for (int factor = 2; factor <= MostLengthening; factor *= 2)
        {
            Iterate further = Evaluate(Array.ConvertAll(step, entry => factor * entry), projects: false);
            if (!(further.Objective < trial.Objective))
            {
                break;
            }
            trial = further;
        }
        return trial;
    }

    // A leap after which a parameter hardly matters, as a rate does once its decay is over before the first point, is
    // a trap. The slope must vanish both in itself and times the value, or the parameter has only changed its scale.
    private bool LosesParameter(Iterate trial)
    {
        double[] before = here.Linearization.ColumnNorms;
        double[] after = trial.Linearization.ColumnNorms;
        double shrinkage = LostEffect * Math.Sqrt(trial.Objective / here.Objective);
        for (int j = 0; j < before.Length; j++)
        {
            double least = shrinkage * before[j];
            if (after[j] < least && after[j] * Math.Abs(trial.Values[j]) < least * Math.Abs(here.Values[j]))
            {
                return true;
            }
        }
        return false;
    }

    /// <summary>False if the observer wants the fit to end.</summary>
    private bool Report(Iterate trial, bool accepted)
    {
        if (options.Observer is not { } observer)
        {
            return true;
        }
        int iteration = accepted ? iterations : iterations + 1;
        return observer(new Trial(iteration, accepted, trial.Objective, damping.Lambda, trial.Values, here.Values));
    }
}
