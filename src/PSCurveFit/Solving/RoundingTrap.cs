namespace PSCurveFit.Solving;

/// <summary>
/// Keeps a fit away from values at which the model is mostly rounding error. A solver fits that error to the noise, for
/// a WSSR below the true minimum. It happens at a 0/0, such as ka = ke in Bateman's curve or c = 0 in (x^c - 1)/c, and
/// where terms that cancel grow without limit.
/// </summary>
/// <remarks>A loss is the size of the residuals' rounding errors, in units of those of y itself.</remarks>
internal static class RoundingTrap
{
    // With five digits lost, the other eleven may no longer settle the minimum.
    private const double SuspectLoss = 1e5;

    // This near to a 0/0 the curve is within 1e-8 of its limit, and still has twelve digits.
    private const double AllowedLoss = 1e4;

    // Rounding errors below this part of the residuals change WSSR by less than any test of it allows.
    private const double HarmlessShare = 1e-6;

    // Terms that cancel everywhere, as a polynomial's do, lose as much a step aside. A 0/0 loses far less there.
    private const double StepAside = 0.01;
    private const double LeastRelief = 100;

    // A divisor whose whole value moves the curve by this many times the residuals is far from 0.
    private const double LeastPlainEffect = 10;

    // A divisor next to 0 is grown until it is of a size with what it is added to.
    private const double GrowthStep = 100;
    private const double MostGrowth = 1e20;

    // Against the ceiling on the loss, a damped step that gains less than this part of WSSR means a minimum.
    private const double NegligibleGain = 1e-6;

    /// <summary>
    /// A bound on the length of the residuals' rounding errors, or 0 if nothing suggests that they matter.
    /// </summary>
    public static double SuspectError(Problem problem, Solution solution)
    {
        if (!solution.Linearization.IsFinite || !IsWorthMeasuring(problem, solution))
        {
            return 0;
        }
        double error = problem.RoundingError(solution.Values);
        return error > SuspectLoss * ErrorOfData(problem, solution) ? error : 0;
    }

    /// <summary>The most that the objective could be in exact arithmetic.</summary>
    public static double UpperBound(double objective, double roundingError) =>
        roundingError == 0 ? objective : Math.Pow(Math.Sqrt(objective) + roundingError, 2);

    /// <summary>
    /// The solution itself, or the lowest point on the way to it at which the model keeps its digits.
    /// </summary>
    public static Solution Avoid(
        Problem problem,
        double[] start,
        Solution solution,
        Bounds bounds,
        SolverOptions options
    )
    {
        double error = solution.Reason >= StopReason.Interrupted ? 0 : SuspectError(problem, solution);
        if (error == 0)
        {
            return solution;
        }
        (double[] restart, double ceiling) = WayOut(problem, start, solution, bounds, error);
        if (!(error > ceiling))
        {
            return solution;
        }

        SolverOptions guarded = options with
        {
            Observer = null,
            Admits = trial => problem.RoundingError(trial.Values) <= ceiling,
        };
        Solution sound = Marquardt.Minimize(problem, restart, bounds, guarded);
        if (!sound.Linearization.IsFinite)
        {
            return solution;
        }
        return sound with
        {
            Reason = Ending(problem, sound, bounds),
            Iterations = Math.Max(solution.Iterations, sound.Iterations),
        };
    }

    private static double ErrorOfData(Problem problem, Solution solution) =>
        problem.Precision * (problem.MeasuredNorm + Math.Sqrt(solution.Objective));

    // The bound costs a pass of its own, which a sound fit is spared.
    private static bool IsWorthMeasuring(Problem problem, Solution solution)
    {
        if (problem.DividesBySum || VanishingDivisors(problem, solution).Length > 0)
        {
            return true;
        }
        double hugeTerm = SuspectLoss * problem.MeasuredNorm;
        double hugeValue = hugeTerm / Math.Sqrt(problem.PointCount);
        foreach (int j in problem.Linear)
        {
            double size = Math.Abs(solution.Values[j]);
            if (size > hugeValue || size * solution.Linearization.ColumnNorms[j] > hugeTerm)
            {
                return problem.Linear.Length < problem.ParameterCount;
            }
        }
        return false;
    }

    private static int[] VanishingDivisors(Problem problem, Solution solution)
    {
        double EffectOf(int j) => Math.Abs(solution.Values[j]) * solution.Linearization.ColumnNorms[j];
        return Array.FindAll(problem.Divisors, j => EffectOf(j) < LeastPlainEffect * Math.Sqrt(solution.Objective));
    }

    /// <summary>Values at which the model is sound, and the rounding error that a fit from there may reach.</summary>
    private static (double[] Restart, double Ceiling) WayOut(
        Problem problem,
        double[] start,
        Solution solution,
        Bounds bounds,
        double error
    )
    {
        double allowed = AllowedLoss * ErrorOfData(problem, solution);

        // No two parameters move alike, so that equal ones part.
        double[] aside = bounds.Clamp([
            .. solution.Values.Select((value, j) => value * (1 + StepAside * Math.Cos(1 + j))),
        ]);
        double relieved = LeastRelief * problem.RoundingError(aside);
        if (relieved < error)
        {
            return (aside, Math.Max(allowed, relieved));
        }
        foreach (double[] grown in WithGrownDivisor(aside, VanishingDivisors(problem, solution)).Select(bounds.Clamp))
        {
            if (LeastRelief * problem.RoundingError(grown) <= allowed)
            {
                return (grown, allowed);
            }
        }
        double harmless = Math.Max(allowed, HarmlessShare * Math.Sqrt(solution.Objective));
        return (start, Math.Max(harmless, LeastRelief * problem.RoundingError(start)));
    }

    private static IEnumerable<double[]> WithGrownDivisor(double[] values, int[] divisors)
    {
        for (double growth = GrowthStep; growth <= MostGrowth; growth *= GrowthStep)
        {
            foreach (int divisor in divisors)
            {
                double[] grown = [.. values];
                grown[divisor] *= growth;
                yield return grown;
            }
        }
    }

    private static StopReason Ending(Problem problem, Solution sound, Bounds bounds)
    {
        if (sound.Reason != StopReason.NoProgress)
        {
            return sound.Reason;
        }
        var there = new Iterate(problem, bounds, sound.Values);
        return there.DampedGain(1) <= NegligibleGain * there.Objective ? StopReason.Singular : sound.Reason;
    }
}
