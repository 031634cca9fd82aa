using PSCurveFit.Plotting.Pictures;
using PSCurveFit.Plotting.Scenes;

namespace PSCurveFit.Plotting.Figures;

/// <summary>A name, and the line, marker and area that stand for it. With none of them it is a heading.</summary>
internal sealed record LegendEntry(string Name, Pen? Line = null, Marker? Marker = null, Paint? Fill = null)
{
    /// <summary>For the outline of a bin, which stands for a histogram as a marker does for points.</summary>
    public Pen? Bin { get; init; }

    /// <summary>Whether the name is a model's text, which may be cut without a warning.</summary>
    public bool IsFormula { get; init; }

    public bool IsHeading => Line == null && Marker == null && Bin == null;
}

/// <summary>Entries in rows of equal columns. A heading comes first, and has a row to itself.</summary>
/// <param name="NameWidth">The room for a name, in pixels. A longer one loses what it shares with others.</param>
/// <param name="HeadingWidth">The room for the heading.</param>
internal sealed record Legend(IReadOnlyList<LegendEntry> Entries, int Columns, double NameWidth, double HeadingWidth)
{
    public const double FontSize = 12.5;

    // In pixels. A key is long enough to show its dashes on both sides of the marker.
    private const double RowHeight = 17;
    private const double KeyLength = 36;
    private const double KeyGap = 6;
    private const double KeyRadius = 3.2;
    private const double KeyAreaHeight = 8;
    private const double BinHalfSide = 5;
    private const double ColumnGap = 16;
    private const double LeastNameWidth = 30;

    // How far a legend within a panel stays from the frame, and from all that is drawn.
    private const double Inset = 10;
    private const double Clearance = 7;

    // The shares of a panel's spare width and height that lie before the legend, in the order in which they are tried:
    // the corners, the sides, and just clear of a dose axis's controls.
    // csharpier-ignore
    private static readonly (double Across, double Down)[] Places =
    [
        (1, 0), (0, 0), (1, 1), (0, 1), (1, 0.5), (0, 0.5), (0.5, 0), (0.5, 1), (0.15, 1), (0.15, 0),
    ];

    public double Width => Math.Max(Columns * ColumnWidth - ColumnGap, HeadingWidth);

    public double Height => RowHeight * (HeadingRows + Rows);

    /// <summary>Not counting the heading.</summary>
    public int Rows => (int)Math.Ceiling((double)Keyed.Count() / Columns);

    private IEnumerable<LegendEntry> Keyed => Entries.Skip(HeadingRows);

    private int HeadingRows => Entries[0].IsHeading ? 1 : 0;

    private double ColumnWidth => KeyLength + KeyGap + NameWidth + ColumnGap;

    public static Legend InOneColumn(IReadOnlyList<LegendEntry> entries)
    {
        double Widest(bool ofHeading) =>
            entries.Max(entry => entry.IsHeading == ofHeading ? TextWidth.Of(entry.Name, FontSize) : 0);
        return new(entries, 1, Widest(ofHeading: false), Widest(ofHeading: true));
    }

    /// <summary>As many columns as the width holds, or more, with shorter names. Null if it cannot fit.</summary>
    /// <param name="height">For the rows below the heading.</param>
    public static Legend? InRows(IReadOnlyList<LegendEntry> entries, double width, double height)
    {
        Legend single = InOneColumn(entries);
        int roomy = (int)((width + ColumnGap) / single.ColumnWidth);
        int needed = (int)Math.Ceiling(single.Rows / Math.Max(1, Math.Floor(height / RowHeight)));
        int columns = Math.Min(Math.Max(roomy, needed), single.Rows);
        double room = (width + ColumnGap) / columns - (KeyLength + KeyGap + ColumnGap);
        bool isLegible = room >= Math.Min(LeastNameWidth, single.NameWidth);
        return isLegible
            ? new Legend(entries, columns, Math.Min(room, single.NameWidth), Math.Min(width, single.HeadingWidth))
            : null;
    }

    /// <summary>
    /// The top left corner of a place at the edge of a panel where nothing is drawn, if there is one.
    /// </summary>
    public Spot? FreePlace(Box panel, IReadOnlyList<Mark> drawn)
    {
        Box inner = panel.Widened(-Inset);
        if (Width > inner.Width || Height > inner.Height)
        {
            return null;
        }

        foreach ((double across, double down) in Places)
        {
            var corner = new Spot(
                inner.Left + across * (inner.Width - Width),
                inner.Top + down * (inner.Height - Height)
            );
            Box needed = Box.Around([corner, corner.Moved(Width, Height)]).Widened(Clearance);
            if (!drawn.Any(mark => Touches(mark, needed)))
            {
                return corner;
            }
        }
        return null;
    }

    public IEnumerable<Mark> At(Spot corner)
    {
        static Func<string, bool> Within(double room) => text => TextWidth.Of(text, FontSize) < room + 1;
        static TextMark Label(string text, Spot middle, bool isCut) =>
            new(text, middle.Moved(0, TextMark.HalfHeight * FontSize), FontSize)
            {
                CutFrom = isCut ? "the legend's names" : null,
            };

        List<Mark> marks = [];
        if (Entries[0] is { IsHeading: true, Name: string heading })
        {
            string shown = Captions.Shortened(heading, Within(HeadingWidth), keepsEnd: true);
            marks.Add(Label(shown, corner.Moved(0, RowHeight / 2), isCut: shown != heading));
        }
        LegendEntry[] entries = [.. Keyed];
        string[] whole = Array.ConvertAll(entries, entry => entry.Name);
        string[] names = Array.ConvertAll(whole, name => SharedWords.Shortened(name, whole, Within(NameWidth)));
        bool areDistinct = names.Distinct().Count() == whole.Distinct().Count();
        for (int i = 0; i < entries.Length; i++)
        {
            Spot start = corner.Moved(i % Columns * ColumnWidth, (HeadingRows + i / Columns + 0.5) * RowHeight);
            bool isCut = names[i] != whole[i] && !(entries[i].IsFormula && areDistinct);
            marks.AddRange([.. Key(entries[i], start), Label(names[i], start.Moved(KeyLength + KeyGap, 0), isCut)]);
        }
        return marks;
    }

    private static bool Touches(Mark mark, Box box)
    {
        bool Crosses(Spot[] line) => line.Skip(1).Where((to, i) => box.Overlaps(Box.Around([line[i], to]))).Any();
        return mark switch
        {
            PointMark points => Array.Exists(points.Centres, box.Contains),
            LineMark lines => lines.Lines.Any(Crosses),
            AreaMark area => Crosses(area.Outline) || Encloses(area.Outline, box.Centre),
            _ => false,
        };
    }

    // A ray upwards from a spot within an outline crosses it an odd number of times.
    private static bool Encloses(Spot[] outline, Spot spot)
    {
        bool IsCrossed(Spot from, int i)
        {
            Spot to = outline[(i + 1) % outline.Length];
            return from.X < spot.X != to.X < spot.X && from.Towards(to, (spot.X - from.X) / (to.X - from.X)).Y < spot.Y;
        }
        return outline.Where(IsCrossed).Count() % 2 == 1;
    }

    private static IEnumerable<Mark> Key(LegendEntry entry, Spot start)
    {
        Spot end = start.Moved(KeyLength, 0);
        if (entry.Fill is Paint fill)
        {
            start = start.Moved(0, -KeyRadius);
            end = end.Moved(0, -KeyRadius);
            yield return new AreaMark(Box.Around([start, end.Moved(0, KeyAreaHeight)]).Corners, fill);
        }
        if (entry.Line != null)
        {
            yield return new LineMark(
                [
                    [start, end],
                ],
                entry.Line
            );
        }
        if (entry.Marker != null)
        {
            yield return new PointMark([start.Towards(end, 0.5)], entry.Marker with { Radius = KeyRadius });
        }
        if (entry.Bin != null)
        {
            Spot[] outline = Box.Around([start.Towards(end, 0.5)]).Widened(BinHalfSide).Corners;
            Spot[] step =
            [
                outline[3].Moved(-BinHalfSide, 0),
                outline[3],
                outline[0],
                outline[1],
                outline[2],
                outline[2].Moved(BinHalfSide, 0),
            ];
            yield return new LineMark([step], entry.Bin);
        }
    }
}
