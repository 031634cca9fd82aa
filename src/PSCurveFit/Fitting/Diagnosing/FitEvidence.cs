using PSCurveFit.Compilation;
using PSCurveFit.Data;
using PSCurveFit.Results;
using PSCurveFit.Searching;
using PSCurveFit.Solving;
using PSCurveFit.Statistics;

namespace PSCurveFit.Fitting.Diagnosing;

/// <summary>Lengths of vectors with an entry for each point, all weighted.</summary>
/// <param name="InResiduals">The residuals' rounding errors, as the sizes of the terms suggest.</param>
/// <param name="OfCancellation">A running bound on them, where the model loses many digits. Otherwise 0.</param>
/// <param name="MeasuredNorm">The measurements.</param>
internal sealed record RoundingErrors(double InResiduals, double OfCancellation, double MeasuredNorm);

/// <summary>
/// What is known of one set's fit. What costs a pass over the data is worked out once, when it is asked for.
/// </summary>
internal sealed class FitEvidence(
    FitState state,
    FitFacts facts,
    Solution solution,
    RoundingErrors rounding,
    Workers workers
)
{
    // A pattern that so many points do not show is too faint to matter.
    private const int MostPointsExamined = 4096;

    // Residuals within a hundred times their rounding errors, or a millionth of the data's spread, say nothing of the
    // model.
    private const double ExactWithin = 100;
    private const double ExactRSquared = 1 - 1e-12;

    // In scales of a robust loss. Outliers that were left larger would drown any pattern in the other residuals.
    private const double LargestInPattern = 10;

    private DataSet? sample;
    private double[]? residuals;
    private double? pattern;
    private double? worstSquare;
    private int[]? vague;
    private int[]? runaways;

    public FitState State => state;

    public FitFacts Facts => facts;

    public Solution Solution => solution;

    public RoundingErrors Rounding => rounding;

    public Workers Workers => workers;

    /// <summary>Another minimum, as low as this one, that the search found.</summary>
    public RivalMinimum? Rival { get; init; }

    /// <summary>Whether a check may make fits of its own.</summary>
    public bool MayRefit { get; init; } = true;

    public double[] Values { get; } = state.Values;

    public DataSet Data => state.Data;

    public Model Model => state.Model;

    public ModelStructure Structure => state.System.Bound.Structure;

    public Covariance Covariance => state.Covariance;

    public bool IsExact => Math.Sqrt(solution.Objective) <= ExactWithin * rounding.InResiduals;

    public bool HasTellingResiduals =>
        !IsExact && facts.Status == FitStatus.Converged && facts.RSquared < ExactRSquared;

    public DataSet Sample => sample ??= Data.Sample(MostPointsExamined);

    /// <summary>The weighted residuals of <see cref="Sample"/>.</summary>
    public double[] Residuals => residuals ??= Model.WeightedResiduals(Values, Sample, workers.Cancellation);

    public double WorstSquare => worstSquare ??= GreatestSquare(Residuals);

    /// <summary>How plainly neighbouring residuals go together. Noise gives about 0 +/- 1.</summary>
    public double Pattern => pattern ??= HasTellingResiduals ? ResidualPattern.Strength(Sample, WithOutliersCut()) : 0;

    /// <summary>The parameters whose error is greater than their value.</summary>
    public int[] Vague =>
        vague ??= Array.FindAll(Model.AllParameters, j => ErrorOf(j) > Math.Abs(Values[j]) || Covariance.IsFree(j));

    /// <summary>The parameters whose best value is at infinity.</summary>
    public int[] Runaways =>
        runaways ??=
            Vague.Length == 0 || IsExact || !MayRefit || state.System.Sets.Count > 1
                ? []
                : new RunawayProbe(this).Find();

    public bool KnownToRunOff => runaways?.Length > 0;

    public double ErrorOf(int parameter) => Covariance.ErrorOf(parameter);

    /// <summary>Of a parameter, fixed or not, or of a tie; NaN for any other name.</summary>
    public double ValueOf(string name) =>
        facts.Parameters.Concat(facts.Ties).FirstOrDefault(parameter => parameter.Name == name)?.Value ?? double.NaN;

    public string NameOf(int parameter) => state.System.Bound.NameOf(parameter);

    public string Names(IEnumerable<int> parameters) => Words.List(parameters.Select(NameOf));

    private static double[] Cut(double[] values, double most) =>
        Array.ConvertAll(values, value => Math.Clamp(value, -most, most));

    private static double GreatestSquare(double[] values)
    {
        (double least, double greatest) = Quantiles.Range(values, values.Length);
        return Math.Max(least * least, greatest * greatest);
    }

    private double[] WithOutliersCut() =>
        state.System.IsRobust ? Cut(Residuals, LargestInPattern * state.System.LossScale) : Residuals;
}
