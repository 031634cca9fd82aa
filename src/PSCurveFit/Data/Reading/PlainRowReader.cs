using System.Runtime.CompilerServices;
using PSCurveFit.Data.Cells;
using PSCurveFit.Data.Layout;
using PSCurveFit.Data.Text;

namespace PSCurveFit.Data.Reading;

/// <summary>
/// The fast path, for a file that holds nothing after its preamble but rows of plain numbers. It gives up at the
/// first row of another kind, and the file is then read the general way.
/// </summary>
internal sealed unsafe class PlainRowReader
{
    // A longer preamble is read the general way, which only takes longer.
    private const int MostPreambleLines = 500;

    // Just under an instrument's marks for overflow, so that one comparison clears an ordinary value.
    private const double OrdinarySize = 9e37;

    private readonly byte delimiter;
    private readonly int width;
    private int preambleBytes;

    private PlainRowReader(byte delimiter, int width)
    {
        this.delimiter = delimiter;
        this.width = width;
    }

    public string Delimiter => ((char)delimiter).ToString();

    public int Width => width;

    public int FirstRecord { get; private set; }

    public int Count { get; private set; }

    /// <summary>The arrays of <see cref="Read"/>. If it gave up, the general way fills them afresh.</summary>
    public double[]?[] Columns { get; private set; } = [];

    /// <summary>Judges by the first chunk alone, whose last line shows the delimiter and the width.</summary>
    public static PlainRowReader? Recognize(TextSource source, TextDialect dialect)
    {
        ReadOnlySpan<byte> records = source.First.Span;
        ReadOnlySpan<byte> last = records.Slice(0, records.Length - TrailingBlanks(records, out _));
        last = last.Slice(last.LastIndexOf((byte)'\n') + 1);
        int mark = last.IndexOfAny((byte)'\t', (byte)';', (byte)',');
        byte delimiter = mark < 0 ? (byte)' ' : last[mark];
        if (last.IsEmpty || DelimiterDetector.HasDecimalCommasBetweenCommas(last))
        {
            return null;
        }
        var splitter = new FieldSplitter(dialect with { Delimiter = ((char)delimiter).ToString() });
        splitter.Split(last);
        bool endsWithDelimiter = splitter.Field(last, splitter.Count - 1).IsEmpty;
        int width = endsWithDelimiter ? splitter.Count - 1 : splitter.Count;
        if (width is 0 or > FileLimits.Columns)
        {
            return null;
        }
        var plain = new PlainRowReader(delimiter, width);
        while (!records.IsEmpty && plain.FirstRecord < MostPreambleLines)
        {
            if (plain.Parse(records, columns: null, row: 0, rows: 1))
            {
                plain.preambleBytes = source.First.Length - records.Length;
                return plain;
            }
            Chunk.TakeRecord(ref records);
            plain.FirstRecord++;
        }
        return null;
    }

    public ReadOnlySpan<byte> PreambleOf(TextSource source) => source.First.Span.Slice(0, preambleBytes);

    public void CountRows(TextSource source, Workers workers)
    {
        int end = 0;
        source.Visit(workers.Single, chunk =>
        {
            if (TrailingBlanks(chunk.Span, out int lineEnds) < chunk.Length)
            {
                end = chunk.FirstRecord + chunk.Records - lineEnds + 1;
            }
            return true;
        });
        Count = end - FirstRecord;
    }

    /// <summary>The file's runs, once its rows are counted, if they prove plain.</summary>
    public RecordSurvey Survey(TextSource source, TextDialect dialect)
    {
        RecordSurvey survey = RecordSurvey.Of(PreambleOf(source), 0, dialect);
        var numbers = new RowPattern(new string(RowPattern.Number, width));
        survey.Runs.Add(new PatternRun(FirstRecord, numbers, text: null) { Count = Count });
        return survey;
    }

    /// <summary>Fills the columns that are used, or all. False if a row is not plain.</summary>
    public bool Read(TextSource source, bool[]? isUsed, Workers workers)
    {
        // A few plain rows at the end prove little: one may have been cut off, after rows with another delimiter.
        bool isMostlyRows = Count > 2 * FirstRecord;

        // Each cell takes a digit and a delimiter at least.
        bool fitsInFile = 2L * Count * width <= source.Length + 1;
        if (!isMostlyRows || !fitsInFile)
        {
            return false;
        }
        double[]?[] columns = Columns = new double[width][];
        for (int column = 0; column < width; column++)
        {
            columns[column] = isUsed == null || isUsed[column] ? RawColumn.Allocate(Count) : null;
        }
        int read = 0;
        bool plain = source.Visit(workers, chunk =>
        {
            int row = Math.Max(0, chunk.FirstRecord - FirstRecord);
            int rows = Math.Max(0, Math.Min(Count, chunk.FirstRecord + chunk.Records - FirstRecord) - row);
            Interlocked.Add(ref read, rows);
            int start = chunk.FirstRecord == 0 ? Math.Min(preambleBytes, chunk.Length) : 0;
            return Parse(chunk.Span.Slice(start), columns, row, rows);
        });
        return plain && read == Count;
    }

    private static int TrailingBlanks(ReadOnlySpan<byte> text, out int lineEnds)
    {
        int end = text.Length;
        for (lineEnds = 0; end > 0 && (char)text[end - 1] is '\n' or '\r' or ' '; end--)
        {
            lineEnds += text[end - 1] == '\n' ? 1 : 0;
        }
        return text.Length - end;
    }

    // Every scan stops at the \n that ends the text, so only the start of a row is checked against its end.
    [MethodImpl(Jit.Optimized)]
    private bool Parse(ReadOnlySpan<byte> records, double[]?[]? columns, int row, int rows)
    {
        byte between = delimiter;
        int lastColumn = width - 1;
        fixed (byte* start = records)
        {
            byte* p = start;
            byte* end = start + records.Length;
            for (int stop = row + rows; row < stop; row++)
            {
                if (p >= end)
                {
                    return false;
                }
                for (int column = 0; ; column++)
                {
                    while (*p == ' ')
                    {
                        p++;
                    }
                    double value;
                    p = NumberScanner.Scan(p, (byte)'.', &value);

                    // Overflows, an instrument's among them, are missing cells.
                    if (
                        p == null
                        || (
                            !(Math.Abs(value) < OrdinarySize)
                            && (double.IsNaN(value) || CellParser.IsInstrumentOverflow(value))
                        )
                    )
                    {
                        return false;
                    }
                    columns?[column]?[row] = value;
                    if (column == lastColumn)
                    {
                        break;
                    }
                    if (*p++ != between)
                    {
                        return false;
                    }
                }
                while (*p != '\n' && (*p == '\r' || *p == ' ' || *p == between))
                {
                    p++;
                }
                if (*p++ != '\n')
                {
                    return false;
                }
            }
        }
        return true;
    }
}
