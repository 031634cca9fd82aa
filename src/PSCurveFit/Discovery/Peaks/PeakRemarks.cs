using PSCurveFit.Analysis;
using PSCurveFit.Discovery.Measuring;
using PSCurveFit.Fitting.Diagnosing;

namespace PSCurveFit.Discovery.Peaks;

/// <summary>What the user should know of a search for peaks.</summary>
internal sealed class PeakRemarks(SearchOutcome found, PeakFormula formula, PeakChoices choices, Phrasebook phrases)
{
    public static readonly WarningId NoPeakId = new("NoPeak");
    public static readonly WarningId PeakCountId = new("PeakCount");
    public static readonly WarningId CurvedBaselineId = new("CurvedBaseline");
    public static readonly WarningId DoubtfulPeakId = new("DoubtfulPeak");

    // A height or an area of fewer errors than this says little.
    private const double LeastErrors = 3;

    private const double LeastPointsInWidth = 2;

    // As a share of the tallest peak.
    private const double LargeHump = 0.5;

    // A hollow is this deep, in the peak's height, with walls on both sides within so many of its widths.
    private const double MostHollow = 0.5;
    private const double HollowReach = 4;

    private static readonly WarningId TimedOutId = new(nameof(FitStatus.TimedOut));

    private string InBaseline =>
        formula.InBaseline.Length == 0
            ? ""
            : " What rises near x = "
                + $"{Words.List(formula.InBaseline.Select(term => Words.Number(term.Peak.Center, 4)))} "
                + "counts as baseline, since it is very broad, cut off, or the foot of other peaks.";

    public Remark NoPeak()
    {
        if (found.TimedOut)
        {
            return new Remark(TimedOutId, $"Time ran out before any peak was found. Raise {Setting.TimeoutSeconds}.");
        }
        string kind = choices.Direction == FitPeakDirection.Down ? "dip" : "peak";
        if (choices.LeastHeight > 0)
        {
            return new Remark(
                NoPeakId,
                $"No {kind} is as high as {Words.Number(choices.LeastHeight)}. Lower {Setting.MinimumHeight}."
            );
        }
        string[] humps = [.. Humps.Of(found.Best).Select(hump => Words.Number(hump.Center, 4))];
        string curved = humps.Length > 0 ? $" The broad turn near x = {Words.List(humps)} counts as baseline." : "";
        return new Remark(
            NoPeakId,
            $"No {kind} stands out from the noise and the baseline.{curved}{InBaseline} If there is one, check the "
                + $"columns, or give {Setting.Count}."
        );
    }

    /// <summary>The fit with the search's remarks, and its own in words that suit a model which nobody typed.</summary>
    public FitResult Annotate(FitResult fit)
    {
        bool hasPattern = fit.Facts.Remarks.Any(remark => remark.Id == PatternCheck.Id);
        bool IsSaidOtherwise(Remark remark) =>
            remark.Id == PatternCheck.Id
            || remark.Id == UnsupportedComponentCheck.Id
            || (remark.Id == OutlierCheck.Id && hasPattern)
            || (remark.Id == TimedOutId && found.TimedOut);
        List<Remark> remarks = [.. fit.Facts.Remarks.Where(remark => !IsSaidOtherwise(remark)), .. OfSearch()];
        if (hasPattern)
        {
            remarks.Add(PeakMisfit.Describe(fit, formula));
        }
        FitStatus status = found.TimedOut ? FitStatus.TimedOut : fit.Status;
        return new FitResult(
            fit.Facts with
            {
                Remarks = [.. remarks.Select(phrases.Word)],
                Status = status,
            },
            fit.State
        );
    }

    /// <summary>Marks the rows whose peak the last fit could not hold on to.</summary>
    public void Annotate(List<FitPeak> rows)
    {
        foreach (FitPeak row in rows)
        {
            string name = $"The peak at {row.Fit.SpellX(row.Center)}";
            if (!(Math.Abs(row.Height) > LeastErrors * row.Height_err))
            {
                row.AddWarning(
                    DoubtfulPeakId,
                    $"{name} is under {LeastErrors} of its errors high. Do not rely on its size."
                );
            }
            else if (
                row.Remarks.Count == 0
                && row.FWHM < LeastPointsInWidth * found.Best.Spectrum.SpacingAt(row.Center)
            )
            {
                row.AddWarning(
                    PeakDoubts.PeakBetweenPoints,
                    $"{name} is under two points wide, so it may be a spike. Measure more finely."
                );
            }
            else if (rows.Exists(other => other != row && AreOnlyPartedByCount(row, other)))
            {
                row.AddWarning(
                    DoubtfulPeakId,
                    $"{name} is so close to another that the two may be one of another shape. "
                        + $"Only {Setting.Count} parts them."
                );
            }
            else if (HollowUnder(row) > MostHollow)
            {
                row.AddWarning(
                    DoubtfulPeakId,
                    $"{name} stands in a hollow of the baseline, so it may be too large, or only the gap between two "
                        + $"of the other sign. Give a stiffer {Setting.Baseline}, or {Setting.Direction}."
                );
            }
        }
    }

    private bool AreOnlyPartedByCount(FitPeak one, FitPeak other) =>
        choices.Count != null
        && Prices.Crowd(new(one.Center, one.Height, one.FWHM), new(other.Center, other.Height, other.FWHM), margin: 1);

    /// <summary>How far the baseline curves away from a peak, as a share of its height.</summary>
    private double HollowUnder(FitPeak row)
    {
        (Spectrum spectrum, _, Baseline baseline, _) = found.Best;
        double room = Math.Min(row.Center - spectrum.First, spectrum.Last - row.Center);
        double reach = Math.Min(HollowReach * row.FWHM, room);
        double left = baseline.At(row.Center - reach) - baseline.At(row.Center);
        double right = baseline.At(row.Center + reach) - baseline.At(row.Center);
        return Math.Min(left / row.Height, right / row.Height);
    }

    private IEnumerable<Remark> OfSearch()
    {
        if (
            found.Best.Baseline.Form is SplineBaseline
            && Humps.Of(found.Best, LargeHump * formula.Tallest).ToList() is [_, ..] humps
        )
        {
            yield return new Remark(
                CurvedBaselineId,
                $"The baseline turns near x = {Words.List(humps.Select(hump => Words.Number(hump.Center, 4)))} "
                    + "by about as much as the peaks are high, so a broad "
                    + $"one may have gone into it. If so, give a stiffer {Setting.Baseline}."
            );
        }
        int count = formula.Peaks.Length;
        yield return Remark.Note(
            $"The model has {Words.Count(count, "peak")} and {found.Best.Baseline.Form.Name}.{InBaseline}"
        );
        if (found.TimedOut)
        {
            yield return new Remark(
                TimedOutId,
                "Time ran out before the search had ended, so peaks may be missing or false. "
                    + $"Raise {Setting.TimeoutSeconds}, or search a part with {Setting.Range}."
            );
        }
        else if (choices.Count is int wanted && wanted != count)
        {
            yield return new Remark(
                PeakCountId,
                $"The data could not be fitted with {Words.Count(wanted, "peak")}, and there are {count}. "
                    + $"Leave out {Setting.Count}, or give another."
            );
        }
        else if (choices.Count == null && !PeakEditor.HasRoom(found.Best))
        {
            yield return new Remark(
                PeakCountId,
                $"One model of this data holds no more than these {count} peaks, so weaker ones may be missing. "
                    + $"Search it in parts with {Setting.Range}."
            );
        }
    }
}
