using System.Runtime.CompilerServices;
using System.Text;
using PSCurveFit.Data.Cells;
using PSCurveFit.Data.Text;
#if NET
using System.Numerics;
using System.Runtime.Intrinsics;
#endif

namespace PSCurveFit.Data.Layout;

/// <summary>Cuts records into fields, less their quotes and outer blanks. Each thread needs its own.</summary>
internal sealed class FieldSplitter(TextDialect dialect)
{
    // As in "Tue Mar 4 06:00:00 UTC 2025".
    private const int MostWordsOfDate = 6;

    private readonly byte[] delimiter = Encoding.UTF8.GetBytes(dialect.Delimiter);
    private readonly bool blanks = dialect.IsBlankSeparated;
    private int[] starts = new int[16];
    private int[] ends = new int[16];

    // By their first eight bytes.
    private Dictionary<long, bool>? wordsOfDates;

    public int Count { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Field(ReadOnlySpan<byte> record, int index) =>
        record.Slice(starts[index], ends[index] - starts[index]);

    public string Text(ReadOnlySpan<byte> record, int index)
    {
        string text = TextFile.Decode(Field(record, index)).TrimStart(CellParser.TypedMark, '\uFEFF');
        bool wasQuoted = starts[index] > 0 && record[starts[index] - 1] == '"';
        return wasQuoted ? text.Replace("\"\"", "\"").Replace("\r", "") : text;
    }

    /// <summary>Where a field of the last record begins, and where it has ended.</summary>
    public (int Start, int End) Extent(int index) => (starts[index], ends[index]);

    /// <param name="keepsMarks">Whether a worksheet's numbers keep <see cref="CellParser.TypedMark"/>.</param>
    public string[] Texts(ReadOnlySpan<byte> record, bool keepsMarks = false)
    {
        Split(record);
        int count = Count;
        while (count > 0 && starts[count - 1] == ends[count - 1])
        {
            count--;
        }
        var texts = new string[count];
        for (int i = 0; i < count; i++)
        {
            bool isTyped = keepsMarks && Field(record, i) is [(byte)CellParser.TypedMark, ..];
            texts[i] = isTyped ? CellParser.TypedMark + Text(record, i) : Text(record, i);
        }
        return texts;
    }

    /// <summary>A row that begins with #N/A is no comment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsComment(ReadOnlySpan<byte> record)
    {
        int first = SkipPadding(record, 0);
        return first < record.Length
            && (record[first] > 127 || dialect.CommentCharacters.Contains((char)record[first]))
            && BeginsComment(record.Slice(first))
            && !(dialect.HasMarkedLabels && HashLabelRows.BeginsWithLabel(record));
    }

    /// <summary>As <see cref="Split"/>, for those who go through all the rows of a file.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SplitRow(ReadOnlySpan<byte> record)
    {
#if NET
        if (!blanks && delimiter.Length == 1 && record.Length >= Vector128<byte>.Count && TrySplitBare(record))
        {
            return;
        }
#endif
        Split(record);
    }

    [MethodImpl(Jit.Optimized)]
    public void Split(ReadOnlySpan<byte> record)
    {
        Count = 0;
        bool sawLetters = false;
        for (int at = 0; Count <= FileLimits.Columns; )
        {
            at = SkipPadding(record, at);
            if (blanks && IsAfterLastField(record, at))
            {
                break;
            }
            int start = at;
            int closingQuote = at < record.Length && record[at] == '"' ? ClosingQuote(record, at) : -1;
            at = NextDelimiter(record, Math.Max(at, closingQuote));
            int end = EndBeforeBlanks(record, start, at);
            if (closingQuote >= 0 && closingQuote == end - 1)
            {
                start++;
                end--;
            }
            else if (blanks)
            {
                end = EndBeforePunctuation(record, start, end);
            }
            else if (at == record.Length && Count > 0 && record.Slice(start).IndexOf((byte)' ') >= 0)
            {
                end = EndBeforeRemark(record, start, end);
            }
            sawLetters |= end > start && record[start] > '9';
            Add(start, end);
            if (at == record.Length)
            {
                break;
            }
            at += blanks ? 1 : delimiter.Length;
        }
        if (blanks && (sawLetters || dialect.Parser.DateFormat != null))
        {
            JoinDates(record);
        }
    }

#if NET
    /// <summary>
    /// Cuts at every delimiter. False if there is a quote, or a blank that may be padding or begin a remark.
    /// </summary>
    [MethodImpl(Jit.Optimized)]
    private bool TrySplitBare(ReadOnlySpan<byte> record)
    {
        Count = 0;
        int start = 0;
        int lastBlank = -1;
        int width = Vector128<byte>.Count;
        var mark = Vector128.Create(delimiter[0]);
        for (int at = 0; at < record.Length; at += width)
        {
            // The last vector ends with the record, and so overlaps the one before.
            int overlap = Math.Max(0, at + width - record.Length);
            var bytes = Vector128.Create(record.Slice(at - overlap, width));
            if (Vector128.EqualsAny(bytes, Vector128.Create((byte)'"')) || Count + width > FileLimits.Columns)
            {
                return false;
            }
            uint marks = Vector128.Equals(bytes, mark).ExtractMostSignificantBits() >> overlap;
            uint spaces = Vector128.LessThanOrEqual(bytes, Vector128.Create((byte)' ')).ExtractMostSignificantBits();
            spaces = spaces >> overlap & ~marks;
            lastBlank = spaces == 0 ? lastBlank : at + BitOperations.Log2(spaces);
            for (; marks != 0; marks &= marks - 1)
            {
                int end = at + BitOperations.TrailingZeroCount(marks);
                if (lastBlank >= start && end > start && (record[start] <= ' ' || record[end - 1] <= ' '))
                {
                    return false;
                }
                Add(start, end);
                start = end + 1;
            }
        }
        Add(start, record.Length);
        return lastBlank < start;
    }
#endif

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SkipPadding(ReadOnlySpan<byte> record, int at)
    {
        while (at < record.Length && IsPadding(record[at]))
        {
            at++;
        }
        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsAfterLastField(ReadOnlySpan<byte> record, int at) =>
        at == record.Length || (Count > 0 && !AsciiText.IsDigit(record[at]) && IsRemark(record, at));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int EndBeforeBlanks(ReadOnlySpan<byte> record, int start, int end)
    {
        while (end > start && record[end - 1] is (byte)' ' or (byte)'\t')
        {
            end--;
        }
        return end;
    }

    // Between blanks, a number may be followed by a comma or a semicolon: "1 2.5;".
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int EndBeforePunctuation(ReadOnlySpan<byte> record, int start, int end)
    {
        bool hasPunctuation = end - start > 1 && record[end - 1] is (byte)',' or (byte)';';
        return hasPunctuation && AsciiText.IsDigit(record[end - 2]) ? end - 1 : end;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsPadding(byte b) => b == ' ' ? blanks || delimiter[0] != ' ' : b == '\t' && delimiter[0] != '\t';

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int start, int end)
    {
        if (Count == starts.Length)
        {
            Array.Resize(ref starts, 2 * Count);
            Array.Resize(ref ends, 2 * Count);
        }
        starts[Count] = start;
        ends[Count] = end;
        Count++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NextDelimiter(ReadOnlySpan<byte> record, int at)
    {
        byte first = delimiter[0];
        if (!blanks && delimiter.Length == 1)
        {
            int offset = record.Slice(at).IndexOf(first);
            return offset < 0 ? record.Length : at + offset;
        }
        byte other = blanks ? (byte)'\t' : first;
        for (; at < record.Length; at++)
        {
            if (record[at] != first && record[at] != other)
            {
                continue;
            }
            if (delimiter.Length == 1 || record.Slice(at).StartsWith(delimiter))
            {
                break;
            }
        }
        return at;
    }

    private static int ClosingQuote(ReadOnlySpan<byte> record, int open)
    {
        for (int at = open + 1; at < record.Length; at++)
        {
            if (record[at] != '"')
            {
                continue;
            }
            if (at + 1 == record.Length || record[at + 1] != '"')
            {
                return at;
            }

            // Two quotes stand for one.
            at++;
        }
        return -1;
    }

    private bool BeginsComment(ReadOnlySpan<byte> text)
    {
        char first = text[0] < 128 ? (char)text[0] : TextFile.Decode(text)[0];
        foreach (char character in dialect.CommentCharacters)
        {
            if (character == first)
            {
                int end = NextDelimiter(text, 0);
                return end == 1
                    || text[1] == '#'
                    || !CellKeywords.IsMissing(TextFile.Decode(text.Slice(0, end)).Trim());
            }
        }
        return false;
    }

    // A comment may follow the numbers of a row, but "Run #1" is a name.
    private bool IsRemark(ReadOnlySpan<byte> record, int at)
    {
        bool beginsWithNumber = (char)record[0] is (>= '0' and <= '9') or '-' or '+' or '.' or ' ' or '\t';
        if (!beginsWithNumber || !BeginsComment(record.Slice(at)))
        {
            return false;
        }
        byte before = record[Math.Max(0, ends[Count - 1] - 1)];
        bool followsNumber = AsciiText.IsDigit(before) || before == '.';

        // A row of marks stands for a number that was too wide for its cell.
        return followsNumber && !record.Slice(at).StartsWith("###"u8);
    }

    private int EndBeforeRemark(ReadOnlySpan<byte> record, int start, int end)
    {
        int at = start;
        while (at < end && record[at] != ' ')
        {
            at++;
        }
        int next = at;
        while (next < end && record[next] == ' ')
        {
            next++;
        }
        bool hasComment = next < end && BeginsComment(record.Slice(next));
        return hasComment && NumberSpellings.ParsePlain(record.Slice(start, at - start)).IsValue ? at : end;
    }

    // Blanks also stand inside dates, such as 4 Mar 2025 or 6:00 PM.
    private void JoinDates(ReadOnlySpan<byte> record)
    {
        for (int first = 0; first + 1 < Count; first++)
        {
            bool hasWord = MayBeInDate(record, first) || MayBeInDate(record, first + 1);
            if (!hasWord && dialect.Parser.DateFormat == null)
            {
                continue;
            }
            int last = LastFieldOfDate(record, first);
            ends[first] = ends[last];

            // Empty fields keep the later columns in their places.
            for (; first < last; first++)
            {
                starts[first + 1] = ends[first + 1] = ends[last];
            }
        }
    }

    // The field itself, if no date of several words begins there.
    private int LastFieldOfDate(ReadOnlySpan<byte> record, int first)
    {
        for (int last = Math.Min(Count, first + MostWordsOfDate) - 1; last > first; last--)
        {
            string text = TextFile.Decode(record.Slice(starts[first], ends[last] - starts[first]));
            if (dialect.Parser.DateFormat?.ParseExactly(text).IsValue == true || IsDateWithWords(text))
            {
                return last;
            }
        }
        return first;
    }

    // Trying a date costs far more than looking up a word that every row has.
    private bool MayBeInDate(ReadOnlySpan<byte> record, int field)
    {
        ReadOnlySpan<byte> text = Field(record, field);
        if (text.IsEmpty || text[0] <= '9')
        {
            return false;
        }
        int letters = 0;
        long key = 0;
        for (; letters < Math.Min(text.Length, sizeof(long)) && text[letters] > '9'; letters++)
        {
            key = key << 8 | text[letters];
        }
        wordsOfDates ??= [];
        if (!wordsOfDates.TryGetValue(key, out bool isOfDate))
        {
            isOfDate = DateSpellings.IsWordOfDate(new TextCursor(TextFile.Decode(text)).Word());
            wordsOfDates[key] = isOfDate;
        }
        return isOfDate;
    }

    // A number after a date is the next column, though -05 could be a zone and 5 s the end of a duration.
    private static bool IsDateWithWords(string text)
    {
        Cell cell = DateSpellings.Parse(text);
        return cell.IsValue
            && text[text.LastIndexOfAny([' ', '\t']) + 1] is not ('-' or '+')
            && (cell.Form < CellForm.Duration || text.Contains(':'));
    }
}
