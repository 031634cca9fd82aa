using System.Text;
using System.Text.RegularExpressions;
using PSCurveFit.Data.Formats;
using PSCurveFit.Data.Text;

namespace PSCurveFit.Files;

/// <summary>
/// Tells from its beginning what a file plainly is. This protects data whose path we were never told, as when it was
/// piped in. In doubt the answer is <see cref="ContentKind.Other"/>, which protects nothing and hinders nobody.
/// </summary>
internal static class FileContent
{
    /// <summary>What a PNG or a PDF of ours gives as the program that made it.</summary>
    public const string FigureMaker = "PSCurveFit";

    // Reaches well past the preamble of an instrument's export.
    private const int HeadBytes = 32 << 10;

    // One line of numbers may be a date or a process number at the top of a log.
    private const int FewestRows = 2;

    // However long the preamble, so many rows of one shape on end are a table.
    private const int FewestRowsOnEnd = 3;

    // gnuplot notes a starting lambda and its factor above the entry.
    private const int MostLinesBeforeGnuplotEntry = 2;

    // PowerShell's transcripts open with a rule of stars, and may go on to show any table.
    private const string TranscriptOpening = "**********************";

    private const string ClixmlOrJsonOpening = @"^(<Objs |(\[\s*)?\{\s*"")";

    private static readonly char[] Delimiters = [',', ';', '\t', '|'];

    public static ReadOnlySpan<byte> PngSignature => [0x89, 0x50, 0x4E, 0x47, 0x0D, 0x0A, 0x1A, 0x0A];

    public static ContentKind Of(string path)
    {
        try
        {
            FileStatus status = FileStatus.Of(path);
            return status.Kind == FileKind.Plain && !status.IsStream ? OfHead(ReadHead(path)) : ContentKind.Nothing;
        }
        catch (Exception failure) when (AtomicFile.IsFileFailure(failure))
        {
            return ContentKind.Other;
        }
    }

    /// <summary>Whether this is nothing that an earlier save or export could have left.</summary>
    public static bool IsLostBySaving(ContentKind content) =>
        content
            is ContentKind.Table
                or ContentKind.Objects
                or ContentKind.ForeignFigure
                or ContentKind.Binary
                or ContentKind.FitLog;

    /// <summary>The words for "it holds ...".</summary>
    public static string Describe(ContentKind content) =>
        content switch
        {
            ContentKind.FitLog => "a fit log",
            ContentKind.Parameters => "saved parameters",
            ContentKind.Table => "a table of data",
            ContentKind.Objects => "saved objects",
            ContentKind.Markup => "a drawing or other markup",
            ContentKind.Figure => "a figure",
            ContentKind.ForeignFigure => "a PNG or a PDF that another program made",
            _ => "a workbook or other binary data",
        };

    private static byte[] ReadHead(string path)
    {
        using var file = new FileStream(
            path,
            FileMode.Open,
            FileAccess.Read,
            FileShare.ReadWrite | FileShare.Delete,
            bufferSize: 1
        );
        using var reader = new BinaryReader(file);
        return reader.ReadBytes((int)Math.Min(HeadBytes, file.Length));
    }

    private static ContentKind OfHead(byte[] head)
    {
        if (head.AsSpan().StartsWith(PngSignature) || head.AsSpan().StartsWith("%PDF-"u8))
        {
            bool isOurs = Regex.IsMatch(Encoding.ASCII.GetString(head), $@"(tEXtSoftware\0|/Creator ?\(){FigureMaker}");
            return isOurs ? ContentKind.Figure : ContentKind.ForeignFigure;
        }
        if (Decode(head) is not { } text)
        {
            return ContentKind.Binary;
        }

        // The usual case is settled without cutting the text into lines.
        text = text.TrimStart();
        if (text.Length == 0)
        {
            return ContentKind.Nothing;
        }
        if (text.StartsWith(LogFormat.Opening, StringComparison.Ordinal))
        {
            return ContentKind.FitLog;
        }
        if (Regex.IsMatch(text, ClixmlOrJsonOpening))
        {
            return ContentKind.Objects;
        }
        ContentKind kind = OfLines(text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries));
        return kind is ContentKind.Markup or ContentKind.Other && IsInNamedFormat(text) ? ContentKind.Table : kind;
    }

    // Any XML, a drawing included, may prove to hold records, and any log may label its numbers.
    private static bool IsInNamedFormat(string text)
    {
        byte[] head = Encoding.UTF8.GetBytes(text);
        return NamedFormats.All.Any(format =>
            format is not (XmlRecordsFormat or SerialLogFormat) && format.Recognizes(head)
        );
    }

    private static ContentKind OfLines(string[] lines)
    {
        if (lines.Take(1 + MostLinesBeforeGnuplotEntry).Any(GnuplotLog.Opens) && lines.Any(IsOfFitEntry))
        {
            return ContentKind.FitLog;
        }
        if (lines[0] == ParameterFile.Header)
        {
            return ContentKind.Parameters;
        }
        if (lines[0].TrimEnd() == TranscriptOpening)
        {
            return ContentKind.Transcript;
        }
        if (lines.Any(IsOfFitEntry))
        {
            return ContentKind.Other;
        }

        List<string> content = [.. lines.Select(line => line.Trim()).Where(line => line != "" && !IsComment(line))];
        int rows = content.Count(IsRowOfData);
        bool isMostlyRows = rows >= FewestRows && 2 * rows > content.Count;
        if (isMostlyRows || HasRowsOnEnd(content))
        {
            return ContentKind.Table;
        }
        return lines[0][0] == '<' ? ContentKind.Markup : ContentKind.Other;
    }

    // "#1" is a sample's label.
    private static bool IsComment(string line) => line[0] == '#' && !(line.Length > 1 && char.IsDigit(line[1]));

    private static bool HasRowsOnEnd(List<string> lines)
    {
        int run = 0;
        int width = 0;
        foreach (string line in lines)
        {
            int cells = IsRowOfData(line) ? line.Split(Delimiters).Length : 0;
            run = cells == width ? run + 1 : 1;
            width = cells;
            if (width > 0 && run >= FewestRowsOnEnd)
            {
                return true;
            }
        }
        return false;
    }

    /// <summary>Null for what is not text.</summary>
    private static string? Decode(byte[] head)
    {
        // A log that was emptied under a writer's feet starts with a run of zeros.
        ReadOnlySpan<byte> bytes = head.AsSpan();
        if (bytes is [0, 0, 0, 0, ..])
        {
            bytes = head.SkipWhile(value => value == 0).ToArray();
        }
        try
        {
            ReadOnlySpan<byte> start = bytes.Slice(0, Math.Min(bytes.Length, TextFile.HeadBytes));
            Encoding? encoding = TextFile.DetectEncoding(start, given: null, name: "", out int mark);
            return encoding?.GetString(bytes.Slice(mark).ToArray()) ?? TextFile.Decode(bytes.Slice(mark));
        }
        catch (FitException)
        {
            return null;
        }
    }

    private static bool IsOfFitEntry(string line) =>
        line.StartsWith(LogFormat.Opening, StringComparison.Ordinal)
        || line.StartsWith("FIT: ", StringComparison.Ordinal);

    /// <summary>Numbers with some labels or dates at most, and not a sentence that mentions numbers.</summary>
    private static bool IsRowOfData(string line)
    {
        string[] cells = line.Split(Delimiters);
        bool isAssignmentOrMarkup = (cells[0].Contains("=") && line[0] != '"') || line[0] == '<';
        if (isAssignmentOrMarkup)
        {
            return false;
        }
        if (cells.Count(IsNumber) >= 2)
        {
            return true;
        }
        string[] tokens = [.. cells.SelectMany(cell => cell.Split(' '))];
        return !line.Contains("=") && tokens.Count(IsNumber) > tokens.Count(IsWord);
    }

    private static bool IsNumber(string cell) => Words.TryParse(cell.Trim(' ', '"'), out _);

    private static bool IsWord(string token) =>
        token.TrimStart('"', '[', '(') is [char first, ..] && char.IsLetter(first) && !IsNumber(token);
}
