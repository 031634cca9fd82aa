namespace PSCurveFit.Fitting.Diagnosing;

/// <summary>
/// A reaction's rate constant ends below 0. No bound is set unasked, since that would hide a wrong scheme.
/// </summary>
internal sealed class NegativeRateCheck : Check
{
    public static readonly WarningId Id = new("NegativeRate");

    public override Remark? Examine(FitEvidence fit)
    {
        if (fit.Model.Formula.Scope.Equations is not { RateConstants: var constants })
        {
            return null;
        }
        int[] negative = Array.FindAll(fit.Model.AllParameters, j =>
            fit.Values[j] < 0 && constants.Contains(fit.NameOf(j))
        );
        return negative.Length == 0
            ? null
            : new Remark(
                Id,
                $"A rate constant cannot be negative, as that of {fit.Names(negative)} is. Its step may be too slow to "
                    + $"see, or the scheme wrong. Leave the step out, or {Remedy.KeepPositive}."
            );
    }
}
