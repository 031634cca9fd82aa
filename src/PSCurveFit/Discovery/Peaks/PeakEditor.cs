namespace PSCurveFit.Discovery.Peaks;

/// <summary>Improves a decomposition one neighbourhood at a time, under one estimate of the noise.</summary>
internal sealed class PeakEditor(SpectrumNoise noise, Prices prices, ShapeRunners runners)
{
    // Peaks within so many mean widths of the one in question are fitted with it, up to this many.
    private const double Neighbourhood = 3.5;
    private const int MostNeighbours = 4;

    // So many peaks are refitted at once. It bounds the cost of a step, and so keeps the whole linear in the peaks.
    private const int MostInGroup = 12;

    // The scan sees only a part of what a peak gains, since it leaves the baseline free and the neighbours fixed.
    private const double SeenByScan = 0.3;

    /// <summary>
    /// By what share of its height a real peak misses the best formula. More points do not average it away.
    /// </summary>
    private double ShapeError { get; init; } = 0.008;

    private List<(Bump Bump, bool WasTaken)> Tried { get; init; } = [];

    public SpectrumNoise Noise => noise;

    public Prices Prices => prices;

    /// <summary>An editor for other noise, which remembers what was refused wherever that has not fallen.</summary>
    public PeakEditor For(SpectrumNoise other, Func<Outline, bool> hasFallen) =>
        new(other, prices, runners) { Tried = Tried.FindAll(old => !hasFallen(old.Bump.Outline)) };

    public PeakEditor With(Prices other, double? shapeError = null) =>
        new(noise, other, runners) { ShapeError = shapeError ?? ShapeError };

    public Focus FocusOn(Decomposition whole, Peak[] free, Outline subject, BaselineForm? form = null) =>
        new(whole, new MisfitScale(noise, ShapeError), runners, free, subject, form ?? whole.Baseline.NextForm);

    /// <summary>A focus on all the peaks, with bins that suit any baseline.</summary>
    public Focus Overview(Decomposition whole)
    {
        BaselineForm? supplest = SplineBaseline.Around(whole).LastOrDefault();
        return FocusOn(whole, whole.Peaks, whole.Typical, supplest);
    }

    /// <summary>The cost of any decomposition, by the bins and the errors of this one.</summary>
    public Func<Decomposition, Prices, double> Judge(Decomposition whole)
    {
        Focus overview = Overview(whole);
        double CorrelationAt(Outline peak) => noise.Correlation.For(whole.Spectrum.PointsIn(peak));

        // The errors are those at the scale of the usual peak. A wider one has more noise to beat.
        double Surcharge(Outline peak) => Math.Max(1, CorrelationAt(peak) / CorrelationAt(overview.Subject));
        return (other, own) =>
            overview.MisfitOf(other)
            + own.Of(other.Baseline.Form)
            + other.Peaks.Sum(peak => own.Of(peak) * Surcharge(peak.Outline))
            + Humps.Of(other).Sum(hump => own.OfHump(hump) * Surcharge(hump));
    }

    public Focus FocusAround(Decomposition whole, Outline subject)
    {
        Peak[] near =
        [
            .. whole
                .Peaks.Where(peak => peak.Outline.WidthsFrom(subject) < Neighbourhood)
                .OrderBy(peak => peak.Outline.WidthsFrom(subject))
                .Take(MostNeighbours + 1),
        ];
        return FocusOn(whole, near, subject);
    }

    /// <summary>Fits all peaks again, in groups that are cut at the widest gaps.</summary>
    public Decomposition Refit(Decomposition whole, BaselineForm? form = null)
    {
        Outline typical = whole.Typical;
        foreach (Peak[] group in Groups(whole.Peaks))
        {
            Focus focus = FocusOn(whole, group, typical, form);
            LocalFit fit = focus.Fit(group);
            whole = focus.Adopt(double.IsFinite(fit.Misfit) ? fit : focus.FitBaseline());
            form = null;
        }
        return whole;
    }

    /// <summary>Tries another shape, none, and two in its place, for a peak that is not settled.</summary>
    public Decomposition Rethink(Decomposition whole, Peak peak)
    {
        Focus focus = FocusAround(whole, peak.Outline);
        var moves = new LocalMoves(focus, whole, prices);
        int own = Array.IndexOf(focus.Free, peak);
        if (own < 0)
        {
            return whole.Marking(one => one == peak, settled: true);
        }
        LocalFit now = focus.Fit(focus.Free);
        LocalFit best = moves.Reshaped(now, own);
        LocalFit fewer = moves.Without(best, own);
        bool mayBeTwo = best.Peaks[own].Values.Length > 3 || focus.ExcessNearSubject() > prices.OfPlainPeak / 2;
        if (moves.CostOf(fewer) < moves.CostOf(best))
        {
            best = fewer;
        }
        else if (mayBeTwo && HasRoom(whole))
        {
            LocalFit parted = moves.Parted(best, own);
            best = moves.Pays(parted, best) ? parted : best;
        }
        if (!(moves.CostOf(best) < moves.CostOf(now) - Prices.LeastGain))
        {
            return whole.Marking(one => one == peak, settled: true);
        }
        bool onlyReshaped = best.Peaks.Length == now.Peaks.Length;
        return focus.Adopt(
            best with
            {
                Peaks = [.. best.Peaks.Select((one, k) => one.Settled(onlyReshaped && k == own))],
            }
        );
    }

    /// <summary>Removes each peak that does not pay as it is. It is much quicker than rethinking them.</summary>
    public Decomposition Prune(Decomposition whole)
    {
        foreach (Outline place in whole.Peaks.Select(peak => peak.Outline).OrderBy(Strength(whole)))
        {
            Focus focus = FocusAround(whole, place);
            if (focus.Free.Length == 0)
            {
                continue;
            }
            var moves = new LocalMoves(focus, whole, prices);
            LocalFit fewer = focus.Fit([.. focus.Free.Skip(1).Select(peak => peak.Settled(false))]);
            if (moves.CostOf(fewer) < moves.CostOf(focus.FitBaseline()))
            {
                whole = focus.Adopt(fewer);
            }
        }
        return whole;
    }

    /// <summary>The bumps in the residuals that might pay as peaks, the plainest first.</summary>
    public IEnumerable<Bump> Bumps(Decomposition whole, double shareOfPrice = SeenByScan)
    {
        double least = shareOfPrice * prices.OfPlainPeak;
        double Evidence(Bump bump) => bump.Gain / noise.CorrelationAt(bump.Outline);
        return PeakScan
            .Of(whole.Spectrum, whole.Residuals, noise.Weights, least)
            .Where(bump => Evidence(bump) >= least && prices.Allows(bump.Outline.Sign))
            .OrderByDescending(bump =>
                Evidence(bump) * (bump.Outline.Sign == prices.MainSign ? 1 : Seeds.OtherSignDiscount)
            );
    }

    /// <summary>
    /// Adds a peak at each bump where one pays. Near a peak that was just added, the bumps are out of date.
    /// </summary>
    public Decomposition Add(Decomposition whole, IEnumerable<Bump> bumps, Action<Decomposition>? keep = null)
    {
        List<Bump> taken = [];
        foreach (Bump bump in bumps.Where(bump => !taken.Exists(other => other.IsNear(bump, 2)) && !WasRefused(bump)))
        {
            if (!HasRoom(whole))
            {
                break;
            }
            Focus focus = FocusAround(whole, bump.Outline);
            var moves = new LocalMoves(focus, whole, prices);
            LocalFit now = focus.Fit(focus.Free);
            LocalFit more = moves.With(now, bump.Outline);
            if (moves.Pays(more, now))
            {
                whole = focus.Adopt(more with { Peaks = [.. more.Peaks.Select(peak => peak.Settled(false))] });
                keep?.Invoke(whole);
                taken.Add(bump);
            }

            Tried.Add((bump, taken.Contains(bump)));
        }
        return whole;
    }

    /// <summary>Whether a model could hold another peak, of any shape.</summary>
    public static bool HasRoom(Decomposition whole)
    {
        // Left for peaks that turn to a richer shape, and for the baseline.
        const int spare = 70;
        int most = Math.Min(Compilation.Model.MostParameters - spare, whole.Spectrum.Count * 2 / 3);
        return whole.Peaks.Length < PeakChoices.MostPeaks && whole.ParameterCount + 3 <= most;
    }

    private static IEnumerable<Peak[]> Groups(Peak[] peaks)
    {
        int first = 0;
        while (peaks.Length - first > MostInGroup)
        {
            int cut = Enumerable
                .Range(first + MostInGroup / 3, MostInGroup - MostInGroup / 3 + 1)
                .OrderByDescending(k => peaks[k].Outline.WidthsFrom(peaks[k - 1].Outline))
                .First();
            yield return [.. peaks.Skip(first).Take(cut - first)];
            first = cut;
        }
        yield return [.. peaks.Skip(first)];
    }

    private static Func<Outline, double> Strength(Decomposition whole) =>
        peak => Math.Abs(peak.Height) * Math.Sqrt(whole.Spectrum.PointsIn(peak));

    // If a bump that was taken comes back, its peak has gone elsewhere, and it gets one more try.
    private bool WasRefused(Bump bump)
    {
        var tries = Tried.FindAll(old => bump.Repeats(old.Bump));
        return tries.Count > 1 || tries.Exists(old => !old.WasTaken);
    }
}
