using PSCurveFit.Fitting;
using PSCurveFit.Models;
using PSCurveFit.Solving;
using PSCurveFit.Statistics;

namespace PSCurveFit.Analysis;

/// <summary>
/// Tests whether parameters differ between data sets, by fitting the sets again with them shared. The fits are separate
/// ones, or those of one joint fit, whose shared parameters then stay shared. Weights stay as the fits left them.
/// </summary>
internal sealed class SharingTest
{
    // The shared fit may have several minima, so it starts from the values of so many sets in turn.
    private const int MostStarts = 5;

    // A shared fit is a special case of the others. If it is lower by more than this part, they missed their minima.
    private const double Rounding = 1e-6;

    // The chance of the separate fits' chi-square, below which the errors are not to be believed.
    private const double PoorFit = 0.01;

    private readonly FitResult[] fits;
    private readonly FitResult first;
    private readonly string[] names;

    /// <summary>The state of every set, also of those of a joint fit that were not given.</summary>
    private readonly FitState[] states;

    public SharingTest(IReadOnlyList<FitResult> results, string[] names)
    {
        this.names = names;
        fits = Comparison.OnePerJointFit(results);
        states =
        [
            .. fits.SelectMany(fit =>
                fit.State.System.Sets.Select((_, set) => fit.State with { SetNumber = set, Column = null })
            ),
        ];
        if (states.Length < 2)
        {
            throw Invalid(
                $"{Setting.Parameter} needs fits of two or more data sets, and got {states.Length}. "
                    + $"Make them with {Setting.GroupBy}."
            );
        }
        first = fits[0];
        Array.ForEach(fits, RequireLikeFirst);
        if (
            fits.GroupBy(fit => fit.Name)
                .Any(same => same.Skip(1).Any(fit => Comparability.AreOfSameData(same.First(), fit)))
        )
        {
            throw Invalid($"Two of the fits are of the same data. {Setting.Parameter} takes one fit of each set.");
        }
    }

    public FitDifference Run(Action<string> warn, Workers workers)
    {
        foreach (string caution in fits.Select(fit => fit.Caution()).OfType<string>())
        {
            warn(caution);
        }
        int[] tested = [.. names.Select(IndexOf).Distinct()];
        FitResult shared = BestSharedFit(tested, workers);
        double separate = fits.Sum(fit => fit.FIT_WSSR);
        int freedom = fits.Sum(Comparison.Freedom);
        int extra = tested.Length * (states.Length - 1);
        int determined = Comparison.Freedom(shared) - freedom;
        if (determined <= 0 || (freedom <= 0 && first.Facts.ErrorsScaled))
        {
            throw Invalid(
                $"The data sets do not determine {Words.List(names)} each by itself, so nothing can be tested. "
                    + "Give more points."
            );
        }
        if (determined < extra)
        {
            warn($"Some sets do not determine {Words.List(names)}, so the test is less sensitive than it seems.");
        }
        if (!first.Facts.ErrorsScaled && ExtraSquares.Test(separate, freedom, rest: null).PValue < PoorFit)
        {
            warn("The points scatter more than their errors or counts allow, so the p-value is too small.");
        }
        if (!shared.FIT_CONVERGED)
        {
            warn(
                $"The fit with {Words.List(names)} shared did not converge ({shared.Status}), "
                    + "so the difference may be overstated."
            );
        }
        if (shared.FIT_WSSR < separate * (1 - Rounding))
        {
            warn(
                "The shared fit is better than the separate ones, so one of those missed its minimum. "
                    + $"Fit again with {Remedy.SearchEverywhere}."
            );
        }

        double gain = Math.Max(0, shared.FIT_WSSR - separate);
        (double? f, double chance) = ExtraSquares.Test(
            gain,
            extra,
            first.Facts.ErrorsScaled ? (separate, freedom) : null
        );
        int? only = tested is [int one] ? one : null;
        return new FitDifference
        {
            Parameter = string.Join(", ", tested.Select(first.State.System.Bound.NameOf)),
            SetCount = states.Length,
            F = f,
            PValue = chance,
            ExtraNDF = extra,
            FIT_NDF = freedom,
            SeparateWSSR = separate,
            SharedWSSR = shared.FIT_WSSR,
            SharedValue = only == null ? null : shared.State.Values[only.Value],
            SharedValue_err = only == null ? null : shared.State.Covariance.ErrorOf(only.Value),
        };
    }

    private static FitException Invalid(string message) => new(Fault.InvalidArgument, message);

    private void RequireLikeFirst(FitResult fit)
    {
        static IEnumerable<(string, double?)> Held(FitResult one) =>
            one.Parameters.Select(parameter => (parameter.Name, parameter.Fixed ? parameter.Value : (double?)null));

        Bounds bounds = fit.State.System.Bound.Bounds;
        Bounds firstBounds = first.State.System.Bound.Bounds;
        string? obstacle = fit switch
        {
            { State.System.IsRobust: true } =>
                $"a robust loss, which allows no test. Use {Setting.RemoveOutlier} instead.",
            { State.LacksOtherSets: true } =>
                "been saved without the other sets of a large joint fit. Compare where it was made.",
            { State.System.Sets.Count: > 1 } when fits.Length > 1 => "a joint fit among others. Give it alone.",
            _ when !double.IsFinite(fit.FIT_WSSR) => "a fit that was stopped before it had begun. Run it again.",
            _ when fit.Model != first.Model =>
                $"different models ('{first.Model}' and '{fit.Model}'). Fit one model to every set.",
            _ when !Held(fit).SequenceEqual(Held(first))
                    || !fit.Facts.Definitions.SequenceEqual(first.Facts.Definitions)
                    || !bounds.Lower.SequenceEqual(firstBounds.Lower)
                    || !bounds.Upper.SequenceEqual(firstBounds.Upper) =>
                "different fixed values, definitions or bounds. Give every set the same.",
            _ when fit.Facts.Weight != first.Facts.Weight || fit.Facts.Weighted != first.Facts.Weighted =>
                "different weights. Weight every set by the same rule.",
            _ => Comparability.DifferenceInRules(first, fit),
        };
        if (obstacle != null)
        {
            throw Invalid($"The sets cannot be compared by {Setting.Parameter}, since the fits have {obstacle}");
        }
    }

    private int IndexOf(string name)
    {
        string[] free = first.State.Model.Formula.Parameters;
        int index = Array.IndexOf(free, name);
        index =
            index >= 0 ? index : Array.FindIndex(free, other => other.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (index < 0)
        {
            throw new FitException(
                Fault.InvalidParameter,
                $"'{name}' is not a parameter that was fitted.{Words.Suggestion(name, free)} Those are "
                    + $"{Words.List(free)}."
            );
        }
        return first.State.System.Layout.Shared.Contains(index)
            ? throw new FitException(
                Fault.InvalidParameter,
                $"'{name}' is shared already. Fit again without it in {Setting.Shared}."
            )
            : index;
    }

    private FitResult BestSharedFit(int[] tested, Workers workers)
    {
        BoundModel own = first.State.System.Bound;
        int[] shared = [.. first.State.System.Layout.Shared, .. tested];
        var bound = new BoundModel(own.Model, own.Text, own.Slots, first.State.Values, own.Bounds, shared);
        var settings = new FitSettings
        {
            Loss = first.Loss,
            ScaleErrors = first.Facts.ErrorsScaled,
            Search = FitSearch.Auto,
        };
        FitResult From(double[] common)
        {
            double[] StartOf(FitState state) =>
                [.. state.Values.Select((value, j) => shared.Contains(j) ? common[j] : value)];

            var system = new FitSystem(bound, [.. states.Select(state => state.Data)], first.Loss)
            {
                OwnStarts = [.. states.Select(StartOf)],
            };
            CheckedFit fit = new FitRun(system, settings, workers, workers.Cancellation).Run(observer: null);
            workers.Cancellation.ThrowIfCancellationRequested();
            return fit.Results(Phrasebook.None)[0];
        }

        FitState[] ordered = [.. states.OrderBy(state => state.Values[tested[0]])];
        int count = Math.Min(MostStarts, ordered.Length);
        IEnumerable<FitState> starts = Enumerable
            .Range(0, count)
            .Select(i => ordered[(2 * i + 1) * ordered.Length / (2 * count)]);
        return starts.Select(state => From(state.Values)).OrderBy(fit => fit.FIT_WSSR).First();
    }
}
