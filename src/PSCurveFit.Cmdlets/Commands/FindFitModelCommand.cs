using System.Management.Automation;
using PSCurveFit.Cmdlets.Output;
using PSCurveFit.Discovery.Formulas;
using PSCurveFit.Fitting;

namespace PSCurveFit.Cmdlets.Commands;

/// <summary>Ranks the library's models and short formulas by how well they describe the data.</summary>
[Cmdlet(VerbsCommon.Find, "FitModel", SupportsShouldProcess = true, ConfirmImpact = ConfirmImpact.Low)]
[OutputType(typeof(FitResult))]
public sealed class FindFitModelCommand : FindCmdlet
{
    /// <summary>How many models to give for each data set, at most. The default is 5.</summary>
    [Parameter]
    [ValidateRange(1, 1000)]
    public int First { get; set; } = 5;

    private protected override Finder CreateFinder(FitSettings settings) =>
        Finder.Of<ModelRanking>("Ranking models", new ModelRanker(settings, First).Rank, (found, _) => Emit(found));

    // The others repeat what the first says of the data and of the search, and that they fit worse is no news.
    private void Emit(ModelRanking ranking)
    {
        Writer.WriteRemarks(ranking.Models[0].Fit);
        for (int i = 0; i < ranking.Models.Count; i++)
        {
            WriteObject(RankedObjects.Wrap(ranking.Models[i], rank: i + 1));
        }
    }
}
