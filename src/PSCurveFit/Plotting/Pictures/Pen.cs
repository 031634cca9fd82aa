namespace PSCurveFit.Plotting.Pictures;

/// <summary>A colour of sRGB, written as 0xRRGGBB, and how much of what lies beneath it covers.</summary>
internal readonly record struct Paint(int Rgb, double Opacity = 1)
{
    public byte Red => (byte)(Rgb >> 16);

    public byte Green => (byte)(Rgb >> 8);

    public byte Blue => (byte)Rgb;
}

/// <summary>How a line is drawn. Its ends and its corners are round.</summary>
/// <param name="Dashes">The lengths of a dash, a gap, a dash and so on, without the round ends. Null if solid.</param>
internal sealed record Pen(Paint Paint, double Width, double[]? Dashes = null)
{
    /// <summary>Whether a raster may move the line to whole pixels, which keeps a frame sharp.</summary>
    public bool Snaps { get; init; }
}
