using PSCurveFit.Compilation;
using PSCurveFit.Data;
using PSCurveFit.Models;
using PSCurveFit.Solving;

namespace PSCurveFit.Fitting;

/// <summary>
/// All that defines one minimisation: a model, one data set or several with shared parameters, and a loss.
/// </summary>
internal sealed record FitSystem(
    BoundModel Bound,
    IReadOnlyList<DataSet> Sets,
    FitLoss LossKind,
    double LossScale = double.NaN
)
{
    public ParameterLayout Layout { get; } = Bound.LayoutFor(Sets.Count);

    /// <summary>The starts of each set, where they differ.</summary>
    public IReadOnlyList<double[]>? OwnStarts { get; init; }

    /// <summary>The rule that gave the sets' errors, if one did.</summary>
    public WeightRule? Weights { get; init; }

    public Model Model => Bound.Model;

    public int PointCount => Sets.Count == 1 ? Sets[0].Count : Sets.Sum(set => set.Count);

    public Bounds Bounds => Sets.Count == 1 ? Bound.Bounds : Layout.Join(Bound.Bounds);

    public bool IsRobust => LossKind.IsRobust();

    public bool IsOfCounts => LossKind.IsOfCounts();

    public Loss? Loss =>
        LossKind switch
        {
            FitLoss.Huber => new HuberLoss(LossScale),
            FitLoss.SoftL1 => new SoftL1Loss(LossScale),
            FitLoss.Cauchy => new CauchyLoss(LossScale),
            FitLoss.Poisson or FitLoss.Binomial => CountingLoss(PoissonLoss.FinalFloor),
            _ => null,
        };

    public Loss CountingLoss(double floor) =>
        LossKind == FitLoss.Binomial ? new BinomialLoss(floor) : new PoissonLoss(floor);

    /// <summary>NaN where a parameter has no start.</summary>
    public double[] GivenTo(int set) => OwnStarts?[set] ?? Bound.Given;

    /// <summary>The starts of all the sets, with gnuplot's 1.0 for those that were not given.</summary>
    public double[] FilledStarts() => Layout.Join(set => Bound.Bounds.Fill(GivenTo(set)));

    public Problem Pose(Loss? loss, Workers workers) =>
        Sets.Count == 1
            ? new DataProblem(Model, Sets[0], loss, workers)
            : new JointProblem(Model, Sets, loss, Layout, workers);

    public Solution Minimize(double[] start, Bounds bounds, Loss? loss, SolverOptions options, Workers workers)
    {
        using Problem problem = Pose(loss, workers);
        return Minimizer.Minimize(problem, start, bounds, options);
    }

    /// <summary>The weighted residuals of all the sets, one after the other.</summary>
    public double[] Residuals(double[] values, CancellationToken cancellation) =>
        [.. Sets.SelectMany((set, s) => Model.WeightedResiduals(Layout.Split(values, s), set, cancellation))];
}
