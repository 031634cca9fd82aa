namespace PSCurveFit.Plotting.Pictures;

/// <summary>A place in a picture, in pixels from its top left corner.</summary>
internal readonly record struct Spot(double X, double Y)
{
    public Spot Moved(double across, double down) => new(X + across, Y + down);

    /// <summary>The place at this fraction of the way to another.</summary>
    public Spot Towards(Spot other, double fraction) => Moved(fraction * (other.X - X), fraction * (other.Y - Y));

    public double DistanceTo(Spot other) => Math.Sqrt((other.X - X) * (other.X - X) + (other.Y - Y) * (other.Y - Y));
}

/// <summary>An upright rectangle of a picture.</summary>
internal readonly record struct Box(double Left, double Top, double Right, double Bottom)
{
    public double Width => Right - Left;

    public double Height => Bottom - Top;

    public Spot Centre => new((Left + Right) / 2, (Top + Bottom) / 2);

    public Spot[] Corners => [new(Left, Top), new(Right, Top), new(Right, Bottom), new(Left, Bottom)];

    public static Box Around(IEnumerable<Spot> spots)
    {
        var box = new Box(double.MaxValue, double.MaxValue, double.MinValue, double.MinValue);
        foreach ((double x, double y) in spots)
        {
            box = new(Math.Min(box.Left, x), Math.Min(box.Top, y), Math.Max(box.Right, x), Math.Max(box.Bottom, y));
        }
        return box;
    }

    public Box Widened(double margin) => new(Left - margin, Top - margin, Right + margin, Bottom + margin);

    public bool Contains(Spot spot) => spot.X >= Left && spot.X <= Right && spot.Y >= Top && spot.Y <= Bottom;

    public bool Overlaps(Box other) =>
        other.Left <= Right && other.Right >= Left && other.Top <= Bottom && other.Bottom >= Top;
}
