using System.Text.RegularExpressions;
using PSCurveFit.Plotting.Pictures;
using static StbTrueTypeSharp.StbTrueType;

namespace PSCurveFit.Plotting.Writers;

/// <summary>The font of PNG and PDF figures. We bring our own, since a server may have none.</summary>
internal sealed unsafe class FigureFont : IDisposable
{
    private const char MissingGlyph = '\u25A1';

    // One character, which may be a surrogate pair.
    private const string Character = @"[\uD800-\uDBFF]?.";

    // A glyph's curves become straight lines that stray by no more than this, in ems.
    private const float Flatness = 1f / 1024;

    private readonly stbtt_fontinfo font;
    private readonly float emsPerUnit;
    private readonly Dictionary<char, Spot[][]> outlines = [];

    public FigureFont()
    {
        using Stream resource = typeof(FigureFont).Assembly.GetManifestResourceStream("LiberationSans-Regular.ttf")!;
        using var reader = new BinaryReader(resource);
        Bytes = reader.ReadBytes((int)resource.Length);
        font = CreateFont(Bytes, 0);
        emsPerUnit = stbtt_ScaleForMappingEmToPixels(font, 1);
    }

    public byte[] Bytes { get; }

    /// <summary>Names the characters of a picture that will be boxes. Null if there are none.</summary>
    public static string? WarningFor(Picture picture)
    {
        using var font = new FigureFont();
        List<string> lacking =
        [
            .. picture
                .Marks.OfType<TextMark>()
                .SelectMany(text => TextRun.Split(text.Text))
                .SelectMany(run => CharactersOf(run.Text))
                .Where(font.Lacks)
                .Distinct()
                .Select(character => $"'{character}' (U+{char.ConvertToUtf32(character, 0):X4})"),
        ];
        return lacking.Count == 0
            ? null
            : $"The font lacks {Words.List(lacking, most: 10)}, so the figure has a box for each. Use other "
                + "characters, or write an .svg, which takes the reader's fonts.";
    }

    /// <summary>In ems.</summary>
    public double Advance(char character)
    {
        int advance;
        int bearing;
        stbtt_GetGlyphHMetrics(font, stbtt_FindGlyphIndex(font, character), &advance, &bearing);
        return advance * emsPerUnit;
    }

    /// <summary>
    /// Each run of a text, with a box for every glyph that the font lacks, and where it starts. That is measured from
    /// the anchor, along the text and down.
    /// </summary>
    public List<(string Text, double Size, Spot Start)> Set(TextMark text)
    {
        List<(string Text, double Size, Spot Start)> runs = [];
        double width = 0;
        foreach (TextRun run in TextRun.Split(text.Text))
        {
            string shown = WithKnownGlyphs(run.Text);
            runs.Add((shown, run.Size * text.Size, new Spot(width, -run.Rise * text.Size)));
            width += run.Size * text.Size * shown.Sum(Advance);
        }
        return runs.ConvertAll(run => run with { Start = run.Start.Moved(-text.Alignment * width, 0) });
    }

    /// <summary>The closed contours of a glyph, in ems from its origin, with y downwards.</summary>
    public Spot[][] Outline(char character) =>
        outlines.TryGetValue(character, out Spot[][]? known) ? known : outlines[character] = Flattened(character);

    public void Dispose() => font.Dispose();

    // Instruments from East Asia write their degrees Celsius as one character.
    private static IEnumerable<string> CharactersOf(string text) =>
        Regex.Matches(text.Replace("\u2103", "\u00B0C"), Character).Cast<Match>().Select(match => match.Value);

    private bool Lacks(string character) => character.Length > 1 || stbtt_FindGlyphIndex(font, character[0]) == 0;

    private string WithKnownGlyphs(string text) =>
        string.Concat(CharactersOf(text).Select(character => Lacks(character) ? MissingGlyph : character[0]));

    private Spot[][] Flattened(char character)
    {
        stbtt_vertex* vertices;
        int count = stbtt_GetGlyphShape(font, stbtt_FindGlyphIndex(font, character), &vertices);
        int* lengths = null;
        int contourCount = 0;
        stbtt__point* points = stbtt_FlattenCurves(
            vertices,
            count,
            Flatness / emsPerUnit,
            &lengths,
            &contourCount,
            null
        );
        var contours = new Spot[contourCount][];
        stbtt__point* next = points;
        for (int contour = 0; contour < contourCount; contour++)
        {
            contours[contour] = new Spot[lengths[contour]];
            for (int i = 0; i < lengths[contour]; i++, next++)
            {
                contours[contour][i] = new Spot(next->x * emsPerUnit, -next->y * emsPerUnit);
            }
        }

        // The library's free() has no public name but these.
        stbtt_FreeShape(font, vertices);
        stbtt_FreeBitmap((byte*)points, null);
        stbtt_FreeBitmap((byte*)lengths, null);
        return contours;
    }
}
