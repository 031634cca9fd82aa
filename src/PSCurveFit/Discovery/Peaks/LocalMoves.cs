namespace PSCurveFit.Discovery.Peaks;

/// <summary>
/// The changes that can be tried in a focus: another shape, a peak less, a peak more, or one parted in two.
/// </summary>
internal sealed class LocalMoves(Focus focus, Decomposition whole, Prices prices)
{
    // Where a peak is parted, the smaller half starts with these shares of its height, and on either side.
    private static readonly double[] Shares = [1, 0.35];

    private const double LeastParting = 0.6;

    // Shapes are chosen anew only for a fit that is within so many peaks' price of paying.
    private const double WorthReshaping = 1.5;

    private readonly Peak[] held = [.. whole.Peaks.Except(focus.Free)];

    public double CostOf(LocalFit fit) => prices.CostOf(fit, held);

    /// <summary>
    /// Whether a fit with a peak more is better. A new peak must clear the rules, or the next fit may undo it.
    /// </summary>
    public bool Pays(LocalFit more, LocalFit before) =>
        CostOf(more) < CostOf(before)
        && prices.CostOf(more, held, margin: 1.1) < prices.CostOf(before, held, margin: 1.1);

    public LocalFit Cheaper(LocalFit one, LocalFit other) => CostOf(other) < CostOf(one) ? other : one;

    /// <summary>With the best of some shapes for one peak.</summary>
    public LocalFit Reshaped(LocalFit fit, int peak, IEnumerable<PeakShape> shapes) =>
        shapes
            .Where(shape => shape != fit.Peaks[peak].Shape)
            .Select(shape => WithShape(fit, peak, shape))
            .Aggregate(fit, Cheaper);

    /// <summary>With the best of all shapes for one peak.</summary>
    public LocalFit Reshaped(LocalFit fit, int peak)
    {
        LocalFit best = Reshaped(fit, peak, [PeakShape.Gaussian, PeakShape.Lorentzian]);
        LocalFit freest = fit.Peaks[peak].Shape == PeakShape.Lopsided ? fit : WithShape(fit, peak, PeakShape.Lopsided);

        // The shapes in between can gain little more than the freest does.
        bool isPlain = best.Peaks[peak].Values.Length == 3 && best.Misfit - freest.Misfit < prices.OfParameter / 2;
        if (isPlain)
        {
            return best;
        }
        IEnumerable<PeakShape> between = [PeakShape.Voigt, PeakShape.Tailing, PeakShape.Fronting];
        return between
            .Select(shape => shape == fit.Peaks[peak].Shape ? fit : WithShape(freest, peak, shape))
            .Append(freest)
            .Aggregate(best, Cheaper);
    }

    /// <summary>Without one peak, whose place the nearest takes if it can.</summary>
    public LocalFit Without(LocalFit fit, int peak)
    {
        Outline gone = fit.Peaks[peak].Outline;
        Peak[] rest = [.. fit.Peaks.Where((_, k) => k != peak)];
        LocalFit fewer = focus.Fit(rest);
        int[] heirs = Nearest(rest, gone, 2);
        if (heirs.Length == 0)
        {
            return fewer;
        }
        Peak[] freer = [.. rest.Select((one, k) => heirs.Contains(k) ? one.As(PeakShape.Lopsided) : one)];
        LocalFit absorbed = focus.Fit(freer);
        bool mayPay =
            absorbed.Misfit - fit.Misfit < (1 + WorthReshaping) * prices.Of(fit.Peaks[peak])
            || CostOf(absorbed) < CostOf(fit);
        return mayPay ? Cheaper(fewer, heirs.Aggregate(absorbed, Reshaped)) : fewer;
    }

    /// <summary>
    /// With one more peak. Its nearest neighbour may have been bent to cover it, and can now be plain.
    /// </summary>
    public LocalFit With(LocalFit fit, Outline added)
    {
        LocalFit more = focus.Fit([.. fit.Peaks, PeakShape.Gaussian.Drawn(added)]);
        int[] nearest = Nearest(fit.Peaks, added, 1);
        double hope = nearest.Sum(k => (fit.Peaks[k].Values.Length - 3) * prices.OfParameter / 2);
        return Refined(more, fit, [fit.Peaks.Length, .. nearest], hope);
    }

    /// <summary>With one peak parted in two.</summary>
    public LocalFit Parted(LocalFit fit, int peak)
    {
        Outline one = fit.Peaks[peak].Outline;
        Peak[] rest = [.. fit.Peaks.Where((_, k) => k != peak)];
        LocalFit best = (
            from shape in new[] { PeakShape.Gaussian, PeakShape.Lorentzian }
            from pair in Pairs(one)
            select focus.Fit([.. rest, shape.Drawn(pair.Larger), shape.Drawn(pair.Smaller)])
        ).Aggregate(Cheaper);

        // A pair that has closed up again is one peak. Else only its shapes may be wrong.
        bool isPair = best.Peaks[rest.Length].Outline.WidthsFrom(best.Peaks[rest.Length + 1].Outline) > LeastParting;
        double hope = isPair
            ? Math.Max(0, best.Misfit - fit.Misfit) + Math.Max(focus.ExcessNearSubject(), prices.OfPlainPeak)
            : 0;
        return Refined(best, fit, [rest.Length, rest.Length + 1], hope);
    }

    /// <summary>Pairs about one width apart that together have about this outline.</summary>
    private static IEnumerable<(Outline Larger, Outline Smaller)> Pairs(Outline one)
    {
        foreach (double share in Shares)
        {
            double width = one.Width / (1 + share);
            foreach (int side in share == 1 ? new[] { 1 } : [-1, 1])
            {
                double center = one.Center - side * width * share * share / 2;
                yield return (
                    new Outline(center, one.Height, width),
                    new Outline(center + side * width, share * one.Height, width)
                );
            }
        }
    }

    /// <summary>The peaks that touch a place, the nearest first.</summary>
    private static int[] Nearest(Peak[] peaks, Outline place, int most)
    {
        const double touching = 2.5;
        return
        [
            .. Enumerable
                .Range(0, peaks.Length)
                .Where(k => peaks[k].Outline.WidthsFrom(place) < touching)
                .OrderBy(k => peaks[k].Outline.WidthsFrom(place))
                .Take(most),
        ];
    }

    /// <summary>A fit with a peak more, and new shapes for some of its peaks if that could make it pay.</summary>
    /// <param name="hope">How much of its misfit new shapes might remove.</param>
    private LocalFit Refined(LocalFit more, LocalFit before, int[] peaks, double hope)
    {
        bool mayPay = more.Misfit - hope < before.Misfit - prices.OfPlainPeak / 3;
        return mayPay || prices.IsCountGiven ? peaks.Aggregate(more, Reshaped) : more;
    }

    private LocalFit WithShape(LocalFit fit, int peak, PeakShape shape) =>
        focus.Fit([.. fit.Peaks.Select((one, k) => k == peak ? one.As(shape) : one)]);
}
