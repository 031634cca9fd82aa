namespace PSCurveFit.Data.Reading;

/// <summary>Turns raw columns into a table's, with the rules that look at several columns at once.</summary>
internal static class ColumnSettler
{
    public static Column[] Settle(
        IReadOnlyList<RawColumn> raw, int rows, CellParser parser, FormSet fileForms, Findings findings, FitException? ambiguity = null)
    {
        SettledColumn[] columns = [.. raw.Select(column => new SettledColumn(column, rows, findings))];
        if (parser.DateFormat is { IsAllDigits: true } format)
        {
            _ = columns.Any(column => column.TryReadAsDates(format));
        }
        FormSet tableForms = default;
        foreach (SettledColumn column in columns)
        {
            column.StripUnits(parser);
            tableForms = column.IsMostlyValues ? tableForms.With(column.Forms) : tableForms;
        }
        foreach (SettledColumn column in columns)
        {
            column.Settle(tableForms, fileForms);
        }
        for (int i = 1; i < columns.Length; i++)
        {
            if (HoldsSettings(columns, i, rows))
            {
                columns[i].Kind = ColumnKind.Text;
                findings.Note($"columns {i} and {i + 1} hold settings, not data");
            }
            JoinDateAndTime(columns, i, rows, findings);
        }
        int[] lengths = [.. columns.Where(column => column.Kind != ColumnKind.Text).Select(column => column.Length).OrderByDescending(n => n).Take(2)];
        WarnOfUnreadColumns(columns, findings);

        var settled = new Column[columns.Length];
        for (int i = 0; i < columns.Length; i++)
        {
            if (columns[i].Kind == ColumnKind.Duration)
            {
                columns[i].SettleDurations();
            }
            bool shorter = lengths.Length == 2 && EndsEarly(columns, i, lengths[1]);
            if (shorter)
            {
                findings.Note($"{raw[i].Title} ends after {Words.Count(columns[i].Length, "row")}");
            }
            string?[]? texts = raw[i].Texts;
            settled[i] = new Column
            {
                Name = raw[i].Name,
                Kind = columns[i].Kind,
                Values = raw[i].Values,
                TextAt = row => texts?[row],
                End = shorter ? columns[i].Length : int.MaxValue,
                Ambiguity = ambiguity ?? columns[i].Ambiguity,
            };
        }
        return settled;
    }

    // Two other columns go on. One last empty cell is a missing value, unless a neighbour ends with it.
    private static bool EndsEarly(SettledColumn[] columns, int i, int secondLongest)
    {
        int length = columns[i].Length;
        bool paired = (i > 0 && columns[i - 1].Length == length) || (i + 1 < columns.Length && columns[i + 1].Length == length);
        return columns[i].Kind != ColumnKind.Text && length < secondLongest - (paired ? 0 : 1);
    }

    // Oscilloscopes list their settings beside the data: a label and a value, with gaps in the same rows.
    private static bool HoldsSettings(SettledColumn[] columns, int i, int rows)
    {
        SettledColumn labels = columns[i - 1], values = columns[i];
        if (labels.Kind != ColumnKind.Text || values.Kind == ColumnKind.Text || labels.Count(Shape.Text) == 0
            || (values.Raw.Name != null && labels.Raw.Name != null && values.Count(Shape.Text) == 0)
            || columns.Count(other => other.Kind != ColumnKind.Text && other.Count(Shape.Empty) < values.Count(Shape.Empty)) < 2)
        {
            return false;
        }
        return Enumerable.Range(0, rows).All(row => values.Raw.Forms[row] == CellForm.Empty || labels.Raw.Forms[row] != CellForm.Empty);
    }

    // Loggers write the day and the time of day apart, and neither is of use as x alone.
    private static void JoinDateAndTime(SettledColumn[] columns, int i, int rows, Findings findings)
    {
        (SettledColumn date, SettledColumn time) = columns[i].Kind == ColumnKind.Date ? (columns[i], columns[i - 1]) : (columns[i - 1], columns[i]);
        if (date.Kind != ColumnKind.Date || time.Kind != ColumnKind.Duration || !NamesTimeOfDay(time.Raw.Name)
            || !Array.Exists(columns, column => column.Kind == ColumnKind.Number)
            || Enumerable.Range(0, rows).Any(row => Math.Abs(date.Raw.Values[row] % DateText.Day) > 0 || time.Raw.Values[row] is < 0 or > DateText.Day))
        {
            return;
        }
        for (int row = 0; row < rows; row++)
        {
            date.Raw.Values[row] += time.Raw.Values[row];
        }
        time.Kind = ColumnKind.Text;
        findings.Note($"the time of day in {time.Raw.Title} is added to the date in {date.Raw.Title}");
    }

    private static bool NamesTimeOfDay(string? name) =>
        name == null || (Mentions(name, "time zeit heure hora ora tijd tid hour clock utc hh:") && !Mentions(name, "elapsed run lap duration rel"));

    private static bool Mentions(string name, string words) => words.Split(' ').Any(word => name.IndexOf(word, StringComparison.OrdinalIgnoreCase) >= 0);

    // With no selection, the next column would silently stand in for one whose numbers could not be read.
    private static void WarnOfUnreadColumns(SettledColumn[] columns, Findings findings)
    {
        for (int i = 0, usable = 0; i < columns.Length && usable < 2; i++)
        {
            SettledColumn column = columns[i];
            usable += column.Kind == ColumnKind.Text ? 0 : 1;
            bool unread = column.Count(Shape.Quantity) > column.Count(Shape.Text) || (usable > 0 && column.Count(Shape.Missing) > column.Count(Shape.Text))
                || (usable > 0 && column.Count(Shape.Number) > 0 && !column.IsMostlyValues && column.Raw.Name != null);
            if (column.Kind == ColumnKind.Text && unread && !column.Raw.KeepsText)
            {
                findings.Warnings.Add($"{findings.Name}: {column.Raw.Title} has too few plain numbers to be taken as x or y unasked. Check the cells, or choose with -X and -Y.");
            }
        }
    }
}
