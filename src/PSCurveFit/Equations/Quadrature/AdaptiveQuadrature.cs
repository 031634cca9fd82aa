using System.Runtime.CompilerServices;

namespace PSCurveFit.Equations.Quadrature;

internal enum QuadratureFault
{
    None,
    Undefined,
    Diverges,
    Unresolved,
}

/// <summary>
/// Integrates several functions on the same nodes, halving every panel whose error counts beside the integral of any
/// one's absolute value.
/// </summary>
/// <param name="integrand">Its outputs are the functions, and then the exponents within them.</param>
/// <param name="response">A weight for all of them, if they have one.</param>
internal sealed partial class AdaptiveQuadrature(
    SampledFunction integrand,
    int functions,
    int exponents,
    QuadratureEffort effort,
    ResponseTree? response = null
)
{
    // Sixty decades.
    private const int MostDepth = 200;

    // As a part of its place. The nodes of a thinner panel would not be distinct.
    private const double LeastWidth = 1e-13;

    // An error that halving does not lessen is the integrand's own rounding, if it is no greater than this.
    private const double WorstRounding = 1e-6;
    private const double UsualRounding = 1e-13;
    private const double NoProgress = 0.75;

    private readonly RuleLanes lanes = new(integrand.Places);
    private readonly double[] sizes = new double[functions];
    private readonly List<RulePanel> cover = [];
    private List<int> live = [];
    private List<int> kept = [];
    private RulePanel[] panels = new RulePanel[64];
    private PanelSum[] sums = new PanelSum[64 * functions];
    private int count;

    /// <summary>
    /// For a function that is the derivative of another: that one, and the value of what it is by. Where it is 0 but
    /// for rounding, it has no size of its own to judge its error by.
    /// </summary>
    public (int Function, double By)?[] Origins { get; } = new (int, double)?[functions];

    public QuadratureFault Fault { get; private set; }

    /// <summary>Where the fault lies.</summary>
    public double FaultPlace { get; private set; }

    /// <summary>Begins another integral.</summary>
    public void Clear()
    {
        (count, Fault) = (0, QuadratureFault.None);
        live.Clear();
    }

    /// <summary>Adds a rising piece of the range, within which the functions are smooth.</summary>
    public void Add(double from, double to)
    {
        if (!(from < to))
        {
            return;
        }
        if (response != null)
        {
            cover.Clear();
            response.Cover(from, to, cover);
            foreach (RulePanel panel in cover)
            {
                live.Add(Append(panel));
            }
        }
        else if (double.IsFinite(from) && double.IsFinite(to))
        {
            live.Add(Append(new RulePanel(from, to) { AtFrom = true, AtTo = true }));
        }
        else if (from < 0 && to > 0)
        {
            Add(from, 0);
            Add(0, to);
        }
        else
        {
            AddTail(double.IsFinite(from) ? from : to, double.IsFinite(from) ? 1 : -1);
        }
    }

    /// <summary>The integrals over all the pieces. They mean nothing if there is a <see cref="Fault"/>.</summary>
    [MethodImpl(Jit.Optimized)]
    public void Integrate(double[] totals)
    {
        int mostPanels = 2 * (effort.MostHalvings + 2 * count);
        for (int measured = 0; measured < count && Fault == QuadratureFault.None; )
        {
            Measure(measured);
            ReviewHalves(measured);
            measured = count;
            AddUp(totals);
            HalveWhereNeeded(mostPanels);
        }
        if (Fault == QuadratureFault.None && hasGaps)
        {
            CheckGaps();
        }
        hasGaps = false;
    }

    private void AddTail(double end, int direction)
    {
        double reach = direction * (end == 0 ? 1 : Math.Abs(end));
        var near = new RulePanel(Math.Min(end, end + reach), Math.Max(end, end + reach));
        live.Add(Append(near with { AtFrom = direction > 0, AtTo = direction < 0 }));
        live.Add(Append(new RulePanel(0, 1) { Origin = end, Reach = reach } with { AtFrom = true }));
    }

    private int Append(in RulePanel panel)
    {
        if (count == panels.Length)
        {
            Array.Resize(ref panels, 2 * count);
            Array.Resize(ref sums, 2 * count * functions);
        }
        panels[count] = panel;
        return count++;
    }

    private ref PanelSum SumOf(int panel, int function) => ref sums[panel * functions + function];

    private double NoiseOf(int function) =>
        Origins[function] is (int origin, double by) && by != 0 ? UsualRounding * sizes[origin] / Math.Abs(by) : 0;

    private void Fail(QuadratureFault fault, double place)
    {
        if (Fault == QuadratureFault.None)
        {
            (Fault, FaultPlace) = (fault, place);
        }
    }

    private int RuleLength(in RulePanel panel) => panel.Branch == null ? KronrodRule.Lanes : response!.Order;

    private int LanesOf(in RulePanel panel) => RuleLength(panel) + (HasLookouts(panel) ? Lookouts : 0);

    /// <summary>Applies their rules to the panels from one on, as many at a time as the integrand takes.</summary>
    [MethodImpl(Jit.Optimized)]
    private void Measure(int first)
    {
        while (first < count)
        {
            int end = first;
            int used = 0;
            for (; end < count && used + LanesOf(panels[end]) <= SampledFunction.MostPlaces; end++)
            {
                Lay(panels[end], used);
                used += LanesOf(panels[end]);
            }
            integrand.Evaluate(used);
            for (int start = 0; first < end; start += LanesOf(panels[first++]))
            {
                Read(first, start);
            }
        }
    }

    private void Lay(in RulePanel panel, int start)
    {
        if (panel.Branch != null)
        {
            response!.Lay(panel.Branch, lanes, start);
            return;
        }
        KronrodRule.Lay(panel, lanes, start, response);
        if (HasLookouts(panel))
        {
            LayLookouts(panel, start + KronrodRule.Lanes);
        }
    }

    [MethodImpl(Jit.Optimized)]
    private void Read(int number, int start)
    {
        ref RulePanel panel = ref panels[number];
        int length = RuleLength(panel);
        for (int k = 0; k < functions; k++)
        {
            Span<double> values = integrand.Output(k);
            PanelSum sum = lanes.Sum(values, start, length);
            SumOf(number, k) = double.IsFinite(sum.Size) ? sum : SumAroundGaps(values, start, length);
        }
        for (int k = 0; k < exponents && !panel.IsBlind; k++)
        {
            panel.IsBlind = MayHidePeak(panel, integrand.Output(functions + k).Slice(start, LanesOf(panel)));
        }
    }

    /// <summary>Learns what the new halves show beside their parents: a singular end, or mere rounding.</summary>
    [MethodImpl(Jit.Optimized)]
    private void ReviewHalves(int first)
    {
        for (int half = first; first > 0 && half < count; half += 2)
        {
            for (int k = 0; k < functions; k++)
            {
                ExtrapolateToEnd(panels[half].AtFrom ? half : half + 1, k);
                ref PanelSum a = ref SumOf(half, k);
                ref PanelSum b = ref SumOf(half + 1, k);
                double error = a.Error + b.Error;
                bool isSameRule = panels[half].Branch == null == (panels[panels[half].Parent].Branch == null);
                bool isStuck = isSameRule && error >= NoProgress * SumOf(panels[half].Parent, k).Error;
                if (isStuck && error <= WorstRounding * (a.Size + b.Size) + NoiseOf(k))
                {
                    a.Error = b.Error = 0;
                }
            }
        }
    }

    [MethodImpl(Jit.Optimized)]
    private void AddUp(double[] totals)
    {
        Array.Clear(totals, 0, functions);
        Array.Clear(sizes, 0, functions);
        foreach (int number in live)
        {
            for (int k = 0; k < functions; k++)
            {
                ref PanelSum sum = ref SumOf(number, k);
                totals[k] += sum.Value + sum.Correction;
                sizes[k] += sum.Size;
                if (!double.IsFinite(sizes[k] + sum.Error))
                {
                    Fail(QuadratureFault.Diverges, PlaceIn(panels[number]));
                }
            }
        }
    }

    [MethodImpl(Jit.Optimized)]
    private void HalveWhereNeeded(int mostPanels)
    {
        kept.Clear();
        foreach (int number in live)
        {
            bool isNeeded = panels[number].IsBlind || ErrorExceeds(number, effort.Tolerance);
            bool isPossible = isNeeded && CanHalve(panels[number]);
            if (isPossible && count < mostPanels)
            {
                (RulePanel first, RulePanel second) = panels[number].Halves(number);
                kept.Add(Append(first));
                kept.Add(Append(second));
                continue;
            }
            if (isNeeded && ErrorExceeds(number, Math.Max(effort.Tolerance, isPossible ? 0 : WorstRounding)))
            {
                Fail(isPossible ? QuadratureFault.Unresolved : QuadratureFault.Diverges, PlaceIn(panels[number]));
            }
            kept.Add(number);
        }
        (live, kept) = (kept, live);
    }

    [MethodImpl(Jit.Inline)]
    private bool ErrorExceeds(int panel, double share)
    {
        // Below this, doubles lose digits.
        const double leastError = 1e-300;
        for (int k = 0; k < functions; k++)
        {
            if (SumOf(panel, k).Error > share * sizes[k] + leastError)
            {
                return true;
            }
        }
        return false;
    }

    private static bool CanHalve(in RulePanel panel) =>
        panel.Depth < MostDepth && panel.Width > LeastWidth * Math.Max(Math.Abs(panel.From), Math.Abs(panel.To));

    private static double PlaceIn(in RulePanel panel) => panel.PlaceOf(panel.AtTo ? panel.To : panel.From);
}
