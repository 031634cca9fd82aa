using System.Collections;
using System.Management.Automation;
using PSCurveFit.Cmdlets.Infrastructure;
using PSCurveFit.Data;
using PSCurveFit.Data.Selection;
using PSCurveFit.Fitting;

namespace PSCurveFit.Cmdlets.Input;

/// <summary>A cmdlet that takes data from files or from the pipeline. It has no parameter sets, which would slow every piped object.</summary>
public abstract partial class DataCmdlet : FitCmdlet
{
    private readonly PipedPoints points = new();
    private DataSource? source;
    private PipedRows? rows;
    private bool? rowsAreCopies;
    private bool isPiped, tookInput;
    private int skipped;

    private protected DataCmdlet()
    {
    }

    /// <summary>The files to read. Wildcards are expanded, and each file is a data set of its own.</summary>
    public abstract string[]? Path { get; set; }

    /// <summary>The files to read, with no character taken as a wildcard.</summary>
    [Parameter]
    [Alias("PSPath", "LP")]
    [ValidateNotNullOrEmpty]
    public string[]? LiteralPath { get; set; }

    /// <summary>Data points, rows from Import-Csv, any objects, dictionaries, DataRows, plain numbers, or files from Get-ChildItem.</summary>
    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    private protected abstract void Take(List<(object? Target, Batch.Reader Read)> inputs);

    private protected void Open(DataSource described)
    {
        bool named = Path != null || LiteralPath != null;
        isPiped = MyInvocation.ExpectingInput;
        if (named == (isPiped || InputObject != null))
        {
            throw named ? ErrorCatalogue.Conflict("-Path", "piped data") : new FitException(Fault.InvalidArgument, "There is no data. Give -Path, or pipe data in.");
        }
        if (isPiped)
        {
            PipelineBinding.Narrow(this);
        }
        source = described;
        rows = new PipedRows(described);
    }

    private protected sealed override void Process()
    {
        if (InputObject == null)
        {
            return;
        }
        if (!isPiped && InputObject.BaseObject is not (PSCustomObject or IDictionary) && LanguagePrimitives.GetEnumerable(InputObject) is { } items)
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
        if (Path != null || LiteralPath != null)
        {
            TakeFiles(this.Files(Path, LiteralPath));
            return;
        }
        List<(object?, Batch.Reader)> inputs = [.. points.Finish().Select(table => ((object?)null, (Batch.Reader)((workers, _) => table.Select(source!.Request, workers.Cancellation))))];
        if (!rows!.IsEmpty || (inputs.Count == 0 && !tookInput))
        {
            inputs.Add((null, (workers, notes) => rows.Select(notes, workers.Cancellation)));
        }
        if (inputs.Count > 0 && FileOnlyParameters.FirstOrDefault(WasGiven) is { } idle)
        {
            throw new FitException(Fault.InvalidArgument, $"-{idle} says how to read a file, but the data was piped in. Leave it out, or give the file with -Path.");
        }
        Take(inputs);
    }

    private void Accept(PSObject input)
    {
        switch (input.BaseObject)
        {
            case not FileSystemInfo when skipped < Skip && !(input.BaseObject is string name && NamesFile(name)):
                skipped++;
                break;
            case PSCustomObject when rowsAreCopies ??= PipedPoints.IsCopy(input):
                points.AddCopy(input);
                break;
            case FitDataPoint point:
                points.Add(point);
                break;
            case FileInfo file:
                TakeFiles([new ResolvedPath(file.FullName)]);
                break;
            case DirectoryInfo folder:
                WriteVerbose($"{folder.FullName} is a folder, and was passed over.");
                break;
            case string text when rows!.IsEmpty && NamesFile(text):
                TakeFiles(this.Files([text], null));
                break;
            default:
                rows!.Add(input);
                break;
        }
    }

    // Piped text is a column of numbers, unless it ends in an extension.
    private bool NamesFile(string text) => tookInput || (text.LastIndexOf('.') is int dot and > 0 && text.Length - dot is > 1 and <= 5 && text.Skip(dot + 1).All(char.IsLetter));

    private void TakeFiles(List<ResolvedPath> files)
    {
        tookInput = true;
        Take(files.ConvertAll(file => ((object?)file.Path, (Batch.Reader)((workers, notes) =>
        {
            Table table = source!.Read(file.Require(), workers);
            notes.AddRange(table.Notes);
            return DataSelector.Select(table, source.Request, workers.Cancellation);
        }))));
    }
}
