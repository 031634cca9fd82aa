using System.Text;
using PSCurveFit.Data;
using static PSCurveFit.Plotting.Writers.SvgWriter;

namespace PSCurveFit.Plotting.Pages;

/// <summary>
/// Fits of wells, laid out as on their plates. Each well links to its card and carries its values, by which a
/// script colours it.
/// </summary>
internal static class PlateMap
{
    // A list to choose from is of no use beyond this, and each well carries a number for each.
    private const int MostParameters = 40;

    // A page of full plates has a tenth of this. Many nearly empty ones could have millions, and stall a browser.
    private const int MostCells = 100_000;

    // The standard plates from 6 to 1,536 wells, and a well's width in pixels.
    private static readonly (int Rows, int Columns, int Cell)[] Formats =
    [
        (2, 3, 48),
        (3, 4, 44),
        (4, 6, 40),
        (6, 8, 36),
        (8, 12, 34),
        (16, 24, 22),
        (Well.MostRows, Well.MostColumns, 17),
    ];

    /// <summary>Empty unless the groups are wells.</summary>
    public static string Html(IReadOnlyList<FitResult> fits)
    {
        List<FittedPlate> plates = FittedPlate.AllOf(fits);
        List<WellFit> placed = [.. plates.SelectMany(plate => plate.Wells)];
        if (placed.Count == 0)
        {
            return "";
        }
        IEnumerable<string> parameters = placed.SelectMany(one => one.Fit.Reported).Select(parameter => parameter.Name);
        List<(string Name, Func<FitResult, WellValue> Of)> quantities =
        [
            .. parameters.Distinct().Take(MostParameters).Select(name => (name, ValueOf(name))),
            ("WSSR/ndf", fit => new(fit, fit.ReducedChiSquare)),
            ("R\u00B2", fit => new(fit, fit.RSquared)),
        ];
        (int Rows, int Columns, int Cell) format = Array.Find(Formats, plate =>
            placed.TrueForAll(one => one.Well.Row <= plate.Rows && one.Well.Column <= plate.Columns)
        );

        if (plates.Count * format.Rows * format.Columns > MostCells)
        {
            return $"<p>There is no map, since {Words.Count(plates.Count, "plate")} are too many for one page.</p>\n";
        }

        IEnumerable<string> options = quantities.Select(quantity =>
            Option(quantity.Name, ColourRange.Of(placed.Select(one => quantity.Of(one.Fit))))
        );
        var html = new StringBuilder(Header(string.Concat(options), fits.Count - placed.Count));
        string LinkOf(WellFit one) => Link(one, quantities.Select(quantity => quantity.Of(one.Fit).Value));
        foreach (FittedPlate plate in plates)
        {
            html.Append("<div><h2>").Append(Escape(plate.Name)).Append("</h2>");
            AppendGrid(html, format, plate.Wells.ToDictionary(one => one.Well, LinkOf));
            html.Append("</div>\n");
        }
        return html.Append("</div></section>\n<script>\n" + HtmlAssets.PlateScript + "\n</script>\n").ToString();
    }

    private static Func<FitResult, WellValue> ValueOf(string name) =>
        fit =>
            fit.Reported.FirstOrDefault(parameter => parameter.Name == name) is { } found
                ? new(fit, found.Value, found.Error)
                : new(fit, double.NaN);

    private static string Option(string name, ColourRange range) =>
        $"<option data-range=\"{Words.Exact(range.Low)} {Words.Exact(range.High)}\">{Escape(name)}</option>";

    private static string Header(string options, int unplaced)
    {
        string others = unplaced > 0 ? $"<span>Not on the map: {Words.Count(unplaced, "fit")} of no well</span>" : "";
        return $"<section id=\"map\"><header><label>Colour by <select autocomplete=\"off\">{options}</select></label>"
            + "<div id=\"scale\"><div></div><p><span></span><span></span><span></span></p></div>"
            + "<label><input type=\"checkbox\" autocomplete=\"off\"> Logarithmic</label>"
            + "<span><span class=\"key doubtful\"></span> Has a warning</span>"
            + "<span><span class=\"key doubtful failed\"></span> Not converged</span>"
            + $"<span><span class=\"key none\"></span> No value</span>{others}</header>\n<div id=\"plates\">\n";
    }

    private static void AppendGrid(
        StringBuilder html,
        (int Rows, int Columns, int Cell) format,
        Dictionary<Well, string> links
    )
    {
        html.Append(
            FormattableString.Invariant(
                $"<div class=\"plate\" style=\"--columns:{format.Columns};--cell:{format.Cell}px\"><span></span>"
            )
        );
        for (int column = 1; column <= format.Columns; column++)
        {
            html.Append("<span>").Append(column).Append("</span>");
        }
        for (int row = 1; row <= format.Rows; row++)
        {
            html.Append("\n<span>").Append(new Well(row, 1).RowName).Append("</span>");
            for (int column = 1; column <= format.Columns; column++)
            {
                html.Append(links.TryGetValue(new Well(row, column), out string? link) ? link : "<i></i>");
            }
        }
        html.Append("</div>");
    }

    private static string Link(WellFit one, IEnumerable<double> values)
    {
        string doubt = one.Fit.FIT_CONVERGED ? one.Fit.WarningId : one.Fit.Status.ToString();
        string kind = one.Fit.FIT_CONVERGED ? "doubtful" : "doubtful failed";
        string marking = HtmlReport.IsDoubtful(one.Fit) ? $" class=\"{kind}\" data-doubt=\"{Escape(doubt)}\"" : "";
        return $"<a href=\"#fit{one.Index + 1}\" aria-label=\"{Escape(one.Fit.Group)}\"{marking} "
            + $"data-values=\"{string.Join(" ", values.Select(Words.Exact))}\"></a>";
    }
}
