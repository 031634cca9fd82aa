namespace PSCurveFit.Fitting.Diagnosing;

/// <summary>Neighbouring residuals go together.</summary>
internal sealed class PatternCheck : Check
{
    public static readonly WarningId Id = new("ResidualPattern");

    // Noise alone passes this about once in 5,000 fits. Each further input gives it another try.
    private const double PlainPattern = 3.6;
    private const double ForEachFurtherInput = 0.2;

    public static bool Applies(FitEvidence fit) =>
        fit.Pattern > PlainPattern + ForEachFurtherInput * (fit.Model.Formula.OwnInputs.Length - 1);

    public override Remark? Examine(FitEvidence fit) =>
        !Applies(fit)
            ? null
            : new Remark(
                Id,
                "The residuals are not noise: neighbouring points miss the curve in the same direction, so "
                    + $"the errors are too small. {Remedy.LookAtResiduals}, and try another model or "
                    + $"{Remedy.SearchEverywhere}."
            );
}
