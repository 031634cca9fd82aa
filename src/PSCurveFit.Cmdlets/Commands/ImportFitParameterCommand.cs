using System.Management.Automation;
using PSCurveFit.Cmdlets.Infrastructure;
using PSCurveFit.Files;

namespace PSCurveFit.Cmdlets.Commands;

/// <summary>Reads a parameter file, ours or gnuplot's.</summary>
[Cmdlet(VerbsData.Import, "FitParameter", DefaultParameterSetName = "Path")]
[OutputType(typeof(FitParameter))]
public sealed class ImportFitParameterCommand : FileReadingCmdlet
{
    private protected override void Read(string file)
    {
        var content = ParameterFile.Read(file);
        content.Warnings.ForEach(WriteWarning);
        WriteObject(content.Parameters, enumerateCollection: true);
    }
}
