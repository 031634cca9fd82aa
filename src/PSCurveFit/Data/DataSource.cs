using PSCurveFit.Data.Gnuplot;
using PSCurveFit.Data.Reading;
using PSCurveFit.Data.Selection;
using PSCurveFit.Data.Text;

namespace PSCurveFit.Data;

/// <summary>What was taken from one file. The use of its columns is that of its first table.</summary>
internal sealed record FileData(List<DataSet> Sets, IReadOnlyList<string> Notes, ColumnUse? Use);

/// <summary>How to read files and what to take from them.</summary>
/// <param name="Datafile">Set for matrices, binary records and scan formats, which follow gnuplot's rules.</param>
internal sealed record DataSource(DataRequest Request, ReadOptions Options, DatafileOptions? Datafile = null)
{
    public List<Table> Read(string path, Workers workers) => Read(path, Options, workers);

    /// <summary>The source for many files, which learns from each what it need not work out for the next.</summary>
    public DataSource ForBatch() => this with { Options = Options with { Memory = new BatchMemory() } };

    /// <summary>The source for some tables of one listing, which must be found as they were for that.</summary>
    public DataSource ForListed(IReadOnlyList<FitTable> tables)
    {
        ReadOptions listed = tables[0].Options;
        ReadOptions options = Options with
        {
            Tables = [.. tables.Select(table => Words.Number(table.Number))],
            Delimiter = listed.Delimiter,
            UsualDelimiter = listed.UsualDelimiter,
            CommentCharacters = listed.CommentCharacters,
            WorksheetName = listed.WorksheetName,
            Transpose = listed.Transpose,
            Skip = listed.Skip,
            Encoding = listed.Encoding,
            DecimalSeparator = Options.DecimalSeparator ?? listed.DecimalSeparator,
            DateFormat = Options.DateFormat ?? listed.DateFormat,
            MissingValues = [.. listed.MissingValues, .. Options.MissingValues],
        };
        return this with { Options = options };
    }

    public FileData Select(string path, Workers workers, bool tellsUse)
    {
        try
        {
            return Select(Read(path, Options with { Demand = () => Request.Demand }, workers), workers, tellsUse);
        }
        catch (UnreadColumnException)
        {
            return Select(Read(path, workers), workers, tellsUse);
        }
    }

    private List<Table> Read(string path, ReadOptions options, Workers workers) =>
        Datafile == null
            ? TableReader.ReadChosen(path, options, workers)
            : [GnuplotReader.ReadFile(path, Datafile, workers.Cancellation)];

    private FileData Select(List<Table> tables, Workers workers, bool tellsUse)
    {
        if (tables is [Table only])
        {
            return SelectFromOnly(only with { IsExpendable = true }, workers, tellsUse);
        }
        IEnumerable<string> notes = tables.SelectMany(table => table.Notes).Distinct();
        return new FileData([.. tables.SelectMany(table => SelectAmongMany(table, workers))], [.. notes], Use: null);
    }

    // Among columns of plain numbers, the choice goes by their names alone.
    private FileData SelectFromOnly(Table table, Workers workers, bool tellsUse)
    {
        ChosenColumns? latest = Options.Memory?.Columns;
        ChosenColumns? known = ReferenceEquals(latest?.Form, table.Form) ? latest : null;
        ColumnLayout? layout = known?.Layout;
        List<DataSet> sets = DataSelector.Select(table, Request, ref layout, workers.Cancellation);
        ColumnUse? use = null;
        if (tellsUse)
        {
            ColumnUse alike = known?.Use ?? ColumnUse.Of(table, Request, layout);
            use = alike with { Name = DataSet.NameOf(table.Source) };
        }
        if (known == null && table.Form != null && layout.IsBeyondDoubt)
        {
            Options.Memory!.Columns = new ChosenColumns(table.Form, layout, use);
        }
        return new FileData(sets, table.Notes, use);
    }

    // One bad table does not end the others.
    private List<DataSet> SelectAmongMany(Table table, Workers workers)
    {
        try
        {
            return DataSelector.Select(table, Request, workers.Cancellation);
        }
        catch (FitException failure) when (failure.Fault is Fault.NoData or Fault.UnknownColumn or Fault.AmbiguousData)
        {
            var empty = new DataSet
            {
                Count = 0,
                Inputs =
                [
                    [],
                ],
                Y = [],
                Source = table.Source,
                Group = table.Group,
                Emptiness = failure.Message,
            };
            return [empty];
        }
    }
}
