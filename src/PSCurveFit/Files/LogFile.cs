using System.Diagnostics;
using System.Text;

namespace PSCurveFit.Files;

/// <summary>
/// A log that several processes append to, gnuplot among them. A writer locks the whole file for one write. A reader opens it for
/// one piece at a time, so that a slow pipeline never keeps writers out.
/// </summary>
internal sealed class LogFile(string path)
{
    public const string CutOff = "The entry is cut off.";

    private const int Piece = 1 << 20, LongestLine = 64 << 20;
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(20);

    // Kept from one append to the next: in a batch, fresh ones would be large enough to set off full collections.
    private readonly StringBuilder text = new();
    private char[] characters = [];
    private byte[] pending = [];

    public string Path { get; } = path;

    public void Append(IEnumerable<FitSummary> fits, CancellationToken cancellation = default)
    {
        DateTimeOffset now = DateTimeOffset.Now;
        int length = 0;
        foreach (FitSummary fit in fits)
        {
            LogFormat.Write(text.Clear(), fit.Facts, now);
            characters = characters.Length < text.Length ? new char[2 * text.Length] : characters;
            text.CopyTo(0, characters, 0, text.Length);
            if (length + AtomicFile.Utf8.GetMaxByteCount(text.Length) is var needed && needed > pending.Length)
            {
                Array.Resize(ref pending, 2 * needed);
            }
            length += AtomicFile.Utf8.GetBytes(characters, 0, text.Length, pending, length);
        }
        try
        {
            using FileStream file = Open(FileMode.Append, FileAccess.Write, FileShare.None, cancellation);
            file.Write(pending, 0, length);
        }
        catch (Exception failure) when (AtomicFile.IsFileFailure(failure))
        {
            throw new FitException(Fault.WriteFailed, $"The log {Path} cannot be written: {failure.Message} Choose another with -LogPath, or use -NoLog.", failure);
        }
    }

    /// <summary>Each entry as its lines, from the last ones if a number of them is given.</summary>
    public IEnumerable<List<string>> Entries(int? last, CancellationToken cancellation)
    {
        long length = ReadPiece(0, [], cancellation).Length;
        if (last == null)
        {
            return Split(Lines(0, length, cancellation));
        }

        // The tail grows until it holds enough, so that the time does not depend on the log's size.
        for (long tail = 1 << 16; ; tail *= 4)
        {
            var kept = new Queue<List<string>>();
            foreach (List<string> entry in Split(Lines(Math.Max(0, length - tail), length, cancellation).Skip(tail < length ? 1 : 0)))
            {
                kept.Enqueue(entry);
                _ = kept.Count > last ? kept.Dequeue() : null;
            }
            if (kept.Count == last || tail >= length)
            {
                return kept;
            }
        }
    }

    public static FitLogEntry Parse(List<string> entry) => GnuplotLog.Opens(entry[0]) ? GnuplotLog.Read(entry) : LogFormat.Read(entry);

    private static IEnumerable<List<string>> Split(IEnumerable<string> lines)
    {
        List<string>? entry = null;
        foreach (string line in lines)
        {
            if (line.StartsWith(LogFormat.Opening, StringComparison.Ordinal) || GnuplotLog.Opens(line))
            {
                if (entry != null)
                {
                    yield return entry;
                }
                entry = [];
            }
            entry?.Add(line);
        }
        if (entry != null)
        {
            yield return entry;
        }
    }

    // EWOULDBLOCK on Linux and on macOS, and Windows's sharing and lock violations.
    private static bool IsLocked(IOException failure) => (failure.HResult & 0xFFFF) is 11 or 35 or 32 or 33;

    private IEnumerable<string> Lines(long position, long end, CancellationToken cancellation)
    {
        var bytes = new byte[Math.Min(Piece, end - position)];
        var decoded = new char[AtomicFile.Utf8.GetMaxCharCount(bytes.Length)];
        Decoder decoder = AtomicFile.Utf8.GetDecoder();
        string rest = "";
        for (int read; position < end && (read = (int)Math.Min(ReadPiece(position, bytes, cancellation).Read, end - position)) > 0; position += read)
        {
            string[] lines = (rest + new string(decoded, 0, decoder.GetChars(bytes, 0, read, decoded, 0))).Split('\n');
            rest = lines[lines.Length - 1].Length < LongestLine
                ? lines[lines.Length - 1]
                : throw new FitException(Fault.InvalidLog, $"{Path} has a line of more than {LongestLine >> 20} MB, so it is not a fit log. Check the path.");
            for (int i = 0; i < lines.Length - 1; i++)
            {
                yield return lines[i].TrimEnd('\r').Trim('\uFEFF', '\0');
            }
        }
        yield return rest;
    }

    private (long Length, int Read) ReadPiece(long position, byte[] bytes, CancellationToken cancellation)
    {
        try
        {
            using FileStream file = Open(FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, cancellation);
            file.Position = position;
            return (file.Length, file.Read(bytes, 0, bytes.Length));
        }
        catch (Exception failure) when (AtomicFile.IsFileFailure(failure))
        {
            throw failure is FileNotFoundException or DirectoryNotFoundException
                ? new FitException(Fault.FileNotFound, $"There is no log at {Path}. Fit something first, or give the log's path.", failure)
                : new FitException(Fault.FileUnreadable, $"The log {Path} cannot be read: {failure.Message}", failure);
        }
    }

    private FileStream Open(FileMode mode, FileAccess access, FileShare share, CancellationToken cancellation)
    {
        var waited = Stopwatch.StartNew();
        for (int attempt = 0; ; attempt++)
        {
            try
            {
                return new FileStream(Path, mode, access, share, bufferSize: 1);
            }
            catch (IOException failure) when (IsLocked(failure) && waited.Elapsed < LongestWait && !(cancellation.IsCancellationRequested && attempt > 20))
            {
                Thread.Sleep(Math.Min(1 + attempt / 4, 25));
            }
        }
    }
}
