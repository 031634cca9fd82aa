using System.Diagnostics;
using PSCurveFit.Data;
using PSCurveFit.Discovery.Measuring;
using PSCurveFit.Fitting;
using PSCurveFit.Models;

namespace PSCurveFit.Discovery.Peaks;

/// <summary>The peaks of one set, and their fit. With no peak there is no fit.</summary>
internal sealed record FoundPeaks(DataSet Data, IReadOnlyList<FitResult> Results, IReadOnlyList<FitPeak> Peaks)
    : Finding(Data, Results);

/// <summary>
/// Takes a data set to its peaks: a search, and then an ordinary fit of what that found to all the points.
/// </summary>
internal sealed class PeakFinder(PeakChoices choices, FitSettings settings)
{
    // A peak on a line has five parameters, and the noise needs as many points again.
    private const int LeastPoints = 10;

    // The search leaves this share of the time for the last fit, which gets at least a moment even if it overran.
    private const double ShareForLastFit = 0.2;
    private static readonly TimeSpan LeastTimeForLastFit = TimeSpan.FromSeconds(0.25);

    public FoundPeaks Find(DataSet given, Workers workers, Action<int, int>? progress = null)
    {
        var clock = Stopwatch.StartNew();
        DataSet data = Spikes.Exclude(WithSweepWarning(Prepare(given)));
        var spectrum = new Spectrum(Require(Weighted(data)));

        using CancellationTokenSource timer = Deadline.After(
            settings.Timeout,
            1 - ShareForLastFit,
            workers.Cancellation
        );
        SearchOutcome found = PeakSearches.Run(spectrum, choices, progress, timer.Token);
        workers.Cancellation.ThrowIfCancellationRequested();

        var formula = new PeakFormula(found.Best, choices);
        var remarks = new PeakRemarks(found, formula, choices, settings.Phrases);
        if (formula.Peaks.Length == 0)
        {
            return new FoundPeaks(data, [], []) { Remarks = [remarks.NoPeak()] };
        }
        FitResult fit = remarks.Annotate(Fit(data, formula, found, settings.Timeout - clock.Elapsed, workers));
        NamedPeak[] named =
        [
            .. formula.Peaks.Select(term => new NamedPeak(
                term.Peak.Shape.KindOf(term.Peak.Values, choices).ToString(),
                term.Text,
                term.Peak.Center,
                term.Peak.Width
            )),
        ];
        List<FitPeak> rows = PeakTable.Of(fit, named, workers.Cancellation);
        remarks.Annotate(rows);
        return new FoundPeaks(data, [fit], rows);
    }

    private static DataSet Require(DataSet data)
    {
        int places = data.Places().Take(LeastPoints).Count();
        return places >= LeastPoints
            ? data
            : throw new FitException(
                Fault.TooFewPoints,
                $"{data.Name} has {Words.Count(places, "different value")} of x, too few to tell a peak from noise. "
                    + $"Give at least {LeastPoints}, or fit a formula of your own."
            );
    }

    /// <summary>
    /// A small model is fitted to rounding level, as any other. A large one stops within its errors.
    /// </summary>
    private static double LimitFor(SearchOutcome found)
    {
        // In multiplications, of which 1e9 take about 0.1 s. A gain of one variance is a step of one error in all.
        const double mostWorkOfSmallPass = 1e7;
        const double workWorthOneVariance = 1e9;
        const double mostAllowanceForCorrelation = 25;
        int points = found.Best.Spectrum.Count;
        double work = (double)points * found.Best.ParameterCount * found.Best.ParameterCount;
        double gain =
            Math.Min(1, work / workWorthOneVariance) * Math.Min(found.Correlation, mostAllowanceForCorrelation);
        return work <= mostWorkOfSmallPass ? 0 : gain / points;
    }

    // Piped rows are replicates as far as a reader can tell. Two spectra seldom are.
    private static DataSet WithSweepWarning(DataSet data)
    {
        bool isSaid = data.Remarks.Any(remark => remark.Id == WarningId.DoubtfulLayout);
        if (isSaid || Sweeps.Restarts(data.Inputs[0], data.Count) is not [>= LeastPoints, ..] starts)
        {
            return data;
        }
        var warning = new Remark(
            WarningId.DoubtfulLayout,
            $"x starts over, so there seem to be {starts.Count + 1} spectra, and the peaks are those of their mean. "
                + $"To part them, use {Setting.GroupBy}, or give the files themselves."
        );
        return data.With(warning);
    }

    private DataSet Prepare(DataSet data)
    {
        data = Require(settings.Reduction?.Apply(data).RequirePoints() ?? data);

        // Its faults are to be told before the search, and not after it.
        DataChecks.Prepare(Weighted(data), settings.Loss, parameters: 0);
        return data;
    }

    private DataSet Weighted(DataSet data) => settings.Weights?.Apply(data, ["x"]) ?? data;

    private FitResult Fit(DataSet data, PeakFormula formula, SearchOutcome found, TimeSpan? timeLeft, Workers workers)
    {
        ParameterChoices starts = formula.Choices();
        ModelSource source = ModelSource.Parse(new ModelText(formula.Text), ref starts);
        FitSettings last = settings with
        {
            Search = FitSearch.Never,
            Reduction = null,
            Solver = settings.Solver with { Limit = LimitFor(found), StaysInValley = true },
            Weights = settings.Weights ?? WeightsFor(data, found),
            KeepsWeights = settings.Weights == null,
            Timeout = timeLeft < LeastTimeForLastFit ? LeastTimeForLastFit : timeLeft,
        };
        var fitter = new Fitter(new ModelBinder(source, starts, _ => "x"), last);
        DataSet prepared = fitter.Prepare(data, alone: true);
        if (last.Weights is { FollowsCurve: true } rule)
        {
            prepared = rule.Follow(prepared, ["x"], found.Best.Spectrum.InGivenOrder(found.Best.Curve()));
        }
        return fitter.FitJointly([prepared], workers)[0];
    }

    private WeightRule? WeightsFor(DataSet data, SearchOutcome found)
    {
        bool isStated = data.YError != null || data.InputErrors != null || settings.Loss.IsOfCounts();
        NoiseGrowth? growth = found.Noise.Level.Growth;

        // Weights from what is mostly misfit would only shift it to the tops. Those of counts are too mild for that.
        bool isCredible = growth is { Power: 1 } || found.Correlation < SearchOutcome.MostOfIndependent;
        return growth != null && isCredible && !isStated && settings.ScaleErrors ? new WeightRule(growth.Weight) : null;
    }
}
