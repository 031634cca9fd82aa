namespace PSCurveFit.Discovery.Peaks;

/// <summary>
/// Brings what a search found to the number of peaks that the user stated, and each peak to its final shape.
/// </summary>
internal sealed class Finishing(PeakEditor searching, PeakChoices choices)
{
    // Once the peaks are counted, a shape that fits better can breed no more, and is wanted for its area.
    private const double ShapeError = 0.001;

    // The lopsided shape nearly always gains something. It is taken only if it mends this share of the misfit.
    private const double LeastMended = 0.4;

    // For a peak that the noise hardly supports, so many of the bumps that are left are tried.
    private const int BumpsTried = 4;

    private readonly PeakEditor editor = searching.With(searching.Prices with { IsCountGiven = choices.Count != null });

    /// <summary>With no fit, for a search that has run out of time.</summary>
    public static Decomposition InAllowedShapes(Decomposition whole, PeakChoices choices)
    {
        Peak[] unwanted = Array.FindAll(whole.Peaks, peak => !choices.Allows(peak.Shape));
        PeakShape shape = PeakShape.All.First(choices.Allows);
        return whole.Replace(unwanted, Array.ConvertAll(unwanted, peak => peak.As(shape)), whole.Baseline);
    }

    /// <param name="keep">Told of each step.</param>
    public Decomposition WithCount(Decomposition whole, Action<Decomposition> keep)
    {
        // Else the cheapest peak to lose would be any of an unwanted shape.
        if (choices.Count != null && !whole.Peaks.All(peak => choices.Allows(peak.Shape)))
        {
            whole = editor.Refit(InAllowedShapes(whole, choices));
        }
        while (choices.Count is int wanted && Reported(whole).Length is var count && count != wanted)
        {
            IEnumerable<Change> changes = count > wanted ? Removals(whole) : Additions(whole);
            Decomposition? next = changes
                .Where(change => double.IsFinite(change.Rise))
                .OrderBy(change => change.Rise)
                .Select(change => editor.Refit(change.Focus.Adopt(change.Fit)))
                .FirstOrDefault(other => Math.Abs(Reported(other).Length - wanted) < Math.Abs(count - wanted));
            if (next == null)
            {
                break;
            }
            keep(whole = next);
        }
        return whole;
    }

    public Decomposition WithBestShapes(Decomposition whole)
    {
        PeakEditor exacting = editor.With(editor.Prices, ShapeError);
        PeakShape[] standard = [.. PeakShape.All.Where(shape => choices.Allows(shape) && shape != PeakShape.Lopsided)];
        foreach (
            Outline place in whole.Peaks.Select(peak => peak.Outline).OrderByDescending(place => Math.Abs(place.Height))
        )
        {
            Focus focus = exacting.FocusAround(whole, place);
            if (focus.Free.Length > 0)
            {
                var moves = new LocalMoves(focus, whole, editor.Prices with { IsShapeFinal = true });
                LocalFit now = focus.Fit(focus.Free);
                LocalFit best = moves.Reshaped(now, 0, standard);
                if (choices.Allows(PeakShape.Lopsided) && focus.ExcessNearSubject() > editor.Prices.OfPlainPeak)
                {
                    LocalFit freest = moves.Reshaped(best, 0, [PeakShape.Lopsided]);
                    best = best.Misfit - freest.Misfit > LeastMended * focus.ExcessNearSubject() ? freest : best;
                }
                whole = ReferenceEquals(best, now) || !Keeps(best, now) ? whole : focus.Adopt(best);
            }
        }
        whole = InAllowedShapes(whole, choices);

        // Where the shapes are right, this leaves the last fit, which is not linear in the peaks, next to nothing to
        // do.
        bool areShapesRight =
            editor.Noise.Correlation.For(whole.Spectrum.PointsIn(whole.Typical)) < SearchOutcome.MostOfIndependent;
        PeakEditor last = areShapesRight ? editor.With(editor.Prices, shapeError: 0) : editor;
        return last.Refit(last.Refit(whole));
    }

    // A small peak must not leave its own feature to mend the shape of a tall one.
    private static bool Keeps(LocalFit changed, LocalFit before)
    {
        const double mostShift = 0.5;
        const double mostWidthRatio = 2;
        return changed
            .Peaks.Zip(before.Peaks, (one, other) =>
                one.Outline.WidthsFrom(other.Outline) < mostShift
                && one.Outline.WidthRatio(other.Outline) < mostWidthRatio
            )
            .All(isKept => isKept);
    }

    private Peak[] Reported(Decomposition whole) =>
        Array.ConvertAll(new PeakFormula(whole, choices).Peaks, term => term.Peak);

    private IEnumerable<Change> Removals(Decomposition whole)
    {
        // Only the smallest can be the cheapest to lose.
        const int mostTried = 8;
        return Reported(whole)
            .OrderBy(peak => Math.Abs(peak.Outline.Height) * Math.Sqrt(peak.Width))
            .Take(mostTried)
            .Select(peak => Try(whole, peak.Outline, (moves, now) => moves.Without(now, 0)));
    }

    private IEnumerable<Change> Additions(Decomposition whole)
    {
        if (!PeakEditor.HasRoom(whole))
        {
            return [];
        }
        IEnumerable<Change> parted = Reported(whole)
            .Select(peak => Try(whole, peak.Outline, (moves, now) => moves.Parted(now, 0)));
        IEnumerable<Change> added = editor
            .Bumps(whole, shareOfPrice: 0.01)
            .Take(BumpsTried)
            .Select(bump => Try(whole, bump.Outline, (moves, now) => moves.With(now, bump.Outline)));
        return parted.Concat(added);
    }

    private Change Try(Decomposition whole, Outline place, Func<LocalMoves, LocalFit, LocalFit> move)
    {
        Focus focus = editor.FocusAround(whole, place);
        var moves = new LocalMoves(focus, whole, editor.Prices);
        LocalFit now = focus.Fit(focus.Free);
        LocalFit changed = move(moves, now);
        return new Change(focus, changed, moves.CostOf(changed) - moves.CostOf(now));
    }

    private sealed record Change(Focus Focus, LocalFit Fit, double Rise);
}
