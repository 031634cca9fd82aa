using System.Globalization;
using System.Text;
using PSCurveFit.Plotting.Pictures;

namespace PSCurveFit.Plotting.Writers;

/// <summary>
/// Writes a picture as SVG, with one element for all the points of a kind, as a page may hold thousands.
/// </summary>
internal sealed class SvgWriter
{
    private readonly StringBuilder svg = new();
    private readonly string id;
    private int clips;

    private SvgWriter(string id) => this.id = id;

    /// <summary>The svg element. The id sets it apart from others in the same page.</summary>
    public static string Write(Picture picture, string id = "fit")
    {
        var writer = new SvgWriter(id);
        string width = Number(picture.Width / picture.Zoom);
        string height = Number(picture.Height / picture.Zoom);
        writer.Add(
            $"<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{picture.Width}\" height=\"{picture.Height}\" "
                + $"viewBox=\"0 0 {width} {height}\" role=\"img\" fill=\"none\" stroke-linejoin=\"round\" "
                + "stroke-linecap=\"round\" font-family=\"Helvetica, Arial, 'Liberation Sans', sans-serif\" "
                + "style=\"font-kerning:none\">"
        );
        writer.Add($"<title>{Escape(picture.Description)}</title>");
        writer.Add($"<rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>");
        writer.Draw(picture.Marks);
        writer.Add("</svg>");
        return writer.svg.ToString();
    }

    /// <summary>Text as it may stand in XML or HTML, also in an attribute.</summary>
    public static string Escape(string text) =>
        TextRun.Legible(text).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\"", "&quot;");

    private static string Number(double value) =>
        (Math.Round(value, 2) + 0.0).ToString("0.##", CultureInfo.InvariantCulture);

    private static string Pair(Spot spot) => $"{Number(spot.X)} {Number(spot.Y)}";

    // A tenth of a pixel cannot be seen in a place, though it can in the shape of a marker.
    private static string Place(Spot spot) => Pair(new Spot(Math.Round(spot.X, 1), Math.Round(spot.Y, 1)));

    private static string Through(Spot[] spots) => "M" + string.Join(" ", spots.Select(Place));

    private static string Painted(string part, Paint paint)
    {
        string opacity = paint.Opacity < 1 ? $" {part}-opacity=\"{Number(paint.Opacity)}\"" : "";
        return $" {part}=\"#{paint.Rgb:x6}\"{opacity}";
    }

    private static string Stroked(Pen pen)
    {
        string dashes =
            pen.Dashes == null ? "" : $" stroke-dasharray=\"{string.Join(" ", pen.Dashes.Select(Number))}\"";
        return $"{Painted("stroke", pen.Paint)} stroke-width=\"{Number(pen.Width)}\"{dashes}";
    }

    private static string Points(PointMark points)
    {
        Marker marker = points.Marker;
        string radius = Number(marker.Radius);
        string arc = $"a{radius} {radius} 0 0 0 ";
        string ring = $"m-{radius} 0{arc}{Number(2 * marker.Radius)} 0{arc}{Number(-2 * marker.Radius)} 0";

        // A very short line with round ends is a disc.
        (Func<Spot, string> Outline, string Look) symbol = marker switch
        {
            { Shape: null, IsHollow: false } => (
                centre => $"M{Place(centre)}h.01",
                Stroked(new Pen(marker.Paint, 2 * marker.Radius))
            ),
            { Shape: null } => (centre => $"M{Place(centre)}{ring}", Stroked(marker.Pen)),
            _ => (
                centre => $"M{string.Join(" ", marker.OutlineAt(centre).Select(Pair))}z",
                marker.IsHollow ? Stroked(marker.Pen) : Painted("fill", marker.Paint)
            ),
        };
        string kind = marker.IsHollow ? "hollow" : "points";
        return $"<path class=\"{kind}\" d=\"{string.Concat(points.Centres.Select(symbol.Outline))}\"{symbol.Look}/>";
    }

    private static string Text(TextMark text)
    {
        string anchor = text.Alignment switch
        {
            TextMark.Centred => " text-anchor=\"middle\"",
            TextMark.RightAligned => " text-anchor=\"end\"",
            _ => "",
        };
        string rotation = text.RunsUp ? $" transform=\"rotate(-90 {Pair(text.Anchor)})\"" : "";
        string place = $"x=\"{Number(text.Anchor.X)}\" y=\"{Number(text.Anchor.Y)}\"";
        string look = $"font-size=\"{Number(text.Size)}\"{anchor}{rotation}{Painted("fill", TextMark.Ink)}";
        var content = new StringBuilder();
        double rise = 0;
        foreach (TextRun run in TextRun.Split(text.Text))
        {
            string span =
                $"dy=\"{Number((rise - run.Rise) * text.Size)}\" font-size=\"{Number(run.Size * text.Size)}\"";
            content.Append(run.Rise == rise ? Escape(run.Text) : $"<tspan {span}>{Escape(run.Text)}</tspan>");
            rise = run.Rise;
        }
        return $"<text {place} {look}>{content}</text>";
    }

    private void Draw(IEnumerable<Mark> marks)
    {
        foreach (Mark mark in marks)
        {
            switch (mark)
            {
                case LineMark { Lines.Count: > 0 } line:
                    Add($"<path d=\"{string.Concat(line.Lines.Select(Through))}\"{Stroked(line.Pen)}/>");
                    break;
                case AreaMark area:
                    Add($"<path d=\"{Through(area.Outline)}z\"{Painted("fill", area.Paint)}/>");
                    break;
                case PointMark { Centres.Length: > 0 } points:
                    Add(Points(points));
                    break;
                case TextMark text:
                    Add(Text(text));
                    break;
                case ClippedMark clipped:
                    string name = $"{id}-{++clips}";
                    Add($"<clipPath id=\"{name}\"><path d=\"{Through(clipped.Box.Corners)}z\"/></clipPath>");
                    Add($"<g clip-path=\"url(#{name})\">");
                    Draw(clipped.Marks);
                    Add("</g>");
                    break;
            }
        }
    }

    private void Add(string markup) => svg.Append(markup).Append('\n');
}
