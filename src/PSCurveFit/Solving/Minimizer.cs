namespace PSCurveFit.Solving;

/// <summary>
/// A local minimum: <see cref="Marquardt"/>'s iteration, and the remedies for the ways in which it goes wrong.
/// </summary>
internal static class Minimizer
{
    // So many iterations that end with a parameter lost have wandered; fewer mean that the model itself is redundant.
    private const int WanderingIterations = 20;

    // A second run is taken only if it is lower by more than the two could differ at one minimum.
    private const double LeastGain = 1e-6;

    // This damps only directions in which the columns are dependent to a part in a thousand.
    private const double SlightDamping = 1e-3;

    public static Solution Minimize(Problem problem, double[] start, Bounds bounds, SolverOptions options)
    {
        bool crossesCorners = problem.HasCorners && !options.StaysInValley;
        SolverOptions firstOptions = crossesCorners ? CornerMinimizer.ForFirstRun(options) : options;
        Solution solution = Marquardt.Minimize(problem, start, bounds, firstOptions);
        try
        {
            if (crossesCorners)
            {
                solution = new CornerMinimizer(problem, bounds, options, solution).Finish();
            }
            else if (!options.StaysInValley)
            {
                solution = RetryWithProjection(problem, start, bounds, options, solution);
            }
            if (solution.Reason == StopReason.Cancelled)
            {
                return solution;
            }
            solution = RoundingTrap.Avoid(problem, start, solution, bounds, options);
            return solution.Reason == StopReason.NoProgress ? ExplainStall(problem, bounds, solution) : solution;
        }
        catch (OperationCanceledException)
        {
            return solution with { Reason = StopReason.Cancelled };
        }
    }

    /// <summary>
    /// From a far start, a path that solves for the linear parameters sooner often arrives where the first did not. It
    /// is tried from a quarter of the usual iterations on, and then from the start.
    /// </summary>
    private static Solution RetryWithProjection(
        Problem problem,
        double[] start,
        Bounds bounds,
        SolverOptions options,
        Solution best
    )
    {
        for (int retry = 0; retry < 2 && problem.Linear.Length > 0 && IsLost(problem, best); retry++)
        {
            bool fromOutset = retry == 1;
            double[] restart = [.. start];
            if (fromOutset)
            {
                problem.Project(restart, bounds);
            }

            // 1 and not 0, which would lift the limit on the steps.
            SolverOptions sooner = options with
            {
                Observer = null,
                ProjectFrom = fromOutset ? 1 : options.ProjectFrom / 4,
            };
            Solution again = Marquardt.Minimize(problem, restart, bounds, sooner);
            if (again.Reason == StopReason.Cancelled)
            {
                return best with { Reason = StopReason.Cancelled };
            }
            best = again.Converged && again.Objective < best.Objective * (1 - LeastGain) ? again : best;
        }
        return best;
    }

    private static bool IsLost(Problem problem, Solution solution) =>
        solution.Reason switch
        {
            StopReason.NoProgress => true,
            StopReason.StepNegligible or StopReason.RoundingLevel => solution.Iterations > WanderingIterations
                && IsOnPlateau(problem, solution),
            _ => false,
        };

    private static bool IsOnPlateau(Problem problem, Solution solution) =>
        new StepSolver(solution.Linearization, null, problem.RankTolerance).HasDroppedColumn;

    // A stall is at a minimum after all if rounding hides what is left, or if only a singular direction promises more.
    private static Solution ExplainStall(Problem problem, Bounds bounds, Solution stalled)
    {
        var there = new Iterate(problem, bounds, stalled.Values);
        double blur = 2 * Math.Sqrt(there.Objective) * problem.RoundingError(there.Values);
        if (there.Solver.Gain <= Math.Min(blur, StoppingRules.NearEnoughOnCorner * there.Variance))
        {
            return stalled with { Reason = StopReason.RoundingLevel };
        }
        bool isStationary =
            !IsOnPlateau(problem, stalled)
            && there.DampedGain(SlightDamping) <= StoppingRules.NegligibleGain * there.Variance;
        return isStationary ? stalled with { Reason = StopReason.Singular } : stalled;
    }
}
