using System.Management.Automation;
using PSCurveFit.Analysis;
using PSCurveFit.Cmdlets.Infrastructure;
using PSCurveFit.Cmdlets.Input;
using PSCurveFit.Cmdlets.Output;
using PSCurveFit.Data;
using PSCurveFit.Data.Selection;
using PSCurveFit.Data.Text;
using PSCurveFit.Expressions;

namespace PSCurveFit.Cmdlets.Commands;

/// <summary>Passes rows on with the x that each one's y reads back to, or with the curve's y at its x.</summary>
[Cmdlet(VerbsCommon.Add, "FitValue", DefaultParameterSetName = nameof(Y))]
[OutputType(typeof(PSObject))]
public sealed class AddFitValueCommand : FitCmdlet
{
    private readonly Dictionary<FitResult, SampleReader> readers = [];
    private SampleRows? samples;
    private List<FitResult> fits = [];
    private int marked;

    /// <summary>The fit to read from. Of several, a row takes the one whose columns of groups match its own.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public PSObject[] Fit { get; set; } = [];

    /// <summary>
    /// The column of measured values to read x back from, by name or as an expression in parentheses.
    /// </summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Y))]
    public string? Y { get; set; }

    /// <summary>The column of each independent variable, at which to evaluate the curve.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(X))]
    public string[]? X { get; set; }

    /// <summary>The rows, as from Import-Csv. Plain numbers are a column called Value.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [AllowNull]
    public PSObject? InputObject { get; set; }

    /// <summary>How often such an interval holds the true value, as a fraction. The default is 0.95.</summary>
    [Parameter]
    public double ConfidenceLevel { get; set; } = Confidence.DefaultLevel;

    /// <summary>The standard deviation of one reading. The default is the noise of the standards at its x.</summary>
    [Parameter(ParameterSetName = nameof(Y))]
    [ValidateRange(0.0, 1e150)]
    public double YError { get; set; }

    /// <summary>How many readings each y is the mean of. The default is 1.</summary>
    [Parameter(ParameterSetName = nameof(Y))]
    [ValidateRange(1, int.MaxValue)]
    public int ReadingCount { get; set; } = 1;

    /// <summary>The decimal mark, '.' or ',', where the rows do not show it.</summary>
    [Parameter]
    [ValidateSet(".", ",")]
    public string? DecimalSeparator { get; set; }

    /// <summary>How dates are written, as for Invoke-Fit.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? DateFormat { get; set; }

    private string ValueName => Y != null ? "FitX" : "FitY";

    private protected override void Begin()
    {
        Confidence.Checked(ConfidenceLevel);
        fits = [.. Fit.Select(new PeakFits().Take).OfType<FitResult>()];
        fits.ForEach(Prepare);

        // Whatever is given is read as the inputs of a set, beside a y that no row lacks.
        var request = new DataRequest(new Scope(Dialect.Plain))
        {
            X = [.. (X ?? [Y!]).Select(column => ColumnChoice.FromText(column, Dialect.Plain))],
            Y = [ColumnChoice.At(TableRow.RowColumn)],
        };
        var options = new ReadOptions
        {
            DecimalSeparator = DecimalSeparator?[0],
            DateFormat = DateFormat,
            WantedNames = request.WantedNames,
            KeepAllText = request.ReadsText,
        };
        samples = new SampleRows(new DataSource(request, options));
    }

    private protected override void Process()
    {
        IEnumerable<object?> rows =
            !MyInvocation.ExpectingInput && InputObject?.BaseObject is System.Collections.IList list
                ? list.Cast<object?>()
                : [InputObject];
        foreach (object row in rows.OfType<object>())
        {
            samples!.Add(PSObject.AsPSObject(row));
        }
    }

    private protected override void End()
    {
        DataSet? cells = samples!.Read(Cancellation);
        foreach (Remark doubt in cells?.Remarks.Where(IsOfReading) ?? [])
        {
            WriteWarning(doubt.Text);
        }
        var matcher = new FitMatcher(fits);
        for (int number = 1, point = 0; number <= samples.Rows.Count; number++)
        {
            Cancellation.ThrowIfCancellationRequested();
            PSObject row = samples.Rows[number - 1];
            if (point < cells?.Count && cells.Lines[point] == number)
            {
                ReadOff(row, matcher.Find(name => SampleRows.CellOf(row, name)), cells, point++);
            }
            else
            {
                Emit(row, fit: null, new SampleValue(WhyNoNumber(row, cells)));
            }
        }
        if (marked > 0)
        {
            WriteWarning($"FitWarning marks {marked} of {Words.Count(samples.Rows.Count, "row")}.");
        }
    }

    // Rows with no number are marked one by one instead.
    private static bool IsOfReading(Remark remark) =>
        remark.Id == WarningId.AmbiguousCells || remark.Id == WarningId.DoubtfulColumns;

    // A well that overflowed is no blank.
    private string WhyNoNumber(PSObject row, DataSet? cells)
    {
        IReadOnlyList<string> columns = cells?.InputTitles ?? X ?? [Y!];
        return columns is [string only] && SampleRows.CellOf(row, only)?.Trim() is { Length: > 0 } text
            ? $"Not a number: {only} holds '{text}'."
            : $"Blank: there is no number in {string.Join(", ", columns)}.";
    }

    private void ReadOff(PSObject row, (FitResult? Fit, string Doubt) match, DataSet cells, int point)
    {
        if (match.Fit == null)
        {
            Emit(row, fit: null, new SampleValue(match.Doubt));
            Report(new FitException(Fault.DifferentData, $"{cells.PlaceOf(point)}: {match.Doubt}"), row);
            return;
        }
        SampleValue sample = readers[match.Fit].Read(GivenAt(match.Fit, cells, point));
        Emit(row, match.Fit, sample with { Doubt = $"{match.Doubt} {sample.Doubt}".Trim() });
    }

    private void Prepare(FitResult fit)
    {
        int inputs = fit.State.Model.InputCount;
        if (X != null && X.Length != inputs)
        {
            string message =
                $"The fit has {Words.Count(inputs, "independent variable")}, and -X names {X.Length}. "
                + "Give a column for each.";
            throw new FitException(Fault.InvalidArgument, fit.About(message));
        }
        Warn(fit.Caution());
        Warn(fit.BoundCaution());
        Tick();
        var bands = new Bands(fit, ConfidenceLevel, Cancellation)
        {
            ReadingError = WasGiven(nameof(YError)) ? YError : null,
            ReadingCount = WasGiven(nameof(ReadingCount)) ? ReadingCount : null,
            ReadsBack = Y != null,
        };
        readers[fit] = new SampleReader(bands, Cancellation);
    }

    private double[] GivenAt(FitResult fit, DataSet cells, int point)
    {
        double[] given = Array.ConvertAll(cells.Inputs, column => column[point]);
        given[0] = X != null && cells.DateOrigin != null ? fit.XAt(given[0]) : given[0];
        return given;
    }

    private void Emit(PSObject row, FitResult? fit, SampleValue sample)
    {
        void Set(string name, object? value)
        {
            row.Properties.Remove(name);
            row.Properties.Add(new PSNoteProperty(name, value));
        }

        Set(ValueName, sample.Value);
        Set(ValueName + "_err", sample.Error);
        Set("FitLow", sample.Low);
        Set("FitHigh", sample.High);
        if (Y != null && fits[0].HasDates())
        {
            Set("FitDate", sample.Value is double x ? fit!.DateAt(x) : null);
        }
        Set("FitWarning", Phrases.Word(sample.Doubt));
        marked += sample.Doubt.Length > 0 ? 1 : 0;
        WriteObject(row);
    }
}
