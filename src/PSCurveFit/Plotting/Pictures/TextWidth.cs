namespace PSCurveFit.Plotting.Pictures;

/// <summary>
/// The room that a text takes in Helvetica, Arial or Liberation Sans, which share their widths. The layout needs no
/// font, since each writer aligns a text by its true width.
/// </summary>
internal static class TextWidth
{
    // From here on lie the ideographs and syllables of East Asia, which fill an em.
    private const char FirstWide = '\u2E80';

    // In thousandths of an em, for the characters from the blank to the tilde.
    // csharpier-ignore
    private static readonly short[] OfAscii =
    [
        278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333, 278, 278,
        556, 556, 556, 556, 556, 556, 556, 556, 556, 556, 278, 278, 584, 584, 584, 556,
        1015, 667, 667, 722, 722, 667, 611, 778, 722, 278, 500, 667, 556, 833, 722, 778,
        667, 778, 722, 667, 611, 722, 667, 944, 667, 667, 611, 278, 278, 278, 469, 556,
        333, 556, 556, 500, 556, 556, 278, 556, 556, 222, 222, 500, 222, 833, 556, 556,
        556, 556, 333, 500, 278, 556, 500, 722, 500, 500, 500, 334, 260, 334, 584,
    ];

    public static double Of(string text, double size) =>
        size * TextRun.Split(text).Sum(run => run.Size * run.Text.Sum(Thousandths)) / 1000;

    // Beyond ASCII the widths are generous means.
    private static int Thousandths(char c) =>
        c switch
        {
            >= ' ' and <= '~' => OfAscii[c - ' '],
            '\u2003' or >= FirstWide => 1000,
            _ => char.IsUpper(c) ? 750 : 584,
        };
}
