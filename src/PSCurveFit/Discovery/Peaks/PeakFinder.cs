using PSCurveFit.Data;
using PSCurveFit.Fitting;
using PSCurveFit.Models;

namespace PSCurveFit.Discovery.Peaks;

internal sealed class PeakFinder(PeakChoices choices, FitSettings settings)
{
    public (Decomposition, PeakFormula, FitResult?) Find(DataSet data, Workers workers, bool fits = true)
    {
        data = Spikes.Exclude(data);
        var spectrum = new Spectrum(data);
        using var search = new PeakSearch(spectrum, choices, workers.Cancellation);
        search.Run();
        var formula = new PeakFormula(search.Best);
        if (formula.Peaks.Length == 0 || !fits) return (search.Best, formula, null);
        ParameterChoices chosen = formula.Choices();
        var binder = new ModelBinder(ModelSource.Parse(new ModelText(formula.Text), ref chosen), chosen, _ => null);
        var last = settings with { Search = FitSearch.Never, StaysInValley = true };
        return (search.Best, formula, new Fitter(binder, last).Fit(data, workers));
    }
}
