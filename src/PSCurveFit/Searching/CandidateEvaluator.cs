using PSCurveFit.Compilation;
using PSCurveFit.Data;
using PSCurveFit.Searching.Scales;
using PSCurveFit.Solving;

namespace PSCurveFit.Searching;

/// <summary>Scores and polishes candidates by least squares on one sample of the data, on one thread.</summary>
internal sealed class CandidateEvaluator(Model model, DataSet data, Bounds bounds, CancellationToken cancellation)
    : IDisposable
{
    // Residuals below this part of the data are rounding errors.
    private const double RoundingShare = 1e-12;

    // Candidates are far from their minima, so damping starts high. One that will not move is soon given up.
    private static readonly SolverOptions Impatient = new()
    {
        ProjectFrom = 0,
        StartLambda = 0.03,
        Patience = 6,
    };

    private readonly DataProblem problem = new(model, data, null, new Workers(1, cancellation));
    private DataSet? probes;

    public DataSet Data { get; } = data;

    /// <summary>Objectives below this are all equal.</summary>
    public double Floor => Math.Pow(Math.Max(RoundingShare, problem.Precision) * problem.MeasuredNorm, 2);

    public Linearization Linearize(double[] values) => problem.Linearize(values);

    /// <summary>Fills in the linear parameters. Null where the model cannot be evaluated.</summary>
    public Candidate? Score(double[] values)
    {
        double objective = problem.Project(values, bounds);
        return double.IsFinite(objective) && !IsMimic(values)
            ? new Candidate(values, Math.Max(objective, Floor))
            : null;
    }

    /// <summary>The lowest of so many draws, each with its number.</summary>
    public Candidate? BestOf(int count, Func<int, double[]> draw)
    {
        Candidate? best = null;
        for (int number = 0; number < count; number++)
        {
            if (Score(draw(number)) is { } scored && (best == null || scored.Objective < best.Objective))
            {
                best = scored;
            }
        }
        return best;
    }

    public Candidate? PolishQuickly(Candidate? start) => start == null ? null : Polish(start.Values, Polishing.Quick);

    public Candidate? Polish(double[] start, Polishing how) =>
        Score([.. start]) is { } scored ? PolishScored(scored, how) : null;

    /// <summary>For what <see cref="Score"/> has just given, which saves a pass.</summary>
    public Candidate? PolishScored(Candidate scored, Polishing how)
    {
        SolverOptions options = Impatient with { Limit = how.Limit, MaximumIteration = how.Iterations };
        Solution solution = Marquardt.Minimize(problem, scored.Values, bounds, options);
        solution = RoundingTrap.Avoid(problem, scored.Values, solution, bounds, options);
        cancellation.ThrowIfCancellationRequested();
        if (!solution.Linearization.IsFinite || IsMimic(solution.Values))
        {
            return null;
        }

        // A draw may have begun in the trap, and must not win by its rounding errors.
        double objective = RoundingTrap.UpperBound(solution.Objective, RoundingTrap.SuspectError(problem, solution));
        return new Candidate(solution.Values, Math.Max(objective, Floor), solution.Converged);
    }

    /// <summary>Polishes in the logarithms of the parameters.</summary>
    public Candidate? Descend(Candidate? start, Polishing how)
    {
        Candidate? found = start == null ? null : LogDescent.Minimize(problem, start.Values, bounds, how);
        return found == null || IsMimic(found.Values)
            ? null
            : found with
            {
                Objective = Math.Max(found.Objective, Floor),
            };
    }

    public double[] Residuals(double[] values) => model.WeightedResiduals(values, Data, cancellation);

    public double ComplexShare(double[] values) =>
        model.MayLeaveReals ? model.ComplexShare(values, probes ??= ComplexValues.ProbesOf(Data)) : 0;

    public void Dispose() => problem.Dispose();

    // Inside abs() a complex value may be meant, so there it only counts against a candidate at the end.
    private bool IsMimic(double[] values) => model.MayTurnComplex && ComplexShare(values) >= ComplexValues.MimicShare;
}
