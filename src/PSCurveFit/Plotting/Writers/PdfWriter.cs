using ICSharpCode.SharpZipLib.Zip.Compression.Streams;
using PdfSharp.Drawing;
using PdfSharp.Pdf;
using PSCurveFit.Files;
using PSCurveFit.Plotting.Pictures;

namespace PSCurveFit.Plotting.Writers;

/// <summary>Writes a picture as a PDF of one page that is just its size, with real text in an embedded font.</summary>
internal sealed class PdfWriter
{
    private const double PointsPerPixel = 72.0 / Picture.PixelsPerInch;

    // PDFsharp refuses to be given a font twice. Given one by its bytes, it needs no resolver, which would be global.
    private static readonly object TypefaceLock = new();
    private static XGlyphTypeface? typeface;

    private readonly XGraphics page;
    private readonly FigureFont font;
    private readonly CancellationToken cancellation;

    private PdfWriter(XGraphics page, FigureFont font, CancellationToken cancellation)
    {
        this.page = page;
        this.font = font;
        this.cancellation = cancellation;
    }

    public static byte[] Write(Picture picture, CancellationToken cancellation = default)
    {
        // The library's caches of fonts are shared by all documents, and so by all runspaces.
        lock (TypefaceLock)
        {
            using var font = new FigureFont();
            typeface ??= new XGlyphTypeface(XFontSource.GetOrCreateFrom(font.Bytes));
            using var document = new PdfDocument();
            document.Options.CompressContentStreams = false;
            document.Info.Creator = FileContent.FigureMaker;
            document.Info.Title = TextRun.Legible(picture.Description);
            PdfPage sheet = document.AddPage();
            sheet.Width = XUnit.FromPoint(PointsPerPixel * picture.Width);
            sheet.Height = XUnit.FromPoint(PointsPerPixel * picture.Height);
            using (var page = XGraphics.FromPdfPage(sheet))
            {
                page.DrawRectangle(XBrushes.White, 0, 0, sheet.Width.Point, sheet.Height.Point);
                page.ScaleTransform(PointsPerPixel * picture.Zoom);
                new PdfWriter(page, font, cancellation).Draw(picture.Marks);
            }
            Compress(sheet.Contents.Elements.GetDictionary(0)!);
            using var bytes = new MemoryStream();
            document.Save(bytes);
            return bytes.ToArray();
        }
    }

    // PDFsharp's own compression leaves off zlib's checksum, of which programs that check a PDF warn.
    private static void Compress(PdfDictionary content)
    {
        var packed = new MemoryStream();
        using (var zlib = new DeflaterOutputStream(packed))
        {
            zlib.Write(content.Stream.Value, 0, content.Stream.Length);
        }
        content.Stream.Value = packed.ToArray();
        content.Elements.SetName("/Filter", "/FlateDecode");
    }

    private static XColor ColourOf(Paint paint) =>
        XColor.FromArgb((int)Math.Round(byte.MaxValue * paint.Opacity), paint.Red, paint.Green, paint.Blue);

    private static XSolidBrush BrushOf(Paint paint) => new(ColourOf(paint));

    private static XPen PenOf(Pen pen)
    {
        var made = new XPen(ColourOf(pen.Paint), pen.Width) { LineCap = XLineCap.Round, LineJoin = XLineJoin.Round };
        if (pen.Dashes != null)
        {
            made.DashPattern = Array.ConvertAll(pen.Dashes, length => length / pen.Width);
        }
        return made;
    }

    // A loop, since a lambda's cached delegate would name the library's type in a field, and so load it with the
    // module.
    private static XPoint[] PointsOf(Spot[] spots)
    {
        var points = new XPoint[spots.Length];
        for (int i = 0; i < spots.Length; i++)
        {
            points[i] = new XPoint(spots[i].X, spots[i].Y);
        }
        return points;
    }

    private void Draw(IEnumerable<Mark> marks)
    {
        foreach (Mark mark in marks)
        {
            cancellation.ThrowIfCancellationRequested();

            // Each mark starts from the same state, so that no dash or opacity is left over from the one before.
            XGraphicsState before = page.Save();
            switch (mark)
            {
                case LineMark line:
                    DrawLines(line);
                    break;
                case AreaMark area:
                    page.DrawPolygon(BrushOf(area.Paint), PointsOf(area.Outline), XFillMode.Winding);
                    break;
                case PointMark points:
                    DrawPoints(points.Centres, points.Marker);
                    break;
                case TextMark text:
                    DrawText(text);
                    break;
                case ClippedMark { Box: var box } clipped:
                    page.IntersectClip(new XRect(box.Left, box.Top, box.Width, box.Height));
                    Draw(clipped.Marks);
                    break;
            }
            page.Restore(before);
        }
    }

    private void DrawLines(LineMark mark)
    {
        XPen pen = PenOf(mark.Pen);
        foreach (Spot[] line in mark.Lines)
        {
            page.DrawLines(pen, PointsOf(line));
        }
    }

    private void DrawPoints(Spot[] centres, Marker marker)
    {
        XPen? pen = marker.IsHollow ? PenOf(marker.Pen) : null;
        XBrush? brush = marker.IsHollow ? null : BrushOf(marker.Paint);
        double radius = marker.Radius;
        foreach (Spot centre in centres)
        {
            if (marker.Shape == null)
            {
                page.DrawEllipse(pen!, brush!, centre.X - radius, centre.Y - radius, 2 * radius, 2 * radius);
            }
            else
            {
                page.DrawPolygon(pen!, brush!, PointsOf(marker.OutlineAt(centre)), XFillMode.Winding);
            }
        }
    }

    private void DrawText(TextMark text)
    {
        page.TranslateTransform(text.Anchor.X, text.Anchor.Y);
        page.RotateTransform(text.RunsUp ? -90 : 0);
        var options = new XPdfFontOptions(PdfFontEncoding.Unicode);
        foreach ((string characters, double size, Spot start) in font.Set(text))
        {
            page.DrawString(characters, new XFont(typeface!, size, options), BrushOf(TextMark.Ink), start.X, start.Y);
        }
    }
}
