using System.Text.RegularExpressions;
using PSCurveFit.Data.Text;

namespace PSCurveFit.Scripting.Shell;

/// <summary>What a shell command that was never run might have done to files, as far as its text tells.</summary>
internal sealed class ShellCommand
{
    // These write to their output alone.
    private static readonly HashSet<string> Readers =
    [
        .. (
            "awk basename bc cat cut date dir dirname echo expr gawk grep head hostname ls paste printf pwd seq sleep "
            + "tail tr true type uname wc whoami"
        ).Split(' '),
    ];

    // These write only files that they name, or pictures and documents, which no fit reads.
    private static readonly HashSet<string> PlainWriters =
    [
        .. (
            "cd clear convert cp del display dvipdf dvips eog epspdf epstopdf evince ffmpeg gs gv inkscape latex lpr "
            + "lualatex magick mkdir mv okular open pdfcrop pdflatex pdftops ps2eps ps2pdf rm sed sort tee touch uniq "
            + "xdg-open xelatex"
        ).Split(' '),
    ];

    // Within a word, as in --out=a.dat, or in the quoted text of sh -c or awk.
    private static readonly char[] InnerSeparators = [.. " \t=,:;<>|&()'\"`"];

    // What the shell would replace: variables, braces, brackets, backquotes and stars.
    private static readonly Regex Expansion = new(@"\$\{[^{}]*\}|\$\w+|%\w+%|\{[^{}]*\}|\[[^\[\]]*\]|`[^`]*`|\*+");

    // The bound keeps the time of a search in proportion to the text.
    private static readonly Regex PrintToFile = new(@"print[^;}>]{0,200}>");
    private static readonly Regex PackedSuffix = new(@"\.(gz|bz2|xz|zst|Z)$");

    private readonly List<ShellWord> words;
    private readonly List<string> programs = [];
    private readonly List<ShellWord> outputs = [];

    public ShellCommand(string text)
    {
        words = ShellWords.Split(text);
        string? program = null;
        string redirection = "";
        foreach (ShellWord word in words)
        {
            if (word.IsOperator)
            {
                // The & of 2>&1 belongs to the redirection, and starts no command.
                bool continuesRedirection = word.Text == "&" && redirection.Length > 0;
                if (word.Text is "<" or ">")
                {
                    redirection = word.Text;
                }
                else if (!continuesRedirection)
                {
                    redirection = "";
                    program = null;
                }
                continue;
            }
            if (redirection == ">" || program == "tee")
            {
                outputs.Add(word);
            }
            else if (redirection.Length == 0 && program == null)
            {
                program = TextFile.NameOf(word.Text);
                programs.Add(program);
            }
            redirection = "";
        }
    }

    public bool OnlyReads => programs.TrueForAll(Readers.Contains) && !RunsWritingAwk;

    /// <summary>
    /// Whether it runs a program, or uses a variable, that may write files which the text does not name.
    /// </summary>
    public bool MayWriteOthers =>
        programs.Exists(name => !Readers.Contains(name) && !PlainWriters.Contains(name))
        || words.Exists(word => word.IsExpanded && word.Text.IndexOfAny(['$', '`', '%']) >= 0)
        || RunsWritingAwk
        || CopiesManyFiles;

    // An awk program may print to a file of its own choosing.
    private bool RunsWritingAwk =>
        programs.Exists(name => name is "awk" or "gawk")
        && words.Exists(word => !word.IsOperator && (word.Text == "-f" || PrintToFile.IsMatch(word.Text)));

    private bool CopiesManyFiles =>
        programs.Exists(name => name is "cp" or "mv")
        && words.Exists(word => word.Text is ['-', ..] or [.., '*' or '.']);

    public bool Names(string path) => words.Exists(word => !word.IsOperator && Matches(word, path));

    /// <summary>Whether it names the file, and does more than move or remove files.</summary>
    public bool MayRead(string path) =>
        Names(path) && !RedirectsTo(path) && !programs.TrueForAll(name => name is "cp" or "mv" or "rm" or "del");

    public bool RedirectsTo(string path) => outputs.Exists(word => Matches(word, path));

    /// <summary>Whether the file lies in a folder that the command names, and so may have filled or emptied.</summary>
    public bool NamesFolderOf(string path)
    {
        string[] folders = PartsOf(Path.GetDirectoryName(path) ?? "");
        bool movesFiles = programs.Exists(name => name is "cp" or "mv" or "rm" or "del");
        return movesFiles && words.Exists(word => folders.Contains(PartsOf(word.Text).LastOrDefault()));
    }

    private static string[] PartsOf(string path) => path.Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries);

    // Folders are not compared, since the command may change to another, or copy a file from there to here.
    private static bool Matches(ShellWord word, string path)
    {
        string[] parts = PartsOf(path);
        if (parts.Length == 0)
        {
            return false;
        }
        string name = parts[parts.Length - 1];
        string[] pieces = [.. word.Text.Split(InnerSeparators), word.Text];
        IEnumerable<string> named = pieces.Select(piece => PartsOf(piece).LastOrDefault() ?? "");
        if (named.Any(piece => Same(piece, name) || Same(PackedSuffix.Replace(piece, ""), name)))
        {
            return true;
        }
        return word.IsExpanded && MatchesPattern(word.Text, parts);
    }

    private static bool MatchesPattern(string word, string[] pathParts)
    {
        string[] pattern = PartsOf(Expansion.Replace(word, "*"));
        string name = pathParts[pathParts.Length - 1];
        if (pattern is not [.., string last])
        {
            return false;
        }
        if (last != "*")
        {
            return MatchesWildcards(last, name) || MatchesWildcards(PackedSuffix.Replace(last, ""), name);
        }

        // A variable could be anything, and plots/* is surely not everything.
        if (!word.EndsWith("*", StringComparison.Ordinal))
        {
            return false;
        }
        bool namesFolder = pattern is [.., not ("." or ".."), _];
        if (!namesFolder)
        {
            return true;
        }
        return pathParts.Length > 1 && MatchesWildcards(pattern[pattern.Length - 2], pathParts[pathParts.Length - 2]);
    }

    // Case is ignored, as it is by the file systems of Windows and macOS.
    private static bool Same(string first, string second) =>
        string.Equals(first, second, StringComparison.OrdinalIgnoreCase);

    /// <summary>Matches * and ?. Only the last star is ever tried again, which bounds the time.</summary>
    private static bool MatchesWildcards(string pattern, string name)
    {
        int next = 0;
        int afterStar = -1;
        int resume = 0;
        int position = 0;
        while (position < name.Length)
        {
            char? wanted = next < pattern.Length ? char.ToUpperInvariant(pattern[next]) : null;
            if (wanted == '*')
            {
                afterStar = ++next;
                resume = position;
            }
            else if (wanted == '?' || wanted == char.ToUpperInvariant(name[position]))
            {
                next++;
                position++;
            }
            else if (afterStar >= 0)
            {
                next = afterStar;
                position = ++resume;
            }
            else
            {
                return false;
            }
        }
        return pattern.Skip(next).All(rest => rest == '*');
    }
}
