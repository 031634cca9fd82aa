using PSCurveFit.Data.Text;
using PSCurveFit.Expressions.Syntax;
using PSCurveFit.Scripting.Shell;

namespace PSCurveFit.Scripting.Drawing;

/// <summary>
/// The author's shell commands in a drawing. They stay, since figures need their pipes, folders and conversions, and
/// the user is told where they are.
/// </summary>
internal sealed class DrawingShell(DrawingText text)
{
    private readonly Dictionary<string, Use> uses = [];
    private readonly HashSet<Place> places = [];
    private readonly List<Use> unwritten = [];

    public bool IsUsed => uses.Count > 0;

    /// <param name="command">Empty if it is not known.</param>
    public void Note(string command, Place place)
    {
        if (!uses.TryGetValue(command, out Use? use))
        {
            uses[command] = use = new Use(new ShellCommand(command), place);
        }
        places.Add(place);
        unwritten.Add(use);
    }

    /// <summary>The command that holds those noted since the last one is about to be written.</summary>
    public void BeforeWriting(CommandKind kind)
    {
        if (kind == CommandKind.Shell)
        {
            unwritten.ForEach(use => use.OwnLines.Add(text.Count));
        }
        unwritten.Clear();
    }

    public bool Changes(string path) => uses.Values.Any(use => use.Changes(path));

    /// <summary>
    /// A command that clears the way for a log or for saved parameters would now remove them, as gnuplot will not write
    /// them again.
    /// </summary>
    /// <param name="writtenAt">The number of commands before the file's last change.</param>
    public void Protect(string path, int writtenAt)
    {
        foreach (Use use in uses.Values.Where(use => use.OwnLines.Count > 0 && use.Changes(path)))
        {
            string name = TextFile.NameOf(path);
            foreach (int line in use.OwnLines.Where(line => line < writtenAt))
            {
                text.Replace(line, DrawingText.Comment($"A shell command that names {name} is left out."));
                text.Doubt(
                    use.Place,
                    $"the shell command is left out, as it could remove {name}, which is written now."
                );
            }
        }
    }

    public void DoubtReadersOfLog(string path)
    {
        foreach (Use use in uses.Values.Where(use => use.Command.MayRead(path)))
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
        if (IsUsed)
        {
            text.Doubt(
                "gnuplot will run the script's own shell commands, which were not run for the fits "
                    + $"({Words.List(places.Select(place => place.FileAndLine()).Distinct())}). "
                    + "Read them first: one that changes the data makes the figures differ from the fits."
            );
        }
    }

    private sealed record Use(ShellCommand Command, Place Place)
    {
        /// <summary>The commands of the drawing that are nothing but this one.</summary>
        public List<int> OwnLines { get; } = [];

        public bool Changes(string path) => Command.RedirectsTo(path) || (!Command.OnlyReads && Command.Names(path));
    }
}
