using PSCurveFit.Compilation;
using PSCurveFit.Solving;

namespace PSCurveFit.Discovery.Measuring;

/// <summary>A term with values for its parameters. Places on it are counted from its origin.</summary>
internal sealed record TermCurve(TermGraph Graph, double[] Values, CancellationToken Cancellation)
{
    public double Origin { get; init; }

    /// <summary>What its tapes take as their parameters.</summary>
    public double[] ValuesAndOrigin => [.. Values, Origin];

    /// <param name="terms">Of one model.</param>
    /// <param name="values">Of all that model's parameters.</param>
    /// <param name="cancellation">Ends any evaluation.</param>
    public static TermCurve Of(IReadOnlyList<Summand> terms, double[] values, CancellationToken cancellation)
    {
        var graph = new TermGraph(terms);
        return new TermCurve(graph, Array.ConvertAll(graph.Parameters, j => values[j]), cancellation);
    }

    public double[] At(params double[] places) => Evaluate(Graph.Value, places)[0];

    /// <summary>A column for each output of one of its graph's tapes.</summary>
    public double[][] Evaluate(Tape tape, params double[] places) =>
        tape.Evaluate(ValuesAndOrigin, [places], places.Length, Cancellation);
}
