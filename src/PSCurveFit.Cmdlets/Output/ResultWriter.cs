using PSCurveFit.Cmdlets.Infrastructure;
using PSCurveFit.Files;

namespace PSCurveFit.Cmdlets.Output;

/// <summary>Logs results and emits them with their warnings.</summary>
internal sealed class ResultWriter(FitCmdlet cmdlet)
{
    private readonly HashSet<string> said = [];
    private LogWriter? log;
    private bool logHasFailed;
    private FitResult? last;

    /// <summary>A log that cannot be written costs one warning, and is not tried again.</summary>
    public void Log(string? path, IReadOnlyCollection<FitResult> results)
    {
        if (path == null || results.Count == 0 || logHasFailed)
        {
            return;
        }

        // Files that were piped in as objects become known only here.
        foreach (FitResult result in results)
        {
            cmdlet.InputFiles.Add(result.Source);
        }
        log ??= new LogWriter(path, cmdlet.InputFiles);
        try
        {
            log.Append(results, cmdlet.Cancellation);
            if (log.Warning != null && said.Add(log.Warning))
            {
                cmdlet.WriteWarning(log.Warning);
            }
        }
        catch (FitException failure)
        {
            logHasFailed = true;
            cmdlet.WriteWarning(failure.Message);
        }
    }

    /// <summary>One of many prints as a table's row.</summary>
    public void Emit(FitResult result, bool oneOfMany)
    {
        WriteRemarks(result);
        cmdlet.WriteObject(ResultObjects.Wrap(result, oneOfMany));
    }

    /// <summary>A warning about the model is given once, and so is one that the outputs of a fit share.</summary>
    public void WriteRemarks(FitResult result)
    {
        foreach (Remark remark in result.Facts.Remarks)
        {
            bool ofModel = result.State.System.Bound.Remarks.Select(cmdlet.Phrases.Word).Contains(remark);
            bool isRepeat =
                ReferenceEquals(result.State.AllValues, last?.State.AllValues)
                && result.State.SetNumber == last!.State.SetNumber
                && last.Facts.Remarks.Contains(remark);
            if (!isRepeat && (!ofModel || said.Add(remark.Text)))
            {
                cmdlet.WriteRemark(remark, ofModel ? "" : Words.Printable(result.Name), result.Source, result.Group);
            }
        }
        last = result;
    }
}
