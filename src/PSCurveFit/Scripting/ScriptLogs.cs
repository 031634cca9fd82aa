using PSCurveFit.Expressions.Syntax;
using PSCurveFit.Files;

namespace PSCurveFit.Scripting;

/// <summary>Chooses the log for each fit of a script, and reports its troubles once.</summary>
internal sealed class ScriptLogs(ScriptState state)
{
    public const string DefaultName = "fit.log";

    private readonly HashSet<string> warningsGiven = [];

    // A log that could not be written is not tried again, as each attempt may take a while.
    private readonly HashSet<string> failedPaths = [];

    /// <summary>Null if the fit is not to be logged.</summary>
    public LogWriter? Find(Place command)
    {
        string name = state.Options.LogPath ?? state.Fit.LogFile ?? state.Options.Environment("FIT_LOG") ?? DefaultName;
        string path = state.Paths.Resolve(name, command);
        if (name.Length == 0 || ScriptPaths.NamesNothing(name))
        {
            return null;
        }
        if (name is [.., '/' or '\\'] || Directory.Exists(path))
        {
            path = Path.Combine(path, DefaultName);
        }
        state.Drawing?.Files.NoteLogged(path);
        return failedPaths.Contains(path) || !state.Files.MayWrite(path) ? null : state.Files.Log(path);
    }

    /// <param name="failure">Null if the entry was written.</param>
    public void Report(LogWriter log, FitException? failure)
    {
        if (failure != null)
        {
            failedPaths.Add(log.Path);
            state.Host.Warn(failure.Message);
        }
        else if (log.Warning != null && warningsGiven.Add(log.Warning))
        {
            state.Host.Warn(log.Warning);
        }
    }
}
