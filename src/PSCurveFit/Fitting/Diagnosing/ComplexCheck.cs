using PSCurveFit.Data;
using PSCurveFit.Solving;

namespace PSCurveFit.Fitting.Diagnosing;

/// <summary>A root, a logarithm or a power has left the reals.</summary>
internal sealed class ComplexCheck : Check
{
    public static readonly WarningId Id = new("ComplexModel");

    // A few complex points at the end of a range must not be missed, so the sample is large.
    private const int MostPointsExamined = 65_536;

    // A smaller imaginary part, beside the real one, is rounding.
    private const double Speck = 1e-8;

    public override Remark? Examine(FitEvidence fit)
    {
        string? text = DroppedPart(fit) ?? HiddenPart(fit) ?? InOtherSet(fit);
        return text == null ? null : new Remark(Id, text);
    }

    private static bool IsMimic(FitEvidence fit) =>
        fit.Model.ComplexShare(fit.Values, fit.Data) >= ComplexValues.MimicShare;

    private static string? DroppedPart(FitEvidence fit)
    {
        if (!fit.Model.HasImaginaryPart && !fit.Solution.Linearization.IsComplex)
        {
            return null;
        }
        DataSet sample = fit.Data.Sample(MostPointsExamined);
        double[][] parts = fit
            .Model.Value()
            .Evaluate(fit.Values, sample.Inputs, sample.Count, fit.Workers.Cancellation);
        double[] imaginary = parts[0];
        double[] real = parts[1];
        for (int point = 0; point < sample.Count; point++)
        {
            if (Math.Abs(imaginary[point]) > Speck * Math.Abs(real[point]))
            {
                return $"The model is complex at some points, the first on line {sample.Lines[point]}, "
                    + $"and only its real part was fitted. {WayOut(fit)}";
            }
        }
        return null;
    }

    private static string WayOut(FitEvidence fit)
    {
        if (fit.Model.HasImaginaryPart)
        {
            return "Write real(...) or abs(...) around it; if I is meant as a parameter, give it a start.";
        }
        return IsMimic(fit)
            ? $"A parameter has likely turned negative. If that is not meant, {Remedy.KeepPositive}."
            : "Write real(...) if that is meant, or leave those points out.";
    }

    private static string? HiddenPart(FitEvidence fit) =>
        !IsMimic(fit)
            ? null
            : "The model takes a root, a logarithm or a power of a negative number at nearly every point, and is "
                + $"complex inside although its value is real. If that is not meant, {Remedy.KeepPositive}.";

    private static string? InOtherSet(FitEvidence fit) =>
        fit.State.System.Sets.Count == 1 || !fit.Solution.Linearization.IsComplex
            ? null
            : "The model is complex in another set of this joint fit, which affects the shared parameters. "
                + "See the warning of that set.";
}
