using PSCurveFit.Cmdlets.Infrastructure;
using PSCurveFit.Files;

namespace PSCurveFit.Cmdlets.Output;

/// <summary>Logs results and emits them with their warnings.</summary>
internal sealed class ResultWriter(FitCmdlet cmdlet)
{
    private readonly HashSet<string> said = [];
    private LogFile? log;

    /// <summary>A log that cannot be written costs one warning, and is not tried again.</summary>
    public void Log(string? path, IReadOnlyCollection<FitResult> results)
    {
        try
        {
            if (path != null && results.Count > 0 && !said.Contains(path))
            {
                (log = log?.Path == path ? log : new LogFile(path)).Append(results, cmdlet.Cancellation);
            }
        }
        catch (FitException failure)
        {
            said.Add(path!);
            cmdlet.WriteWarning(failure.Message);
        }
    }

    /// <summary>One of many is named in its warnings, and prints as a table's row. A warning about the model is given once.</summary>
    public void Emit(FitResult result, bool oneOfMany)
    {
        foreach (string warning in result.Facts.Warnings)
        {
            bool ofModel = result.State.System.Bound.Warnings.Contains(warning);
            if (!ofModel || said.Add(warning))
            {
                cmdlet.WriteWarning(Words.Printable(ofModel || result.Name.Length == 0 || warning.StartsWith(result.Name, StringComparison.Ordinal) ? warning : $"{result.Name}: {warning}"));
            }
        }
        cmdlet.WriteObject(ResultObjects.Wrap(result, oneOfMany));
    }
}
