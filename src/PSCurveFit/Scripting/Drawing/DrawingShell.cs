using PSCurveFit.Data.Text;
using PSCurveFit.Expressions.Syntax;
using PSCurveFit.Scripting.Shell;

namespace PSCurveFit.Scripting.Drawing;

/// <summary>
/// The author's shell commands in a drawing. One that stands alone becomes a comment. One that a plot or a value is
/// made
/// from has to stay, and the user is told where it is.
/// </summary>
internal sealed class DrawingShell(DrawingText text)
{
    private readonly Dictionary<string, Use> kept = [];
    private readonly HashSet<Place> keptAt = [];
    private readonly HashSet<Place> leftOutAt = [];
    private readonly List<Use> unwritten = [];

    public bool IsUsed => kept.Count > 0;

    /// <param name="command">Empty if it is not known.</param>
    public void Note(string command, Place place) => unwritten.Add(new Use(command, place));

    /// <summary>What to write for the command that holds the shell commands noted since the last one.</summary>
    public string Admit(CommandKind kind, Place command, string written)
    {
        if (kind == CommandKind.Shell)
        {
            unwritten.Clear();
            leftOutAt.Add(command);
            return DrawingText.Comment(written.Replace("\\\n", ""));
        }
        foreach (Use use in unwritten)
        {
            kept.TryAdd(use.Command, use);
            keptAt.Add(use.Place);
        }
        unwritten.Clear();
        return written;
    }

    public void DoubtReadersOfLog(string path)
    {
        foreach (Use use in kept.Values.Where(use => new ShellCommand(use.Command).MayRead(path)))
        {
            text.Doubt(
                use.Place,
                $"a shell command may read {TextFile.NameOf(path)}, which is not in gnuplot's layout, so what it finds "
                    + "will differ. Use the fit's variables, such as FIT_WSSR."
            );
        }
    }

    public void DoubtAll()
    {
        if (leftOutAt.Count > 0)
        {
            text.Doubt(
                $"Shell commands that stand alone are comments here ({Lines(leftOutAt)}). If one makes a folder or a "
                    + "file that a figure needs, or converts the figure, run it yourself or take its # away."
            );
        }
        if (IsUsed)
        {
            text.Doubt(
                "gnuplot will run the script's own pipes and backquotes, "
                    + $"which were not run for the fits ({Lines(keptAt)}). "
                    + "Read them first: one that changes the data makes the figures differ from the fits."
            );
        }
    }

    private static string Lines(HashSet<Place> places) =>
        Words.List(places.Select(place => place.FileAndLine()).Distinct());

    private sealed record Use(string Command, Place Place);
}
