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

    private bool HasLookouts(in RulePanel panel) =>
        exponents > 0 && response == null && (panel.From == 0 || panel.To == 0);

    private void LayLookouts(in RulePanel panel, int start)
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
    private bool MayHidePeak(in RulePanel panel, Span<double> exponent)
    {
        int nodes = panel.Branch == null ? KronrodRule.Nodes : exponent.Length;
        int least = NearestToZero(exponent.Slice(0, nodes));
        double here = exponent[least];
        bool isInValley = least > 0 && least < nodes - 1;
        int inwards = least == 0 ? 1 : -1;

        // At an edge, it must change fast enough to reach 0 within a step or two.
        double telling = isInValley ? VisibleChange : Math.Max(VisibleChange, Math.Abs(here));
        double other = exponent[isInValley ? least + 1 : least + 2 * inwards];
        if (Leaps(here, exponent[least + inwards], telling) || Leaps(here, other, telling))
        {
            return true;
        }
        if (!HasLookouts(panel))
        {
            return false;
        }
        (int edge, int inner) = panel.From == 0 ? (0, 1) : (nodes - 1, nodes - 2);
        return HasValley(exponent[inner], exponent[edge], exponent.Slice(KronrodRule.Lanes));
    }

    /// <summary>Whether an exponent comes visibly nearer to 0 at the lookouts, or nearer and then turns away.</summary>
    private static bool HasValley(double inner, double edge, Span<double> beyond)
    {
        (double before, double here) = (inner, edge);
        foreach (double next in beyond)
        {
            bool turns = Math.Abs(here) < Math.Abs(before) && Leaps(here, next, VisibleChange);
            if (turns || Math.Abs(edge) - Math.Abs(next) > VisibleChange)
            {
                return true;
            }
            (before, here) = (here, next);
        }
        return false;
    }

    private static bool Leaps(double here, double next, double change) =>
        double.IsFinite(next) && Math.Abs(next - here) > change;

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
