namespace PSCurveFit.Common;

internal static class Deadline
{
    /// <summary>Cancelled by an interruption, or once a share of the time is up. A null time has no end.</summary>
    public static CancellationTokenSource After(TimeSpan? time, double share, CancellationToken interruption)
    {
        var timer = CancellationTokenSource.CreateLinkedTokenSource(interruption);
        if (time is { Ticks: long ticks })
        {
            var allowed = TimeSpan.FromTicks((long)(ticks * share));
            timer.CancelAfter(allowed);

            // A timer fires on another thread, which may be late.
            if (allowed == TimeSpan.Zero)
            {
                timer.Cancel();
            }
        }
        return timer;
    }
}
