using PSCurveFit.Solving;

namespace PSCurveFit.Fitting.Diagnosing;

/// <summary>Finds parameters whose best value is at infinity, by holding each far out and fitting the others.</summary>
internal sealed class RunawayProbe(FitEvidence fit)
{
    // Each costs several refits.
    private const int MostProbed = 12;

    // The factor for the test far out, and a size below that of any value in usual units.
    private const double FarOut = 10;
    private const double NextToNothing = 1e-20;
    private const int StepsInDecade = 2;

    // A fit as good as the solution's is within this many variances of it.
    private const double AsGood = 1e-2;

    // On the way to infinity, each Gauss-Newton step is a good part of the value. At a minimum it is next to nothing.
    private const double SettledStep = 1e-3;

    // A value that is under this many of its errors, were all others held, is simply near 0.
    private const double NearZero = 10;

    private static readonly SolverOptions Quick = new()
    {
        Limit = 1e-9,
        MaximumIteration = 40,
        ProjectFrom = 0,
        Patience = 12,
    };

    private readonly FitSystem system = fit.State.System;
    private readonly double[] values = fit.Values;

    public int[] Find()
    {
        int[] suspects = Array.FindAll(fit.Vague, IsSuspect);
        if (suspects.Length == 0 || system.Model.Linear.Length == system.Model.ParameterCount)
        {
            return [];
        }

        using Problem problem = new DataProblem(system.Model.Impatient, fit.Sample, system.Loss, fit.Workers);
        int freedom = Math.Max(1, fit.Sample.Count - values.Length);
        double level = Profile(problem, suspects[0], 1).Last() * (1 + AsGood / freedom);
        bool FitsFarOut(int j) => Profile(problem, j, FarOut).Last() <= level;

        // Near 0, or where parameters merely repeat each other, any smaller value fits as well too.
        bool FitsNearZero(int j) =>
            Profile(problem, j, NextToNothing / Math.Max(1, Math.Abs(values[j])))
                .TakeWhile(double.IsFinite)
                .All(objective => objective <= level);

        double[] newtonStep = new StepSolver(
            fit.Solution.Linearization,
            system.Bounds.Reached(values),
            problem.RankTolerance
        ).Step();
        bool IsSettled(int j) =>
            !fit.Covariance.IsFree(j) && Math.Abs(newtonStep[j]) < SettledStep * Math.Abs(values[j]);

        // Equations can fail next to 0, which then cannot be tried. The step tells which way the value is going.
        bool HeadsForZero(int j) =>
            system.Model.Solution != null && !fit.Covariance.IsFree(j) && newtonStep[j] / values[j] < -1;

        IEnumerable<int> moving = suspects.Where(j => !IsSettled(j) && !HeadsForZero(j));
        return [.. moving.Take(MostProbed).Where(j => FitsFarOut(j) && !FitsNearZero(j))];
    }

    private bool IsSuspect(int j)
    {
        double size = Math.Abs(values[j]);
        bool isUnbounded = double.IsInfinity(values[j] > 0 ? system.Bounds.Upper[j] : system.Bounds.Lower[j]);
        if (!system.Model.IsUsed[j] || !isUnbounded || size == 0)
        {
            return false;
        }
        double errorAlone = Math.Sqrt(fit.State.Dispersion) / fit.Solution.Linearization.ColumnNorms[j];
        return size > NearZero * errorAlone || Array.IndexOf(system.Model.Linear, j) < 0;
    }

    /// <summary>
    /// The least objective at each step, as one parameter is taken to a multiple of its value. The steps are short, so
    /// that the other parameters can follow. They end where the model is undefined.
    /// </summary>
    private IEnumerable<double> Profile(Problem problem, int parameter, double factor)
    {
        int steps = (int)Math.Ceiling(Math.Abs(Math.Log10(factor)) * StepsInDecade) + 1;
        double[] moved = [.. values];
        for (int step = 1; step <= steps; step++)
        {
            moved[parameter] = values[parameter] * Math.Pow(factor, (double)step / steps);
            Bounds bounds = system.Bounds.Holding(moved, parameter);
            problem.Project(moved, bounds);
            Solution held = Marquardt.Minimize(problem, moved, bounds, Quick);
            fit.Workers.Cancellation.ThrowIfCancellationRequested();
            yield return held.Objective;
            if (!held.Linearization.IsFinite)
            {
                yield break;
            }
            moved = [.. held.Values];
        }
    }
}
