namespace PSCurveFit.Equations.Quadrature;

/// <summary>
/// Ends at which the integrand grows as a power of the distance. Each halving there changes the integral by a fixed
/// ratio of the last change, so that the rest can be extrapolated, or is seen to diverge.
/// </summary>
internal sealed partial class AdaptiveQuadrature
{
    private const int LeastHistory = 5;
    private const int MostHistory = 9;

    // A bounded integrand has a ratio of 1/2 or less, and halving alone soon settles it. That of 1/u is 1.
    private const double LeastRatio = 0.51;
    private const double DivergentRatio = 0.9999;

    // The power must still hold, to this share of the ratio, as near to the end as can be told: 1/sqrt(u + 1e-12) looks
    // singular for forty halvings, but is not.
    private const double SameRatio = 0.02;
    private const double NearestShareOfEnd = 1e-13;
    private const double NearestShareOfPanel = 1e-40;

    private void ExtrapolateToEnd(int number, int function)
    {
        ref RulePanel panel = ref panels[number];
        if (panel.Depth < LeastHistory || panel.AtFrom == panel.AtTo)
        {
            return;
        }
        ref PanelSum sum = ref SumOf(number, function);
        if (sum.Error <= effort.Tolerance * sizes[function])
        {
            return;
        }
        Span<double> history = stackalloc double[MostHistory];
        history = history.Slice(FillHistory(history, number, function));
        if (history.Length < LeastHistory)
        {
            return;
        }
        int last = history.Length - 1;
        double ratio = (history[last] - history[last - 1]) / (history[last - 1] - history[last - 2]);
        if (!(ratio > LeastRatio))
        {
            return;
        }
        double finalRatio = RatioAtEnd(panel, function);
        if (!(Math.Abs(finalRatio - ratio) < SameRatio * ratio))
        {
            return;
        }
        if (Math.Min(ratio, finalRatio) > DivergentRatio)
        {
            Fail(QuadratureFault.Diverges, PlaceIn(panel));
        }
        else if (ratio < DivergentRatio && EpsilonAlgorithm.Extrapolate(history) is var rest && rest.Error < sum.Error)
        {
            (sum.Correction, sum.Error) = rest;
        }
    }

    /// <summary>
    /// The integral before each of the last halvings, less its present value. Returns where they begin.
    /// </summary>
    private int FillHistory(Span<double> history, int number, int function)
    {
        int first = history.Length - 1;
        history[first] = 0;
        int toSibling = panels[number].AtFrom ? 1 : -1;
        for (; first > 0 && panels[number].Depth > 0 && panels[panels[number].Parent].Branch == null; first--)
        {
            int parent = panels[number].Parent;
            double halves = SumOf(number, function).Value + SumOf(number + toSibling, function).Value;
            history[first - 1] = history[first] - (halves - SumOf(parent, function).Value);
            number = parent;
        }
        return first;
    }

    /// <summary>The ratio that the power of the integrand gives at the very end.</summary>
    private double RatioAtEnd(in RulePanel panel, int function)
    {
        double end = panel.AtFrom ? panel.From : panel.To;
        double distance = Math.Max(NearestShareOfEnd * Math.Abs(end), NearestShareOfPanel * panel.Width);
        double step = panel.AtFrom ? distance : -distance;

        // Over many halvings, since rounding blurs the distance.
        const int halvings = 8;
        (double near, double far) = (end + step, end + step * (1 << halvings));
        double growth = ValueAt(panel.PlaceOf(near), function) / ValueAt(panel.PlaceOf(far), function);
        return Math.Pow(growth * panel.StretchAt(near) / panel.StretchAt(far), 1.0 / halvings) / 2;
    }

    private double ValueAt(double place, int function)
    {
        integrand.EvaluateAt(place);
        return integrand.Output(function)[0];
    }
}
