using PSCurveFit.Data;
using PSCurveFit.Fitting;
using PSCurveFit.Fitting.Diagnosing;
using PSCurveFit.Models;

namespace PSCurveFit.Discovery.Formulas;

/// <summary>Fits a finalist in earnest, and says whether its result may be shown.</summary>
internal static class FinalFit
{
    private static readonly WarningId[] Disqualifying =
    [
        FreedomCheck.Id,
        RunsOffCheck.Id,
        MergedParametersCheck.Id,
        DependenceCheck.Id,
        UnsupportedComponentCheck.Id,
        ComplexCheck.Id,
        CancellationCheck.Id,
        Checks.UncheckedId,
    ];

    /// <summary>The sum under the names that suit its values: a decay that grows is a growth.</summary>
    public static TermSum Named(ScreenedSum fit)
    {
        FormulaTerm Suited(FormulaTerm term, int index) =>
            term == LibraryTerms.Exponential && fit.ValuesOf(index)[1] < 0 ? LibraryTerms.Growth : term;

        return new TermSum(fit.Sum.Terms.Select(Suited));
    }

    /// <summary>
    /// Fits with no start, so that the result is the one that its model gives to anyone. Null if it cannot be fitted.
    /// </summary>
    public static FitResult? Afresh(TermSum sum, DataSet data, FitSettings settings, Workers workers)
    {
        try
        {
            return new Fitter(CompiledSums.BinderOf(SumText.NameOf(sum)), settings).Fit(data, workers);
        }
        catch (FitException fault) when (fault.Fault is Fault.ModelUndefined or Fault.InvalidWeight)
        {
            return null;
        }
    }

    /// <summary>Fits from the screened values, when there is no time for a search.</summary>
    public static FitResult FromScreen(ScreenedSum fit, DataSet data, FitSettings settings, Workers workers)
    {
        var starts = new ParameterChoices
        {
            Values = [.. fit.Values.Select((value, j) => new NamedValue(fit.Bound.NameOf(j), value, "the screening"))],
        };
        ModelBinder binder = CompiledSums.BinderOf(SumText.NameOf(fit.Sum), starts);
        return new Fitter(binder, settings with { Search = FitSearch.Never }).Fit(data, workers);
    }

    public static bool IsSound(FitResult fit) =>
        fit.FIT_CONVERGED
        && !fit.Facts.Warnings.Any(warning => Disqualifying.Contains(warning.Id!.Value))
        && Determination.Holds(fit.State.System.Bound.Structure, fit.State.Values, fit.State.Covariance, fit.State.Data)
        && !Poles.LieInRange(fit.State.System.Bound, fit.State.Values, fit.State.Data);
}
