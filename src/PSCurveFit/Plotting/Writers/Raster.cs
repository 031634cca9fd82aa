using System.Runtime.CompilerServices;
using PSCurveFit.Plotting.Pictures;
using static StbTrueTypeSharp.StbTrueType;

namespace PSCurveFit.Plotting.Writers;

/// <summary>
/// White pixels to paint on, with smooth edges. A shape first notes how much of each pixel it covers and is then
/// painted, so that it darkens nothing twice where it crosses itself.
/// </summary>
internal sealed class Raster
{
    public const int BytesPerPixel = 3;

    // A line is covered in pieces of this many pixels, since the box of a long slanted one is nearly all empty.
    private const double PieceLength = 16;

    private readonly byte[] coverage;
    private readonly List<PixelBox> covered = [];
    private readonly CancellationToken cancellation;

    public Raster(int width, int height, CancellationToken cancellation)
    {
        Width = width;
        Height = height;
        this.cancellation = cancellation;
        Clip = new Box(0, 0, width, height);
        coverage = new byte[width * height];
        Pixels = new byte[width * height * BytesPerPixel];
        Array.Fill(Pixels, byte.MaxValue);
    }

    public int Width { get; }

    public int Height { get; }

    /// <summary>Red, green and blue, row by row from the top.</summary>
    public byte[] Pixels { get; }

    /// <summary>Nothing outside is painted. It lies within the raster.</summary>
    public Box Clip { get; set; }

    /// <summary>Draws lines with round ends and corners. A line of no length is a disc.</summary>
    public void Stroke(IEnumerable<Spot[]> lines, double width, Paint paint)
    {
        foreach (Spot[] line in lines)
        {
            for (int i = 1; i < line.Length; i++)
            {
                cancellation.ThrowIfCancellationRequested();
                (Spot from, Spot to) = (line[i - 1], line[i]);
                double pieces = Math.Max(1, Math.Ceiling(from.DistanceTo(to) / PieceLength));
                for (int piece = 0; piece < pieces; piece++)
                {
                    Cover(from.Towards(to, piece / pieces), from.Towards(to, (piece + 1) / pieces), width / 2);
                }
            }
        }
        PaintCovered(paint);
    }

    /// <summary>Fills closed contours. One that runs the other way round within another is a hole.</summary>
    public unsafe void Fill(Spot[][] contours, Paint paint)
    {
        Spot[] corners = [.. contours.SelectMany(contour => contour)];
        if (corners.Length == 0 || Visible(Box.Around(corners)) is not { IsEmpty: false } box)
        {
            return;
        }
        var points = new stbtt__point[corners.Length];
        for (int i = 0; i < points.Length; i++)
        {
            points[i].x = (float)(corners[i].X - box.Left);
            points[i].y = (float)(corners[i].Y - box.Top);
        }
        fixed (byte* corner = &coverage[box.Top * Width + box.Left])
        fixed (stbtt__point* first = points)
        fixed (int* lengths = Array.ConvertAll(contours, contour => contour.Length))
        {
            var target = new stbtt__bitmap
            {
                w = box.Right - box.Left,
                h = box.Bottom - box.Top,
                stride = Width,
                pixels = corner,
            };
            stbtt__rasterize(&target, first, lengths, contours.Length, 1, 1, 0, 0, 0, 0, 0, null, false);
        }
        covered.Add(box);
        PaintCovered(paint);
    }

    private PixelBox Visible(Box box) =>
        new(
            (int)Math.Max(Math.Floor(box.Left), Math.Round(Clip.Left)),
            (int)Math.Max(Math.Floor(box.Top), Math.Round(Clip.Top)),
            (int)Math.Min(Math.Ceiling(box.Right), Math.Round(Clip.Right)),
            (int)Math.Min(Math.Ceiling(box.Bottom), Math.Round(Clip.Bottom))
        );

    // A pixel whose centre is d from the line reaches from d - 1/2 to d + 1/2, and the pen from -radius to radius.
    [MethodImpl(Jit.Optimized)]
    private void Cover(Spot from, Spot to, double radius)
    {
        PixelBox box = Visible(Box.Around([from, to]).Widened(radius + 0.5));
        double dx = to.X - from.X;
        double dy = to.Y - from.Y;
        double squaredLength = Math.Max(dx * dx + dy * dy, double.Epsilon);
        for (int row = box.Top; row < box.Bottom; row++)
        {
            for (int column = box.Left; column < box.Right; column++)
            {
                double x = column + 0.5 - from.X;
                double y = row + 0.5 - from.Y;
                double along = Math.Clamp((x * dx + y * dy) / squaredLength, 0, 1);
                double distance = new Spot(x, y).DistanceTo(new Spot(along * dx, along * dy));
                double share = Math.Min(distance + 0.5, radius) - Math.Max(distance - 0.5, -radius);
                ref byte pixel = ref coverage[row * Width + column];
                pixel = (byte)Math.Max(pixel, (int)(byte.MaxValue * share + 0.5));
            }
        }
        covered.Add(box);
    }

    [MethodImpl(Jit.Optimized)]
    private void PaintCovered(Paint paint)
    {
        foreach (PixelBox box in covered)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int row = box.Top; row < box.Bottom; row++)
            {
                for (int pixel = row * Width + box.Left; pixel < row * Width + box.Right; pixel++)
                {
                    if (coverage[pixel] > 0)
                    {
                        double share = paint.Opacity * coverage[pixel] / byte.MaxValue;
                        Blend(ref Pixels[BytesPerPixel * pixel], paint.Red, share);
                        Blend(ref Pixels[BytesPerPixel * pixel + 1], paint.Green, share);
                        Blend(ref Pixels[BytesPerPixel * pixel + 2], paint.Blue, share);
                        coverage[pixel] = 0;
                    }
                }
            }
        }
        covered.Clear();
    }

    private static void Blend(ref byte old, byte value, double share) =>
        old = (byte)(old + (value - old) * share + 0.5);

    /// <summary>The right and the bottom are the first column and row outside it.</summary>
    private readonly record struct PixelBox(int Left, int Top, int Right, int Bottom)
    {
        public bool IsEmpty => Right <= Left || Bottom <= Top;
    }
}
