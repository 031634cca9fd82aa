using System.Runtime.CompilerServices;

namespace PSCurveFit.Data.Reading;

/// <summary>Reads the table in some text: finds the delimiter, surveys the records, picks the table, and fills its columns.</summary>
internal sealed class TextTable(TextSource source, ReadOptions options, Workers workers)
{
    private Dialect dialect = new(options.Delimiter ?? Dialect.Blanks, options.CommentCharacters ?? "#", new CellParser(options));
    private Survey survey = new();
    private Region? table;

    private string? GivenDelimiter => options.Delimiter ?? DelimiterDetector.Declared(source.First.Span);

    /// <summary>Null unless the file is plain.</summary>
    public Table? ReadPlain(string path)
    {
        if (options.DecimalSeparator == ',' || options.MissingValues.Count > 0 || options.DateFormat != null || options.KeepAllText
            || options.TextColumns.Count > 0 || dialect.CommentCharacters.Any("+-.0123456789".Contains)
            || PlainRows.Recognize(source, dialect) is not { } plain || (GivenDelimiter ?? plain.Delimiter) != plain.Delimiter)
        {
            return null;
        }
        Dialect plainDialect = dialect with { Delimiter = plain.Delimiter };
        List<Run> runs = plain.Survey(source, plainDialect, workers);
        if (new TableFinder(runs, plainDialect, options).Find() is not { } found || found.First != runs.Count - 1
            || plain.Read(source, workers) is not { } values || MayHideDecimalCommas(plainDialect, found, values))
        {
            return null;
        }
        dialect = plainDialect;
        var layout = new TableLayout(runs, found, source, dialect);
        var columns = new Column[layout.Width];
        for (int i = 0; i < columns.Length; i++)
        {
            columns[i] = i < values.Length
                ? new Column { Name = layout.Header[i], Kind = ColumnKind.Number, Values = values[i] }
                : new Column { Name = layout.Header[i], Kind = ColumnKind.Text, Values = i > values.Length ? columns[i - 1].Values : NoValues(layout.Rows) };
        }
        return Finish(path, layout, columns);
    }

    /// <summary>Finds the table without reading it; null if there is none.</summary>
    public Region? Locate() => Locate(GivenDelimiter ?? DelimiterDetector.Detect(source, dialect, workers));

    /// <summary>Reads what <see cref="Locate()"/> found.</summary>
    public Table Read(string path)
    {
        if (table == null)
        {
            throw NoTable();
        }
        LoneCommas? commas = GivenDelimiter == null && dialect.Delimiter == "," && table.Usual.Letters is "N" or "NN" && table.Header!.Names.Length < 2
            ? LoneCommas.Weigh(source, survey.Runs[table.First].Record, survey.Runs[table.Last].Record + survey.Runs[table.Last].Count, workers)
            : null;
        bool oneName = table.First > 0 && survey.Runs[table.First - 1].Shape.Letters == "T";
        if (commas != null && (options.DecimalSeparator == ',' || commas.IsOneColumn || (options.DecimalSeparator == '.' && oneName && commas.CouldBeThousands)))
        {
            commas = null;
            _ = Locate(";") ?? throw NoTable();
        }

        var layout = new TableLayout(survey.Runs, table, source, dialect);
        var raw = new RawColumn[layout.Width];
        for (int i = 0; i < raw.Length; i++)
        {
            raw[i] = new RawColumn(i, layout.Header[i], layout.Rows, options.KeepsText(i, layout.Header[i]) || dialect.Parser.DateFormat is { IsAllDigits: true });
        }
        source.Visit(workers, chunk => Fill(chunk, layout.RowRuns, raw));
        FitException? ambiguity = commas != null ? Doubt(commas, oneName, layout.Findings) : SplitDecimals(raw, layout);
        FormSet evidence = dialect.IsBlankSeparated ? default : survey.Forms;
        return Finish(path, layout, ColumnSettler.Settle(raw, layout.Rows, dialect.Parser, evidence, layout.Findings, ambiguity));
    }

    private static double[] NoValues(int rows)
    {
        var values = new double[rows];
        Array.Fill(values, double.NaN);
        return values;
    }

    private bool MayHideDecimalCommas(Dialect plain, Region found, double[][] values) =>
        GivenDelimiter == null && plain.Delimiter == "," && found.Header!.Names.Length < values.Length
        && Array.TrueForAll(values, column => column.Take(64).All(value => value == Math.Floor(value)));

    private Region? Locate(string delimiter)
    {
        dialect = dialect with { Delimiter = delimiter };
        survey = Survey.Of(source, dialect, workers);
        return table = new TableFinder(survey.Runs, dialect, options).Find();
    }

    private FitException? Doubt(LoneCommas commas, bool oneName, Findings findings)
    {
        string place = source.PlaceOf(commas.ExampleRecord);
        const string remedy = "Use -Delimiter ',' for two columns, or -DecimalSeparator ',' for one.";
        if (options.DecimalSeparator == null && (commas.CouldBeThousands || (oneName && !commas.HasEvenSteps)))
        {
            return new FitException(Fault.AmbiguousData, $"{place}: '{commas.Example}' may be two numbers or one. {remedy}");
        }
        if (options.DecimalSeparator == null && !commas.HasEvenSteps)
        {
            findings.Warnings.Add($"{place}: '{commas.Example}' is read as two numbers, but may be one with a decimal comma. {remedy}");
        }
        return null;
    }

    // Under "x,y", the row 1,5,2,25 was written with commas for both purposes.
    private FitException? SplitDecimals(RawColumn[] raw, TableLayout layout)
    {
        int names = table!.First > 0 && survey.Runs[table.First - 1].Shape is { Values: 0 } above ? above.Texts : 0;
        bool split = GivenDelimiter == null && dialect.Delimiter == "," && names > 1 && table.Usual.Width > names && table.Usual.Width <= 2 * names
            && Array.TrueForAll(raw, column => Array.TrueForAll(column.Forms, form => form is CellForm.Empty or (>= CellForm.ShortInteger and <= CellForm.LongInteger)));
        return !split ? null : layout.Findings.Ambiguity(
            0,
            $"there are {table.Usual.Width} whole numbers under {names} names, so some commas may be decimal commas. " +
            "Save the file with semicolons between the cells, or use -Delimiter ',' if every comma ends a cell.");
    }

    [MethodImpl(Hot.Optimized)]
    private bool Fill(Chunk chunk, List<Run> runs, RawColumn[] columns)
    {
        var splitter = new FieldSplitter(dialect);
        CellParser parser = dialect.Parser;
        int next = 0;
        for (int high = runs.Count; next < high;)
        {
            int middle = (next + high) / 2;
            (next, high) = runs[middle].Record + runs[middle].Count <= chunk.FirstRecord ? (middle + 1, high) : (next, middle);
        }
        ReadOnlySpan<byte> records = chunk.Span;
        for (int record = chunk.FirstRecord; !records.IsEmpty && next < runs.Count; record++)
        {
            ReadOnlySpan<byte> line = Chunk.TakeRecord(ref records);
            Run run = runs[next];
            if (record < run.Record)
            {
                continue;
            }
            int row = run.Row + record - run.Record;
            next += record + 1 == run.Record + run.Count ? 1 : 0;
            splitter.Split(line);
            for (int i = 0; i < Math.Min(splitter.Count, columns.Length); i++)
            {
                Cell cell = run.IsVoid ? new Cell(CellForm.Void) : parser.Parse(splitter.Field(line, i));
                if (columns[i].Set(row, cell))
                {
                    columns[i].SetText(row, cell, splitter.Text(line, i));
                }
            }
        }
        return true;
    }

    private Table Finish(string path, TableLayout layout, Column[] columns)
    {
        layout.Findings.Notes.Insert(0, $"{source.Name}: {source.EncodingName} text, with {dialect.Description} between cells.");
        return new Table
        {
            Source = path,
            Columns = columns,
            RowCount = layout.Rows,
            Lines = layout.Findings.Lines,
            Blocks = layout.Blocks,
            Notes = layout.Findings.Notes,
            Warnings = layout.Findings.Warnings,
        };
    }

    private FitException NoTable()
    {
        int last = survey.Runs.FindLastIndex(run => run.HasCells);
        string text = last < 0 ? "" : TextFile.Decode(survey.Runs[last].Text).Replace(CellParser.TypedMark.ToString(), "");
        string cause = last >= 0
            ? $"has no rows of numbers; it ends with '{(text.Length > 60 ? text.Substring(0, 60) + "..." : text)}' on line " +
                $"{source.LineOf(survey.Runs[last].Record)}. If it holds data, say how to read it with -Delimiter, -DecimalSeparator or -Encoding."
            : options.Skip > 0 ? $"has nothing after the {Words.Count(options.Skip, "line")} that -Skip passes over. Skip fewer."
            : $"{(survey.Runs.Exists(run => run.IsComment) ? "holds only comments" : "is empty")}. Check that it was written in full.";
        return new FitException(Fault.NoData, $"{source.Name} {cause}");
    }
}
