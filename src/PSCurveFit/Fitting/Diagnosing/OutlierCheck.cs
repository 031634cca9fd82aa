namespace PSCurveFit.Fitting.Diagnosing;

/// <summary>One point makes up nearly all of WSSR.</summary>
internal sealed class OutlierCheck : Check
{
    public static readonly WarningId Id = new("Outlier");

    // With fewer degrees of freedom, noise alone too often gives one point this share.
    private const double RulingShare = 0.85;
    private const int LeastFreedom = 10;

    public static bool Applies(FitEvidence fit) =>
        fit.HasTellingResiduals
        && fit.Facts is { Loss: FitLoss.Squares, Freedom: >= LeastFreedom }
        && fit.WorstSquare > RulingShare * fit.Solution.Objective;

    public override Remark? Examine(FitEvidence fit)
    {
        if (PatternCheck.Applies(fit) || !Applies(fit))
        {
            return null;
        }
        double worst = fit.WorstSquare;
        int point = Array.FindIndex(fit.Residuals, residual => residual * residual == worst);
        string column = fit.Sample.OutputColumns is { Count: > 1 } ? $" of '{fit.Sample.TitleAt(point)}'" : "";
        return new Remark(
            Id,
            $"The residuals are not noise: the point on line {fit.Sample.Lines[point]}{column} outweighs all the "
                + "others. "
                + $"Check it, or {Remedy.UseRobustLoss}."
        );
    }
}
