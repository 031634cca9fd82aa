using PSCurveFit.Cmdlets.Infrastructure;
using PSCurveFit.Data;
using PSCurveFit.Discovery;
using PSCurveFit.Fitting;

namespace PSCurveFit.Cmdlets.Output;

/// <summary>The searches of a batch. Only what is emitted is logged.</summary>
internal sealed class SearchBatchRun(FitCmdlet cmdlet, SearchBatch searches, Workers workers, Finder finder)
    : BatchRun(cmdlet, new Batch(searches, workers))
{
    public required ResultWriter Writer { get; init; }

    public required string? LogPath { get; init; }

    protected override void ReportProgress()
    {
        int done = Work.Total - Work.Pending;
        if (searches.Progress is not var (name, part))
        {
            Cmdlet.ReportProgress(finder.Activity, done, Work.Total);
            return;
        }
        string status = $"{name}: {(int)(100 * part)} %";
        Cmdlet.ReportProgress(
            finder.Activity,
            Work.Total > 1 ? $"{done} of {Work.Total}; {status}" : status,
            part: (done + part) / Work.Total
        );
    }

    protected override void Emit(SetOutcome outcome, bool oneOfMany)
    {
        Cmdlet.Cancellation.ThrowIfCancellationRequested();
        var found = (Finding)outcome;
        DataSet data = found.Data;
        Writer.Log(LogPath, found.Results);
        foreach (Remark remark in found.Results.Count > 0 ? found.Remarks : data.Remarks.Concat(found.Remarks))
        {
            Cmdlet.WriteRemark(remark, Words.Printable(data.Name), data.Source, data.Group);
        }
        finder.Emit(found, oneOfMany);
    }
}
