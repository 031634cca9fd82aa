using PSCurveFit.Plotting.Axes;
using PSCurveFit.Plotting.Pictures;

namespace PSCurveFit.Plotting.Figures;

/// <summary>A box of a figure with two axes. It places values, and draws its own frame and ticks.</summary>
internal sealed record Panel(Box Box, AxisScale X, AxisScale Y)
{
    public const double TickLength = 5;

    // In pixels.
    private const double MinorTickLength = 3;
    private const double BreakHalfWidth = 2.5;
    private const double BreakSlant = 2;
    private const double BreakHalfHeight = 4.5;

    private static readonly Pen FramePen = new(TextMark.Ink, 1) { Snaps = true };

    private double BreakPlace => AtFractions((AxisScale.ZeroEnd + AxisScale.PastBreak) / 2, 0).X;

    /// <summary>What lies far outside is brought within one length of the box, so that it can be drawn.</summary>
    public Spot At(double x, double y) => AtFractions(X.Fraction(x), Y.Fraction(y));

    public Spot AtFractions(double across, double up) =>
        new(Box.Left + Math.Clamp(across, -1, 2) * Box.Width, Box.Bottom - Math.Clamp(up, -1, 2) * Box.Height);

    /// <summary>The frame, with ticks at its left and, if they are given, at its foot.</summary>
    public IEnumerable<Mark> Frame(AxisTick[] upTicks, AxisTick[] acrossTicks)
    {
        Spot[] Up(double y, double length) =>
            [AtFractions(0, Y.Fraction(y)), AtFractions(0, Y.Fraction(y)).Moved(-length, 0)];
        Spot[] Across(double x, double length) =>
            [AtFractions(X.Fraction(x), 0), AtFractions(X.Fraction(x), 0).Moved(0, length)];
        List<Spot[]> lines =
        [
            .. Sides(),
            .. upTicks.Select(tick => Up(tick.Value, TickLength)),
            .. Y.MinorTicks().Select(y => Up(y, MinorTickLength)),
            .. acrossTicks.Select(tick => Across(tick.Value, TickLength)),
            .. (acrossTicks.Length > 0 ? X.MinorTicks() : []).Select(x => Across(x, MinorTickLength)),
        ];
        return
        [
            new LineMark(lines, FramePen),
            new LineMark(X.IsBroken ? [.. Slashes()] : [], FramePen with { Snaps = false }),
        ];
    }

    private Spot[][] Sides()
    {
        Spot[] Bracket(double open, double closed) =>
            [new(open, Box.Top), new(closed, Box.Top), new(closed, Box.Bottom), new(open, Box.Bottom)];
        Spot[] whole = [.. Box.Corners, Box.Corners[0]];
        return X.IsBroken
            ? [Bracket(BreakPlace - BreakHalfWidth, Box.Left), Bracket(BreakPlace + BreakHalfWidth, Box.Right)]
            : [whole];
    }

    private IEnumerable<Spot[]> Slashes() =>
        from x in new[] { BreakPlace - BreakHalfWidth, BreakPlace + BreakHalfWidth }
        from y in new[] { Box.Top, Box.Bottom }
        select new Spot[] { new(x - BreakSlant, y + BreakHalfHeight), new(x + BreakSlant, y - BreakHalfHeight) };
}
