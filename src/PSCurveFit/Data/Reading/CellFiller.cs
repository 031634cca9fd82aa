using System.Runtime.CompilerServices;
using PSCurveFit.Data.Cells;
using PSCurveFit.Data.Layout;
using PSCurveFit.Data.Text;

namespace PSCurveFit.Data.Reading;

/// <summary>Parses the cells of the columns that are used, on all cores. The survey stands in for the others.</summary>
internal sealed class CellFiller(TextSource source, TextDialect dialect, TableLayout layout, ReadOptions options)
{
    private readonly List<PatternRun> runs = layout.RowRuns;

    /// <param name="isUsed">Null for all.</param>
    public RawColumn[] Fill(List<ColumnHeading> headings, bool[]? isUsed, double[]?[] spare, Workers workers)
    {
        var columns = new RawColumn[layout.Width];
        string[] firstRow =
            isUsed == null ? [] : GridLine.Read(source, dialect, runs[0].Record, runs[0].Record + 1)[0].Cells;
        for (int i = 0; i < columns.Length; i++)
        {
            string? name = i < headings.Count ? headings[i].Name : null;
            bool keepsText = options.KeepsText(i, name) || dialect.Parser.DateFormat is { IsAllDigits: true };
            bool isRead = isUsed == null || i >= isUsed.Length || isUsed[i] || HasQuantities(i);
            columns[i] = isRead
                ? new RawColumn(i, name, layout.Rows, keepsText, spare.ElementAtOrDefault(i))
                : RawColumn.Unread(i, name, FormsOf(i), firstRow.ElementAtOrDefault(i));
        }
        int[] read = [.. Enumerable.Range(0, columns.Length).Where(i => !columns[i].IsUnread)];
        PatternRun last = runs[runs.Count - 1];
        source.Visit(workers, chunk => chunk.FirstRecord < last.Record + last.Count && Fill(chunk, columns, read));
        return columns;
    }

    // Their units decide whether they are numbers.
    private bool HasQuantities(int column) => runs.Exists(run => run.Pattern[column] == RowPattern.Quantity);

    private CellForm[] FormsOf(int column)
    {
        var forms = new CellForm[layout.Rows];
        foreach (PatternRun run in runs)
        {
            forms.AsSpan(run.Row, run.Count).Fill(run.IsVoid ? CellForm.Void : Cell.FormOf(run.Pattern[column]));
        }
        return forms;
    }

    private int FirstRunReaching(int record)
    {
        int low = 0;
        int high = runs.Count;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (runs[middle].Record + runs[middle].Count <= record)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }
        return low;
    }

    [MethodImpl(Jit.Optimized)]
    private bool Fill(Chunk chunk, RawColumn[] columns, int[] read)
    {
        var splitter = new FieldSplitter(dialect);
        var parser = new RowParser(dialect.Parser);
        var texts = new RepeatedTexts(splitter, columns.Length);
        int next = FirstRunReaching(chunk.FirstRecord);
        ReadOnlySpan<byte> records = chunk.Span;
        for (int record = chunk.FirstRecord; !records.IsEmpty && next < runs.Count; record++)
        {
            ReadOnlySpan<byte> line = Chunk.TakeRecord(ref records);
            PatternRun run = runs[next];
            if (record < run.Record)
            {
                continue;
            }
            int row = run.Row + record - run.Record;
            next += record + 1 == run.Record + run.Count ? 1 : 0;
            splitter.SplitRow(line);
            foreach (int i in read)
            {
                if (i >= splitter.Count)
                {
                    break;
                }
                Cell cell = run.IsVoid ? new Cell(CellForm.Void) : parser.Parse(i, splitter.Field(line, i));
                if (columns[i].Set(row, cell))
                {
                    columns[i].SetText(row, cell, texts.Of(line, i));
                }
            }
        }
        return true;
    }
}
