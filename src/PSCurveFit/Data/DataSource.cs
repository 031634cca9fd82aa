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
            List<DataSet> sets = DataSelector.Select(only, Request, out ColumnLayout layout, workers.Cancellation);
            return new FileData(sets, only.Notes, tellsUse ? ColumnUse.Of(only, Request, layout) : null);
        }
        IEnumerable<string> notes = tables.SelectMany(table => table.Notes).Distinct();
        return new FileData([.. tables.SelectMany(table => SelectAmongMany(table, workers))], [.. notes], Use: null);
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
