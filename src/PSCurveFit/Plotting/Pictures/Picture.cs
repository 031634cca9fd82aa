namespace PSCurveFit.Plotting.Pictures;

/// <summary>
/// A finished layout on white: all that a writer needs, so that every format looks the same. Later marks cover earlier
/// ones.
/// </summary>
/// <param name="Width">Of the output, in pixels of 1/96 inch.</param>
/// <param name="Zoom">How many of those pixels make one of the marks' own.</param>
/// <param name="Description">For those who cannot see the picture.</param>
internal sealed record Picture(int Width, int Height, double Zoom, string Description, IReadOnlyList<Mark> Marks)
{
    public const int PixelsPerInch = 96;
}

internal abstract record Mark;

internal sealed record LineMark(IReadOnlyList<Spot[]> Lines, Pen Pen) : Mark;

internal sealed record AreaMark(Spot[] Outline, Paint Paint) : Mark;

internal sealed record PointMark(Spot[] Centres, Marker Marker) : Mark;

/// <summary>Marks of which only what lies within a box is seen.</summary>
internal sealed record ClippedMark(Box Box, IReadOnlyList<Mark> Marks) : Mark;

/// <param name="Anchor">On the baseline.</param>
/// <param name="Alignment">The share of the text's width that lies before the anchor: 0, a half or 1.</param>
internal sealed record TextMark(string Text, Spot Anchor, double Size, double Alignment = 0) : Mark
{
    public const double Centred = 0.5;
    public const double RightAligned = 1;

    /// <summary>How far the baseline lies below the middle of a digit, in ems.</summary>
    public const double HalfHeight = 0.35;

    public static Paint Ink => new(0x222222);

    /// <summary>Whether it is read from the bottom up.</summary>
    public bool RunsUp { get; init; }

    /// <summary>If it had to be cut and the user should know: what it is, as in "the title".</summary>
    public string? CutFrom { get; init; }
}
