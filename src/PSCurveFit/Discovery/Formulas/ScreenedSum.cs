using PSCurveFit.Compilation;
using PSCurveFit.Models;

namespace PSCurveFit.Discovery.Formulas;

/// <summary>A candidate after a quick fit by least squares on a sample.</summary>
internal sealed record ScreenedSum(TermSum Sum, BoundModel Bound, double[] Values, double Objective)
{
    /// <summary>That of the sum, with what <see cref="Misuse"/> adds.</summary>
    public required double Obscurity { get; init; }

    /// <summary>By <see cref="ModelCriterion"/>.</summary>
    public required double Score { get; init; }

    public Model Model => Bound.Model;

    /// <summary>The values of one of its shapes.</summary>
    public double[] ValuesOf(int shape) =>
        Values.AsSpan(Sum.StartOf(shape), Sum.Shapes[shape].Parameters.Length).ToArray();
}

/// <summary>A candidate to try.</summary>
/// <param name="Parent">The fit from which it was derived, whose shapes it starts from.</param>
/// <param name="Dropped">The number of a term of the parent that it lacks.</param>
internal sealed record SumProposal(TermSum Sum, ScreenedSum? Parent = null, int? Dropped = null)
{
    /// <summary>Values for its first shape, where it cannot inherit them.</summary>
    public double[]? Start { get; init; }
}
