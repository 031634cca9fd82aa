using PSCurveFit.Files;
using PSCurveFit.Fitting;

namespace PSCurveFit.Scripting;

/// <summary>What a script is started with.</summary>
internal sealed record ScriptOptions(string Folder)
{
    /// <summary>ARG1 and the rest.</summary>
    public IReadOnlyList<string> Arguments { get; init; } = [];

    public FitSearch Search { get; init; } = FitSearch.Never;

    public bool Version4 { get; init; }

    /// <summary>Overrides the script's own choice of a log; empty for none.</summary>
    public string? LogPath { get; init; }

    /// <summary>The full path of the file for the script's drawing; null for none.</summary>
    public string? DrawingPath { get; init; }

    /// <summary>The files that the caller reads, such as its other scripts. The script adds its own.</summary>
    public FileSet? Inputs { get; init; }

    /// <summary>Is asked once for each file that the script would write, logs included.</summary>
    public Func<string, bool> MayWrite { get; init; } = _ => true;

    /// <summary>For each fit.</summary>
    public TimeSpan? Timeout { get; init; }

    public Phrasebook Phrases { get; init; } = Phrasebook.None;

    public Workers Workers { get; init; } = Workers.All;

    public Func<string, string?> Environment { get; init; } = System.Environment.GetEnvironmentVariable;
}
