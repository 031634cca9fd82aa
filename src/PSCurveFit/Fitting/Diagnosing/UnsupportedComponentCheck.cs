using PSCurveFit.Expressions.Special;
using PSCurveFit.Searching;
using PSCurveFit.Solving;

namespace PSCurveFit.Fitting.Diagnosing;

/// <summary>The size of a peak, a decay or a wave cannot be told from 0, so that its shape means nothing.</summary>
internal sealed class UnsupportedComponentCheck : Check
{
    public static readonly WarningId Id = new("UnsupportedComponent");

    // An amplitude of this many errors needs no test.
    private const double PlainlyThere = 3;

    // A component is free to go wherever the noise suits it, so the level is stricter than the usual 5 %.
    private const double Significance = 0.01;

    private static readonly SolverOptions Quick = new()
    {
        Limit = 1e-6,
        MaximumIteration = 30,
        ProjectFrom = 0,
        Patience = 12,
    };

    public static bool IsWeak(FitEvidence fit, int amplitude) =>
        Math.Abs(fit.Values[amplitude]) < PlainlyThere * fit.ErrorOf(amplitude);

    public override Remark? Examine(FitEvidence fit)
    {
        if (!fit.HasTellingResiduals || !Array.Exists(fit.Model.Linear, j => IsWeak(fit, j)) || fit.KnownToRunOff)
        {
            return null;
        }
        Component[] found = [.. fit.Structure.Components.Where(component => IsUnsupported(fit, component))];
        if (found.Length == 0)
        {
            return null;
        }
        string Size(int j) =>
            $"{fit.NameOf(j)} = {Words.Number(fit.Values[j], 3)} +/- {Words.Number(fit.ErrorOf(j), 2)}";
        int[] shapes = [.. found.SelectMany(component => component.Shapes).Distinct()];
        string wayOut =
            fit.Structure.Components.Length > 1
                ? $"Leave it out, hold its shape {Remedy.HoldParameter}, or measure where it shows."
                : $"Measure more of the curve, hold its shape {Remedy.HoldParameter}, or use a simpler model.";
        return new Remark(
            Id,
            $"The data does not support {(found.Length == 1 ? "a component" : "some components")} of the model: "
                + $"{Words.List(found.Select(component => Size(component.Amplitude)))} could be noise, so "
                + $"{fit.Names(shapes)} {(shapes.Length == 1 ? "says" : "say")} little. {wayOut}"
        );
    }

    private static bool IsUnsupported(FitEvidence fit, Component component)
    {
        int amplitude = component.Amplitude;
        bool isLostAlready = fit.Covariance.IsFree(amplitude) || MergedParametersCheck.FindPair(fit) != null;
        if (!IsWeak(fit, amplitude) || isLostAlready)
        {
            return false;
        }

        // With no place of its own, an amplitude is the curve's value at x = 0, which may be far from the data.
        bool hasPlace = component.Shapes.Intersect(fit.Structure.Positions).Any();
        return (hasPlace && Math.Abs(fit.Values[amplitude]) < fit.ErrorOf(amplitude))
            || FitsAsWellWithout(fit, component);
    }

    // The likelihood ratio test, with the other components free to make up for this one.
    private static bool FitsAsWellWithout(FitEvidence fit, Component component)
    {
        FitSystem system = fit.State.System;
        if (system.Sets.Count > 1 || !fit.MayRefit)
        {
            return false;
        }
        double[] without = [.. fit.Values];
        without[component.Amplitude] = 0;
        Bounds bounds = system.Bounds.Holding(without, [component.Amplitude, .. component.Shapes]);
        using Problem problem = system.Pose(system.Loss, fit.Workers);
        problem.Project(without, bounds);
        double rise = Marquardt.Minimize(problem, without, bounds, Quick).Objective - fit.Solution.Objective;
        fit.Workers.Cancellation.ThrowIfCancellationRequested();
        int freedom = 1 + component.Shapes.Length;
        return GammaFunctions.Upper(freedom / 2.0, Math.Max(0, rise) / fit.State.Dispersion / 2) > Significance;
    }
}
