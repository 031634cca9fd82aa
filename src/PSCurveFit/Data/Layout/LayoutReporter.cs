using PSCurveFit.Data.Cells;
using PSCurveFit.Data.Text;

namespace PSCurveFit.Data.Layout;

/// <summary>Tells where the table was found, which of its rows are odd, and what was left out around it.</summary>
internal sealed class LayoutReporter(
    TableLayout layout,
    List<PatternRun> runs,
    TableCandidate table,
    TextSource source,
    TextDialect dialect
)
{
    // x, y and an error are an ordinary table, however few its rows.
    private const int MostValuesOfNarrowTable = 3;

    // Without labels down the side, only a table far wider than long suggests that its variables run along the rows.
    private const int LeastValuesPerRowIfTransposed = 4;

    // A section's title may stand above two lines of names and one of units.
    private const int MostLinesUnderTitle = 4;

    /// <summary>The rows that follow a heading.</summary>
    public List<int> Sections { get; } = [];

    public Remark? SectionWarning { get; private set; }

    private TableRemarks Remarks => layout.Remarks;

    private int FirstLine => Remarks.Lines[0];

    private int LastLine => Remarks.Lines[layout.Rows - 1];

    private string LineRange => $"lines {FirstLine} to {LastLine}";

    public void ReportTable()
    {
        string size = $"{Words.Count(layout.Rows, "row")} of {Words.Count(layout.Width, "column")}";
        string names = layout.Header.Exists ? $"names on line {LineOf(layout.Header.Run)}" : "no header";
        Remarks.Note($"{size} on {LineRange}, {names}");
        WarnOfRaggedRow();
        WarnOfHeading();
        WarnIfTransposed();
        WarnOfSwallowedLine();
        WarnOfCutLine();
        ReportTrimmed(table.Stretch.First, table.First, below: false);
        ReportTrimmed(table.Last + 1, table.Stretch.Last + 1, below: true);
    }

    /// <summary>Reports comments that look like rows. Returns how many of them could be rows with odd labels.</summary>
    public int ReportCommentedRows(bool markWasGiven)
    {
        List<PatternRun> commented = HashLabelRows.Among(runs, table, dialect);
        if (commented.Count == 0)
        {
            return 0;
        }

        bool hasLabels =
            !markWasGiven && layout.RowRuns.Exists(run => !run.IsVoid && run.Pattern[0] == RowPattern.Text);
        List<PatternRun> doubtful = hasLabels ? commented.FindAll(HashLabelRows.MayBePartOfLabel) : [];
        if (doubtful.Count == 0)
        {
            Remarks.Note($"passed over {Words.Count(commented.Count, "row")} in comments");
            return 0;
        }
        Remarks.Warn(
            WarningId.DataLeftOut,
            $"{source.PlaceOf(doubtful[0].Record)}: left out {Words.Count(doubtful.Count, "row")} with # in front. "
                + $"If that is part of a label, give {Remedy.ReadHashAsText}; "
                + $"if it marks a comment, {Setting.CommentCharacter} '#'."
        );
        return doubtful.Count;
    }

    private int LineOf(int run) => source.LineOf(runs[run].Record);

    private void WarnOfRaggedRow()
    {
        if (layout.RowRuns.Find(run => !run.IsVoid && IsRagged(run)) is { } ragged)
        {
            Remarks.Warn(
                WarningId.DoubtfulLayout,
                ragged.Row,
                $"the row has {Words.Count(ragged.Pattern.Width, "cell")} where most have {table.Usual.Width}, "
                    + "so its numbers may stand in the wrong columns. Check it."
            );
        }
    }

    // Between blanks an absent cell shifts the rest. Between delimiters, only a cell too many can.
    private bool IsRagged(PatternRun run)
    {
        RowPattern pattern = run.Pattern;
        RowPattern usual = table.Usual;
        if (pattern.Width > usual.Width)
        {
            // A column that has a name, or fills the first rows, is only shorter than its neighbours.
            bool isShortColumn = layout.Header[usual.Width] != null || (run.Row == 0 && run.Count > 1);
            return RowPattern.IsValue(pattern[usual.Width]) && !isShortColumn;
        }
        bool lacksValue = pattern.Width < usual.Width && pattern.Values < usual.Values;
        return dialect.IsBlankSeparated && lacksValue && pattern.Values > 1;
    }

    private void WarnOfHeading()
    {
        List<PatternRun> headings = layout.RowRuns.FindAll(IsHeading);
        IEnumerable<int> ends = headings.Select(run => run.Row + run.Count);
        Sections.AddRange(ends.Except(headings.Select(run => run.Row)));
        if (headings is [var heading, ..])
        {
            Remarks.Warn(
                WarningId.DoubtfulLayout,
                heading.Row,
                "the table is read on past this text. "
                    + $"If a new table begins here, choose one with {Setting.Table} or {Setting.Skip}."
            );
            SectionWarning = Remarks.Warnings[^1];
        }
    }

    private bool IsHeading(PatternRun run)
    {
        bool isInside = run.Row > 0 && run.Row + run.Count < layout.Rows;
        if (!run.IsVoid || !isInside)
        {
            return false;
        }
        RowPattern pattern = run.Pattern;
        bool hasWordForEachColumn = pattern.Texts > 1 && pattern.Texts == table.Usual.Filled;
        return (hasWordForEachColumn && table.HasUsualWidth(pattern)) || IsWordedLikeTop(run);
    }

    // "Step 2" is like a "Step 1" above the table or in its first row, and "2) Heat" is like "1) Hold".
    private bool IsWordedLikeTop(PatternRun run)
    {
        int first = Math.Max(0, table.First - MostLinesUnderTitle);
        IEnumerable<PatternRun> tops = runs.GetRange(first, table.First + 1 - first);
        return tops.Any(top =>
            top.Row <= 0
            && top.Pattern.Texts > 0
            && (top.Wording == run.Wording || (top.Wording is [')', ..] && run.Wording is [')', ..]))
        );
    }

    private void WarnIfTransposed()
    {
        int leastValues = table.Usual.IsLabelled ? layout.Rows : LeastValuesPerRowIfTransposed * layout.Rows;
        bool isWide = table.Usual.Values > MostValuesOfNarrowTable && table.Usual.Values >= leastValues;
        if (isWide && layout.Rows > 1 && !layout.Header.Exists)
        {
            Remarks.Warn(
                WarningId.DoubtfulLayout,
                0,
                "the table is wider than long and has no header. "
                    + $"If each variable runs along a row, use {Setting.Transpose}."
            );
        }
    }

    // The last row's quoted cell may have swallowed the line after it.
    private void WarnOfSwallowedLine()
    {
        if (source.SwallowedLine > FirstLine && source.SwallowedLine <= LastLine + 1)
        {
            Remarks.Warn(
                WarningId.DataLeftOut,
                $"{Words.Place(source.Name, source.SwallowedLine)} is part of a quoted cell, not a row. "
                    + "If it is data, remove the stray quote above it."
            );
        }
    }

    private void WarnOfCutLine()
    {
        if (source.CutLine == LastLine)
        {
            Remarks.Warn(
                WarningId.DataLeftOut,
                $"{Words.Place(source.Name, LastLine)} ends in zero bytes, as after a crash, so its last number may "
                    + "have lost digits. Check that row, or delete it."
            );
        }
    }

    private void ReportTrimmed(int first, int end, bool below)
    {
        List<PatternRun> rows = new OutsideRows(runs, table).Among(first, end);
        if (rows.Count == 0)
        {
            return;
        }
        string count = Words.Count(rows.Sum(run => run.Count), "row");
        string remedy = below
            ? $"To read on from there, use {Setting.Skip} {LastLine}."
            : "If that is data, give it a file of its own.";
        Remarks.Warn(
            WarningId.DataLeftOut,
            $"{source.PlaceOf(rows[0].Record)}: left out {count} of numbers {(below ? "below" : "above")} "
                + $"the table on {LineRange}. {remedy}"
        );
    }
}
