using PSCurveFit.Expressions.Syntax;
using PSCurveFit.Files;

namespace PSCurveFit.Scripting;

/// <summary>
/// The files that a script has read and written, and from that, which it may write. Some rewriting is what scripts are
/// for: of the parameters that they started from, and of the data that they printed themselves.
/// </summary>
internal sealed class ScriptFiles(FileSet inputs, Func<string, bool> mayWrite)
{
    private readonly FileSet data = new();
    private readonly FileSet fitted = new();
    private readonly FileSet written = new();
    private readonly FileSet withheld = new();
    private readonly Dictionary<string, bool> permissions = [];
    private readonly Dictionary<string, LogWriter> logs = [];

    /// <summary>The script, and those that it is in the middle of loading. The innermost is last.</summary>
    public List<string> Running { get; } = [];

    public void NoteRead(string path) => inputs.Add(path);

    public bool HasRead(string path) => inputs.Contains(path);

    public void NoteData(string path, bool isFitted)
    {
        inputs.Add(path);
        data.Add(path);
        if (isFitted)
        {
            fitted.Add(path);
        }
    }

    public void NoteWritten(string path) => written.Add(path);

    /// <summary>False if the user wants the script to go on without writing this file.</summary>
    public bool MayWrite(string path)
    {
        if (!permissions.TryGetValue(path, out bool isAllowed))
        {
            permissions[path] = isAllowed = mayWrite(path);
        }
        if (!isAllowed)
        {
            withheld.Add(path);
        }
        return isAllowed;
    }

    /// <summary>What an earlier run left in a file must not pass for what this one did not write.</summary>
    public void CheckReading(string path, Place place)
    {
        if ((permissions.TryGetValue(path, out bool isAllowed) && !isAllowed) || withheld.Contains(path))
        {
            throw place.Error(
                Fault.FileUnreadable,
                $"The script reads {path}, which it was not allowed to write. To go on, let it write the file."
            );
        }
    }

    public LogWriter Log(string path)
    {
        if (!logs.TryGetValue(path, out LogWriter? log))
        {
            log = new LogWriter(path, inputs);
            logs.Add(path, log);
        }
        return log;
    }

    /// <summary>A script may add to a table of results that it has only taken statistics of.</summary>
    public void CheckPrinting(string path, bool appends)
    {
        RefuseIfRunning(path);
        FileSet kept = appends ? fitted : data;
        if (kept.Contains(path) && !written.Contains(path))
        {
            throw Refusal(path, "the script reads its data from there");
        }
    }

    public void CheckSaving(string path)
    {
        CheckPrinting(path, appends: false);
        RefuseIfHolding(path, FileContent.IsLostBySaving);
    }

    /// <summary>A table may replace a table, since that is what the script's last run left.</summary>
    public void CheckTabulating(string path, bool appends)
    {
        CheckPrinting(path, appends);
        RefuseIfHolding(path, content => content != ContentKind.Table && FileContent.IsLostBySaving(content));
    }

    private static FitException Refusal(string path, string cause) =>
        new(Fault.WriteFailed, $"Cannot write {path}: {cause}. Nothing was changed; choose another path.");

    private void RefuseIfHolding(string path, Func<ContentKind, bool> isLost)
    {
        if (written.Contains(path))
        {
            return;
        }
        ContentKind content = FileContent.Of(path);
        if (isLost(content))
        {
            throw Refusal(path, $"it holds {FileContent.Describe(content)}");
        }
    }

    private void RefuseIfRunning(string path)
    {
        var scripts = new FileSet();
        Running.ForEach(scripts.Add);
        if (scripts.Contains(path))
        {
            throw Refusal(path, "it is the script that is running");
        }
    }
}
