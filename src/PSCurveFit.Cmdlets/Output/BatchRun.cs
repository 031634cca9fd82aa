using System.Management.Automation;
using PSCurveFit.Cmdlets.Infrastructure;
using PSCurveFit.Data;
using PSCurveFit.Fitting;

namespace PSCurveFit.Cmdlets.Output;

/// <summary>Carries a batch's outcomes to the log and to a cmdlet's streams, in order, as they become ready.</summary>
internal sealed class BatchRun(FitCmdlet cmdlet, Batch batch, FitWatch watch, string? logPath) : IDisposable
{
    private readonly ResultWriter writer = new(cmdlet);
    private readonly List<DataSet> held = [];
    private readonly bool verbose = cmdlet.IsVerbose;
    private int dropped;

    /// <summary>
    /// Waits only if much is pending. The first outcome is kept back until it is known whether others follow.
    /// </summary>
    public void Add(List<(object? Target, Batch.Reader Read)> inputs)
    {
        batch.Add(inputs);
        if (batch.Work.Total > 1)
        {
            Drain(batch.Work.Window);
        }
    }

    public void Finish()
    {
        Drain(0);
        if (held.Count > 0)
        {
            batch.AddTogether(held);
            Drain(0);
        }
        if (dropped > 0)
        {
            cmdlet.WriteWarning($"Stopped, with {Words.Count(dropped, "input")} not fitted.");
        }
    }

    public void Dispose()
    {
        watch.Dispose();
        batch.Dispose();
    }

    private void Drain(int mostPending)
    {
        try
        {
            do
            {
                int wait = batch.Work.Pending > mostPending ? FitCmdlet.TickMilliseconds : 0;
                List<BatchOutcome> ready = TakeAndLog(wait);
                cmdlet.ReportProgress("Fitting", batch.Work.Total - batch.Work.Pending, batch.Work.Total);
                cmdlet.Tick();
                if (ready.Count == 0 && mostPending == 0 && !cmdlet.Stopping)
                {
                    watch.Poll();
                    continue;
                }
                watch.ReleaseKeyboard();
                ready.ForEach(Write);
            } while (batch.Work.Pending > mostPending);
        }
        catch (PipelineStoppedException) when (cmdlet.Cancellation.IsCancellationRequested)
        {
            // Nothing more can be emitted, but the log keeps the values that the running fits have reached.
            while (batch.Work.Pending > 0)
            {
                TakeAndLog(FitCmdlet.TickMilliseconds);
            }
            throw;
        }
        finally
        {
            watch.ReleaseKeyboard();
        }
    }

    private List<BatchOutcome> TakeAndLog(int milliseconds)
    {
        if (cmdlet.Cancellation.IsCancellationRequested)
        {
            dropped += batch.Work.DropWaiting();
        }
        List<BatchOutcome> ready = batch.Work.Take(milliseconds);
        writer.Log(logPath, [.. ready.SelectMany(outcome => outcome.Results)]);
        return ready;
    }

    private void Write(BatchOutcome outcome)
    {
        if (verbose)
        {
            foreach (string note in outcome.Notes)
            {
                cmdlet.WriteVerbose(note);
            }
        }
        if (outcome.Error is { EndsBatch: true })
        {
            throw outcome.Error;
        }
        if (outcome.Error != null)
        {
            cmdlet.Report(outcome.Error, outcome.Target);
        }
        held.AddRange(outcome.Held);

        // Held sets are fitted together, so their one outcome has all the results.
        bool oneOfMany = outcome.Results.Count > 1 || (held.Count == 0 && batch.Work.Total > 1);
        foreach (FitResult result in outcome.Results)
        {
            writer.Emit(result, oneOfMany);
        }
    }
}
