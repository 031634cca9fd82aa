using PSCurveFit.Searching.Scales;

namespace PSCurveFit.Fitting.Diagnosing;

/// <summary>Initial values are fitted for a time long before the data, which says next to nothing of them.</summary>
internal sealed class LateDataCheck : Check
{
    public static readonly WarningId Id = new("DistantStart");

    public override Remark? Examine(FitEvidence fit)
    {
        if (LateData.Of(fit.Model, fit.Data) is not { } late)
        {
            return null;
        }
        string[] names = fit.Model.Solution!.Equations.Names;
        string first = Words.Exact(late.Start + late.Gap);
        return new Remark(
            Id,
            $"The equations start at {names[0]} = {Words.Number(late.Start)}, long before the data does. To start them "
                + $"at the first point, write {names[1]}({first}) = {names[1]}0"
                + (fit.Data.DateOrigin == null ? "." : $", or count the time from there, {Remedy.CountFromFirstTime}.")
        );
    }
}
