using System.Text;
using ICSharpCode.SharpZipLib.Checksum;
using ICSharpCode.SharpZipLib.Zip.Compression.Streams;
using PSCurveFit.Files;
using PSCurveFit.Plotting.Pictures;

namespace PSCurveFit.Plotting.Writers;

/// <summary>
/// Writes a picture as PNG (ISO/IEC 15948), with its resolution, so that it is placed at its true size.
/// </summary>
internal static class PngWriter
{
    /// <summary>Nearly twice a whole page of A4 at 600 dots per inch. It takes 256 MB to draw.</summary>
    public const int MostPixels = 64_000_000;

    private const double InchesPerMetre = 1 / 0.0254;

    // The values of the format's fields.
    private const byte BitDepth = 8;
    private const byte Truecolour = 2;
    private const byte PerMetre = 1;
    private const byte Unfiltered = 0;

    /// <summary>How many pixels a length of the picture takes at so many dots per inch.</summary>
    public static int PixelsFor(int length, int resolution) =>
        (int)Math.Round((double)length * resolution / Picture.PixelsPerInch);

    public static byte[] Write(Picture picture, int resolution, CancellationToken cancellation = default)
    {
        int width = PixelsFor(picture.Width, resolution);
        int height = PixelsFor(picture.Height, resolution);
        var raster = new Raster(width, height, cancellation);
        using (var font = new FigureFont())
        {
            new RasterPainter(raster, font, picture.Zoom * resolution / Picture.PixelsPerInch).Draw(picture.Marks);
        }
        byte[] density = BigEndian((long)Math.Round(resolution * InchesPerMetre));
        return
        [
            .. FileContent.PngSignature,
            .. Chunk("IHDR", [.. BigEndian(width), .. BigEndian(height), BitDepth, Truecolour, 0, 0, 0]),
            .. Chunk("pHYs", [.. density, .. density, PerMetre]),
            .. Chunk("tEXt", Encoding.ASCII.GetBytes("Software\0" + FileContent.FigureMaker)),
            .. Chunk("IDAT", Compressed(raster, cancellation)),
            .. Chunk("IEND", []),
        ];
    }

    // The format's filters gain nothing on flat colours.
    private static byte[] Compressed(Raster raster, CancellationToken cancellation)
    {
        var packed = new MemoryStream();
        using (var zlib = new DeflaterOutputStream(packed))
        {
            int rowLength = raster.Width * Raster.BytesPerPixel;
            for (int row = 0; row < raster.Height; row++)
            {
                cancellation.ThrowIfCancellationRequested();
                zlib.WriteByte(Unfiltered);
                zlib.Write(raster.Pixels, row * rowLength, rowLength);
            }
        }
        return packed.ToArray();
    }

    private static byte[] Chunk(string type, byte[] data)
    {
        byte[] body = [.. Encoding.ASCII.GetBytes(type), .. data];
        var checksum = new Crc32();
        checksum.Update(body);
        return [.. BigEndian(data.Length), .. body, .. BigEndian(checksum.Value)];
    }

    private static byte[] BigEndian(long value) =>
        [(byte)(value >> 24), (byte)(value >> 16), (byte)(value >> 8), (byte)value];
}
