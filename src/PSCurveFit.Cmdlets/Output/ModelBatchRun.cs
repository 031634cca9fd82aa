using PSCurveFit.Cmdlets.Infrastructure;
using PSCurveFit.Fitting;

namespace PSCurveFit.Cmdlets.Output;

/// <summary>The fits of a given model, which the user may pause. Each is logged, even if it is never emitted.</summary>
internal sealed class ModelBatchRun(FitCmdlet cmdlet, Batch batch, FitWatch watch, string? logPath)
    : BatchRun(cmdlet, batch)
{
    private readonly ResultWriter writer = new(cmdlet);

    public override void Dispose()
    {
        watch.Dispose();
        base.Dispose();
    }

    protected override void ReportProgress() => Cmdlet.ReportProgress("Fitting", Work.Total - Work.Pending, Work.Total);

    protected override void Emit(SetOutcome outcome, bool oneOfMany)
    {
        foreach (FitResult result in outcome.Results)
        {
            writer.Emit(result, oneOfMany || outcome.Results.Count > 1);
        }
    }

    protected override void Wait() => watch.Poll();

    protected override void StopWaiting() => watch.ReleaseKeyboard();

    // The log keeps the values that the running fits have reached.
    protected override void Abandon()
    {
        while (Work.Pending > 0)
        {
            Take(FitCmdlet.TickMilliseconds);
        }
    }

    protected override List<BatchOutcome> Take(int milliseconds)
    {
        List<BatchOutcome> ready = base.Take(milliseconds);
        writer.Log(logPath, [.. ready.SelectMany(outcome => outcome.Fitted?.Results ?? [])]);
        return ready;
    }
}
