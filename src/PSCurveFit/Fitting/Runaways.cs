using PSCurveFit.Solving;

namespace PSCurveFit.Fitting;

/// <summary>Finds parameters whose best value is at infinity, so that the solver stopped only where the gain ran out.</summary>
internal static class Runaways
{
    private const int MostProbed = 12;

    public static int[] Find(FitState state, Solution solution, Workers workers)
    {
        FitSystem system = state.System;
        double[] values = solution.Values;
        int[] suspects = Array.FindAll(system.Model.AllParameters, IsSuspect);
        if (suspects.Length == 0 || system.Model.Linear.Length == system.Model.ParameterCount)
        {
            return [];
        }

        FitSystem probe = system with { Sets = [state.Data.Sample(4096)] };
        var options = new SolverOptions { Limit = 1e-9, MaximumIteration = 40, ProjectFrom = 0, Patience = 12 };
        using Problem problem = probe.Pose(system.Loss, workers);
        double Held(int parameter, double factor)
        {
            // A long move is made in steps, so that the other parameters can follow.
            int steps = (int)Math.Ceiling(Math.Abs(Math.Log10(factor)) * 2) + 1;
            Solution? last = null;
            for (int step = 1; step <= steps && last?.Linearization.IsFinite != false; step++)
            {
                double[] moved = [.. last?.Values ?? values];
                moved[parameter] = values[parameter] * Math.Pow(factor, (double)step / steps);
                Bounds bounds = system.Bounds.Holding(moved, parameter);
                problem.Project(moved, bounds);
                last = Marquardt.Minimize(problem, moved, bounds, options);
                workers.Cancellation.ThrowIfCancellationRequested();
            }
            return last!.Objective;
        }

        double level = Held(suspects[0], 1) * (1 + 1e-2 / Math.Max(1, probe.Sets[0].Count - values.Length));
        return Array.FindAll([.. suspects.Take(MostProbed)], j => Held(j, 10) <= level && (!state.Covariance.IsFree(j) || !IsRedundant(j)));

        // A sound parameter near 0 also has an error above its value, but neither leans wholly on the others nor has lost its effect.
        bool IsSuspect(int j)
        {
            double error = state.Covariance.ErrorOf(j), size = Math.Abs(values[j]), alone = Math.Sqrt(state.Dispersion) / solution.Linearization.ColumnNorms[j];
            return system.Model.IsUsed[j] && double.IsInfinity(values[j] > 0 ? system.Bounds.Upper[j] : system.Bounds.Lower[j]) && error > size
                && size > 0 && (size > 10 * alone || Array.IndexOf(system.Model.Linear, j) < 0);
        }

        // Where parameters merely repeat each other, a much smaller value fits as well too.
        bool IsRedundant(int j) => Held(j, 1e-2) <= level && Held(j, 1e-20) <= level;
    }
}
