using System.Runtime.CompilerServices;
using PSCurveFit.Data;
using PSCurveFit.Fitting.Diagnosing;
using PSCurveFit.Solving;

namespace PSCurveFit.Fitting;

/// <summary>
/// Removes readings that are too far out for any robust loss, such as a logger's 1e30 for an open input. The curve is
/// lost in the rounding of their residuals, and every gain in that of their cost, so a fit would end anywhere.
/// </summary>
internal sealed class WildReadings(
    FitSystem whole,
    FitSettings settings,
    Workers workers,
    CancellationToken interruption
)
{
    public static readonly WarningId Id = new("WildReadings");

    // In typical distances from the median. Robust fits keep eight digits up to about thirty times this.
    private const double Reach = 1e9;

    // A real curve that goes beyond reach passes through readings that are so far out on its way there.
    private const double Far = 1e3;

    // The greatest readings hide the others from the fit, so each round judges only those within this factor of them.
    private const double Tier = 1e3;

    // The median and the typical distance need only be right to a factor of two or so.
    private const int MostPointsForSpread = 255;

    private readonly Bulk[] bulks = [.. whole.Sets.Select(Bulk.Of)];

    /// <summary>The sets without them.</summary>
    public IReadOnlyList<DataSet> Apply()
    {
        FitSystem system = whole;
        while (FarthestOf(system) is > Reach and double farthest)
        {
            double least = Math.Max(Reach, farthest / Tier);
            if (AreReal(system, least))
            {
                break;
            }
            DataSet Tamed(DataSet data, int set) =>
                data.WithoutOutliers(point => bulks[set].Distance(data, point) >= least);

            system = system with { Sets = [.. system.Sets.Select(Tamed)] };
        }
        return ReferenceEquals(system, whole) ? whole.Sets : [.. system.Sets.Select(Reported)];
    }

    private static DataSet Reported(DataSet data)
    {
        if (data.Outliers is not { } wild)
        {
            return data;
        }
        string warning =
            $"{Words.Count(wild.Count, "outlier")} removed, such as {Words.Number(wild.Y[0])}: {wild.SpellLines()}. "
            + "A robust fit cannot weigh what lies a billion times further out than the rest. If that is an "
            + $"instrument's mark for no reading, name it with {Setting.MissingValue}.";
        return data.With(new Remark(Id, warning));
    }

    private double FarthestOf(FitSystem system) => system.Sets.Select((data, set) => bulks[set].Farthest(data)).Max();

    /// <summary>
    /// Whether the model follows most of the readings that are at least so far out, as it does up a very sharp peak. A
    /// spike can be put through any one reading, so it must also follow as many far ones as it has parameters.
    /// </summary>
    private bool AreReal(FitSystem system, double least)
    {
        if (TrialFit(system) is not { } fit)
        {
            return false;
        }
        List<(double Distance, bool IsFollowed)> far = [.. fit.Evidence.SelectMany(FarReadings)];
        var judged = far.FindAll(reading => reading.Distance >= least);
        bool areFollowed =
            2 * judged.Count(reading => reading.IsFollowed) > judged.Count
            && far.Count(reading => reading.IsFollowed) >= system.Model.UsedCount;

        // With no time left, the fit that follows ends at once, and says why.
        return areFollowed || fit.Status >= FitStatus.Interrupted;
    }

    private IEnumerable<(double Distance, bool IsFollowed)> FarReadings(FitEvidence fit, int set)
    {
        double[] curve = fit.Model.Curve(fit.Values, fit.Data);
        double[] y = fit.Data.Y;
        return from point in Enumerable.Range(0, fit.Data.Count)
            let distance = bulks[set].Distance(fit.Data, point)
            where distance >= Far
            select (distance, 2 * Math.Abs(curve[point] - y[point]) < Math.Abs(y[point] - bulks[set].Middle));
    }

    /// <summary>Null if the residuals cannot even be squared.</summary>
    private CheckedFit? TrialFit(FitSystem system)
    {
        FitSystem robust = system.IsRobust ? system : system with { LossKind = FitLoss.Cauchy };
        try
        {
            return new FitRun(robust, settings, workers, interruption).Run(observer: null);
        }
        catch (FitException fault) when (fault.Fault == Fault.ModelUndefined)
        {
            return null;
        }
    }

    /// <summary>The median of a set's readings, and their typical distance from it, over their errors.</summary>
    private sealed record Bulk(double Middle, double Spread)
    {
        public static Bulk Of(DataSet data)
        {
            DataSet sample = data.Sample(MostPointsForSpread);
            var unit = new Bulk(Quantiles.Median(sample.Y.AsSpan(0, sample.Count)), Spread: 1);
            double[] distances =
            [
                .. Enumerable
                    .Range(0, sample.Count)
                    .Select(point => unit.Distance(sample, point))
                    .Where(far => far > 0),
            ];
            return unit with { Spread = distances.Length > 0 ? Quantiles.Median(distances) : double.PositiveInfinity };
        }

        /// <summary>In typical distances.</summary>
        [MethodImpl(Jit.Inline)]
        public double Distance(DataSet data, int point) =>
            Math.Abs(data.Y[point] - Middle) / (data.YError?[point] is > 0 and double error ? error * Spread : Spread);

        [MethodImpl(Jit.Optimized)]
        public double Farthest(DataSet data)
        {
            double farthest = 0;
            for (int point = 0; point < data.Count; point++)
            {
                double distance = Distance(data, point);
                farthest = distance > farthest ? distance : farthest;
            }
            return farthest;
        }
    }
}
