using PSCurveFit.Data;
using PSCurveFit.Data.Gnuplot;
using PSCurveFit.Data.Selection;
using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Syntax;
using PSCurveFit.Scripting.Tables;

namespace PSCurveFit.Scripting;

/// <summary>
/// What a command reads: a file, inline data, a datablock, an array or samples, and the modifiers that follow it.
/// </summary>
internal sealed class ScriptData
{
    private readonly ScriptState state;
    private readonly Place place;

    // An array, or the name of anything else.
    private readonly Value source;
    private readonly DataModifiers modifiers;

    /// <param name="isPlotted">Leaves the options that only a plot has to the caller.</param>
    public ScriptData(Parser parser, ScriptState state, bool isPlotted = false)
    {
        this.state = state;
        if (parser.AtEnd || parser.Is("via"))
        {
            throw parser.Unexpected("the data, such as 'run.dat' or $block");
        }
        Token first = parser.Current;
        Value value = state.ReadValue(parser);
        place = first.Place.Through(parser.Previous);
        source = SourceOf(value, isDatablock: first.Kind == TokenKind.Dollar);
        state.PreviousSource = source;
        state.Drawing?.Sources.Note(value is { Kind: ValueKind.Text } ? value : source, place);
        modifiers = new DataModifiers(state, isPlotted);
        while (modifiers.TryRead(parser)) { }
    }

    public DataRequest Request => modifiers.Request;

    public DatafileOptions Datafile
    {
        get => modifiers.Datafile;
        private set => modifiers.Datafile = value;
    }

    /// <summary>The text that was read, if the source is text.</summary>
    public string? Text { get; private set; }

    public bool IsSampled => source is { Kind: ValueKind.Text, Text: "+" };

    /// <summary>Whether what was read is an array or samples, which no text or file holds.</summary>
    public bool IsComputed => Text == null && Datafile.BinaryFormat == null;

    private CancellationToken Cancellation => state.Options.Workers.Cancellation;

    public static Place ReadInline(ScriptState state) =>
        state.File!.ReadLines(line => line.TrimStart() is ['e' or 'E', ..])
        ?? throw new FitException(
            Fault.InvalidScript,
            "The inline data after this command has no end. Add a line with the letter e."
        );

    public bool TryReadModifier(Parser parser) => modifiers.TryRead(parser);

    public void ExpectHeader() => Datafile = Datafile with { HasHeader = true };

    /// <param name="forFit">Whether the points go into a fit, at once or by way of a table.</param>
    public Table Read(bool forFit = false)
    {
        if (source.Kind == ValueKind.Array)
        {
            return ReadArray();
        }
        string name = source.Text;
        if (name is "+" or "++")
        {
            return Samples();
        }
        if (name == "-")
        {
            Place lines = ReadInline(state);
            return ReadText(lines.Source.Name, lines.Text, lines.LineNumber());
        }
        if (Datablocks.IsName(name) && state.Scope.Find(name) != null)
        {
            state.Printer.Flush();
            return ReadText(name, Datablocks.TextOf(state.Scope.Variables[name]));
        }

        InputFile file = state.Paths.Locate(name, place);
        state.Files.NoteData(file.Path, forFit);
        if (Datafile.BinaryFormat != null)
        {
            using Stream content = file.Open(Cancellation);
            return BinaryRecords.Read(file.Path, content, Datafile);
        }
        return ReadText(file.Path, file.ReadText(Cancellation));
    }

    private Value SourceOf(Value value, bool isDatablock)
    {
        if (value.Kind == ValueKind.Array)
        {
            return isDatablock ? place.Text : value;
        }
        if (value.Kind != ValueKind.Text)
        {
            throw place.Error(
                Fault.InvalidScript,
                "Expected the data here: a file's name in quotes, a datablock or an array."
            );
        }
        if (value.Text.Length > 0)
        {
            return value;
        }
        return state.PreviousSource
            ?? throw place.Error(
                Fault.InvalidScript,
                "'' stands for the previous file, but none is known here. Name the file."
            );
    }

    /// <summary>The columns are the index, the real part and the imaginary part.</summary>
    private Table ReadArray()
    {
        double[] Column(Func<Value, double> part) =>
            Array.ConvertAll(source.Items, item => item.Kind == ValueKind.Unset ? double.NaN : part(item.AsNumber()));
        double[] indices = [.. source.Items.Select((_, i) => i + 1.0)];
        return GnuplotReader.FromColumns(
            place.Text,
            indices,
            Column(item => item.Real),
            Column(item => item.Imaginary)
        );
    }

    private Table ReadText(string name, string text, int firstLine = 1)
    {
        Text = text;
        Table Cut(DatafileOptions options) => GnuplotReader.Read(name, text, options, Cancellation, firstLine);

        bool commasSeparate = Datafile.ScanFormat?.Contains(",") == true;
        bool signIsOpen = state.Scope.Locale.IsUnnamed && !commasSeparate;
        if (signIsOpen && DecimalSignEvidence.ShowsCommas(Cut(Datafile with { ScanFormat = null, Matrix = false })))
        {
            Datafile = Datafile with { DecimalComma = true };
            state.Host.Notice(
                $"{DataSet.NameOf(name)} is read with decimal commas, since it has them and "
                    + "'set decimalsign locale' names no locale."
            );
        }

        // The header is that of the first data set chosen. A set that is chosen by its name must first be found.
        bool hasHeader = Datafile.HasHeader || Request.ReadsHeaders;
        int headerIndex = 0;
        if (hasHeader && Request.Index is { } index)
        {
            Progression chosen = index.Numbers ?? index.In(Cut(Datafile with { HasHeader = false }));
            headerIndex = chosen.First;
        }
        Datafile = Datafile with { HasHeader = hasHeader, HeaderIndex = headerIndex };
        return Cut(Datafile);
    }

    private Table Samples()
    {
        if (source.Text == "++" || state.Data.LogarithmicX)
        {
            throw place.Error(
                Fault.UnsupportedCommand,
                "Only '+' on a linear x axis can be sampled here. Print the points to a datablock in a loop."
            );
        }
        AxisRange range = state.Data.KnownRange("x");
        double low = double.IsInfinity(range.Low) ? PlotAxis.DefaultLow : range.Low;
        double high = double.IsInfinity(range.High) ? PlotAxis.DefaultHigh : range.High;
        int last = state.Data.Samples - 1;
        double Sample(int i) => i == last ? high : low + i * (high - low) / last;
        return GnuplotReader.FromColumns("'+'", [.. Enumerable.Range(0, last + 1).Select(Sample)]);
    }
}
