using PSCurveFit.Cmdlets.Infrastructure;

namespace PSCurveFit.Cmdlets.Commands;

/// <summary>Which parameters imply or exclude each other.</summary>
public sealed partial class InvokeFitCommand
{
    private void CheckCombinations()
    {
        this.SettleBetween(nameof(Shared), nameof(Combine));
        if (Shared != null && Combine)
        {
            throw ErrorCatalogue.Conflict("-Shared", "-Combine");
        }
        CheckLog();
        SettleLoss();
        CheckWeights();
        CheckOutlierRemoval();
    }

    private void SettleLoss()
    {
        ImplyLoss();
        if (Trials != null && Histogram != null)
        {
            throw ErrorCatalogue.Conflict("-Trials", "-Histogram");
        }
        if ((Loss == FitLoss.Binomial) != (Trials != null))
        {
            throw Meaningless(
                "-Loss Binomial and -Trials go together: -Y counts the successes, and -Trials all the trials."
            );
        }
        bool hasScale = Loss.IsRobust();
        this.DropDefaults(hasScale ? [] : [nameof(LossScale)]);
        if (WasGiven(nameof(LossScale)) && !hasScale)
        {
            throw Meaningless("-LossScale belongs to a robust loss. Add -Loss Huber, SoftL1 or Cauchy.");
        }
    }

    private void CheckOutlierRemoval()
    {
        string? obstacle = this switch
        {
            { RemoveOutlier.IsPresent: false } => null,
            { Loss: not FitLoss.Squares } => $"-Loss {Loss}, since it tests the residuals of least squares",
            { ZRangeOn: FitZRange.Model } => "-ZRangeOn Model, since each changes the points that the other sees",
            { Weight: { } weight } when new Fitting.WeightRule(weight).IsOfReplicates =>
                "-Weight Replicates, since an outlier would hide in its own variance",
            _ => null,
        };
        this.DropDefaults(obstacle == null ? [] : [nameof(RemoveOutlier)]);
        if (obstacle != null && RemoveOutlier)
        {
            throw Meaningless($"-RemoveOutlier cannot be used with {obstacle}. Choose one.");
        }
    }
}
