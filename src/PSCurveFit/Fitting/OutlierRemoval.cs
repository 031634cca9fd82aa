using PSCurveFit.Data;
using PSCurveFit.Expressions.Special;
using PSCurveFit.Solving;

namespace PSCurveFit.Fitting;

/// <summary>
/// ROUT, by Motulsky and Brown (2006): a robust fit, and then a test of its largest residuals
/// at a given false discovery rate. The sets of a joint fit are tested together, as they share one level of noise.
/// </summary>
internal sealed class OutlierRemoval(
    FitSystem system,
    FitSettings settings,
    Workers workers,
    CancellationToken interruption
)
{
    public static readonly WarningId ManyId = new("ManyOutliers");

    // The paper's Q, and the share of the points that it tests.
    private const double FalseDiscoveryRate = 0.01;
    private const double ShareTested = 0.3;

    // Among all the points of a clean set, by Bonferroni's bound.
    private const double ChanceOfAnyConfirmation = 0.05;

    // Of normal noise, so much lies within one standard deviation.
    private const double OneDeviation = 0.6827;

    // With fewer degrees of freedom the robust curve passes through most points, and their residuals show no noise.
    private const int LeastFreedom = 3;

    // The scale settles to four digits in a few rounds. The limit is for a percentile that hops between two residuals.
    private const double SettledScale = 1e-4;
    private const int MostRescalings = 50;

    // As a share of the measured values. Smaller residuals are rounding, in which there are no outliers.
    private const double LeastScale = 1e-10;

    // Slips of the hand are rarer than this. More outliers are a sign of the wrong model or the wrong weights.
    private const double UsualShare = 0.1;
    private const int UsualCount = 2;

    private readonly int points = system.PointCount;

    /// <summary>The sets without their outliers.</summary>
    public IReadOnlyList<DataSet> Apply()
    {
        FitSystem robust = system with { LossKind = FitLoss.Cauchy };
        CheckedFit fit = new FitRun(robust, settings, workers, interruption).Run(observer: null);
        int freedom = fit.Facts[0].Freedom;
        if (fit.Status >= FitStatus.Interrupted)
        {
            return system.Sets;
        }
        if (freedom < LeastFreedom)
        {
            var note = Remark.Note("There are too few points to tell an outlier, so none was looked for.");
            return [.. system.Sets.Select(data => data.With(note))];
        }
        try
        {
            (double[] values, double[] sizes, double scale) = RobustFit(fit.System, fit.Values, freedom);
            List<int>[] suspects = PointsFrom(sizes, LeastOutlier(Quantiles.Sorted(sizes), scale, freedom));
            List<int>[] outliers = Confirmed(suspects, fit.System, values);
            return [.. system.Sets.Select((data, set) => Removing(data, new HashSet<int>(outliers[set]).Contains))];
        }
        catch (OperationCanceledException)
        {
            // The fit that follows ends at once, and says why.
            return system.Sets;
        }
    }

    // Student's t, on both sides.
    private static double ChanceOf(double t, int freedom) =>
        GammaFunctions.Beta(freedom / 2.0, 0.5, freedom / (freedom + t * t));

    private static DataSet Removing(DataSet data, Func<int, bool> isOutlier)
    {
        DataSet kept = data.WithoutOutliers(isOutlier);
        if (kept.Count == data.Count)
        {
            return data;
        }
        DataSet outliers = kept.Outliers!;
        string removed = $"{Words.Count(outliers.Count, "outlier")} removed: {outliers.SpellLines()}.";
        Remark remark =
            outliers.Count > Math.Max(UsualCount, UsualShare * data.Count)
                ? new Remark(
                    ManyId,
                    $"{removed} So many suggest another model, or noise that calls for {Setting.Weight}."
                )
                : Remark.Note(removed);
        return kept.With(remark);
    }

    /// <summary>
    /// The fit under Lorentzian noise, whose scale is the paper's robust standard deviation of the residuals' sizes.
    /// </summary>
    private (double[] Values, double[] Sizes, double Scale) RobustFit(FitSystem weighted, double[] values, int freedom)
    {
        using Problem squares = weighted.Pose(null, workers);
        double leastScale = LeastScale * squares.MeasuredNorm / Math.Sqrt(points);
        double before = 0;
        for (int round = 0; ; round++)
        {
            double[] sizes = Array.ConvertAll(weighted.Residuals(values, workers.Cancellation), Math.Abs);
            double deviation = Quantiles.OfSorted(Quantiles.Sorted(sizes), OneDeviation) * points / freedom;
            double scale = Math.Max(deviation, leastScale);
            if (!(Math.Abs(scale - before) > SettledScale * scale) || round == MostRescalings)
            {
                return (values, sizes, scale);
            }
            values = weighted.Minimize(values, weighted.Bounds, new CauchyLoss(scale), settings.Solver, workers).Values;
            before = scale;
        }
    }

    /// <summary>Benjamini and Hochberg's steps, from the smallest residual that is tested. Infinite for none.</summary>
    private double LeastOutlier(double[] sorted, double scale, int freedom)
    {
        for (int rank = Math.Max(1, (int)((1 - ShareTested) * points)); rank <= points; rank++)
        {
            if (ChanceOf(sorted[rank - 1] / scale, freedom) < FalseDiscoveryRate * (points - rank + 1) / points)
            {
                return sorted[rank - 1];
            }
        }
        return double.PositiveInfinity;
    }

    /// <summary>For each set, the points whose residuals are at least so large.</summary>
    private List<int>[] PointsFrom(double[] sizes, double least)
    {
        var found = new List<int>[system.Sets.Count];
        for (int set = 0, first = 0; set < found.Length; first += system.Sets[set++].Count)
        {
            found[set] = [.. Enumerable.Range(0, system.Sets[set].Count).Where(point => sizes[first + point] >= least)];
        }
        return found;
    }

    /// <summary>
    /// The suspects that a least-squares fit of the other points would not predict either. With few points the robust
    /// curve hugs most of them, and ROUT alone marks 6 % of clean dose-response curves of eight.
    /// </summary>
    private List<int>[] Confirmed(List<int>[] suspects, FitSystem weighted, double[] values)
    {
        DataSet[] rest =
        [
            .. weighted.Sets.Select((data, set) => data.Part(new HashSet<int>(suspects[set]).Contains).Kept),
        ];
        if (Array.TrueForAll(suspects, some => some.Count == 0) || Array.Exists(rest, data => data.Count == 0))
        {
            return suspects;
        }
        FitSystem plain = weighted with { Sets = rest, LossKind = FitLoss.Squares, LossScale = double.NaN };
        CheckedFit fit = new FitRun(plain, settings with { ScaleErrors = true }, workers, interruption).FitFrom(
            values,
            0
        );
        List<int> Surprising(List<int> some, int set)
        {
            FitState state = fit.Evidence[set].State;
            DataSet data = weighted.Sets[set].Take(some);
            double[][] outputs = state
                .Model.Residuals(data.Weighting(), state.Model.AllParameters)
                .Evaluate(state.Values, data.Columns(), data.Count);
            bool IsSurprising(int point, int i)
            {
                double error = state.Covariance.ErrorOf([
                    .. outputs.Take(outputs.Length - 1).Select(slopes => slopes[i]),
                ]);
                double t = outputs[outputs.Length - 1][i] / Math.Sqrt(state.Dispersion + error * error);
                return ChanceOf(t, fit.Facts[0].Freedom) < ChanceOfAnyConfirmation / points;
            }
            return [.. some.Where(IsSurprising)];
        }
        return [.. suspects.Select((some, set) => some.Count == 0 ? some : Surprising(some, set))];
    }
}
