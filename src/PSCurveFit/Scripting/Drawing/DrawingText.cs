using System.Text;
using PSCurveFit.Compilation;
using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Syntax;

namespace PSCurveFit.Scripting.Drawing;

/// <summary>The commands of a drawing, and the doubts about it, until the script has ended.</summary>
internal sealed class DrawingText(ScriptState state)
{
    /// <summary>The first line, by which a later run knows that it may replace the file.</summary>
    public const string Opening = "# A drawing that PSCurveFit wrote, with its own results in place of each fit.";

    // Far above real use: 10,000 frames, each with its own fit, take a tenth of either.
    private const int MostCommands = 500_000;
    private const int MostBytes = 64 << 20;

    private readonly List<byte[]> commands = [];
    private readonly List<string> doubts = [];
    private readonly HashSet<string> knownDoubts = [];
    private int commandsRun;
    private long size;

    public ScriptEncodings Encodings { get; } = new();

    /// <summary>The number that the next command gets.</summary>
    public int Count => commands.Count;

    /// <summary>Where the figures may differ from the script's own, or gnuplot will run a shell command.</summary>
    public IReadOnlyList<string> Doubts => doubts;

    /// <summary>A backslash at its end would take the next line into the comment.</summary>
    public static string Comment(string text) => "# " + Words.Printable(text).TrimEnd('\\', ' ');

    /// <summary>Text stays text: its backquotes, quotes and @ signs are all escaped.</summary>
    public static string Assignment(string name, Value value) =>
        Formula.Assignment(name, value).Replace("@", @"\100").Replace("\r", @"\r");

    /// <summary>Commands that leave nothing behind count too, so that an endless loop of them ends.</summary>
    public void CountCommand()
    {
        if (++commandsRun > MostCommands)
        {
            throw TooLarge(Words.Count(MostCommands, "command"));
        }
    }

    public void Write(string command)
    {
        byte[] bytes = Encode(command);
        size += bytes.Length;
        if (size > MostBytes)
        {
            throw TooLarge(Words.Count(MostBytes, "byte"));
        }
        commands.Add(bytes);
    }

    public void Replace(int number, string command) => commands[number] = Encode(command);

    public void Doubt(Place command, string doubt) => Doubt($"{command.FileAndLine()}: {doubt}");

    public void Doubt(string doubt)
    {
        if (knownDoubts.Add(doubt))
        {
            doubts.Add(doubt);
        }
    }

    public byte[] ToBytes(IEnumerable<string> remarks)
    {
        IEnumerable<string> comments = remarks.Concat(doubts.Select(doubt => "Mind: " + doubt)).Select(Comment);
        byte[] head = Encoding.UTF8.GetBytes(string.Join("\n", [Opening, .. comments, "\n"]));
        using var content = new MemoryStream();
        foreach (byte[] part in commands.Prepend(head))
        {
            content.Write(part, 0, part.Length);
        }
        return content.ToArray();
    }

    private static FitException TooLarge(string limit) =>
        new(
            Fault.LimitExceeded,
            $"With its loops unrolled, the drawing would have more than {limit}. Check that each loop has an end, "
                + "or move long calculations to a script of their own."
        );

    private byte[] Encode(string command) =>
        Encodings.Encode(command + "\n", state.Files.Running.LastOrDefault() ?? "");
}
