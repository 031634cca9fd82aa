using System.Text;
using System.Text.RegularExpressions;

namespace PSCurveFit.Tests.Scripting;

/// <summary>Has the real gnuplot draw a script and our drawing of it, each in a folder of its own.</summary>
internal sealed class Figures : IDisposable
{
    // Their line ends on no round number, where its last bit would decide gnuplot's range.
    public const string Rows = "1 3.2\n2 4.9\n3 7.2\n4 8.8\n5 11.3\n";

    // One character for each byte, so that a change of encoding shows.
    public static readonly Encoding Bytes = Encoding.GetEncoding("iso-8859-1");

    private static readonly Regex Number = new(@"(-?\d+\.?\d*)");

    private readonly Script theirs = new();

    public Figures()
    {
        Ours.Options = Ours.Options with { DrawingPath = Ours.PathOf("draw.gp") };
        With("line.dat", Rows).With("steep.dat", "1 5.2\n2 9.7\n3 15.4\n4 19.9\n");
    }

    public Script Ours { get; } = new();

    public string Drawing => File.ReadAllText(Ours.PathOf("draw.gp"));

    public Figures With(string name, string text) => With(name, Encoding.UTF8.GetBytes(text));

    public Figures With(string name, byte[] bytes)
    {
        foreach (string path in new[] { Ours.PathOf(name), theirs.PathOf(name) })
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllBytes(path, bytes);
        }
        return this;
    }

    public Figures WithCopyOf(string folder, params string[] patterns)
    {
        foreach (string file in patterns.SelectMany(pattern => Directory.GetFiles(folder, pattern)))
        {
            With(Path.GetFileName(file), File.ReadAllBytes(file));
        }
        return this;
    }

    /// <summary>The files whose names start with "figure", from the script and from the drawing.</summary>
    public (string Theirs, string Ours) Draw(string text, string terminal = "svg", params string[] arguments)
    {
        string original = Original(text, terminal, arguments);
        Ours.Options = Ours.Options with { Arguments = arguments };
        Ours.Run(File.ReadAllText(theirs.PathOf("test.gp")));
        return (original, InGnuplot(Ours, "draw.gp"));
    }

    public string Original(string text, string terminal = "svg", params string[] arguments)
    {
        string start = $"set terminal {terminal}; set output 'figure.out'; set fit quiet nolog limit 1e-14";
        theirs.With("test.gp", $"{start}\n{text}\n");
        string quoted = string.Concat(arguments.Select(argument => $" \"{argument.Replace("\"", "\\\"")}\""));
        return InGnuplot(theirs, "-c test.gp" + quoted);
    }

    /// <summary>The same text, and numbers that differ by no more than a last digit. Returns the figure.</summary>
    public string AssertSame(string text, string terminal = "svg", params string[] arguments)
    {
        (string expected, string actual) = Draw(text, terminal, arguments);
        AssertAlike(expected, actual);
        Assert.DoesNotMatch(@"(?m)^\s*(fit|load|call) ", Drawing);
        return actual;
    }

    public static void AssertAlike(string expected, string actual, double lastDigits = 1.5)
    {
        string[] theirParts = Number.Split(expected);
        string[] ourParts = Number.Split(actual);
        Assert.True(theirParts.Length > 100, "gnuplot drew nothing.");
        for (int i = 0; i < Math.Min(theirParts.Length, ourParts.Length); i++)
        {
            int point = theirParts[i].IndexOf('.');
            bool isFraction = i % 2 == 1 && point >= 0;
            double lastDigit = Math.Pow(10, point + 1 - theirParts[i].Length);
            double miss = Math.Abs(Script.Number(theirParts[i]) - Script.Number(ourParts[i]));
            if (!isFraction || !(miss <= lastDigits * lastDigit))
            {
                string before = i < 2 ? "" : theirParts[i - 2] + theirParts[i - 1];
                Assert.Equal(before + theirParts[i], before + ourParts[i]);
            }
        }
        Assert.Equal(theirParts.Length, ourParts.Length);
    }

    public void Dispose()
    {
        Ours.Dispose();
        theirs.Dispose();
    }

    private static string InGnuplot(Script folder, string arguments)
    {
        string said = Outside.Run("gnuplot", arguments, directory: folder.Options.Folder);
        Assert.DoesNotMatch(@"line \d+: (?![Ww]arning)", said);
        IEnumerable<string> figures = Directory.GetFiles(folder.Options.Folder, "figure*", SearchOption.AllDirectories);
        return string.Concat(
            figures
                .OrderBy(path => path, StringComparer.Ordinal)
                .Select(path => path.Substring(folder.Options.Folder.Length) + File.ReadAllText(path, Bytes))
                .Select(figure => Regex.Replace(figure, ".*CreationDate.*", ""))
        );
    }
}
