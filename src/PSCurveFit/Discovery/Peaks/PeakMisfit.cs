using PSCurveFit.Analysis;
using PSCurveFit.Data;
using PSCurveFit.Fitting.Diagnosing;
using PSCurveFit.Solving;

namespace PSCurveFit.Discovery.Peaks;

/// <summary>
/// Says what a pattern in the residuals means for the peaks: how large it is, and how far off their errors are.
/// </summary>
internal static class PeakMisfit
{
    // As a share of the tallest peak. No shape is so far off.
    private const double MissingPeak = 0.1;

    public static Remark Describe(FitResult fit, PeakFormula formula)
    {
        DataSet data = fit.State.Data;
        var spectrum = new Spectrum(data);
        double[] curve = fit.State.Model.Curve(fit.State.Values, data);
        int worst = spectrum.Order.OrderByDescending(point => Math.Abs(data.Y[point] - curve[point])).First();
        double share = Math.Abs(data.Y[worst] - curve[worst]) / formula.Tallest;
        string misfit = $"at {fit.SpellX(data.Inputs[0][worst])} is {Rounded(100 * share)} % of the tallest peak";
        string errors =
            $"the errors are too small, by a factor of up to {Rounded(Understatement(fit, spectrum, formula))}";
        return new Remark(
            PatternCheck.Id,
            share < MissingPeak
                ? $"The noise is correlated, or the shapes are slightly off, so {errors}. The worst misfit {misfit}. "
                    + $"{Remedy.LookAtFit}."
                : $"A peak may be missing: the misfit {misfit}, and {errors}. {Remedy.LookAtFit}, and give "
                    + $"{Setting.MinimumHeight} to find more, or {Setting.ExcludeRange} for an artefact."
        );
    }

    private static string Rounded(double value) => Words.Number(value, digits: value < 99 ? 2 : 4);

    /// <summary>
    /// How much more the residuals add up to over a width than the independent, even noise that the errors assume. It
    /// is
    /// taken at the peak where that is most.
    /// </summary>
    private static double Understatement(FitResult fit, Spectrum spectrum, PeakFormula formula)
    {
        double[] residuals = fit.State.Model.WeightedResiduals(fit.State.Values, fit.State.Data);
        double[] sums = RunningSums.Of(Array.ConvertAll(spectrum.Order, point => residuals[point]));
        double variance = residuals.Average(residual => residual * residual);
        double Near(Outline peak)
        {
            // The fit has taken out what is as wide as the peak itself, so half its width tells more.
            const double reach = 2;
            int length = Math.Min(spectrum.PointsIn(peak) / 2 + 1, spectrum.Count);
            int last = Math.Min(spectrum.PointAt(peak.Center + reach * peak.Width), spectrum.Count - length);
            int first = Math.Min(spectrum.PointAt(peak.Center - reach * peak.Width), last);
            return Enumerable.Range(first, last - first + 1).Average(i => Math.Pow(sums[i + length] - sums[i], 2))
                / length;
        }
        const double least = 1.5;
        return Math.Max(least, Math.Sqrt(formula.Peaks.Max(term => Near(term.Peak.Outline)) / variance));
    }
}
