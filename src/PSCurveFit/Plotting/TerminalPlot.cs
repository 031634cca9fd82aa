using PSCurveFit.Compilation;
using PSCurveFit.Data;
using PSCurveFit.Plotting.Axes;
using PSCurveFit.Plotting.Scenes;

namespace PSCurveFit.Plotting;

/// <summary>Data, curve and residuals as lines of text.</summary>
internal sealed class TerminalPlot
{
    public const int LeastWidth = 30;
    public const int LeastHeight = 12;

    // Two titles above the panels, and the axis with its labels and title below.
    private const int FrameRows = 5;

    // A blank and the axis stand between the labels and a panel.
    private const int FrameColumns = 2;

    // The room for each tick. Decades are few, and so may stand closer.
    private const double RowsPerTick = 2;
    private const double RowsPerLogarithmicTick = 1.5;
    private const double UsualTickColumns = 8;
    private const double LabelGap = 5;

    // The estimates leave room at the end of their last line for " ...".
    private const int MostEstimateLines = 2;
    private const int EllipsisColumns = 4;

    private static readonly FrameCharacters BoxFrame = new('\u2502', '\u2524', '\u2514', '\u2500', '\u252C', '\u2508');
    private static readonly FrameCharacters AsciiFrame = new('|', '+', '+', '-', '+', '-');

    private readonly Scene scene;
    private readonly TerminalStyle style;
    private readonly FrameCharacters frame;
    private readonly AxisTick[] valueTicks;
    private readonly AxisTick[] residualTicks;
    private readonly int fullWidth;
    private readonly int labelWidth;
    private readonly int panelWidth;
    private readonly TerminalPanel valuePanel;
    private readonly TerminalPanel residualPanel;

    private TerminalPlot(Scene scene, TerminalStyle style)
    {
        this.scene = scene;
        this.style = style;
        frame = style.Unicode ? BoxFrame : AsciiFrame;

        // The residuals get three tenths of the rows. An odd number puts their zero in the middle of one.
        int rows = Math.Max(style.Height, LeastHeight) - FrameRows;
        int residualRows = Math.Max(3, (rows * 3 / 10) | 1);
        int valueRows = rows - residualRows;
        valueTicks = scene.Y.Ticks(valueRows / (scene.Y.Logarithmic ? RowsPerLogarithmicTick : RowsPerTick));
        residualTicks = scene.Residual.TicksAboutZero();

        fullWidth = Math.Max(style.Width, LeastWidth);
        labelWidth = Math.Min(fullWidth / 2, valueTicks.Concat(residualTicks).LongestLabel());
        panelWidth = fullWidth - labelWidth - FrameColumns;
        valuePanel = new TerminalPanel(panelWidth, valueRows, scene.X, scene.Y, style);
        residualPanel = new TerminalPanel(panelWidth, residualRows, scene.X, scene.Residual, style);
    }

    /// <summary>How many columns lie to the left of the panels.</summary>
    private int Indent => labelWidth + FrameColumns;

    public static string Render(DataSet data, Model model, double[] values, TerminalStyle style) =>
        new TerminalPlot(Scene.Of(data, model, values), style).Draw();

    /// <summary>The plot of a finished fit, under its name, model and parameters.</summary>
    public static string Render(FitResult fit, Scene scene, TerminalStyle style)
    {
        int width = Math.Max(style.Width, LeastWidth);
        string name = fit.Name.Length > 0 ? fit.Name + ": " : "";
        string status = fit.FIT_CONVERGED ? "" : $" ({fit.Status})";
        IEnumerable<string> estimates = Captions.Estimates(fit, style.Unicode ? "\u00B1" : "+/-");
        string[] heading =
        [
            name + Captions.Formula(fit) + status,
            .. Captions.Wrapped(estimates, "   ", line => line.Length <= width - EllipsisColumns, MostEstimateLines),
            "",
        ];
        var plot = new TerminalPlot(scene, style with { Height = style.Height - heading.Length });
        return string.Concat(heading.Select(line => OneLine(line, width, style) + Environment.NewLine)) + plot.Draw();
    }

    /// <summary>A user's text as one harmless line of at most this width.</summary>
    private static string OneLine(string text, int width, TerminalStyle style)
    {
        string printable = Words.Printable(text);
        string shown = style.Unicode ? printable : string.Concat(printable.Select(c => c < 128 ? c : '?'));
        return Captions.Shortened(shown, width);
    }

    private string Draw()
    {
        PlottedFit fit = scene.Fits[0];
        Array.ForEach(fit.LeftOut, point => valuePanel.AddLeftOut(point.X, point.Y));
        foreach (int point in fit.Shown)
        {
            valuePanel.AddPoint(fit.Across[point], fit.Data.Y[point]);
            residualPanel.AddPoint(fit.Across[point], fit.Residuals[point]);
        }
        double[] places = CurvePlaces.Of(scene, fit, TerminalPanel.DotsAcross * panelWidth);
        valuePanel.AddLine(places, fit.Curve(places));

        string key = fit.LeftOut.Length > 0 ? $"   ({valuePanel.LeftOutMarks} left out)" : "";
        string[] lines =
        [
            OneLine(scene.YTitle + key, fullWidth, style),
            .. Rows(valuePanel, valueTicks, zeroRow: null),
            scene.ResidualsAreScaled ? "Residual / error" : "Residual",
            .. Rows(residualPanel, residualTicks, zeroRow: residualPanel.Height / 2),
            .. BottomAxis(),
        ];
        return string.Join(Environment.NewLine, lines);
    }

    private IEnumerable<string> Rows(TerminalPanel panel, AxisTick[] ticks, int? zeroRow)
    {
        for (int row = 0; row < panel.Height; row++)
        {
            string label = LabelOf(row, panel, ticks);
            char side = label.Length > 0 ? frame.SideTick : frame.Side;
            yield return $"{label.PadLeft(labelWidth)} {side}{panel.Row(row, row == zeroRow ? frame.Zero : ' ')}";
        }
    }

    /// <summary>Where ticks share a row, the one nearest to 0 labels it.</summary>
    private string LabelOf(int row, TerminalPanel panel, AxisTick[] ticks)
    {
        var inRow = ticks.Where(tick => panel.RowOf(tick.Value) == row && tick.Label.Length <= labelWidth);
        return inRow.OrderBy(tick => Math.Abs(tick.Value)).Select(tick => tick.Label).FirstOrDefault() ?? "";
    }

    /// <summary>
    /// Three lines: the axis, its labels and its title. A label that would touch the last is left out.
    /// </summary>
    private string[] BottomAxis()
    {
        // How many labels fit depends on their length, which a first try gives.
        int longest = scene.X.Ticks(panelWidth / UsualTickColumns).LongestLabel();
        char[] axis = [.. new string(frame.Bottom, panelWidth)];
        if (scene.X.IsBroken)
        {
            int end = Math.Max(AxisScale.CellOf(AxisScale.PastBreak, panelWidth), valuePanel.ColumnOf(0) + 3);
            axis[end - 2] = axis[end - 1] = '/';
        }

        // The first day goes into the title, and a later one stands in place of its midnight.
        AxisTick[] ticks = scene.X.Ticks(panelWidth / (longest + LabelGap));
        string firstDay = ticks is [{ Day.Length: > 0 } first, ..] ? $", from {first.Day}" : "";
        string labels = "";
        foreach (AxisTick tick in ticks)
        {
            string label = tick.Day.Length > 0 && tick != ticks[0] ? tick.Day : tick.Label;
            int column = valuePanel.ColumnOf(tick.Value);
            int start = Math.Min(Indent + column - label.Length / 2, fullWidth - label.Length);
            if (start > labels.Length)
            {
                axis[column] = frame.BottomTick;
                labels = labels.PadRight(start) + label;
            }
        }

        string title = OneLine(scene.XTitle + firstDay, panelWidth, style);
        return
        [
            new string(' ', Indent - 1) + frame.Corner + new string(axis),
            labels,
            new string(' ', Indent + (panelWidth - title.Length) / 2) + title,
        ];
    }

    private sealed record FrameCharacters(
        char Side,
        char SideTick,
        char Corner,
        char Bottom,
        char BottomTick,
        char Zero
    );
}
