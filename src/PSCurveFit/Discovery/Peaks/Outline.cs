namespace PSCurveFit.Discovery.Peaks;

/// <summary>A peak's apex, its height, which is negative for a dip, and its full width at half height.</summary>
internal readonly record struct Outline(double Center, double Height, double Width)
{
    public int Sign => Height < 0 ? -1 : 1;

    /// <summary>The distance to another peak, in their mean width.</summary>
    public double WidthsFrom(Outline other) => Math.Abs(Center - other.Center) / ((Width + other.Width) / 2);

    /// <summary>The wider of two widths over the narrower.</summary>
    public double WidthRatio(Outline other) => Math.Max(Width / other.Width, other.Width / Width);
}
