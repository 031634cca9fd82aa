using PSCurveFit.Solving;

namespace PSCurveFit.Searching.Scales;

/// <summary>
/// Marquardt's iteration in the logarithms of the nonlinear parameters. It crosses orders of magnitude in a few steps,
/// and never changes a sign, so that no rate turns a decay into an explosion.
/// </summary>
internal static class LogDescent
{
    // A step changes no parameter by more than e to this power. A longer one may leap to where it has no effect.
    private const double LongestStep = 1.5;

    // Of the length of the residuals. A parameter moves freely at first if a factor of e in it changes them by more.
    private const double FirstDamping = 0.1;
    private const double Easing = 3;
    private const double Tightening = 4;
    private const int MostFailures = 4;

    // Damping keeps a singular matrix harmless, so only columns that are plainly repeats are dropped.
    private const double RankTolerance = 1e-12;

    /// <summary>Null if the model cannot be evaluated at the start.</summary>
    public static Candidate? Minimize(Problem problem, double[] start, Bounds bounds, Polishing how)
    {
        double[] values = start;
        Linearization here = problem.Linearize(values);
        double lambda = FirstDamping * Math.Sqrt(here.Objective);
        int failures = 0;
        int smallGains = 0;
        for (int pass = 0; here.IsFinite && pass < how.Iterations && failures < MostFailures && smallGains < 2; pass++)
        {
            double[] trial = Stepped(problem, here, values, bounds, ref lambda);
            Linearization there = problem.Linearize(trial);
            double gain = here.Objective - there.Objective;
            if (!(gain > 0))
            {
                lambda *= Tightening;
                failures++;
                continue;
            }
            smallGains = gain <= how.Limit * here.Objective ? smallGains + 1 : 0;
            (values, here) = (trial, there);
            lambda /= Easing;
            failures = 0;
        }
        return here.IsFinite ? new Candidate(values, here.Objective, smallGains > 0 || failures >= MostFailures) : null;
    }

    private static double[] Stepped(
        Problem problem,
        Linearization here,
        double[] values,
        Bounds bounds,
        ref double lambda
    )
    {
        double[] gradient = here.Gradient();
        bool[] held = [.. values.Select((value, j) => bounds.Blocks(j, value, -gradient[j]))];
        var solver = new StepSolver(here, held, RankTolerance);

        // A scale of 0 leaves a parameter undamped, and its step is then added.
        double[] scales =
        [
            .. values.Select((value, j) => value == 0 || problem.Linear.Contains(j) ? 0 : 1 / Math.Abs(value)),
        ];
        double[] step = solver.Step(lambda, scales);
        while (
            lambda > 0
            && double.IsFinite(lambda)
            && step.Where((change, j) => Math.Abs(change) * scales[j] > LongestStep).Any()
        )
        {
            lambda *= 2;
            step = solver.Step(lambda, scales);
        }
        return bounds.Clamp([
            .. values.Select((value, j) => scales[j] == 0 ? value + step[j] : value * Math.Exp(step[j] / value)),
        ]);
    }
}
