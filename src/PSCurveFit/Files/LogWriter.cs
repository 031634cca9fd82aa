using System.Text;

namespace PSCurveFit.Files;

/// <summary>Appends entries to a log that other processes append to as well, gnuplot among them.</summary>
internal sealed class LogWriter(string path, FileSet? inputs = null)
{
    // A virus scanner lets go within this time. A viewer does not, so it is waited for only once.
    private static readonly TimeSpan WaitForHolder = TimeSpan.FromMilliseconds(200);

    // Kept from one append to the next: in a batch, fresh ones would be large enough to set off full collections.
    private readonly StringBuilder text = new();
    private char[] characters = [];
    private byte[] pending = [];

    private ContentKind? content;

    public string Path { get; } = path;

    /// <summary>Takes the entries while another program keeps the log to itself.</summary>
    public string OverflowPath => System.IO.Path.ChangeExtension(Path, ".overflow" + System.IO.Path.GetExtension(Path));

    /// <summary>What the user should be told, once some entries have gone to <see cref="OverflowPath"/>.</summary>
    public string? Warning { get; private set; }

    public Func<string, CancellationToken, Appender> Open { get; init; } = Appender.Open;

    public void Append(IEnumerable<FitSummary> fits, CancellationToken cancellation = default)
    {
        int length = Format(fits);
        try
        {
            RefuseIfNotALog();
            using Appender log = OpenLogOrOverflow(cancellation);
            log.Write(pending, length);
        }
        catch (Exception failure) when (AtomicFile.IsFileFailure(failure))
        {
            throw Unwritable(failure.Message, failure);
        }
    }

    private FitException Unwritable(string cause, Exception? inner = null) =>
        new(Fault.WriteFailed, $"The log {Path} cannot be written: {cause} {Remedy.ChooseLog}", inner);

    private void RefuseIfNotALog()
    {
        // A true log is no less one for being among the inputs, as it is when a wildcard takes in a whole folder.
        content ??= FileContent.Of(Path);
        if (content is ContentKind.Nothing or ContentKind.FitLog)
        {
            return;
        }
        if (inputs?.Contains(Path) == true)
        {
            throw Unwritable("it is one of the files that the fit reads.");
        }
        if (content is not (ContentKind.Other or ContentKind.Transcript))
        {
            throw Unwritable($"it holds {FileContent.Describe(content.Value)}, which entries would spoil.");
        }
    }

    private Appender OpenLogOrOverflow(CancellationToken cancellation)
    {
        var retryTimer = new RetryTimer(Warning == null ? WaitForHolder : TimeSpan.Zero, cancellation);
        do
        {
            try
            {
                ThrowIfRunningTranscript();
                return Open(Path, cancellation);
            }
            catch (IOException failure) when (Appender.IsHeld(failure))
            {
                // Try again.
            }
        } while (retryTimer.Wait());

        Appender overflow = Open(OverflowPath, cancellation);
        Warning =
            $"Another program has the log {Path} open and cannot share it. "
            + $"Until it is closed there, entries go to {OverflowPath}.";
        return overflow;
    }

    // PowerShell writes a transcript on from where it left off, over anything that was appended meanwhile.
    private void ThrowIfRunningTranscript()
    {
        if (content == ContentKind.Transcript && File.Exists(Path))
        {
            new FileStream(Path, FileMode.Open, FileAccess.Read, FileShare.None).Dispose();
        }
    }

    /// <summary>Puts the entries in <see cref="pending"/>, for one write, and returns their length.</summary>
    private int Format(IEnumerable<FitSummary> fits)
    {
        string now = LogFormat.Stamp(DateTimeOffset.Now);
        int length = 0;
        foreach (FitSummary fit in fits)
        {
            LogFormat.Write(text.Clear(), fit.Facts, now);
            if (characters.Length < text.Length)
            {
                characters = new char[2 * text.Length];
            }
            text.CopyTo(0, characters, 0, text.Length);
            int needed = length + AtomicFile.Utf8.GetMaxByteCount(text.Length);
            if (needed > pending.Length)
            {
                Array.Resize(ref pending, 2 * needed);
            }
            length += AtomicFile.Utf8.GetBytes(characters, 0, text.Length, pending, length);
        }
        return length;
    }
}
