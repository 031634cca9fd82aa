namespace PSCurveFit.Plotting.Pictures;

/// <summary>The symbol of a point.</summary>
/// <param name="Shape">The corners of its outline at a radius of 1. Null for a circle.</param>
internal sealed record Marker(Spot[]? Shape, double Radius, Paint Paint)
{
    // The corners reach out so far that each shape looks as heavy as the circle.
    public static readonly Spot[] Square = Polygon(4, reach: 1.25, firstAngle: 45);
    public static readonly Spot[] Diamond = Polygon(4, reach: 1.35, firstAngle: 0);
    public static readonly Spot[] Triangle = Polygon(3, reach: 1.45, firstAngle: 0);
    public static readonly Spot[] Wedge = Polygon(3, reach: 1.45, firstAngle: 180);
    public static readonly Spot[] Star =
    [
        .. Polygon(10, reach: 1.6, firstAngle: 0)
            .Select((corner, i) => i % 2 == 0 ? corner : corner.Towards(default, 0.55)),
    ];

    public static readonly Spot[] ArrowUp =
    [
        new(0, -1),
        new(0.7, -0.1),
        new(0.25, -0.1),
        new(0.25, 1),
        new(-0.25, 1),
        new(-0.25, -0.1),
        new(-0.7, -0.1),
    ];
    public static readonly Spot[] ArrowRight = Turned(ArrowUp);
    public static readonly Spot[] ArrowDown = Turned(ArrowRight);
    public static readonly Spot[] ArrowLeft = Turned(ArrowDown);

    // Under a tenth of a pixel from a true circle, even at a radius of 20.
    private static readonly Spot[] NearlyCircle = Polygon(36, reach: 1, firstAngle: 0);

    public bool IsHollow { get; init; }

    /// <summary>For the outline of a hollow marker.</summary>
    public Pen Pen => new(Paint, Width: 1);

    public Spot[] OutlineAt(Spot centre) =>
        Array.ConvertAll(Shape ?? NearlyCircle, corner => centre.Moved(Radius * corner.X, Radius * corner.Y));

    /// <summary>By a quarter, clockwise.</summary>
    private static Spot[] Turned(Spot[] shape) => Array.ConvertAll(shape, corner => new Spot(-corner.Y, corner.X));

    /// <summary>Angles are in degrees, clockwise from the top.</summary>
    private static Spot[] Polygon(int corners, double reach, double firstAngle) =>
        [
            .. Enumerable
                .Range(0, corners)
                .Select(i => (firstAngle + 360.0 * i / corners) * Math.PI / 180)
                .Select(angle => new Spot(reach * Math.Sin(angle), -reach * Math.Cos(angle))),
        ];
}
