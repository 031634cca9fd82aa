namespace PSCurveFit.Equations.Quadrature;

/// <summary>
/// Places where an integrand is not finite. They count as 0 if it has died out before them, as exp(u)/(exp(u) - 1)^2
/// has long before it overflows.
/// </summary>
internal sealed partial class AdaptiveQuadrature
{
    // Beside its greatest value. What overflows is near 1e-150 or below; what ends as a root does is far above.
    private const double DiedOut = 1e-40;

    // The edge of a gap is placed to this part of its distance from the bulk of the integral.
    private const double EdgeShare = 1e-3;

    private bool hasGaps;

    private PanelSum SumAroundGaps(Span<double> values, int start, int length)
    {
        double? gap = null;
        int missing = 0;
        for (int lane = start; lane < start + length; lane++)
        {
            if (!double.IsFinite(values[lane]))
            {
                (values[lane], gap, hasGaps) = (0, lanes.Places[lane], true);
                missing++;
            }
        }

        // A lone one, as that of sin(u)/u in the middle of a range, is no node of the halves.
        PanelSum sum = lanes.Sum(values, start, length);
        return sum with { Gap = gap, Error = missing == 1 ? sum.Size : sum.Error };
    }

    private void CheckGaps()
    {
        for (int k = 0; k < functions; k++)
        {
            double[] gaps = [.. live.Select(number => SumOf(number, k).Gap).OfType<double>()];
            if (gaps.Length == 0)
            {
                continue;
            }
            RulePanel greatest = panels[live.OrderByDescending(number => SumOf(number, k).Size).First()];
            double bulk = greatest.PlaceOf(greatest.From + greatest.Width / 2);
            foreach (IGrouping<bool, double> side in gaps.GroupBy(gap => gap < bulk))
            {
                CheckEdge(bulk, side.Key ? side.Max() : side.Min(), k);
            }
        }
    }

    private void CheckEdge(double bulk, double gap, int function)
    {
        double inside = bulk;
        double atEdge = Math.Abs(ValueAt(bulk, function));
        double greatest = atEdge;
        for (int i = 0; i < MostDepth && Math.Abs(gap - inside) > EdgeShare * Math.Abs(inside - bulk); i++)
        {
            double middle = inside + (gap - inside) / 2;
            double value = Math.Abs(ValueAt(middle, function));
            if (double.IsFinite(value))
            {
                (inside, atEdge, greatest) = (middle, value, Math.Max(greatest, value));
            }
            else
            {
                gap = middle;
            }
        }
        if (!(atEdge <= DiedOut * greatest && double.IsFinite(greatest)))
        {
            Fail(double.IsInfinity(ValueAt(gap, function)) ? QuadratureFault.Diverges : QuadratureFault.Undefined, gap);
        }
    }
}
