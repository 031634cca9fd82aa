using PSCurveFit.Data.Text;
using PSCurveFit.Expressions.Syntax;
using PSCurveFit.Files;

namespace PSCurveFit.Scripting.Drawing;

/// <summary>
/// Sees to it that each plot finds in a file what the script had put there by then. The drawing prints or tabulates a
/// file again if it may read it, and leaves every other alone. Which it is, is known only when the script has ended.
/// </summary>
internal sealed class DrawingFiles(DrawingText text, DrawingShell shell)
{
    // Printing there keeps whatever else a print does, such as drawing a random number.
    private const string Unused = "$PSCurveFit_unused";

    private readonly List<Opening> openings = [];
    private readonly HashSet<string> opened = [];
    private readonly HashSet<string> begun = [];
    private readonly HashSet<string> read = [];
    private readonly HashSet<string> leftToGnuplot = [];
    private readonly HashSet<string> figures = [];
    private readonly HashSet<string> logs = [];
    private readonly HashSet<string> saved = [];
    private readonly Dictionary<string, (Place Reader, (long, DateTime)? Stamp)> firstSeen = [];
    private bool readsUnknown;

    /// <summary>Every file that the script or gnuplot reads or writes, as far as is known here.</summary>
    public IEnumerable<string> Known => opened.Concat(read).Concat(figures).Concat(saved);

    /// <summary>"set print" or "set table", which is the next command of the drawing.</summary>
    /// <param name="target">The file's name and any "append", within the command.</param>
    public void NoteOpened(string path, bool appends, Place command, Place target)
    {
        // To append again to what an earlier run left would double the lines.
        if (!appends)
        {
            begun.Add(path);
            leftToGnuplot.Remove(path);
        }
        opened.Add(path);
        Place before = command with { End = target.Start };
        Place after = command with { Start = target.End };
        string diverted = $"{before.Text.TrimEnd(' ')} {Unused}{after.Text}";
        openings.Add(new Opening(path, text.Count, diverted, CanBeRepeated(path)));
    }

    public bool CanBeRepeated(string path) => begun.Contains(path);

    /// <summary>A table that cannot be made here, and that the drawing must therefore write.</summary>
    public void LeaveToGnuplot(string path, Place plot)
    {
        read.Add(path);
        if (leftToGnuplot.Add(path))
        {
            text.Doubt(plot, $"{TextFile.NameOf(path)} is complete only once gnuplot has run the drawing.");
        }
    }

    public void CheckReading(string path, Place place)
    {
        if (leftToGnuplot.Contains(path))
        {
            throw place.Error(
                Fault.UnsupportedCommand,
                $"{TextFile.NameOf(path)} is a table that only gnuplot can make, so it cannot be read here. "
                    + "Have gnuplot make it first, in a script of its own."
            );
        }
    }

    public void NoteSaved(string path) => saved.Add(path);

    public void NoteLogged(string path)
    {
        logs.Add(path);
        NoteSaved(path);
    }

    public void NoteFigure(string path) => figures.Add(path);

    public void NoteRead(string path, Place reader)
    {
        read.Add(path);
        Stamp(path, reader);
    }

    public void NoteUnknownRead(Place reader)
    {
        readsUnknown = true;
        foreach (string path in opened.Concat(saved.Except(logs)))
        {
            Stamp(path, reader);
        }
    }

    /// <summary>Settles the drawing's commands, and returns the files that it writes again.</summary>
    public List<string> Settle(string defaultLog)
    {
        bool IsRepeated(Opening opening) =>
            opening.CanBeRepeated && (readsUnknown || shell.IsUsed || read.Contains(opening.Path));
        foreach (Opening opening in openings.Where(opening => !IsRepeated(opening)))
        {
            text.Replace(opening.Number, opening.Diverted);
        }
        foreach (string log in logs.Union([defaultLog]))
        {
            shell.DoubtReadersOfLog(log);
        }
        DoubtChangedFiles();
        return [.. openings.Where(IsRepeated).Select(opening => opening.Path).Distinct()];
    }

    private static (long, DateTime)? StampOf(string path) =>
        FileStatus.Of(path).Kind == FileKind.Plain && new FileInfo(path) is { Exists: true } file
            ? (file.Length, file.LastWriteTimeUtc)
            : null;

    private void Stamp(string path, Place reader)
    {
        if (!begun.Contains(path) && !firstSeen.ContainsKey(path))
        {
            firstSeen[path] = (reader, StampOf(path));
        }
    }

    private void DoubtChangedFiles()
    {
        foreach ((string path, (Place reader, (long, DateTime)? stamp)) in firstSeen)
        {
            if (StampOf(path) != stamp)
            {
                text.Doubt(
                    reader,
                    $"{TextFile.NameOf(path)} has changed since this command, and gnuplot will read it as it is now. "
                        + "To draw each stage, have the script begin the file anew, or print to a datablock."
                );
            }
        }
    }

    private sealed record Opening(string Path, int Number, string Diverted, bool CanBeRepeated);
}
