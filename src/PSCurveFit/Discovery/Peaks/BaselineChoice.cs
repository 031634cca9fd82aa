namespace PSCurveFit.Discovery.Peaks;

/// <summary>
/// Chooses the form of the baseline. A supple one can stand in for broad peaks, and they for it, so each form that is
/// tried in earnest may shed peaks and gain them.
/// </summary>
internal sealed class BaselineChoice(Spectrum spectrum, FitBaseline wanted)
{
    // Of the forms that fit best with the peaks held, so many stiffer and so many suppler are tried in earnest.
    private const int MostTried = 2;

    // A parabola, or an exponential with an offset. The best of such forms is always tried.
    private const int StiffSize = 3;

    // A peak is broad if it is so many times as wide as the usual one, or this share of the range.
    private const double BroadInWidths = 3;
    private const double BroadShare = 0.125;

    private const int MostAdded = 4;

    /// <summary>
    /// A form for the first fit. Beside broad peaks that are not yet fitted, a curve would take their place.
    /// </summary>
    public BaselineForm First(Decomposition seeded, PeakEditor editor)
    {
        bool hasBroadPeak = Array.Exists(seeded.Peaks, peak => peak.Width > BroadShare * spectrum.Span);
        List<BaselineForm> ranked = Ranked(seeded, editor);
        return ranked.Find(form => !hasBroadPeak || form.Size <= 2) ?? ranked[0];
    }

    public Decomposition Improve(Decomposition whole, PeakEditor editor)
    {
        whole = Refitted(whole, editor);
        Func<Decomposition, Prices, double> judge = editor.Judge(whole);
        double CostOf(Decomposition one) => judge(one, editor.Prices);
        Decomposition best = whole;
        foreach ((Decomposition start, BaselineForm form) in WorthTrying(whole, editor))
        {
            Decomposition other = Under(form, start, editor);
            best = CostOf(other) < CostOf(best) - Prices.LeastGain ? other : best;
        }
        return best;
    }

    private bool IsBroad(Outline peak, Outline usual) =>
        peak.Width > Math.Min(BroadInWidths * usual.Width, BroadShare * spectrum.Span);

    /// <summary>Fitted again, with a spline's knots moved out from under the peaks.</summary>
    private Decomposition Refitted(Decomposition whole, PeakEditor editor)
    {
        BaselineForm form = whole.Baseline.Form;
        bool IsSplineOrCubic(BaselineForm other) => other is SplineBaseline or PolynomialBaseline { Degree: 3 };
        return form is SplineBaseline
            ? editor.Refit(whole, Forms(whole).Last(other => IsSplineOrCubic(other) && other.Size <= form.Size))
            : editor.Refit(whole);
    }

    private Decomposition Under(BaselineForm form, Decomposition start, PeakEditor editor)
    {
        Decomposition fitted = editor.Refit(start, form);
        Outline usual = start.Typical;
        bool IsWide(Outline peak) => IsBroad(peak with { Width = 2 * peak.Width }, usual);
        PeakEditor fresh = editor.With(editor.Prices);
        Decomposition changed = fresh.Add(
            fitted,
            fresh.Bumps(fitted).Where(bump => IsWide(bump.Outline)).Take(MostAdded)
        );
        changed = editor.Prune(changed);
        return ReferenceEquals(changed, fitted) ? fitted : Refitted(changed, editor);
    }

    private IEnumerable<(Decomposition Start, BaselineForm Form)> WorthTrying(Decomposition whole, PeakEditor editor)
    {
        // Broad peaks may be there only to prop up the baseline, and with them held no other would seem needed.
        Outline usual = whole.Typical;
        Decomposition bare = whole.Without(Array.FindAll(whole.Peaks, peak => IsBroad(peak.Outline, usual)));
        if (!ReferenceEquals(bare, whole))
        {
            yield return (bare, Ranked(bare, editor)[0]);
        }

        // Held peaks favour the baseline that they were fitted with, so others are tried even if they rank lower.
        BaselineForm now = whole.Baseline.Form;
        List<BaselineForm> ranked = Ranked(whole, editor).FindAll(form => form.Name != now.Name);
        IEnumerable<BaselineForm> stiffer = ranked.Where(form => form.Size < now.Size).Take(MostTried);
        IEnumerable<BaselineForm> suppler = ranked.Where(form => form.Size >= now.Size).Take(MostTried);
        IEnumerable<BaselineForm> stiff = ranked.Where(form => form.Size <= StiffSize && form.Size < now.Size).Take(1);
        foreach (BaselineForm form in whole.Peaks.Length > 16 ? ranked.Take(1) : stiffer.Concat(suppler).Union(stiff))
        {
            yield return (whole, form);
        }
    }

    /// <summary>The best of each kind of form with the peaks held, the cheapest first.</summary>
    private List<BaselineForm> Ranked(Decomposition whole, PeakEditor editor)
    {
        Focus overview = editor.Overview(whole);
        return
        [
            .. Forms(whole)
                .OrderBy(form => overview.FitBaseline(form).Misfit + editor.Prices.Of(form))
                .GroupBy(form => form.Name)
                .Select(same => same.First()),
        ];
    }

    private IEnumerable<BaselineForm> Forms(Decomposition whole)
    {
        IEnumerable<BaselineForm> Polynomials(params int[] degrees) =>
            degrees.Select(degree => PolynomialBaseline.Over(spectrum, degree));
        IEnumerable<BaselineForm> exponentials = ExponentialBaseline
            .Over(spectrum, hasOffset: false)
            .Concat(ExponentialBaseline.Over(spectrum, hasOffset: true));
        IEnumerable<BaselineForm> splines = SplineBaseline.Around(whole);
        return wanted switch
        {
            FitBaseline.None => Polynomials(-1),
            FitBaseline.Constant => Polynomials(0),
            FitBaseline.Linear => Polynomials(1),
            FitBaseline.Quadratic => Polynomials(2),
            FitBaseline.Cubic => Polynomials(3),
            FitBaseline.Exponential => exponentials,
            FitBaseline.Spline => Polynomials(3).Concat(splines),
            _ => Polynomials(0, 1, 2, 3).Concat(exponentials).Concat(splines),
        };
    }
}
