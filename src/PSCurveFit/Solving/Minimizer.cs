namespace PSCurveFit.Solving;

/// <summary>A local minimum, also where it lies on a corner or a jump of the objective and so stalls the iteration.</summary>
internal static class Minimizer
{
    private const int MostRounds = 8, MostSuspects = 40;

    public static Solution Minimize(Problem problem, double[] start, Bounds bounds, SolverOptions options)
    {
        Solution solution = Marquardt.Minimize(problem, start, bounds, options);
        SolverOptions quiet = options with { Observer = null };
        try
        {
            // From a far start, a path that solves for the linear parameters sooner often arrives where the first did not.
            for (int retry = 0; retry < 2 && !problem.HasCorners && problem.Linear.Length > 0 && IsLost(problem, solution); retry++)
            {
                double[] restart = [.. start];
                _ = retry == 0 ? 0 : problem.Project(restart, bounds);
                Solution again = Marquardt.Minimize(problem, restart, bounds, quiet with { ProjectFrom = retry == 0 ? options.ProjectFrom / 4 : 1 });
                solution = again.Converged && again.Objective < solution.Objective * (1 - 1e-6) ? again with { Iterations = solution.Iterations + again.Iterations } : solution;
            }
            for (int round = 0; round < MostRounds && solution.Reason == StopReason.NoProgress && problem.HasCorners; round++)
            {
                // With the parameters that sit on corners held, the others see a smooth problem.
                int[] cornered = [.. Enumerable.Range(0, Math.Min(start.Length, MostSuspects)).Where(j => IsOnCorner(problem, solution, bounds, j))];
                if (cornered.Length == 0)
                {
                    break;
                }
                Solution rest = Marquardt.Minimize(problem, solution.Values, bounds.Holding(solution.Values, cornered), quiet);
                bool settled = rest.Converged && rest.Objective >= solution.Objective * (1 - 1e-10);
                Solution next = settled ? rest with { Reason = StopReason.Corner } : Marquardt.Minimize(problem, rest.Values, bounds, quiet);
                solution = next with { Iterations = solution.Iterations + rest.Iterations + (settled ? 0 : next.Iterations) };
            }
            return solution;
        }
        catch (OperationCanceledException)
        {
            return solution with { Reason = StopReason.Cancelled };
        }
    }

    private static bool IsLost(Problem problem, Solution solution) => solution.Reason == StopReason.NoProgress
        || (solution.Reason <= StopReason.RoundingLevel && solution.Iterations > 20 && new StepSolver(solution.Linearization, null, problem.RankTolerance).Factors
            .Any(factor => Enumerable.Range(0, factor.Last).Any(j => factor[j, j] == 0)));

    // On a smooth stretch, the objective's second difference over a tiny step is what the parameter's column predicts.
    private static bool IsOnCorner(Problem problem, Solution solution, Bounds bounds, int parameter)
    {
        double norm = solution.Linearization.ColumnNorms[parameter], fraction = 1e-5;
        if (norm == 0 || problem.Linear.Contains(parameter))
        {
            return false;
        }
        double At(double direction)
        {
            double[] values = [.. solution.Values];
            values[parameter] = bounds.Clamp(parameter, values[parameter] + direction * fraction * Math.Sqrt(solution.Objective) / norm);
            return problem.Linearize(values).Objective;
        }
        return !(Math.Abs(At(1) + At(-1) - 2 * solution.Objective) <= 20 * fraction * fraction * solution.Objective);
    }
}
