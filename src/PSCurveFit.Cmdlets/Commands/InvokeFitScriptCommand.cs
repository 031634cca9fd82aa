using System.Globalization;
using System.Management.Automation;
using PSCurveFit.Cmdlets.Infrastructure;
using PSCurveFit.Cmdlets.Output;
using PSCurveFit.Cmdlets.Wording;
using PSCurveFit.Scripting;

namespace PSCurveFit.Cmdlets.Commands;

/// <summary>Runs gnuplot scripts, and emits a result for each fit. Their drawing is skipped, or written out.</summary>
[Cmdlet(
    VerbsLifecycle.Invoke,
    "FitScript",
    DefaultParameterSetName = "Path",
    SupportsShouldProcess = true,
    ConfirmImpact = ConfirmImpact.Low
)]
[OutputType(typeof(FitResult))]
public sealed class InvokeFitScriptCommand : FileReadingCmdlet
{
    private const string DrawingSuffix = ".draw.gp";

    // Ignoring case errs on the safe side where the file system does not.
    private readonly Dictionary<string, string> scriptOfDrawing = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Up to nine values, which the script sees as the texts ARG1 to ARG9.</summary>
    [Parameter]
    [Alias("Args")]
    [ValidateCount(0, 9)]
    public object[]? ArgumentList { get; set; }

    /// <summary>
    /// Never (the default) begins parameters without a value at 1.0, Auto searches for their starts, and Always
    /// searches past given ones too.
    /// </summary>
    [Parameter]
    public FitSearch Search { get; set; } = FitSearch.Never;

    /// <summary>Gnuplot4 begins each script with 'set fit v4'. A script follows gnuplot's rules in any case.</summary>
    [Parameter]
    public FitCompatibility Compatibility { get; set; } = FitCompatibility.Gnuplot5;

    /// <summary>
    /// The log to append to. The default is the script's 'set fit logfile', or else $env:FIT_LOG, or else fit.log.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? LogPath { get; set; }

    /// <summary>Writes no log, whatever the script says.</summary>
    [Parameter]
    public SwitchParameter NoLog { get; set; }

    /// <summary>Ends each fit after so long, with the values it has reached.</summary>
    [Parameter]
    [ValidateRange(0.001, 2e6)]
    public double TimeoutSeconds { get; set; }

    /// <summary>How many threads a fit may use. The default is one for each core.</summary>
    [Parameter]
    [ValidateRange(1, 1024)]
    public int ThrottleLimit { get; set; }

    /// <summary>
    /// Writes the script's drawing here, with the results in place of each fit, for gnuplot to run in the current
    /// location. In a folder, each script gets a file of its own, as run.gp gets run.draw.gp.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? DrawingPath { get; set; }

    internal override Phrasebook Phrases => ScriptPhrases.Book;

    private protected override void Begin()
    {
        this.SettleBetween(nameof(NoLog), nameof(LogPath));
        if (NoLog && LogPath != null)
        {
            throw ErrorCatalogue.Conflict("-NoLog", "-LogPath");
        }
    }

    private protected override void Read(string file)
    {
        var options = new ScriptOptions(SessionState.Path.CurrentFileSystemLocation.ProviderPath)
        {
            Arguments = [.. ArgumentList?.Select(AsText) ?? []],
            Search = Search,
            Phrases = Phrases,
            Version4 = Compatibility == FitCompatibility.Gnuplot4,
            LogPath = ChosenLog(),
            DrawingPath = DrawingFor(file),
            Inputs = InputFiles,
            MayWrite = path => ShouldProcess(path, "Write"),
            Timeout = WasGiven(nameof(TimeoutSeconds)) ? TimeSpan.FromSeconds(TimeoutSeconds) : null,
            Workers = WorkersFor(ThrottleLimit),
        };
        try
        {
            ScriptRunner.Run(file, options, new ScriptHost(this));
        }
        catch (OperationCanceledException) when (!Stopping)
        {
            string drawing = DrawingPath == null ? "" : " No drawing was written.";
            WriteWarning($"Stopped, with {System.IO.Path.GetFileName(file)} not run to its end.{drawing}");
        }
    }

    private static string AsText(object? argument) =>
        ResultObjects.Unwrap(argument) switch
        {
            double number => Words.Exact(number),
            FileSystemInfo item => item.FullName,
            var other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
        };

    /// <summary>
    /// Scripts cannot share a drawing, as gnuplot would carry the terminal's options from one to the next.
    /// </summary>
    private string? DrawingFor(string script)
    {
        if (DrawingPath == null)
        {
            return null;
        }
        string path = this.Literal(DrawingPath);
        if (Directory.Exists(path))
        {
            path = System.IO.Path.Combine(path, System.IO.Path.GetFileNameWithoutExtension(script) + DrawingSuffix);
        }
        if (scriptOfDrawing.TryGetValue(path, out string? earlier))
        {
            throw new FitException(
                Fault.InvalidArgument,
                $"{script} was not run, as {path} is for the drawing of {earlier}. For several scripts, give "
                    + "-DrawingPath a folder, and the scripts different names."
            );
        }
        scriptOfDrawing[path] = script;
        return path;
    }

    /// <summary>Empty for no log, and null to leave the choice to the script.</summary>
    private string? ChosenLog()
    {
        if (NoLog)
        {
            return "";
        }
        return LogPath == null ? null : this.LogPath(LogPath);
    }
}
