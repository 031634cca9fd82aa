using System.Management.Automation;
using PSCurveFit.Data;
using PSCurveFit.Equations;
using PSCurveFit.Files;

namespace PSCurveFit.Cmdlets.Infrastructure;

/// <summary>A cmdlet that writes one file, whole or not at all.</summary>
public abstract class FileWritingCmdlet : FitCmdlet
{
    private readonly HashSet<IEnumerable<DataSet>> protectedSets = [];
    private string? destination;

    private protected FileWritingCmdlet() { }

    /// <summary>The file to write.</summary>
    [Parameter(Mandatory = true, Position = 0, ParameterSetName = "Path")]
    public string? Path { get; set; }

    /// <summary>The file to write, with no character taken as a wildcard.</summary>
    [Parameter(Mandatory = true, ParameterSetName = "LiteralPath")]
    [Alias("PSPath", "LP")]
    public string? LiteralPath { get; set; }

    /// <summary>Refuses to replace a file that exists.</summary>
    [Parameter]
    public SwitchParameter NoClobber { get; set; }

    /// <summary>
    /// Replaces a file that is read-only or holds a table, a log or another program's figure, but never the fit's own
    /// data.
    /// </summary>
    [Parameter]
    public SwitchParameter Force { get; set; }

    /// <summary>Emits the file that was written.</summary>
    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected string Destination => destination ??= ResolveDestination();

    /// <summary>Keeps the files that a fit's data came from out of harm's way.</summary>
    private protected void ProtectDataOf(FitSummary fit)
    {
        Protect(fit.Source);
        foreach (MeasuredCurve curve in (fit as FitResult)?.State.Model.Formula.Scope.Curves ?? [])
        {
            Protect(curve.Source);
        }

        // The sets of a joint fit are the same for all its results.
        if (fit is FitResult { State.System.Sets: var sets } && protectedSets.Add(sets))
        {
            foreach (DataSet set in sets)
            {
                Protect(set.Source);
            }
        }
    }

    private protected void WriteFile(string action, Func<string> content) =>
        WriteFile(action, () => AtomicFile.Utf8.GetBytes(content()));

    /// <summary>The content is made only once it is known that the file may be written.</summary>
    private protected void WriteFile(string action, Func<byte[]> content) =>
        Try(Destination, () => Write(action, content));

    private string ResolveDestination()
    {
        bool isPattern = Path != null && Path.IndexOfAny(['*', '?']) >= 0;
        return isPattern ? this.OnlyMatch(Path!) : this.Literal((Path ?? LiteralPath)!);
    }

    private void Write(string action, Func<byte[]> content)
    {
        CheckDestination();
        if (!ShouldProcess(Destination, action))
        {
            return;
        }
        AtomicFile.Write(Destination, content(), Force, cancellation: Cancellation);
        if (PassThru)
        {
            WriteObject(
                InvokeProvider.Item.Get([Destination], force: true, literalPath: true),
                enumerateCollection: true
            );
        }
    }

    // gnuplot logs a name as it was typed, and so it need not be a full path, nor a path at all.
    private void Protect(string source)
    {
        if (source.Length > 0 && source.IndexOfAny(System.IO.Path.GetInvalidPathChars()) < 0)
        {
            InputFiles.Add(System.IO.Path.Combine(SessionState.Path.CurrentFileSystemLocation.ProviderPath, source));
        }
    }

    private void CheckDestination()
    {
        if (FileStatus.Of(Destination) is not { Kind: FileKind.Plain, IsStream: false })
        {
            return;
        }
        if (NoClobber)
        {
            throw new FitException(
                Fault.FileExists,
                $"{Destination} exists already. Choose another path, or leave out -NoClobber."
            );
        }
        if (InputFiles.Contains(Destination))
        {
            throw new FitException(
                Fault.WriteFailed,
                $"{Destination} is the fit's own data, so it was left as it is. Choose another path."
            );
        }
        ContentKind old = FileContent.Of(Destination);
        if (FileContent.IsLostBySaving(old) && !Force)
        {
            throw new FitException(
                Fault.FileExists,
                $"{Destination} holds {FileContent.Describe(old)}, so it was left as it is. "
                    + "Choose another path, or use -Force to replace it."
            );
        }
    }
}
