namespace PSCurveFit.Equations;

/// <summary>A function of one variable with several outputs, which is evaluated at many places at once.</summary>
internal abstract class SampledFunction
{
    public const int MostPlaces = 256;

    public double[] Places { get; } = new double[MostPlaces];

    /// <summary>Evaluates it at the first so many places.</summary>
    public abstract void Evaluate(int count);

    /// <summary>An output at each place of the last evaluation. The caller may write over it.</summary>
    public abstract Span<double> Output(int number);

    public void EvaluateAt(double place)
    {
        Places[0] = place;
        Evaluate(1);
    }
}
