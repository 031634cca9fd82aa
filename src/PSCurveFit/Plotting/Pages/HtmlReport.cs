using System.Globalization;
using System.Text;
using PSCurveFit.Plotting.Figures;
using PSCurveFit.Plotting.Scenes;
using PSCurveFit.Plotting.Writers;
using static PSCurveFit.Plotting.Writers.SvgWriter;

namespace PSCurveFit.Plotting.Pages;

/// <summary>
/// Fits as one page that needs no other file: a map if they are of wells, a table to sort, and a card with the plot of
/// each.
/// </summary>
internal static class HtmlReport
{
    public const int MostFits = 10_000;

    // A page draws about this many points in all, however many fits share it, but each plot enough to show its shape.
    private const int PagePoints = 250_000;
    private const int LeastPlotPoints = 300;

    // The cards list every parameter, so the table can stop at a width that can still be read.
    private const int MostParameterColumns = 16;

    public static FigureStyle CardStyle => new() { Width = 480, Height = 360 };

    public static string Render(
        IReadOnlyList<FitResult> fits,
        FigureStyle style,
        Action<string> warn,
        Workers workers,
        Action<int, int>? progress = null
    )
    {
        CardPlot[] plots = DrawPlots(fits, style, workers, progress);
        foreach (string warning in plots.SelectMany(plot => plot.Remarks.Concat(plot.Cuts)).Distinct())
        {
            warn(warning);
        }

        bool oneModel = fits.All(fit => fit.Model == fits[0].Model);
        var page = new StringBuilder(Opening(Escape(style.Title ?? "Fit report")));
        page.Append(Summary(fits, oneModel, style.Level));
        page.Append(PlateMap.Html(fits));
        AppendTable(page, fits, oneModel);
        page.Append("<main>\n");
        for (int i = 0; i < fits.Count; i++)
        {
            string heading = $"<figure id=\"fit{i + 1}\"{Marking(fits[i])}><h2>{Escape(NameOf(fits[i], i))}</h2>\n";
            string caption = Caption(fits[i], oneModel, plots[i].Remarks);
            page.Append(heading).Append(plots[i].Svg).Append(caption).Append("</figure>\n");
        }
        page.Append("</main>\n<script>\n" + HtmlAssets.Script + "\n</script>\n</body>\n</html>\n");
        return page.ToString();
    }

    public static bool IsDoubtful(FitResult fit) => !fit.FIT_CONVERGED || fit.Warning.Length > 0;

    private static CardPlot[] DrawPlots(
        IReadOnlyList<FitResult> fits,
        FigureStyle style,
        Workers workers,
        Action<int, int>? progress
    )
    {
        FigureStyle card = style with
        {
            Title = null,
            Caption = false,
            MostPoints = Math.Clamp(PagePoints / fits.Count, LeastPlotPoints, style.MostPoints),
        };
        var plots = new CardPlot[fits.Count];
        int done = 0;
        workers.For(fits.Count, (i, _) =>
        {
            var figure = Figure.Of([fits[i]], card, workers.Cancellation);
            plots[i] = new(SvgWriter.Write(figure.Picture, $"plot{i + 1}"), figure.Remarks, figure.Cuts);
            progress?.Invoke(Interlocked.Increment(ref done), fits.Count);
        });
        return plots;
    }

    // The empty icon keeps a browser from asking for one.
    private static string Opening(string title) =>
        $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            <title>{title}</title>
            <style>
            {HtmlAssets.Style}
            {HtmlAssets.PlateStyle}
            </style>
            </head>
            <body>
            <h1>{title}</h1>

            """;

    private static string Summary(IReadOnlyList<FitResult> fits, bool oneModel, double level)
    {
        int doubtful = fits.Count(IsDoubtful);
        string model = oneModel ? $" of {Formula(fits[0])}" : "";
        string doubts = doubtful == 0 ? "none doubtful" : $"<b class=\"warning\">{doubtful} doubtful</b>";
        string filter =
            doubtful == 0
                ? ""
                : "<label><input id=\"filter\" type=\"checkbox\" autocomplete=\"off\"> Doubtful only</label>";
        return $"<p>{Words.Count(fits.Count, "fit")}{model}, {doubts}. Values are \u00B1 one standard error, "
            + $"and bands have {Words.Number(100 * level)} % confidence.{filter}</p>\n";
    }

    private static string Caption(FitResult fit, bool oneModel, IEnumerable<string> ofPlot)
    {
        var warnings = fit.Facts.Warnings.Select(warning => warning.Text).Concat(ofPlot);
        string[] parts =
        [
            oneModel ? "" : $"<p>{Formula(fit)}</p>",
            .. Captions.Estimates(fit).Select(estimate => $"<span>{Escape(estimate)}</span>"),
            .. warnings.Select(warning => $"<p class=\"warning\">{Escape(warning)}</p>"),
            .. fit.Facts.Notes.Select(note => $"<p>{Escape(note.Text)}</p>"),
        ];
        return $"<figcaption>{string.Concat(parts)}</figcaption>";
    }

    private static void AppendTable(StringBuilder page, IReadOnlyList<FitResult> fits, bool oneModel)
    {
        List<HtmlColumn> columns = Columns(fits, oneModel);
        page.Append("<div class=\"table\"><table>\n<thead><tr>");
        foreach (HtmlColumn column in columns)
        {
            page.Append(column.IsText ? "<th class=\"text\">" : "<th>");
            page.Append("<button>").Append(Escape(column.Title)).Append("</button></th>");
        }
        page.Append("</tr></thead>\n<tbody>\n");
        for (int i = 0; i < fits.Count; i++)
        {
            page.Append("<tr data-card=\"fit").Append(i + 1).Append('"').Append(Marking(fits[i])).Append('>');
            foreach (HtmlColumn column in columns)
            {
                page.Append(column.Cell(fits[i], i));
            }
            page.Append("</tr>\n");
        }
        page.Append("</tbody></table></div>\n");
    }

    private static List<HtmlColumn> Columns(IReadOnlyList<FitResult> fits, bool oneModel)
    {
        List<HtmlColumn> columns =
        [
            new("Data", LinkCell, IsText: true),
            new("Status", (fit, _) => TextCell(Status(fit), tip: fit.Warning), IsText: true),
        ];
        if (!oneModel)
        {
            columns.Add(new("Model", (fit, _) => TextCell(Formula(fit), tip: fit.Model), IsText: true));
        }
        IEnumerable<string> names = fits.SelectMany(fit => fit.Parameters).Select(parameter => parameter.Name);
        foreach (string name in names.Distinct().Take(MostParameterColumns))
        {
            columns.Add(new(name, (fit, _) => EstimateCell(fit, name)));
        }
        columns.Add(new("WSSR/ndf", (fit, _) => NumberCell(fit.ReducedChiSquare)));
        columns.Add(new("R\u00B2", (fit, _) => RSquaredCell(fit)));
        columns.Add(new("Points", (fit, _) => NumberCell(fit.PointCount, Words.Exact(fit.PointCount))));
        return columns;
    }

    private static string LinkCell(FitResult fit, int index) =>
        TextCell($"<a href=\"#fit{index + 1}\">{Escape(NameOf(fit, index))}</a>", tip: fit.Source);

    private static string EstimateCell(FitResult fit, string name)
    {
        FitParameter? found = fit.Parameters.FirstOrDefault(parameter => parameter.Name == name);
        return found == null ? NumberCell(double.NaN) : NumberCell(found.Value, Captions.Estimate(found));
    }

    private static string RSquaredCell(FitResult fit) =>
        NumberCell(fit.RSquared, fit.RSquared.ToString("F4", CultureInfo.InvariantCulture));

    private static string TextCell(string html, string tip)
    {
        string title = tip.Length > 0 ? $" title=\"{Escape(tip)}\"" : "";
        return $"<td class=\"text\"{title}>{html}</td>";
    }

    /// <summary>The cell is sorted by its exact value, whatever it shows.</summary>
    private static string NumberCell(double value, string? shown = null) =>
        double.IsNaN(value)
            ? "<td></td>"
            : $"<td data-value=\"{Words.Exact(value)}\">{shown ?? Words.Number(value, digits: 4)}</td>";

    private static string Status(FitResult fit)
    {
        if (!IsDoubtful(fit))
        {
            return "Converged";
        }
        string status = fit.FIT_CONVERGED ? "Doubtful" : fit.Status.ToString();
        return $"<b class=\"warning\">\u26A0 {status}</b>";
    }

    private static string Formula(FitResult fit) => $"<code>{Escape(Captions.Formula(fit))}</code>";

    private static string Marking(FitResult fit) => IsDoubtful(fit) ? " class=\"doubtful\"" : "";

    private static string NameOf(FitResult fit, int index) => fit.Name.Length > 0 ? fit.Name : $"Fit {index + 1}";

    /// <summary>Its remarks stand on its card. Its cuts are for the author of the page alone.</summary>
    private sealed record CardPlot(string Svg, IReadOnlyList<string> Remarks, IReadOnlyList<string> Cuts);

    /// <summary>A column of the table. Its cell is made from a fit and that fit's index.</summary>
    private sealed record HtmlColumn(string Title, Func<FitResult, int, string> Cell, bool IsText = false);
}
