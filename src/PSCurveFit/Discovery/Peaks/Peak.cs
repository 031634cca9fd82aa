using PSCurveFit.Solving;

namespace PSCurveFit.Discovery.Peaks;

/// <summary>A shape with values for its parameters.</summary>
internal sealed class Peak(PeakShape shape, double[] values)
{
    public PeakShape Shape { get; } = shape;

    public double[] Values { get; } = values;

    public Outline Outline { get; } = shape.OutlineOf(values);

    /// <summary>Whether the search has tried to improve on it, and nothing near it has changed since.</summary>
    public bool IsSettled { get; init; }

    public double Center => Outline.Center;

    public double Width => Outline.Width;

    public double[] At(double[] x) => Shape.Model.Value().Evaluate(Values, [x], x.Length)[1];

    /// <summary>A peak of another shape, with about the same outline.</summary>
    public Peak As(PeakShape other) => other.Drawn(Outline);

    public Peak Settled(bool isSettled) => new(Shape, Values) { IsSettled = isSettled };
}
