using System.Management.Automation;
using PSCurveFit.Files;

namespace PSCurveFit.Cmdlets.Infrastructure;

/// <summary>A cmdlet that writes one file, whole or not at all.</summary>
public abstract class FileWritingCmdlet : FitCmdlet
{
    private string? destination;

    private protected FileWritingCmdlet()
    {
    }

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

    /// <summary>Replaces a read-only file.</summary>
    [Parameter]
    public SwitchParameter Force { get; set; }

    /// <summary>Emits the file that was written.</summary>
    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected string Destination => destination ??= Path?.IndexOfAny(['*', '?']) >= 0 ? this.OneFile(Path) : this.Literal((Path ?? LiteralPath)!);

    private protected void WriteFile(string action, Func<string> content) => Try(Destination, () =>
    {
        if (NoClobber && File.Exists(Destination))
        {
            throw new FitException(Fault.FileExists, $"{Destination} exists already. Choose another path, or leave out -NoClobber.");
        }
        if (ShouldProcess(Destination, action))
        {
            AtomicFile.Write(Destination, content(), Force);
            if (PassThru)
            {
                WriteObject(InvokeProvider.Item.Get([Destination], force: true, literalPath: true), enumerateCollection: true);
            }
        }
    });
}
