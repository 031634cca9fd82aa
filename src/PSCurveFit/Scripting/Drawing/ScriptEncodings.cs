using System.Text;
using System.Text.RegularExpressions;
using PSCurveFit.Data.Text;

namespace PSCurveFit.Scripting.Drawing;

/// <summary>
/// Turns text back into the bytes that it was read from. gnuplot passes bytes on to its terminal, so a script in
/// Latin-1 or any other 8-bit encoding must not become UTF-8.
/// </summary>
internal sealed class ScriptEncodings
{
    private const int FirstBeyondAscii = 128;

    // As in "\260", which gives one byte whatever the encoding of the file.
    private static readonly Regex OctalByte = new(@"\\([23][0-7][0-7])");

    private readonly Dictionary<string, bool> isEightBit = [];
    private readonly Dictionary<char, byte> metAsByte = [];
    private readonly HashSet<char> metInUnicode = [];

    public void Note(InputFile file, string text, CancellationToken cancellation)
    {
        if (isEightBit.ContainsKey(file.Path))
        {
            return;
        }
        foreach (Match escape in OctalByte.Matches(text).Cast<Match>())
        {
            byte value = Convert.ToByte(escape.Groups[1].Value, 8);
            metAsByte[(char)value] = value;
        }
        char[] beyondAscii = [.. text.Where(c => c >= FirstBeyondAscii)];
        byte[] bytes = beyondAscii.Length == 0 ? [] : ReadBytes(file, cancellation);
        isEightBit[file.Path] = IsEightBit(bytes);
        if (!isEightBit[file.Path])
        {
            metInUnicode.UnionWith(beyondAscii);
            return;
        }
        foreach (byte value in bytes.Where(value => value >= FirstBeyondAscii).Distinct())
        {
            metAsByte[TextFile.Decode([value])[0]] = value;
        }
    }

    /// <summary>
    /// A macro or an argument carries text from one file to another, so the file that is running decides only for a
    /// character that was met in both forms.
    /// </summary>
    public byte[] Encode(string text, string runningFile)
    {
        isEightBit.TryGetValue(runningFile, out bool prefersBytes);
        List<byte> bytes = [];
        int start = 0;
        for (int i = 0; i < text.Length; i++)
        {
            if (metAsByte.TryGetValue(text[i], out byte value) && (prefersBytes || !metInUnicode.Contains(text[i])))
            {
                bytes.AddRange(Encoding.UTF8.GetBytes(text.Substring(start, i - start)));
                bytes.Add(value);
                start = i + 1;
            }
        }
        return [.. bytes, .. Encoding.UTF8.GetBytes(text.Substring(start))];
    }

    private static byte[] ReadBytes(InputFile file, CancellationToken cancellation)
    {
        using Stream content = file.Open(cancellation);
        using MemoryStream copy = TextFile.Buffer(content, file.Path, InputFile.MostBytes);
        return copy.ToArray();
    }

    // gnuplot cannot read UTF-16, which therefore becomes UTF-8.
    private static bool IsEightBit(byte[] bytes)
    {
        ReadOnlySpan<byte> head = bytes.AsSpan(0, Math.Min(bytes.Length, TextFile.HeadBytes));
        return bytes.Length > 0
            && TextFile.DetectEncoding(head, given: null, name: "", out _) == null
            && TextFile.Decode(bytes) != Encoding.UTF8.GetString(bytes);
    }
}
