namespace PSCurveFit.Equations;

/// <summary>Measured points that a model calls as a function. The x rise strictly, and all values are finite.</summary>
internal sealed class MeasuredCurve(string name, double[] x, double[] y)
{
    public string Name { get; } = name;

    public double[] X { get; } = x;

    public double[] Y { get; } = y;
}
