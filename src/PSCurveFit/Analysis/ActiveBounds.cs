using PSCurveFit.Fitting;
using PSCurveFit.Models;
using PSCurveFit.Solving;

namespace PSCurveFit.Analysis;

/// <summary>
/// A fit's own errors are those with a parameter on its bound held. But the data does not know that parameter any
/// better for the bound, so whatever is worked out from the fit lets it vary.
/// </summary>
internal static class ActiveBounds
{
    /// <summary>The fit's state, with the covariance in which parameters on their bounds vary too.</summary>
    public static FitState WithBoundsReleased(this FitResult fit, CancellationToken cancellation)
    {
        FitState state = fit.State;
        FitSystem system = state.System;
        if (!system.Bounds.StopsAny(state.AllValues) || state.LacksOtherSets || !double.IsFinite(fit.FIT_WSSR))
        {
            return state;
        }

        var workers = new Workers(1, cancellation);
        using Problem problem = system.Pose(system.Loss, workers);
        using Problem squares = system.Pose(null, workers);
        var solution = new Solution(state.AllValues, problem.Linearize(state.AllValues), StopReason.Cancelled, 0);
        var estimate = new ErrorEstimate(
            system,
            solution,
            squares,
            fit.Facts.ErrorsScaled,
            system.Bounds.Pinned(),
            workers
        );
        return state with { Covariance = estimate.CovarianceOf(state.SetNumber) };
    }

    /// <summary>The names of the parameters that ended on a bound which they could leave.</summary>
    public static List<string> ParametersOnBounds(this FitResult fit)
    {
        BoundModel bound = fit.State.System.Bound;
        double[] values = fit.State.Values;
        return [.. bound.Model.AllParameters.Where(j => bound.Bounds.Stops(j, values[j])).Select(bound.NameOf)];
    }

    /// <summary>What first-order errors leave out, if a bound was reached.</summary>
    public static string? BoundCaution(this FitResult fit)
    {
        List<string> stopped = fit.ParametersOnBounds();
        if (stopped.Count == 0)
        {
            return null;
        }
        string subject = $"{Words.List(stopped)} {(stopped.Count == 1 ? "is on its bound" : "are on their bounds")}";
        if (fit.State.LacksOtherSets)
        {
            return fit.About(
                $"{subject}, and this large joint fit was saved without the data that says how well that is known, "
                    + "so the errors are too small. Work them out where the fit was made."
            );
        }
        return fit.About(
            $"{subject}. The errors are those with no bound, so intervals may reach past it. "
                + $"{Remedy.FindIntervals} keeps to the bounds; if a value is known, hold it {Remedy.HoldParameter}."
        );
    }
}
