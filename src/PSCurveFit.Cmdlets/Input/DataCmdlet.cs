using System.Collections;
using System.Management.Automation;
using PSCurveFit.Cmdlets.Infrastructure;
using PSCurveFit.Data;
using PSCurveFit.Data.Selection;
using PSCurveFit.Expressions;
using PSCurveFit.Fitting;

namespace PSCurveFit.Cmdlets.Input;

/// <summary>
/// A cmdlet that takes data from files or from the pipeline. It has no parameter sets, which would slow every piped
/// object.
/// </summary>
public abstract partial class DataCmdlet : FitCmdlet, IFileDescription
{
    // Piped text that ends in a dot and up to so many letters, as in .xlsx, names a file.
    private const int LongestExtension = 4;

    private readonly PipedTables tables = new();
    private DataSource? source;
    private FileInputs? files;
    private PipedPoints? points;
    private PipedRows? rows;

    // Whether piped custom objects were points or residuals once. The first one decides.
    private bool? rowsAreCopies;
    private bool isPiped;
    private bool tookFiles;
    private int skipped;

    private protected DataCmdlet() { }

    /// <summary>The files to read. Wildcards are expanded, and each file is a data set of its own.</summary>
    public abstract string[]? Path { get; set; }

    /// <summary>The files to read, with no character taken as a wildcard.</summary>
    [Parameter]
    [Alias("PSPath", "LP")]
    [ValidateNotNullOrEmpty]
    public string[]? LiteralPath { get; set; }

    /// <summary>
    /// Data points, rows from Import-Csv, any objects, dictionaries, DataRows, plain numbers, files from
    /// Get-ChildItem, or tables from Get-FitTable.
    /// </summary>
    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    /// <summary>Set if the column parameters hold the data itself.</summary>
    internal ValueArrays? Arrays { get; private set; }

    /// <summary>The trials of which y counts the successes, for a cmdlet that takes them.</summary>
    internal virtual object? GivenTrials => null;

    /// <summary>Whether piped points of several columns are one input, as they are when read from one file.</summary>
    private protected virtual bool JoinsColumns => false;

    private bool HasFiles => Path != null || LiteralPath != null;

    private protected abstract void Take(List<(object? Target, Batch.Reader Read)> inputs);

    /// <summary>Translates the data parameters. Expressions in them see the scope's definitions.</summary>
    private protected DataSource Describe(Scope scope)
    {
        RefuseEmpty(nameof(X), X);
        RefuseEmpty(nameof(Y), Y);
        RefuseEmpty(nameof(YError), YError);

        this.SettleBetween(nameof(Using), nameof(X), nameof(Y), nameof(XError), nameof(YError));

        // People think of a histogram's values as x or as y. They are read as y, against the row number.
        if (Histogram != null && Y == null)
        {
            (X, Y) = (null, X);
        }
        isPiped = MyInvocation.ExpectingInput;
        bool hasObjects = isPiped || InputObject != null;
        this.DropDefaults(hasObjects ? [nameof(Path), nameof(LiteralPath)] : []);
        if (HasFiles && hasObjects)
        {
            throw ErrorCatalogue.Conflict("-Path", "piped data");
        }
        if (!HasFiles && !hasObjects)
        {
            Arrays = ValueArrays.From(this)
                ?? throw new FitException(
                    Fault.InvalidArgument,
                    "There is no data. Give -Path, pipe data in, or give the values as in -X $x -Y $y."
                );
        }
        return new DataArguments(this, scope).Describe();
    }

    /// <summary>Gets ready for input.</summary>
    private protected void Open(DataSource described)
    {
        if (isPiped)
        {
            PipelineBinding.Narrow(this);
        }
        source = described;
        files = new FileInputs(described);
        points = new PipedPoints(described);
        rows = new PipedRows(described);
    }

    private protected sealed override void Process()
    {
        if (InputObject == null)
        {
            return;
        }

        // The pipeline unrolls a collection, but -InputObject hands it over whole.
        bool mayBeCollection = !isPiped && InputObject.BaseObject is not (PSCustomObject or IDictionary);
        if (mayBeCollection && LanguagePrimitives.GetEnumerable(InputObject) is { } items)
        {
            foreach (object item in items.OfType<object>())
            {
                Accept(PSObject.AsPSObject(item));
            }
            return;
        }
        Accept(InputObject);
    }

    /// <summary>Hands over what is complete only now that the input has ended.</summary>
    private protected void TakeRemaining()
    {
        Take(files!.Add(HasFiles ? this.Files(Path, LiteralPath) : tables.Finish(), areLast: true));
        if (HasFiles)
        {
            return;
        }

        List<Batch.Reader> piped = [.. points!.Finish()];
        List<(object?, Batch.Reader)> inputs =
            JoinsColumns && piped.Count > 1
                ? [(null, (workers, notes) => [.. piped.SelectMany(read => read(workers, notes))])]
                : [.. piped.Select(reader => ((object?)null, reader))];

        // If nothing at all came in, the empty rows are read, so that they say so.
        bool gotNothing = inputs.Count == 0 && !tookFiles;
        if (Arrays != null)
        {
            inputs.Add((null, ReadArrays));
        }
        else if (!rows!.IsEmpty || gotNothing)
        {
            inputs.Add((null, (workers, notes) => rows.Select(notes, workers.Cancellation)));
        }
        if (inputs.Count > 0 && FileOnlyParameters.FirstOrDefault(WasTyped) is { } idle)
        {
            throw new FitException(
                Fault.InvalidArgument,
                $"-{idle} says how to read a file, but the data was piped in. "
                    + "Leave it out, or give the file with -Path."
            );
        }
        Take(inputs);
    }

    private static bool HasExtension(string text)
    {
        int dot = text.LastIndexOf('.');
        int letters = text.Length - dot - 1;
        return dot > 0 && letters is > 0 and <= LongestExtension && text.Skip(dot + 1).All(char.IsLetter);
    }

    // These parameters may hold values, among which some are missing, so no attribute can check them.
    private void RefuseEmpty(string name, object[]? given)
    {
        if (WasGiven(name) && given is null or [])
        {
            throw new FitException(
                Fault.InvalidArgument,
                $"-{name} is empty. Check the variable that was given to it."
            );
        }
    }

    private List<DataSet> ReadArrays(Workers workers, List<string> notes) =>
        DataSelector.Select(Arrays!.ToTable(source!.Options), source.Request, workers.Cancellation);

    private void Accept(PSObject input)
    {
        if (skipped < Skip && !IsFile(input.BaseObject))
        {
            skipped++;
            return;
        }
        switch (input.BaseObject)
        {
            case PSCustomObject when IsCopyOfPoint(input):
            case FitResidual:
                points!.AddRow(input);
                break;
            case FitDataPoint point:
                points!.Add(point);
                break;
            case FileInfo file:
                InputFiles.Add(file.FullName);
                TakeFiles([new ResolvedPath(file.FullName)]);
                break;
            case PathInfo resolved:
                TakeFiles(this.Files(patterns: null, [resolved.Path]));
                break;
            case FitTable table:
                RefuseReadingAnew();
                InputFiles.Add(table.Source);
                TakeFiles(tables.Add(table));
                break;
            case DirectoryInfo folder:
                WriteVerbose($"{folder.FullName} is a folder, and was passed over.");
                break;
            case string text when rows!.IsEmpty && NamesFile(text):
                TakeFiles(this.Files([text], literals: null));
                break;
            default:
                rows!.Add(input);
                break;
        }
    }

    private void RefuseReadingAnew()
    {
        if (FileOnlyParameters.Append(nameof(Skip)).FirstOrDefault(WasTyped) is { } late)
        {
            throw new FitException(
                Fault.InvalidArgument,
                $"-{late} says how to read a file, but its tables were piped in. Give it to Get-FitTable instead."
            );
        }
    }

    private bool WasTyped(string parameter) => WasGiven(parameter) && !this.IsDefault(parameter);

    private bool IsCopyOfPoint(PSObject row) => rowsAreCopies ??= PipedPoints.IsCopy(row);

    private bool IsFile(object item) =>
        item is FileSystemInfo or PathInfo or FitTable || (item is string text && NamesFile(text));

    // Piped text is a column of numbers, unless it ends in an extension or follows a file.
    private bool NamesFile(string text) => tookFiles || HasExtension(text);

    private void TakeFiles(List<ResolvedPath> piped)
    {
        tookFiles = true;
        Take(files!.Add(piped, areLast: false));
    }
}
