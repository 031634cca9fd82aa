using System.Text;

namespace PSCurveFit.Data.Text;

internal delegate bool RecordVisitor(int record, ReadOnlySpan<byte> text);

/// <summary>
/// A file as chunks of records, in UTF-8 or Windows-1252. It can be gone through many times, and never holds
/// more than a chunk per thread. What another program appends after it was opened is not seen.
/// </summary>
internal sealed class TextSource : IDisposable
{
    private const int ChunkBytes = 1 << 18;

    // Leaves room for the unfinished line of the chunk before, so that a chunk's array seldom has to grow.
    private const int BytesPerRead = ChunkBytes - 4096;

    // Few enough that their characters stay off the large object heap.
    private const int BytesPerDecoding = 1 << 15;

    private const int MostUtf8BytesPerChar = 3;

    private readonly Stream stream;
    private readonly Encoding? encoding;
    private readonly int markLength;
    private readonly int linesToSkip;
    private readonly CancellationToken cancellation;
    private readonly LineMap lines = new();
    private readonly object gate = new();

    // The offsets, in the latest chunk, of the line ends inside quoted cells.
    private readonly List<int> joined = [];

    // What was read past the latest chunk's last whole record.
    private byte[] carry = [];

    private Decoder? decoder;
    private byte[]? undecoded;
    private long position;
    private int nextRecord;
    private int nextLine;
    private int mappedRecords;

    public TextSource(
        Stream stream,
        ReadOnlySpan<byte> head,
        string name,
        ReadOptions options,
        CancellationToken cancellation
    )
    {
        this.stream = stream;
        this.cancellation = cancellation;
        Name = name;
        Length = stream.Length;
        linesToSkip = Math.Max(0, options.Skip);
        encoding = TextFile.DetectEncoding(head, options.Encoding, name, out markLength);
        First = new Chunk((int)Math.Min(Length + 64, ChunkBytes));
        Rewind();
        ReadChunk(First);
        IsOneChunk = AtEnd;
    }

    public string Name { get; }

    public long Length { get; }

    public Chunk First { get; }

    public bool IsOneChunk { get; }

    /// <summary>The first line that begins like a row but lies inside a quoted cell; 0 if there is none.</summary>
    public int SwallowedLine { get; private set; }

    /// <summary>The last line, if zero bytes stand in place of its end, as after a power cut; otherwise 0.</summary>
    public int CutLine { get; private set; }

    public bool HasJoinedLines { get; private set; }

    public string EncodingName
    {
        get
        {
            ReadOnlySpan<byte> head = First.Span.Slice(0, Math.Min(First.Length, TextFile.HeadBytes));
            head = head.Slice(0, head.LastIndexOf((byte)'\n') + 1);
#if NET
            head = Ascii.IsValid(head) ? default : head;
#endif
            return encoding?.WebName
                ?? (Encoding.UTF8.GetByteCount(TextFile.Decode(head)) == head.Length ? "utf-8" : "windows-1252");
        }
    }

    private bool AtEnd => position >= Length && carry.Length == 0;

    /// <summary>The line, from 1, on which a record begins.</summary>
    public int LineOf(int record) => lines[record];

    public string PlaceOf(int record) => Words.Place(Name, LineOf(record));

    /// <summary>
    /// Hands every chunk to a visitor, in order if there is one thread, until it returns false. Tells whether none did.
    /// </summary>
    public bool Visit(Workers workers, Func<Chunk, bool> visitor)
    {
        cancellation.ThrowIfCancellationRequested();
        if (IsOneChunk)
        {
            return visitor(First);
        }
        Rewind();
        bool stopped = false;
        bool broken = false;
        workers.For(Math.Max(1, workers.Threads), (_, _) =>
        {
            using var chunk = new Chunk(ChunkBytes);
            try
            {
                while (Take(chunk))
                {
                    if (!visitor(chunk))
                    {
                        stopped = true;
                    }
                }
            }
            catch
            {
                stopped = true;
                throw;
            }
        });
        return !stopped;

        bool Take(Chunk chunk)
        {
            lock (gate)
            {
                if (stopped || broken || AtEnd)
                {
                    return false;
                }

                // If the read throws, no other thread goes on from the half-read chunk.
                broken = true;
                ReadChunk(chunk);
                broken = false;
                return true;
            }
        }
    }

    /// <summary>
    /// Hands the records from one number up to another to a visitor, in order, until it returns false.
    /// </summary>
    public void VisitRecords(int first, int end, RecordVisitor visitor)
    {
        bool VisitChunk(Chunk chunk)
        {
            ReadOnlySpan<byte> records = chunk.FirstRecord + chunk.Records > first ? chunk.Span : default;
            for (int record = chunk.FirstRecord; !records.IsEmpty && record < end; record++)
            {
                ReadOnlySpan<byte> text = Chunk.TakeRecord(ref records);
                if (record >= first && !visitor(record, text))
                {
                    return false;
                }
            }
            return chunk.FirstRecord + chunk.Records < end;
        }

        if (end <= First.Records)
        {
            VisitChunk(First);
            return;
        }
        Visit(new Workers(1, cancellation), VisitChunk);
    }

    public void Dispose() => First.Dispose();

    private void Rewind()
    {
        stream.Position = position = markLength;
        decoder = encoding?.GetDecoder();
        carry = [];
        nextRecord = 0;
        nextLine = 1;
    }

    private void ReadChunk(Chunk chunk)
    {
        chunk.Reserve(carry.Length + 1, 0);
        carry.CopyTo(chunk.Bytes, 0);
        int filled = carry.Length;
        int settled;
        int count;
        do
        {
            cancellation.ThrowIfCancellationRequested();
            filled = Append(chunk, filled);
            Span<byte> text = chunk.Bytes.AsSpan(0, filled);
            CheckFirstLine(text);
            text = text.Slice(0, EndOfWholeLines(text));
            count = LineEnds.Normalize(text);
            int skipped = SkipLines(text, ref count);
            if (skipped > 0)
            {
                chunk.Bytes.AsSpan(skipped, filled - skipped).CopyTo(chunk.Bytes);
                filled -= skipped;
                text = text.Slice(0, text.Length - skipped);
            }
            settled = JoinLines(text, ref count);
        } while (settled == 0 && position < Length);

        carry = chunk.Bytes.AsSpan(settled, filled - settled).ToArray();
        chunk.Length = settled;
        chunk.FirstRecord = nextRecord;
        chunk.Records = count;
        CountLines(chunk);
        CutLine = AtEnd && EndsInZeros(chunk.Span) ? nextLine - 1 : CutLine;
    }

    private static bool EndsInZeros(ReadOnlySpan<byte> records)
    {
        int end = records.Length - 1;
        while (end > 0 && records[end - 1] == 0)
        {
            end--;
        }
        return end > 0 && end < records.Length - 1 && records[end - 1] is not ((byte)'\n' or (byte)'\r');
    }

    // Returns the length of the lines that the user asked to pass over.
    private int SkipLines(ReadOnlySpan<byte> text, ref int count)
    {
        int skipped = 0;
        for (; nextLine <= linesToSkip && count > 0; nextLine++, count--)
        {
            skipped += text.Slice(skipped).IndexOf((byte)'\n') + 1;
        }
        return skipped;
    }

    private void CountLines(Chunk chunk)
    {
        bool isFirstVisit = nextRecord == mappedRecords;
        if (isFirstVisit)
        {
            lines.Add(nextRecord, nextLine);
            MapJoinedLines(chunk.Span);
            mappedRecords += chunk.Records;
        }
        nextRecord += chunk.Records;
        nextLine += chunk.Records + joined.Count;
        if (nextLine > FileLimits.Lines)
        {
            string cause = $"the file has more than {Words.Count(FileLimits.Lines, "line")}";
            throw FileLimits.Exceeded(Name, cause, "Split it.");
        }
    }

    private void CheckFirstLine(ReadOnlySpan<byte> text)
    {
        const int tooLong = FileLimits.LineBytes + 1;
        if (text.Length >= tooLong && text.Slice(0, tooLong).IndexOfAny((byte)'\n', (byte)'\r') < 0)
        {
            throw FileLimits.Exceeded(
                Words.Place(Name, nextLine),
                $"the line is longer than {Words.Count(FileLimits.LineBytes, "byte")}",
                "Check that this is a table with a line for each point."
            );
        }
    }

    private static int EndOfWholeLines(Span<byte> text)
    {
        int end = text.LastIndexOf((byte)'\n') + 1;

        // A CR in the last two bytes may be part of a line end that the next read completes.
        int carriage = text.Slice(end, Math.Max(0, text.Length - end - 2)).LastIndexOf((byte)'\r');
        if (carriage < 0)
        {
            return end;
        }
        text[end + carriage] = (byte)'\n';
        return end + carriage + 1;
    }

    private int JoinLines(Span<byte> text, ref int count)
    {
        joined.Clear();
        int settled = LineEnds.JoinQuotedLines(text, position < Length, joined);

        // What is not settled is joined afresh with the next chunk.
        while (joined.Count > 0 && joined[joined.Count - 1] >= settled)
        {
            text[joined[joined.Count - 1]] = (byte)'\n';
            joined.RemoveAt(joined.Count - 1);
        }
        count -= joined.Count + LineEnds.Normalize(text.Slice(settled));
        return settled;
    }

    private void MapJoinedLines(ReadOnlySpan<byte> text)
    {
        int offset = 0;
        int records = 0;
        for (int i = 0; i < joined.Count; i++)
        {
            for (; offset < joined[i]; offset++)
            {
                records += text[offset] == '\n' ? 1 : 0;
            }
            HasJoinedLines = true;
            int joinedLine = nextLine + records + i + 1;
            lines.Add(nextRecord + records + 1, joinedLine + 1);
            if (SwallowedLine == 0 && (char)text[offset + 1] is (>= '0' and <= '9') or '-')
            {
                SwallowedLine = joinedLine;
            }
        }
    }

    // Adds the next piece of the file to a chunk, and a line end after the last.
    private int Append(Chunk chunk, int filled)
    {
        int wanted = (int)Math.Min(Length - position, BytesPerRead);
        if (decoder == null)
        {
            chunk.Reserve(filled + wanted + 1, filled);
            filled += ReadRaw(chunk.Bytes, filled, wanted);
        }
        else
        {
            undecoded ??= new byte[Math.Min(Length, BytesPerDecoding)];
            int read = ReadRaw(undecoded, 0, Math.Min(wanted, undecoded.Length));
            var characters = new char[decoder.GetCharCount(undecoded, 0, read, flush: false)];
            int count = decoder.GetChars(undecoded, 0, read, characters, 0, flush: false);
            chunk.Reserve(filled + MostUtf8BytesPerChar * count + 1, filled);
            filled += Encoding.UTF8.GetBytes(characters, 0, count, chunk.Bytes, filled);
        }
        if (position >= Length && filled > 0 && chunk.Bytes[filled - 1] != '\n')
        {
            chunk.Bytes[filled++] = (byte)'\n';
        }
        return filled;
    }

    private int ReadRaw(byte[] buffer, int offset, int count)
    {
        for (int done = 0, read; done < count; done += read)
        {
            read = stream.Read(buffer, offset + done, count - done);
            if (read == 0)
            {
                throw new FitException(
                    Fault.FileUnreadable,
                    $"{Name} was rewritten while it was being read. Read it again."
                );
            }
        }
        position += count;
        return count;
    }
}
