using PSCurveFit.Plotting.Pictures;
using PSCurveFit.Plotting.Scenes;

namespace PSCurveFit.Plotting.Figures;

/// <summary>
/// A title that keeps within its room. One that is too long shrinks a little, then takes two lines, and at last loses
/// some of its middle, since its end may be a unit.
/// </summary>
internal static class FittedTitle
{
    // Two lines at this share of the size fit the margin that is kept for one.
    private const double LeastShare = 0.8;
    private const double LineSpacing = 1.1;

    /// <summary>What a title needs to stay on one line.</summary>
    public static double LeastRoom(string text, double size) => TextWidth.Of(text, LeastShare * size);

    /// <param name="role">What a warning calls it.</param>
    public static IEnumerable<Mark> Of(
        string text,
        string role,
        Spot centre,
        double size,
        double room,
        bool runsUp = false
    )
    {
        size *= Math.Clamp(room / TextWidth.Of(text, size), LeastShare, 1);
        bool Fits(string line) => TextWidth.Of(line, size) < room + 1;
        string[] lines = Fits(text) ? [text] : Halves(text);
        for (int i = 0; i < lines.Length && text.Length > 0; i++)
        {
            double drop = size * (TextMark.HalfHeight + LineSpacing * (i - (lines.Length - 1) / 2.0));
            Spot anchor = runsUp ? centre.Moved(drop, 0) : centre.Moved(0, drop);
            string shown = Captions.Shortened(lines[i], Fits, keepsEnd: i == lines.Length - 1);
            yield return new TextMark(shown, anchor, size, TextMark.Centred)
            {
                RunsUp = runsUp,
                CutFrom = shown == lines[i] ? null : role,
            };
        }
    }

    /// <summary>Parted at the blank that is nearest to the middle, if there is one.</summary>
    private static string[] Halves(string text)
    {
        int middle = text.Length / 2;
        int[] blanks = [text.LastIndexOf(' ', middle), text.IndexOf(' ', middle)];
        int blank = blanks.Where(place => place > 0).OrderBy(place => Math.Abs(place - middle)).FirstOrDefault();
        return blank == 0 ? [text] : [text.Substring(0, blank), text.Substring(blank + 1)];
    }
}
