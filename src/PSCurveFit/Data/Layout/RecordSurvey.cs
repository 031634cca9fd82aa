using System.Runtime.CompilerServices;
using PSCurveFit.Data.Cells;
using PSCurveFit.Data.Text;

namespace PSCurveFit.Data.Layout;

/// <summary>The patterns of a file's records, from which its table is found before a column is allocated.</summary>
internal sealed class RecordSurvey
{
    public List<PatternRun> Runs { get; } = [];

    public FormSet Forms => PatternRun.FormsOf(Runs);

    /// <summary>Rows that were planned and never measured, which now count as blank lines.</summary>
    public List<PatternRun> UnusedRows { get; } = [];

    private int LinesWithoutNumbers { get; set; }

    public static RecordSurvey Of(TextSource source, TextDialect dialect, Workers workers)
    {
        var parts = new List<RecordSurvey>();
        int linesWithoutNumbers = 0;
        source.Visit(workers, chunk =>
        {
            RecordSurvey part = Of(chunk.Span, chunk.FirstRecord, dialect);
            lock (parts)
            {
                if (part.Runs.Count > 0)
                {
                    parts.Add(part);
                }
                linesWithoutNumbers += part.LinesWithoutNumbers;
                return linesWithoutNumbers <= FileLimits.LinesWithoutNumbers
                    && part.Runs.TrueForAll(run => run.Pattern.Width <= FileLimits.Columns);
            }
        });
        parts.Sort((a, b) => a.Runs[0].Record - b.Runs[0].Record);

        var whole = new RecordSurvey();
        foreach (RecordSurvey part in parts)
        {
            whole.Append(part);
        }
        whole.CheckLimits(source);
        whole.BlankUnusedRows(dialect);
        return whole;
    }

    [MethodImpl(Jit.Optimized)]
    public static RecordSurvey Of(ReadOnlySpan<byte> records, int record, TextDialect dialect)
    {
        var survey = new RecordSurvey();
        var splitter = new FieldSplitter(dialect);
        var parser = new RowParser(dialect.Parser);
        Dictionary<string, RowPattern>? known = null;
        var letters = new char[16];
        PatternRun? run = null;
        for (; !records.IsEmpty; record++)
        {
            ReadOnlySpan<byte> text = Chunk.TakeRecord(ref records);
            RowPattern pattern = RowPattern.Comment;
            FormSet forms = default;
            if (!splitter.IsComment(text))
            {
                splitter.SplitRow(text);
                if (letters.Length < splitter.Count)
                {
                    letters = new char[splitter.Count];
                }
                int width = Classify(text, splitter, parser, letters, ref forms);
                pattern = PatternOf(letters, width, run, ref known);
            }
            if (run == null || run.Pattern != pattern || !CanShareRun(pattern))
            {
                run = survey.Begin(record, pattern, text);
                run.Forms = forms;
                continue;
            }
            run.Forms = run.Forms.With(forms);
            run.Count++;
            if (run.Count == 2 && pattern.IsLabelled)
            {
                run.RepeatsLabel = SharesLabel(run, text, splitter);
            }
        }
        return survey;
    }

    private static bool CanShareRun(RowPattern pattern) => pattern.IsRowLike || pattern == RowPattern.Blank;

    // Writes a letter for each field, and returns the width less the empty fields at the end.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Classify(
        ReadOnlySpan<byte> record,
        FieldSplitter splitter,
        RowParser parser,
        char[] letters,
        ref FormSet forms
    )
    {
        int width = 0;
        for (int column = 0; column < splitter.Count; column++)
        {
            Cell cell = parser.Parse(column, splitter.Field(record, column));
            letters[column] = Cell.Letter(cell.Form);

            // A version number such as 3.14.08 says nothing of the order of day and month.
            if (!cell.ShortYear)
            {
                forms = forms.With(cell.Form);
            }
            if (cell.Form != CellForm.Empty || column == FileLimits.Columns)
            {
                width = column + 1;
            }
        }
        return width;
    }

    // Most records are like the one before, and allocate nothing.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static RowPattern PatternOf(
        char[] letters,
        int width,
        PatternRun? previous,
        ref Dictionary<string, RowPattern>? known
    )
    {
        if (width == 0)
        {
            return RowPattern.Blank;
        }
        if (previous != null && previous.Pattern.Letters.AsSpan().SequenceEqual(letters.AsSpan(0, width)))
        {
            return previous.Pattern;
        }
        return Intern(known ??= [], new string(letters, 0, width));
    }

    private static RowPattern Intern(Dictionary<string, RowPattern> known, string letters)
    {
        if (!known.TryGetValue(letters, out RowPattern? pattern))
        {
            pattern = new RowPattern(letters);
            known.Add(letters, pattern);
        }
        return pattern;
    }

    private static bool SharesLabel(PatternRun run, ReadOnlySpan<byte> text, FieldSplitter splitter)
    {
        int column = run.Pattern.Letters.IndexOf(run.Pattern.Lead);
        ReadOnlySpan<byte> label = splitter.Field(text, column);
        splitter.Split(run.Text);
        bool namesSetting = column == 0 && run.Pattern[1] == RowPattern.Text && run.Pattern.Values < 2;
        return !namesSetting && label.SequenceEqual(splitter.Field(run.Text, column));
    }

    private PatternRun Begin(int record, RowPattern pattern, ReadOnlySpan<byte> text)
    {
        LinesWithoutNumbers += CanShareRun(pattern) ? 0 : 1;
        bool beginsOddly = pattern.Width > 0 && pattern[0] != RowPattern.Number;
        bool mayBeHeader = pattern == RowPattern.Comment || pattern.Texts > 0 || beginsOddly;

        // The line end that is kept stops the scan of a last number.
        var run = new PatternRun(record, pattern, mayBeHeader ? [.. text, (byte)'\n'] : null);
        Runs.Add(run);
        return run;
    }

    private void Append(RecordSurvey part)
    {
        LinesWithoutNumbers += part.LinesWithoutNumbers;
        PatternRun first = part.Runs[0];
        PatternRun? last = Runs.Count > 0 ? Runs[Runs.Count - 1] : null;
        if (last != null && AreOneRun(last.Pattern, first.Pattern))
        {
            last.Count += first.Count;
            last.Forms = last.Forms.With(first.Forms);
            last.RepeatsLabel |= first.RepeatsLabel;
            part.Runs.RemoveAt(0);
        }
        Runs.AddRange(part.Runs);
    }

    private static bool AreOneRun(RowPattern a, RowPattern b) =>
        CanShareRun(a) && CanShareRun(b) && a.Letters == b.Letters;

    // A plate reader that is stopped early writes 0:00:00, and nothing else, for each reading that it did not make.
    private void BlankUnusedRows(TextDialect dialect)
    {
        for (int i = 1; i < Runs.Count; i++)
        {
            RowPattern pattern = Runs[i].Pattern;
            RowPattern before = Runs[i - 1].Pattern;
            bool isLoneTime = pattern is { Filled: 1, Lead: RowPattern.Duration };
            if (isLoneTime && before.Values > 1 && before[pattern.Width - 1] == RowPattern.Duration && IsZero(Runs[i]))
            {
                Runs[i].Pattern = RowPattern.Blank;
                UnusedRows.Add(Runs[i]);
            }
        }

        bool IsZero(PatternRun run) =>
            dialect.Parser.Parse(new FieldSplitter(dialect).Texts(run.Text).Last()).Value == 0;
    }

    private void CheckLimits(TextSource source)
    {
        if (Runs.Find(run => run.Pattern.Width > FileLimits.Columns) is { } wide)
        {
            string cause = $"the row has more than {Words.Count(FileLimits.Columns, "column")}";
            throw FileLimits.Exceeded(source.PlaceOf(wide.Record), cause, "Write a line for each point.");
        }
        if (LinesWithoutNumbers > FileLimits.LinesWithoutNumbers)
        {
            string cause = $"more than {Words.Count(FileLimits.LinesWithoutNumbers, "line")} hold no number";
            throw FileLimits.Exceeded(source.Name, cause, $"Check the file and {Setting.Delimiter}.");
        }
    }
}
