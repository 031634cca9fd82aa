using PSCurveFit.Plotting.Pictures;

namespace PSCurveFit.Plotting.Figures;

/// <summary>The colours, the shape of marker and the dashes that tell one fit in a figure from the others.</summary>
/// <param name="Shape">Null for a circle.</param>
internal sealed record FitLook(Paint Points, Paint Crowd, Spot[]? Shape, Pen Curve, Paint Band)
{
    private const double CurveWidth = 1.6;

    // Okabe and Ito's colours, which stay apart under each kind of colour blindness, less the yellow, which is too
    // pale for a line. Dark and light ones alternate as far as they can.
    private static readonly int[] Colours = [0x0072B2, 0xD55E00, 0x222222, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9];

    // Six shapes and five dashes give 30 different pairs, so no two fits look alike even in grey.
    private static readonly Spot[]?[] Shapes =
    [
        null,
        Marker.Square,
        Marker.Triangle,
        Marker.Diamond,
        Marker.Wedge,
        Marker.Star,
    ];
    private static readonly double[]?[] Dashes = [null, [6, 4.5], [0.3, 3.7], [8, 4, 0.3, 4], [15, 5]];

    /// <summary>For a fit that has the figure to itself.</summary>
    public static FitLook Alone { get; } =
        new(new(0x1B4F80), new(0x74A3CC), null, new(new(0xD54E00), CurveWidth), new(0xD54E00, 0.22));

    /// <summary>For points that several fits have in common.</summary>
    public static FitLook Common { get; } = Alone with { Points = new(0x666666), Crowd = new(0xAAAAAA) };

    public static Pen BackgroundPen { get; } = new(new(0x555555), 1.1, [5, 4]);

    /// <param name="leavesCircle">Whether the circle is taken, by points that the fits have in common.</param>
    public static FitLook InOverlay(int index, bool leavesCircle)
    {
        var paint = new Paint(Colours[index % Colours.Length]);
        Spot[]? shape = Shapes[(index + (leavesCircle ? 1 : 0)) % Shapes.Length];
        var curve = new Pen(paint, CurveWidth, Dashes[index % Dashes.Length]);
        return new FitLook(paint, Paled(paint), shape, curve, paint with { Opacity = 0.14 });
    }

    /// <summary>A component is thinner than the curve, and has neither its colour nor that of the points.</summary>
    public static Pen ComponentPen(int index)
    {
        int[] colours = [0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x222222];
        double[]?[] dashes = [null, [0.3, 3], [8, 3.5, 0.3, 3.5], [14, 4]];
        return new Pen(new(colours[index % colours.Length]), 1.3, dashes[index % dashes.Length]);
    }

    /// <summary>Halfway to white.</summary>
    private static Paint Paled(Paint paint) => new(((paint.Rgb >> 1) & 0x7F7F7F) + 0x808080);
}
