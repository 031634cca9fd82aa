using PSCurveFit.Fitting.Diagnosing;
using PSCurveFit.Solving;

namespace PSCurveFit.Fitting.Recovery;

/// <summary>Which of two fits from one start is the better answer.</summary>
internal sealed class FitRanking(FitSystem system, FitSettings settings, double[] start, Workers workers)
{
    // Another minimum counts if it is lower by this part, and by far more than a loose limit on the gain leaves.
    private const double LeastGain = 5e-5;
    private const double LimitsOfGain = 10;

    // In variances. A complex curve has to be clearly better than a real one to be believed.
    private const double RealMargin = 4;

    // In scales of a robust loss. No residual counts for more, or a few outliers would hide what all the rest gain.
    private const double GrossResidual = 100;

    public bool Beats(CheckedFit other, CheckedFit held) =>
        MayReplace(other, held)
        && (system.IsRobust ? IsNearer(other, held) : Misfit(other) < Misfit(held) * Handicap(held));

    /// <summary>Whether the other has ended at least as well, however low it is.</summary>
    public bool MayReplace(CheckedFit other, CheckedFit held)
    {
        bool hasEnded = other.Converged || (other.Status == FitStatus.Stalled && !held.Converged);
        return hasEnded && !TurnsComplex(other.Values);
    }

    /// <summary>The factor on a fit's misfit that another has to get below.</summary>
    public double Handicap(CheckedFit held)
    {
        if (TurnsComplex(held.Values))
        {
            return 1 + RealMargin / Math.Max(1, held.Facts[0].Freedom);
        }

        // A sound minimum is not given up for a gain within its rounding errors.
        bool isSound = held.Converged && !held.Warns(CancellationCheck.Id);
        double blur = 2 * held.Evidence[0].Rounding.InResiduals / Math.Sqrt(held.Solution.Objective);
        return 1 - Math.Max(LeastGain, LimitsOfGain * settings.Solver.Limit) - (isSound ? blur : 0);
    }

    public bool TurnsComplex(double[] values) =>
        PoorFitSigns.IsMimic(system, values) && !PoorFitSigns.IsMimic(system, start);

    private static double Misfit(CheckedFit fit) =>
        RoundingTrap.UpperBound(fit.Solution.Objective, fit.Evidence[0].Rounding.OfCancellation);

    // Robust fits each have a scale of their own, so their objectives cannot be compared.
    private bool IsNearer(CheckedFit other, CheckedFit held)
    {
        double[] SizesOf(CheckedFit fit) =>
            Array.ConvertAll(system.Residuals(fit.Values, workers.Cancellation), Math.Abs);

        // A scale that the user gave may be far below the noise.
        double[] sizes = SizesOf(held);
        double median = Quantiles.AtPosition(sizes, (sizes.Length - 1) / 2.0, workers);
        double ceiling = GrossResidual * Math.Max(held.System.LossScale, median);
        double Total(double[] some) => some.Sum(size => Math.Min(size, ceiling));

        return Total(SizesOf(other)) < Total(sizes) * Handicap(held);
    }
}
