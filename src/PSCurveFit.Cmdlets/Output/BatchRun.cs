using System.Management.Automation;
using PSCurveFit.Cmdlets.Infrastructure;
using PSCurveFit.Data;
using PSCurveFit.Fitting;

namespace PSCurveFit.Cmdlets.Output;

/// <summary>Carries a batch's outcomes to a cmdlet's streams, in order, as they become ready.</summary>
internal abstract class BatchRun(FitCmdlet cmdlet, Batch batch) : IDisposable
{
    private readonly List<DataSet> held = [];
    private readonly bool verbose = cmdlet.IsVerbose;
    private int dropped;

    protected FitCmdlet Cmdlet => cmdlet;

    protected OrderedWork<BatchOutcome> Work => batch.Work;

    /// <summary>
    /// Waits only if much is pending. The first outcome is kept back until it is known whether others follow.
    /// </summary>
    public void Add(List<(object? Target, Batch.Reader Read)> inputs)
    {
        batch.Add(inputs);
        if (Work.Total > 1)
        {
            Drain(Work.Window);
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

    public virtual void Dispose() => batch.Dispose();

    protected abstract void ReportProgress();

    /// <summary>An outcome is one of many if the batch has other sets.</summary>
    protected abstract void Emit(SetOutcome outcome, bool oneOfMany);

    /// <summary>Called again and again while all input is in, and no outcome is ready.</summary>
    protected virtual void Wait() { }

    /// <summary>Called before other commands may run.</summary>
    protected virtual void StopWaiting() { }

    /// <summary>Called once the user has stopped the pipeline, when nothing more can be emitted.</summary>
    protected virtual void Abandon() { }

    protected virtual List<BatchOutcome> Take(int milliseconds)
    {
        if (cmdlet.Cancellation.IsCancellationRequested)
        {
            dropped += Work.DropWaiting();
        }
        return Work.Take(milliseconds);
    }

    private void Drain(int mostPending)
    {
        try
        {
            do
            {
                int wait = Work.Pending > mostPending ? FitCmdlet.TickMilliseconds : 0;
                List<BatchOutcome> ready = Take(wait);
                ReportProgress();
                cmdlet.Tick();
                if (ready.Count == 0 && mostPending == 0 && !cmdlet.Stopping)
                {
                    Wait();
                    continue;
                }
                StopWaiting();
                ready.ForEach(Write);
            } while (Work.Pending > mostPending);
        }
        catch (PipelineStoppedException) when (cmdlet.Cancellation.IsCancellationRequested)
        {
            Abandon();
            throw;
        }
        finally
        {
            StopWaiting();
        }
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
        if (outcome.Fitted != null)
        {
            // Held sets are fitted together, so they have one outcome.
            Emit(outcome.Fitted, oneOfMany: held.Count == 0 && Work.Total > 1);
        }
    }
}
