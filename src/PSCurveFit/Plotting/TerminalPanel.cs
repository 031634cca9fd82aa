using System.Text;
using PSCurveFit.Plotting.Axes;

namespace PSCurveFit.Plotting;

/// <summary>
/// A grid of characters with points and a line on it. Each cell has 2 by 4 dots for the line, as a Braille character
/// does.
/// </summary>
internal sealed class TerminalPanel(int width, int height, AxisScale across, AxisScale up, TerminalStyle style)
{
    public const int DotsAcross = 2;

    private const string PointColour = "\u001b[36m";
    private const string LineColour = "\u001b[31m";
    private const string Reset = "\u001b[0m";

    // Unicode's Braille patterns are the empty one plus a bit for each dot. These are the bits of the top and bottom
    // rows.
    private const int EmptyBraille = 0x2800;
    private const int TopDots = 0x09;
    private const int BottomDots = 0xC0;
    private const int DotsDown = 4;

    // The bit of each dot, row by row.
    private static readonly int[] DotBits = [0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80];

    private readonly int[,] dots = new int[height, width];
    private readonly bool[,] points = new bool[height, width];
    private readonly Dictionary<(int Row, int Column), char> leftOut = [];
    private int pointCount;

    public int Height => height;

    /// <summary>The marks that stand for points that were left out.</summary>
    public string LeftOutMarks => string.Join(" ", leftOut.Values.Distinct().OrderByDescending(mark => mark));

    // Among so many points the line would vanish, so it goes on top.
    private bool IsCrowded => pointCount > 2 * width;

    public int RowOf(double y) => AxisScale.CellOf(Depth(y), height);

    public int ColumnOf(double x) => AxisScale.CellOf(across.Fraction(x), width);

    public void AddPoint(double x, double y)
    {
        if (AxisScale.CanShow(y, up.Logarithmic))
        {
            points[RowOf(y), ColumnOf(x)] = true;
            pointCount++;
        }
    }

    /// <summary>A point that the fit left out is hollow. One beyond the panel is an arrow at its edge.</summary>
    public void AddLeftOut(double x, double y) =>
        leftOut[(RowOf(y), ColumnOf(x))] = (across.Fraction(x), up.Fraction(y)) switch
        {
            (< 0, _) => '<',
            (> 1, _) => '>',
            (_, < 0) => 'v',
            (_, > 1) => '^',
            _ => style.Unicode ? '\u25CB' : 'x',
        };

    /// <summary>Joins neighbours, which lie within a dot of each other across.</summary>
    public void AddLine(double[] x, double[] y)
    {
        double before = double.NaN;
        for (int i = 0; i < x.Length; i++)
        {
            double here = Depth(y[i]);
            if (!double.IsNaN(here) && (IsWithin(here) || IsWithin(before)))
            {
                AddStroke(x[i], double.IsNaN(before) ? here : before, here);
            }
            before = here;
        }
    }

    /// <summary>One row, with the filler where nothing is drawn.</summary>
    public string Row(int row, char filler)
    {
        var text = new StringBuilder();
        string colour = Reset;
        for (int column = 0; column < width; column++)
        {
            (char mark, string wanted) = MarkAt(row, column) ?? (filler, filler == ' ' ? colour : Reset);
            if (style.Colour && wanted != colour)
            {
                text.Append(wanted);
            }
            text.Append(mark);
            colour = wanted;
        }
        return text.ToString().TrimEnd() + (style.Colour && colour != Reset ? Reset : "");
    }

    private static bool IsWithin(double depth) => depth is >= 0 and <= 1;

    /// <summary>How far down the panel a value lies, from 0 to 1.</summary>
    private double Depth(double y) => 1 - up.Fraction(y);

    /// <summary>Sets a column of dots between two depths, without the first, which its neighbour has.</summary>
    private void AddStroke(double x, double fromDepth, double toDepth)
    {
        int column = AxisScale.CellOf(across.Fraction(x), DotsAcross * width);
        int from = AxisScale.CellOf(fromDepth, DotsDown * height);
        int to = AxisScale.CellOf(toDepth, DotsDown * height);
        from += Math.Sign(to - from);
        for (int row = Math.Min(from, to); row <= Math.Max(from, to); row++)
        {
            dots[row / DotsDown, column / DotsAcross] |= DotBits[row % DotsDown * DotsAcross + column % DotsAcross];
        }
    }

    private (char Mark, string Colour)? MarkAt(int row, int column)
    {
        bool hasLine = dots[row, column] != 0;
        bool hasPoint = points[row, column];
        if (!hasPoint && leftOut.TryGetValue((row, column), out char hollow))
        {
            return (hollow, PointColour);
        }
        if (hasLine && (IsCrowded || !hasPoint))
        {
            return (LineMark(dots[row, column]), LineColour);
        }
        char point = style.Unicode ? '\u25CF' : 'o';
        return hasPoint ? (point, PointColour) : null;
    }

    private char LineMark(int bits)
    {
        if (style.Unicode)
        {
            return (char)(EmptyBraille + bits);
        }
        return (bits & TopDots, bits & BottomDots) switch
        {
            (0, 0) => '-',
            (0, _) => '.',
            (_, 0) => '\'',
            _ => ':',
        };
    }
}
