using PSCurveFit.Data.Layout;
using PSCurveFit.Data.Text;

namespace PSCurveFit.Data.Reading;

/// <summary>
/// Reads a file through <see cref="PlainRowReader"/>, if that is sure to give what the general way would.
/// </summary>
internal sealed class PlainTableReader(string path, TextSource source, ReadOptions options, Workers workers)
{
    // One fraction among so many rows shows that the commas are delimiters. With none, the general way decides.
    private const int RowsSearchedForFractions = 64;

    // All its columns are then read, and a record is a line.
    private bool IsSmall => source is { IsOneChunk: true, HasJoinedLines: false };

    /// <summary>Null if the file is not plain.</summary>
    /// <param name="spare">The arrays that it had begun to fill.</param>
    public Table? Read(TextDialect dialect, string? givenDelimiter, out double[]?[] spare)
    {
        spare = [];
        PlainRowReader? plain = AllowsPlainRows(dialect) ? PlainRowReader.Recognize(source, dialect) : null;
        if (plain == null || (givenDelimiter != null && givenDelimiter != plain.Delimiter))
        {
            return null;
        }
        plain.CountRows(source, workers);
        if (options.Memory?.Form is { } known && HasForm(plain, known))
        {
            bool isPlain = plain.Read(source, isUsed: null, workers);
            spare = plain.Columns;
            return isPlain ? InForm(known, spare) : null;
        }

        dialect = dialect with { Delimiter = plain.Delimiter };
        var text = new LocatedText(source, dialect, plain.Survey(source, dialect), options, workers);
        if (
            text.Main is not { } table
            || table.First != text.Runs.Count - 1
            || MayNumberItsRows(table.Header!)
            || HasOtherTable(text)
        )
        {
            return null;
        }
        var reader = new TextTableReader(path, text, table, options, workers);
        bool mayHideDecimalCommas =
            givenDelimiter == null && plain.Delimiter == "," && table.Header!.Names.Length < table.Usual.Width;
        bool isRead = plain.Read(source, mayHideDecimalCommas ? null : reader.UsedColumns(), workers);
        spare = plain.Columns;
        if (!isRead || (mayHideDecimalCommas && Array.TrueForAll(spare, BeginsWithWholeNumbers)))
        {
            return null;
        }
        var layout = new TableLayout(text.Runs, table, source, dialect);
        Table read = reader.Finish(layout, ColumnsOf(layout, spare)) with { MayHoldSweeps = true };
        if (options.Memory is { } memory && IsSettledByHeader(plain, table.Header!, read))
        {
            memory.Form = new PlainForm(plain.PreambleOf(source).ToArray(), source.EncodingName, plain.Delimiter, read);
        }
        return read;
    }

    // The first column may be the index that pandas writes, which only the general way knows.
    private static bool MayNumberItsRows(Header header) => header[0] == null && header[1] != null;

    private static bool BeginsWithWholeNumbers(double[]? column) =>
        column!.Take(RowsSearchedForFractions).All(value => value == Math.Floor(value));

    private static Column[] ColumnsOf(TableLayout layout, double[]?[] values)
    {
        var columns = new Column[layout.Width];
        for (int i = 0; i < values.Length; i++)
        {
            columns[i] = new Column
            {
                Kind = ColumnKind.Number,
                Values = values[i] ?? [],
                IsUnread = values[i] == null,
            };
        }

        // The header may have more names than the rows have cells.
        if (values.Length < columns.Length)
        {
            var none = new double[layout.Rows];
            Array.Fill(none, double.NaN);
            var blank = new Column
            {
                Kind = ColumnKind.Text,
                Blankness = BlankKind.Blank,
                Values = none,
            };
            columns.AsSpan(values.Length).Fill(blank);
        }
        return columns;
    }

    private static bool HasOtherTable(LocatedText text) =>
        text.Candidates.Exists(other =>
            other != text.Main && new OutsideRows(text.Runs, text.Main!).CountIn(other) > 0
        );

    // The rows have a say where cells stand between blanks or lack names, and where settings may describe an axis.
    private bool IsSettledByHeader(PlainRowReader plain, Header header, Table table) =>
        IsSmall
        && plain is { FirstRecord: 1, Delimiter: not TextDialect.Blanks }
        && header.Exists
        && header.Names.Length == plain.Width
        && table.Columns.Count == plain.Width
        && table.Remarks.Count == 0;

    private bool HasForm(PlainRowReader plain, PlainForm form) =>
        IsSmall
        && plain.Count == form.Table.RowCount
        && plain.Width == form.Table.Columns.Count
        && plain.Delimiter == form.Delimiter
        && plain.PreambleOf(source).SequenceEqual(form.Header)
        && source.EncodingName == form.Encoding;

    private Table InForm(PlainForm form, double[]?[] values)
    {
        var columns = new Column[values.Length];
        for (int i = 0; i < columns.Length; i++)
        {
            columns[i] = form.Table.Columns[i] with { Values = values[i]! };
        }

        // Each note begins with the name of its file.
        int nameLength = TextFile.NameOf(form.Table.Source).Length;
        string[] notes = [.. form.Table.Notes.Select(note => source.Name + note.Remove(0, nameLength))];
        return form.Table with { Source = path, Columns = columns, Notes = notes, Form = form };
    }

    private bool AllowsPlainRows(TextDialect dialect) =>
        options is { DecimalSeparator: not ',', MissingValues.Count: 0, DateFormat: null }
        && options is { KeepAllText: false, TextColumns.Count: 0 }
        && !dialect.CommentCharacters.Any("+-.0123456789".Contains);
}
