using PSCurveFit.Expressions.Kernels;

namespace PSCurveFit.Odes;

/// <summary>
/// How the states and their sensitivities lie in one array: the states, and then for each a row with its derivatives by
/// the parameters. Every part is filled up to whole vectors.
/// </summary>
internal readonly struct StateLayout(int states, int parameters)
{
    public int States { get; } = states;

    public int Parameters { get; } = parameters;

    /// <summary>The doubles that the states alone take.</summary>
    public int ValueSize { get; } = Padded(states);

    public int RowSize { get; } = Padded(parameters);

    public int Size { get; } = Padded(states) + states * Padded(parameters);

    public static int Padded(int doubles) => Lanes.VectorsFor(doubles) * Lanes.Width;

    public int RowOf(int state) => ValueSize + state * RowSize;
}
