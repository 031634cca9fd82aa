using System.Collections.Concurrent;
using System.Diagnostics;
using System.Management.Automation;
using PSCurveFit.Cmdlets.Wording;
using PSCurveFit.Files;

namespace PSCurveFit.Cmdlets.Infrastructure;

/// <summary>
/// What every cmdlet shares: errors, cancellation, and a way for other threads to reach the streams. A fault that
/// escapes <see cref="Begin"/>, <see cref="Process"/> or <see cref="End"/> ends the command; one inside
/// <see cref="Try"/> does not.
/// </summary>
public abstract class FitCmdlet : PSCmdlet, IDisposable
{
    // The pipeline's thread waits no longer at a time, so that messages and Ctrl-C are not seen to lag.
    internal const int TickMilliseconds = 50;

    // Progress is redrawn no more often, and so a short command shows none.
    private const int ProgressMilliseconds = 250;

    private readonly CancellationTokenSource cancellation = new();
    private readonly ConcurrentQueue<Action> posted = new();
    private readonly Stopwatch sinceProgress = Stopwatch.StartNew();
    private readonly HashSet<(string Source, string Text)> saidOfFiles = [];
    private volatile Func<ProgressRecord>? progress;
    private ProgressRecord? shownProgress;

    private protected FitCmdlet() { }

    internal CancellationToken Cancellation => cancellation.Token;

    internal virtual Phrasebook Phrases => CmdletPhrases.Book;

    /// <summary>The files that this command reads, which nothing that it writes may spoil.</summary>
    internal FileSet InputFiles { get; } = new();

    internal bool IsVerbose =>
        MyInvocation.BoundParameters.TryGetValue("Verbose", out object? given)
            ? LanguagePrimitives.IsTrue(given)
            : GetVariableValue("VerbosePreference")?.ToString() is not (null or "SilentlyContinue" or "Ignore");

    public void Dispose()
    {
        Dispose(disposing: true);
        GC.SuppressFinalize(this);
    }

    internal void Cancel() => cancellation.Cancel();

    // These hide the methods of PSCmdlet, so that no message can carry a terminal's escapes out of a file or a name,
    // and none reaches the user unworded.
    internal new void WriteWarning(string text) => base.WriteWarning(Shown(text));

    internal new void WriteVerbose(string text) => base.WriteVerbose(Shown(text));

    /// <summary>
    /// Writes a warning, or a note to the verbose stream, after the name of what it is about. What holds for a
    /// file's table is said once, and not for each of its groups.
    /// </summary>
    internal void WriteRemark(Remark remark, string name, string source, string group)
    {
        if (group != "" && (remark.Id == WarningId.DataLeftOut || remark.Id == WarningId.DoubtfulColumns))
        {
            if (!saidOfFiles.Add((source, remark.Text)))
            {
                return;
            }
            name = Data.DataSet.NameOf(source);
        }
        string text = remark.Text.StartsWith(name, StringComparison.Ordinal) ? remark.Text : $"{name}: {remark.Text}";
        if (remark.IsWarning)
        {
            WriteWarning(text);
        }
        else
        {
            WriteVerbose(text);
        }
    }

    internal new void WriteProgress(ProgressRecord record)
    {
        record.Activity = Words.Printable(record.Activity);
        record.StatusDescription = Words.Printable(record.StatusDescription);
        base.WriteProgress(record);
    }

    internal new bool ShouldProcess(string target, string action) =>
        base.ShouldProcess(Words.Printable(target), action);

    /// <summary>Writes to the information stream. The tag PSHOST has the text shown, as by Write-Host.</summary>
    internal void WriteToHost(string text, params string[] tags) =>
        WriteInformation(new HostInformationMessage { Message = Shown(text) }, ["PSHOST", .. tags]);

    /// <summary>
    /// Has the pipeline's thread do something, at its next <see cref="Tick"/>. Any thread may call this.
    /// </summary>
    internal void Post(Action action) => posted.Enqueue(action);

    /// <summary>Any thread may call this, as often as it likes. A total of 0 is not known.</summary>
    internal void ReportProgress(string activity, long done, long total) =>
        progress = () => ProgressOf(activity, done, total);

    /// <summary>The same, in the caller's words, with the part that is done from 0 to 1.</summary>
    internal void ReportProgress(string activity, string status, double part) =>
        progress = () => new ProgressRecord(0, activity, status) { PercentComplete = (int)Math.Min(100, 100 * part) };

    /// <summary>A limit of 0 means a thread for each core.</summary>
    internal Workers WorkersFor(int throttleLimit) =>
        new(throttleLimit > 0 ? throttleLimit : Environment.ProcessorCount, Cancellation);

    /// <summary>Writes what other threads have posted. Only the pipeline's thread may call this.</summary>
    internal void Tick()
    {
        for (int left = posted.Count; left > 0 && posted.TryDequeue(out Action? action); left--)
        {
            action();
        }
        if (progress != null && sinceProgress.ElapsedMilliseconds > ProgressMilliseconds)
        {
            shownProgress = progress();
            WriteProgress(shownProgress);
            sinceProgress.Restart();
        }
    }

    internal void Report(FitException error, object? target) =>
        WriteError(ErrorCatalogue.Record(error, Shown(error.Message), target));

    /// <summary>Handles one input. A fault in it is a non-terminating error.</summary>
    internal void Try(object? target, Action action)
    {
        try
        {
            action();
        }
        catch (FitException error) when (!error.EndsBatch)
        {
            Report(error, target);
        }
    }

    /// <summary>Runs work on another thread, and meanwhile keeps the streams going.</summary>
    internal T RunInBackground<T>(Func<T> work, Action? whileWaiting = null)
        where T : class
    {
        using var background = new OrderedWork<T>(new Workers(1));
        background.Add([(_, _) => work()]);
        try
        {
            while (background.Pending > 0)
            {
                if (background.Take(TickMilliseconds) is [T outcome])
                {
                    Tick();
                    return outcome;
                }
                if (!Stopping)
                {
                    Tick();
                    whileWaiting?.Invoke();
                }
            }
        }
        catch (FitException)
        {
            Tick();
            throw;
        }
        throw new OperationCanceledException();
    }

    protected virtual void Dispose(bool disposing) => Cancel();

    protected sealed override void BeginProcessing() => Guard(Begin);

    // This runs for every piped object, so it makes no delegate.
    protected sealed override void ProcessRecord()
    {
        try
        {
            Process();
        }
        catch (Exception failure) when (failure is FitException or OperationCanceledException)
        {
            Abort(failure);
        }
    }

    protected sealed override void EndProcessing()
    {
        Guard(End);
        if (shownProgress != null)
        {
            WriteProgress(
                new ProgressRecord(0, shownProgress.Activity, "Done") { RecordType = ProgressRecordType.Completed }
            );
        }
    }

    protected sealed override void StopProcessing() => Cancel();

    private protected virtual void Begin() { }

    private protected virtual void Process() { }

    private protected virtual void End() { }

    private protected bool WasGiven(string parameter) => MyInvocation.BoundParameters.ContainsKey(parameter);

    /// <summary>Any thread may call this. The warning, if there is one, is written at the next tick.</summary>
    private protected void Warn(string? message)
    {
        if (message != null)
        {
            Post(() => WriteWarning(message));
        }
    }

    private static ProgressRecord ProgressOf(string activity, long done, long total)
    {
        if (total <= 0)
        {
            return new ProgressRecord(0, activity, $"{done} done") { PercentComplete = -1 };
        }
        int percent = (int)Math.Min(100, 100 * done / total);
        return new ProgressRecord(0, activity, $"{done} of {total}") { PercentComplete = percent };
    }

    private string Shown(string message) => Words.PrintableLines(Phrases.Word(message));

    private void Guard(Action stage)
    {
        try
        {
            stage();
        }
        catch (Exception failure) when (failure is FitException or OperationCanceledException)
        {
            Abort(failure);
        }
    }

    private void Abort(Exception failure)
    {
        Cancel();
        if (failure is not FitException error)
        {
            throw new PipelineStoppedException();
        }
        MyInvocation.BoundParameters.TryGetValue("Model", out object? model);
        ThrowTerminatingError(ErrorCatalogue.Record(error, Shown(error.Message), model));
    }
}
