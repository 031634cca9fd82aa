using PSCurveFit.Plotting.Axes;
using PSCurveFit.Plotting.Pictures;
using PSCurveFit.Plotting.Scenes;

namespace PSCurveFit.Plotting.Figures;

/// <summary>Shares out a figure's area among its panels, their labels and titles, the legend and the caption.</summary>
internal sealed class FigureLayout
{
    // All sizes are in pixels.
    private const double FontSize = 14;
    private const double TitleSize = 16;
    private const double LineHeight = 18;

    // The margins around the panels. The tick labels widen the left one, and the caption the bottom one.
    private const double LeftMargin = 40;
    private const double RightMargin = 20;
    private const double TopMargin = 14;
    private const double TopMarginWithTitle = 38;
    private const double BottomMargin = 52;
    private const double CaptionGap = 8;
    private const double CaptionRightMargin = 16;
    private const double LegendGap = 12;

    // Where texts are centred: from the left edge, from the top edge, and below the panels.
    private const double YTitleOffset = 16;
    private const double TitleOffset = 20;
    private const double LabelOffset = 16;
    private const double XTitleOffset = 38;
    private const double CaptionOffset = 64;

    // The residuals' share of the panels' height, and the gap above them.
    private const double ResidualShare = 0.23;
    private const double PanelGap = 14;

    // The room for each tick. Upwards it is a share of the whole figure. Across, it is that of the label and a gap.
    private const int MostTicks = 8;
    private const double HeightPerTick = 55;
    private const double LeastTickWidth = 50;
    private const double UsualLabelGap = 24;
    private const double LeastLabelGap = 4;

    // A legend outside the panels stands above them if it needs few rows. It takes at most this share of their side.
    private const int FewRows = 2;
    private const double LegendShare = 0.38;

    // Names from the data that take more than this share of the width lose what they have in common.
    private const double NameShare = 0.4;

    private readonly FigureContent content;
    private readonly FigureStyle style;
    private readonly double width;
    private readonly List<LegendEntry> entries;
    private readonly CaptionLines caption;
    private readonly AxisTick[] valueTicks;
    private readonly AxisTick[] residualTicks;

    // What the panels and an outer legend have between them.
    private readonly Box area;

    public FigureLayout(FigureContent content, FigureStyle style, double width, double height)
    {
        this.content = content;
        this.style = style;
        this.width = width;
        FitNames? names = style.Names != null ? new FitNames(style.Names) : null;
        names ??= content.IsOverlay ? FitNames.Of(content.Fits).Within(NameShare * width) : null;
        entries = content.Entries(names);

        // The caption is wrapped to the room that the tick labels leave, so their number is settled first.
        valueTicks = Typesetting.Labels(Scene.Y, Scene.Y.Ticks(Math.Min(MostTicks, height / HeightPerTick)));
        residualTicks = style.Residuals ? Typesetting.Labels(Scene.Residual, Scene.Residual.TicksAboutZero()) : [];
        double left = Math.Min(width / 2, LeftMargin + WidestLabel([.. valueTicks, .. residualTicks]));
        caption = style.Caption
            ? new FigureCaption(content, style, names).Lines(width - left - CaptionRightMargin, height)
            : new([]);

        double top = string.IsNullOrEmpty(style.Title) ? TopMargin : TopMarginWithTitle;
        double bottom = BottomMargin + (caption.Lines.Count == 0 ? 0 : CaptionGap + LineHeight * caption.Lines.Count);
        area = new Box(left, top, width - RightMargin, height - bottom);
    }

    /// <summary>Whether <see cref="Marks"/> found no room for the legend.</summary>
    public bool LacksLegend { get; private set; }

    public string? CaptionLacks => caption.Lacks;

    private Scene Scene => content.Scene;

    /// <summary>
    /// The legend goes within the panel if a place there is free, and otherwise the panels make room.
    /// </summary>
    public List<Mark> Marks()
    {
        (List<Mark> marks, Panel panel, List<Mark> drawn) = PanelsIn(area);
        if (entries.Count == 0)
        {
            return marks;
        }
        Legend column = Legend.InOneColumn(entries);
        if (column.FreePlace(panel.Box, drawn) is Spot corner)
        {
            return [.. marks, .. column.At(corner)];
        }

        Legend? rows = Legend.InRows(entries, area.Width, LegendShare * area.Height);
        bool fitsBeside = column.Width <= LegendShare * area.Width && column.Height <= area.Height + LabelOffset;
        if (fitsBeside && !(rows?.Rows <= FewRows))
        {
            double start = width - LegendGap - column.Width;
            return
            [
                .. PanelsIn(area with { Right = start - LegendGap }).Marks,
                .. column.At(new Spot(start, area.Top)),
            ];
        }
        if (rows == null)
        {
            LacksLegend = true;
            return marks;
        }
        var above = new Spot(area.Left, area.Top - LegendGap / 2);
        return [.. PanelsIn(area with { Top = area.Top + rows.Height }).Marks, .. rows.At(above)];
    }

    private static double WidestLabel(AxisTick[] ticks) =>
        ticks.Select(tick => TextWidth.Of(tick.Label, FontSize)).DefaultIfEmpty(0).Max();

    /// <summary>Puts a line of 1 pixel in the middle of a row of them, where it is sharp.</summary>
    private static Box Sharp(Box box)
    {
        static double Middle(double place) => Math.Floor(place) + 0.5;
        return new Box(Middle(box.Left), Middle(box.Top), Middle(box.Right), Middle(box.Bottom));
    }

    /// <summary>All but the legend; and for the legend's sake, the upper panel and what is drawn in it.</summary>
    private (List<Mark> Marks, Panel Values, List<Mark> Drawn) PanelsIn(Box box)
    {
        AxisTick[] acrossTicks = TicksAcross(box.Width);
        double dayLine = Array.Exists(acrossTicks, tick => tick.Day.Length > 0) ? LineHeight : 0;
        Box all = Sharp(box with { Bottom = box.Bottom - dayLine });
        Box lower = Sharp(all with { Top = all.Bottom - ResidualShare * all.Height });
        var values = new Panel(style.Residuals ? all with { Bottom = lower.Top - PanelGap } : all, Scene.X, Scene.Y);
        var residuals = new Panel(lower, Scene.X, Scene.Residual);

        List<Mark> drawn = content.Values(values);
        List<Mark> marks = [new ClippedMark(values.Box, drawn)];
        marks.AddRange(values.Frame(valueTicks, style.Residuals ? [] : acrossTicks));
        marks.AddRange(LabelsUp(values, valueTicks, style.YTitle ?? Scene.YTitle, values.Box.Height));
        if (style.Residuals)
        {
            string title = Scene.ResidualsAreScaled ? "Residual / \u03C3" : "Residual";
            marks.Add(new ClippedMark(lower, content.Residuals(residuals)));
            marks.AddRange(residuals.Frame(residualTicks, acrossTicks));
            double room = Math.Max(lower.Height + PanelGap, FittedTitle.LeastRoom(title, FontSize));
            marks.AddRange(LabelsUp(residuals, residualTicks, title, room));
        }
        marks.AddRange(LabelsAcross(residuals, acrossTicks));
        marks.AddRange(Titles(all.Centre.X, all.Bottom + dayLine));
        marks.AddRange(Caption(new Spot(all.Left, all.Bottom + dayLine)));
        return (marks, values, drawn);
    }

    // How many labels fit depends on their length, which a first try gives.
    private AxisTick[] TicksAcross(double length)
    {
        AxisTick[] Ticks(double parts) => Typesetting.Labels(Scene.X, Scene.X.Ticks(parts));
        return Ticks(length / Math.Max(LeastTickWidth, WidestLabel(Ticks(MostTicks)) + UsualLabelGap));
    }

    private static IEnumerable<Mark> LabelsUp(Panel panel, AxisTick[] ticks, string title, double room)
    {
        // Where labels would touch, as in a low panel of residuals, those further from 0 stay.
        List<TextMark> labels = [];
        foreach (AxisTick tick in ticks.OrderByDescending(tick => Math.Abs(tick.Value)))
        {
            Spot place = panel.AtFractions(0, panel.Y.Fraction(tick.Value));
            Spot anchor = place.Moved(-Panel.TickLength - LeastLabelGap, TextMark.HalfHeight * FontSize);
            if (labels.TrueForAll(other => Math.Abs(other.Anchor.Y - anchor.Y) >= FontSize))
            {
                labels.Add(new TextMark(tick.Label, anchor, FontSize, TextMark.RightAligned));
            }
        }
        var centre = new Spot(YTitleOffset, panel.Box.Centre.Y);
        return [.. labels, .. FittedTitle.Of(title, "the vertical axis's title", centre, FontSize, room, runsUp: true)];
    }

    /// <summary>The labels, and under them the days of those that are times.</summary>
    private IEnumerable<Mark> LabelsAcross(Panel panel, AxisTick[] ticks)
    {
        double baseline = panel.Box.Bottom + LabelOffset + TextMark.HalfHeight * FontSize;
        (double X, AxisTick Tick)[] placed =
        [
            .. ticks.Select(tick => (panel.AtFractions(panel.X.Fraction(tick.Value), 0).X, tick)),
        ];
        IEnumerable<(double, string)> days = placed
            .Where(one => one.Tick.Day.Length > 0)
            .Select(one => (one.X, one.Tick.Day));
        return
        [
            .. Row(placed.Select(one => (one.X, one.Tick.Label)), baseline),
            .. Row(days.Reverse(), baseline + LineHeight),
        ];
    }

    /// <summary>A label stays within the figure, and gives way to any earlier one that it would touch.</summary>
    private List<TextMark> Row(IEnumerable<(double X, string Text)> labels, double baseline)
    {
        static double HalfWidth(string text) => (TextWidth.Of(text, FontSize) + LeastLabelGap) / 2;
        List<TextMark> row = [];
        foreach ((double wanted, string text) in labels)
        {
            double x = Math.Min(wanted, width - HalfWidth(text));
            if (row.TrueForAll(other => Math.Abs(other.Anchor.X - x) >= HalfWidth(other.Text) + HalfWidth(text)))
            {
                row.Add(new TextMark(text, new Spot(x, baseline), FontSize, TextMark.Centred));
            }
        }
        return row;
    }

    private IEnumerable<Mark> Titles(double middle, double foot)
    {
        double room = 2 * (Math.Min(middle, width - middle) - LeastLabelGap);
        var below = new Spot(middle, foot + XTitleOffset);
        return
        [
            .. FittedTitle.Of(style.XTitle ?? Scene.XTitle, "the horizontal axis's title", below, FontSize, room),
            .. FittedTitle.Of(style.Title ?? "", "the title", new Spot(middle, TitleOffset), TitleSize, room),
        ];
    }

    private IEnumerable<Mark> Caption(Spot corner)
    {
        const double Size = FigureCaption.FontSize;
        Spot start = corner.Moved(0, CaptionOffset + TextMark.HalfHeight * Size);
        return caption.Lines.SelectMany(
            (line, i) => line.Select(part => new TextMark(part.Text, start.Moved(part.Indent, i * LineHeight), Size))
        );
    }
}
