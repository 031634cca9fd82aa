namespace PSCurveFit.Fitting.Diagnosing;

/// <summary>
/// A rate constant, a volume or a time constant of equations ends below 0. No bound is set unasked, since that would
/// hide a wrong scheme.
/// </summary>
internal sealed class NegativeRateCheck : Check
{
    public static readonly WarningId Id = new("NegativeRate");

    public override Remark? Examine(FitEvidence fit)
    {
        if (fit.Model.Formula.Scope.Equations is not { } equations)
        {
            return null;
        }
        int[] NegativeAmong(IReadOnlyList<string> names) =>
            Array.FindAll(fit.Model.AllParameters, j => fit.Values[j] < 0 && names.Contains(fit.NameOf(j)));

        if (NegativeAmong(equations.RateConstants) is { Length: > 0 } constants)
        {
            return new Remark(
                Id,
                $"A rate constant cannot be negative, as that of {fit.Names(constants)} is. Its step may be too slow "
                    + $"to see, or the scheme wrong. Leave the step out, or {Remedy.KeepPositive}."
            );
        }
        return NegativeAmong(equations.Divisors) is { Length: > 0 } divisors
            ? new Remark(
                Id,
                $"A slope is divided by {fit.Names(divisors)}, as by a volume or a time constant, but that came out "
                    + $"negative. Check the equations, or {Remedy.KeepPositive}."
            )
            : null;
    }
}
