using PSCurveFit.Data;
using PSCurveFit.Searching;
using PSCurveFit.Solving;

namespace PSCurveFit.Fitting.Recovery;

/// <summary>A fit made cheap, for trying things out: least squares on a sample of each set.</summary>
internal sealed class SampledFit : IDisposable
{
    private const int MostPoints = 2048;
    private const int MostCostlyPoints = 128;
    private const int LeastPointsOfSet = 64;

    private static readonly SolverOptions Rough = new() { Limit = 1e-7, MaximumIteration = 150 };

    private readonly Workers workers;
    private readonly CandidateEvaluator evaluator;

    public SampledFit(FitSystem whole, double[] start, Workers workers)
    {
        bool isCostly = whole.Model.IsCostlyByPoint;
        int most = Math.Max(LeastPointsOfSet, (isCostly ? MostCostlyPoints : MostPoints) / whole.Sets.Count);
        DataSet SampleOf(DataSet set) => CostlySample.For(whole.Model, set, most);
        System = whole with
        {
            Sets = [.. whole.Sets.Select(set => LeastSquaresStandIn.For(whole.LossKind, SampleOf(set)))],
            LossKind = FitLoss.Squares,
        };
        IsWhole =
            whole.LossKind == FitLoss.Squares && whole.Sets.All(set => set.Count <= most && set.InputErrors == null);
        (Start, Bounds, this.workers) = (start, whole.Bounds, workers);
        Problem = System.Pose(null, workers);
        evaluator = new CandidateEvaluator(whole.Model, System.Sets[0], whole.Bound.Bounds, workers.Cancellation);
        double[] given = whole.Layout.Split(start, 0);
        Canonical = new CanonicalForm(new SearchProblem(Structure, given, [], whole.Bound.Bounds, workers), evaluator);

        int[] inAngles = [.. Structure.Angles.SelectMany(Structure.Under)];
        Places = InEverySet(Structure.Positions.Union(inAngles).Except(Structure.Phases));
        Shapes = InEverySet(Structure.Nonlinear.Except(Structure.Positions).Except(inAngles));
    }

    public FitSystem System { get; }

    /// <summary>Whether nothing was left out, so that the objective is that of the fit itself.</summary>
    public bool IsWhole { get; }

    public Problem Problem { get; }

    public Bounds Bounds { get; }

    public double[] Start { get; }

    public ModelStructure Structure => System.Bound.Structure;

    /// <summary>The parameters with which a start points at a feature: positions and frequencies.</summary>
    public int[] Places { get; }

    /// <summary>Widths, rates and the like.</summary>
    public int[] Shapes { get; }

    private CanonicalForm Canonical { get; }

    /// <summary>The floor of the valley that some values lie in.</summary>
    public Solution Descend(double[] from, Bounds? bounds = null, bool projecting = false)
    {
        SolverOptions options = projecting ? Rough with { ProjectFrom = 0 } : Rough;
        Solution found = Marquardt.Minimize(Problem, from, bounds ?? Bounds, options);
        found = RoundingTrap.Avoid(Problem, from, found, bounds ?? Bounds, options);
        workers.Cancellation.ThrowIfCancellationRequested();
        return found;
    }

    /// <summary>Of the values that draw the same curve, those most like the start.</summary>
    public double[] LikeStart(double[] values) =>
        System.Sets.Count > 1 ? values : Canonical.Tidy(new Candidate(values, double.NaN)).Values;

    /// <summary>The strongest pattern in the residuals of any set.</summary>
    public double Pattern(double[] values) =>
        System
            .Sets.Select(
                (data, set) =>
                    ResidualPattern.Strength(
                        data,
                        System.Model.WeightedResiduals(System.Layout.Split(values, set), data)
                    )
            )
            .Max();

    public void Dispose()
    {
        Problem.Dispose();
        evaluator.Dispose();
    }

    private int[] InEverySet(IEnumerable<int> parameters) =>
        [.. parameters.SelectMany(j => System.Sets.Select((_, set) => System.Layout.NumberOf(set, j))).Distinct()];
}
