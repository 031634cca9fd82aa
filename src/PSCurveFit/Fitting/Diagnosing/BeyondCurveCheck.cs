using System.Runtime.CompilerServices;
using PSCurveFit.Compilation;
using PSCurveFit.Equations;
using PSCurveFit.Expressions;
using PSCurveFit.Solving;

namespace PSCurveFit.Fitting.Diagnosing;

/// <summary>
/// The fit rests on a measured curve beyond its ends, where it is taken as level. That is a guess unless the curve has
/// levelled off, so the test is whether its mirror image there would give another fit.
/// </summary>
internal sealed class BeyondCurveCheck : Check
{
    public static readonly WarningId Id = new("BeyondCurve");

    // In variances of a residual: as much as one point three standard deviations off.
    private const double TellingChange = 9;

    // As a part of the measurements. Data with no noise is not held to the last digits of an integration.
    private const double LeastChange = 1e-7;

    private static readonly ConditionalWeakTable<Model, List<(MeasuredCurve Curve, Model Mirrored)>> Variants = new();

    public override Remark? Examine(FitEvidence fit)
    {
        if (fit.Model.Formula.Scope.Curves.Count == 0)
        {
            return null;
        }
        foreach ((MeasuredCurve curve, Model mirrored) in Variants.GetValue(fit.Model, VariantsOf))
        {
            if (Differs(fit, mirrored))
            {
                return new Remark(
                    Id,
                    $"The fit needs the curve '{curve.Name}' beyond its range of {Words.Number(curve.First)} to "
                        + $"{Words.Number(curve.Last)}, where it was taken to keep its end values although it has not "
                        + $"levelled off. Give more of the curve, check its unit of x, or {Remedy.LeavePointsOut}."
                );
            }
        }
        return null;
    }

    private static List<(MeasuredCurve, Model)> VariantsOf(Model model)
    {
        Formula formula = model.Formula;
        Scope scope = formula.Scope;
        Model WithMirrored(MeasuredCurve curve)
        {
            MeasuredCurve[] curves = [.. scope.Curves.Select(other => other == curve ? curve.Mirrored() : other)];
            return new Model(formula with { Scope = scope.CopyWith(curves) });
        }

        HashSet<string> called = new NameUsage(formula.Body, scope, formula.Inputs).CalledCurves;
        return [.. scope.Curves.Where(curve => called.Contains(curve.Name)).Select(one => (one, WithMirrored(one)))];
    }

    private static bool Differs(FitEvidence fit, Model mirrored)
    {
        CancellationToken cancellation = fit.Workers.Cancellation;
        double[] residuals = fit.Model.WeightedResiduals(fit.Values, fit.Data, cancellation);
        double[] others = mirrored.WeightedResiduals(fit.Values, fit.Data, cancellation);
        double change = residuals.Zip(others, (a, b) => (a - b) * (a - b)).Sum();
        double variance = residuals.Average(residual => residual * residual);
        return !(change <= TellingChange * variance + Math.Pow(LeastChange * fit.Rounding.MeasuredNorm, 2));
    }
}
