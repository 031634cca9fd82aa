using System.Management.Automation;
using PSCurveFit.Cmdlets.Infrastructure;
using PSCurveFit.Cmdlets.Input;
using PSCurveFit.Cmdlets.Output;
using PSCurveFit.Files;
using PSCurveFit.Models;

namespace PSCurveFit.Cmdlets.Commands;

/// <summary>Writes a parameter file that reads back to the last bit, here and in gnuplot.</summary>
[Cmdlet(VerbsData.Save, "FitParameter", DefaultParameterSetName = "Path", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class SaveFitParameterCommand : FileWritingCmdlet
{
    private readonly List<FitParameter> parameters = [];
    private readonly List<string> remarks = [];
    private readonly PeakFits rows = new();

    /// <summary>One result or log entry, parameter objects, or a dictionary of values.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    private protected override void Process()
    {
        if (rows.IsRepeat(InputObject))
        {
            return;
        }
        if (ResultObjects.Find(InputObject) is { } fit)
        {
            AddFit(fit);
        }
        else if (InputObject?.BaseObject is FitParameter parameter)
        {
            AddParameter(parameter);
        }
        else
        {
            parameters.AddRange(NamedValues.From(InputObject, "The input").Select(AsParameter));
        }
    }

    private protected override void End() => WriteFile("Save parameters", Content);

    private static FitParameter AsParameter(NamedValue value) =>
        new(value.Name, value.Value, double.NaN, value.Value, value.Fixed);

    private void AddParameter(FitParameter parameter)
    {
        if (parameter.Owner != null)
        {
            ProtectDataOf(parameter.Owner);
        }
        parameters.Add(parameter);
    }

    private void AddFit(FitSummary fit)
    {
        ProtectDataOf(fit);
        parameters.AddRange(fit.Parameters);
        remarks.AddRange([
            $"model: {fit.Model}",
            $"data: {fit.Name} {fit.Facts.Columns}",
            $"{fit.Status}, WSSR {Words.Number(fit.FIT_WSSR)}, ndf {fit.FIT_NDF}",
        ]);
        remarks.AddRange(fit.Facts.Ties.Select(tie => $"tied: {tie}"));
        if (!fit.FIT_CONVERGED)
        {
            WriteWarning($"These values are from a fit that did not converge ({fit.Status}).");
        }
    }

    private string Content()
    {
        if (parameters.Count == 0)
        {
            throw new FitException(
                Fault.InvalidResult,
                $"There are no parameters to save, so {Destination} was left as it is."
            );
        }
        var repeated = parameters.GroupBy(parameter => parameter.Name).FirstOrDefault(group => group.Count() > 1);
        if (repeated != null)
        {
            throw new FitException(
                Fault.InvalidResult,
                $"'{repeated.Key}' came in {repeated.Count()} times, but a parameter file holds one fit. "
                    + "Choose one, or use Export-Csv for many."
            );
        }
        return ParameterFile.Format(parameters, remarks);
    }
}
