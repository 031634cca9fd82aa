using PSCurveFit.Compilation;
using PSCurveFit.Data;
using PSCurveFit.Solving;

namespace PSCurveFit.Searching;

internal enum SearchScope
{
    /// <summary>The given starts stand, and the others are found.</summary>
    MissingStarts,

    /// <summary>The given starts are only one candidate among the others.</summary>
    Everything,

    /// <summary>The same, for a fit that has an answer already and whose user does not expect a long wait.</summary>
    Check,
}

/// <summary>What to search for.</summary>
/// <param name="Given">NaN where a parameter has no start.</param>
/// <param name="Open">The parameters to draw.</param>
internal sealed record SearchProblem(
    ModelStructure Structure,
    double[] Given,
    int[] Open,
    Bounds Bounds,
    Workers Workers
)
{
    /// <summary>The part of the usual rounds that may be spent.</summary>
    public double Effort { get; init; } = 1;

    /// <summary>The given starts, with gnuplot's 1.0 for the rest.</summary>
    public double[] Known { get; } = Bounds.Fill(Given);

    public Model Model => Structure.Model;

    /// <summary>The open parameters of each term of the model that has some.</summary>
    public List<int[]> OpenGroups() =>
        [.. Structure.Groups.Select(group => group.Intersect(Open).ToArray()).Where(group => group.Length > 0)];

    public CandidateEvaluator EvaluatorOn(DataSet sample) => new(Model, sample, Bounds, Workers.Cancellation);

    public CandidateEvaluator RoughEvaluatorOn(DataSet sample) =>
        new(Model.Rough, sample, Bounds, Workers.Cancellation);
}
