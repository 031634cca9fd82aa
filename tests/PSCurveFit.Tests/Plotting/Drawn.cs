using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using PSCurveFit.Files;
using PSCurveFit.Plotting.Figures;
using PSCurveFit.Plotting.Pictures;
using PSCurveFit.Plotting.Writers;

namespace PSCurveFit.Tests.Plotting;

/// <summary>Short ways to a figure, and to what is in it.</summary>
internal static class Drawn
{
    public static Picture Picture(FigureStyle style, params FitResult[] fits) => Figure.Of(fits, style).Picture;

    public static string SvgText(FigureStyle style, params FitResult[] fits) => SvgWriter.Write(Picture(style, fits));

    public static XElement Svg(FigureStyle style, params FitResult[] fits) => XElement.Parse(SvgText(style, fits));

    public static FitResult Saved(FitResult fit) => (FitResult)ResultArchive.Unpack(ResultArchive.Pack(fit));

    /// <summary>The upper panel.</summary>
    public static ClippedMark Values(this Picture picture) => picture.Marks.OfType<ClippedMark>().First();

    public static string[] Texts(this Picture picture) =>
        [.. picture.Marks.OfType<TextMark>().Select(text => text.Text)];

    public static Spot AnchorOf(this Picture picture, string text) =>
        picture.Marks.OfType<TextMark>().Last(mark => mark.Text == text).Anchor;

    /// <summary>The points of the upper panel, a group for each marker.</summary>
    public static PointMark[] Points(this Picture picture, bool hollow = false) =>
        [.. picture.Values().Marks.OfType<PointMark>().Where(points => points.Marker.IsHollow == hollow)];

    /// <summary>The centres of the round points in each panel of an SVG.</summary>
    public static (double X, double Y)[][] Discs(XElement svg)
    {
        static double Number(Group text) => double.Parse(text.Value, CultureInfo.InvariantCulture);
        static (double, double)[] Centres(XElement path) =>
            [
                .. Regex
                    .Matches((string)path.Attribute("d")!, @"M(\S+) ([^h]+)h")
                    .Cast<Match>()
                    .Select(match => (Number(match.Groups[1]), Number(match.Groups[2]))),
            ];
        return [.. svg.Descendants().Where(element => (string?)element.Attribute("class") == "points").Select(Centres)];
    }
}
