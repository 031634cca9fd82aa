using System.Runtime.CompilerServices;

namespace PSCurveFit.Equations.Quadrature;

/// <summary>
/// Finds peaks that fall between the nodes. An exponential is 0 a little way from its peak, but its exponent shows from
/// any distance where it comes near to 0.
/// </summary>
internal sealed partial class AdaptiveQuadrature
{
    // An exponential that changes by less than e^8 from one node to the next shows in the rule's own error.
    private const double VisibleChange = 8;

    // Towards 0 and towards infinity lie any number of decades that no node is in. Every fifth is looked at.
    private const int Lookouts = 8;
    private const double LookoutRatio = 1e-5;

    private bool HasLookouts(in Panel panel) => exponents > 0 && response == null && (panel.From == 0 || panel.To == 0);

    private void LayLookouts(in Panel panel, int start)
    {
        double t = panel.From + panel.To;
        for (int i = 0; i < Lookouts; i++)
        {
            t *= LookoutRatio;
            lanes.Places[start + i] = panel.PlaceOf(t);
        }
    }

    /// <param name="exponent">At the panel's nodes, and then at its lookouts.</param>
    [MethodImpl(Jit.Optimized)]
    private bool MayHidePeak(in Panel panel, Span<double> exponent)
    {
        int nodes = panel.Branch == null ? KronrodRule.Nodes : exponent.Length;
        int least = NearestToZero(exponent.Slice(0, nodes));
        double here = exponent[least];
        if (Leaps(here, exponent[Math.Max(least - 1, 0)]) || Leaps(here, exponent[Math.Min(least + 1, nodes - 1)]))
        {
            return true;
        }
        if (!HasLookouts(panel))
        {
            return false;
        }
        Span<double> beyond = exponent.Slice(KronrodRule.Lanes);
        bool isBesideLookouts = least == (panel.From == 0 ? 0 : nodes - 1);
        return Math.Abs(here) - Math.Abs(beyond[NearestToZero(beyond)]) > VisibleChange
            || (isBesideLookouts && Leaps(here, beyond[0]));
    }

    /// <summary>Whether it changes fast enough to reach 0 within a step, and too fast for that to be seen.</summary>
    private static bool Leaps(double here, double next) =>
        double.IsFinite(next) && Math.Abs(next - here) > Math.Max(VisibleChange, Math.Abs(here));

    [MethodImpl(Jit.Inline)]
    private static int NearestToZero(Span<double> values)
    {
        int nearest = 0;
        double least = double.PositiveInfinity;
        for (int i = 0; i < values.Length; i++)
        {
            if (Math.Abs(values[i]) < least)
            {
                (nearest, least) = (i, Math.Abs(values[i]));
            }
        }
        return nearest;
    }
}
