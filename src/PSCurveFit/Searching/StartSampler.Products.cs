using PSCurveFit.Compilation;

namespace PSCurveFit.Searching;

/// <summary>How targets pass through products and quotients, and so how frequencies are drawn.</summary>
internal sealed partial class StartSampler
{
    // The periodogram misleads on a chirp or on less than a cycle, so some frequencies are drawn from the whole range.
    private const double BlindFrequencyShare = 0.25;
    private const double FewestCycles = 0.1;

    // Most waves show at their own frequency. A squared sine shows at twice that, and a product of sines at the sum and
    // the difference of theirs.
    private const double OwnFrequencyShare = 0.65;
    private const double SquaredShareOfRest = 0.4;

    // Keeps the difference of a peak and itself from being 0.
    private const double LeastBeat = 0.01;

    private void VisitProduct(Node node, NodeTarget target)
    {
        Node first = node.Operands[0];
        Node second = node.Operands[1];
        if (first == second)
        {
            Visit(first, RootOf(target, 2, first));
            return;
        }
        if (target.IsNone || structure.HasLinear(node))
        {
            bool swaps = Toss();
            Visit(swaps ? second : first, NodeTarget.None);
            Visit(swaps ? first : second, NodeTarget.None);
            return;
        }

        // One factor finds its own size, and the other is scaled to make up the difference.
        bool scalesSecond = ShouldScaleSecond(first, second);
        Node scaled = scalesSecond ? second : first;
        Node other = scalesSecond ? first : second;
        Visit(other, NodeTarget.None);
        bool isQuotient = node.Op == Op.Divide;
        NodeTarget share = ShareLeftBy(other, target, divides: isQuotient && !scalesSecond, scaled.VariesByPoint);
        Visit(scaled, isQuotient && scalesSecond ? share.Reciprocal() : share);
    }

    private bool ShouldScaleSecond(Node first, Node second)
    {
        bool canScaleFirst = CanScale(first);
        bool canScaleSecond = CanScale(second);
        if (canScaleFirst != canScaleSecond)
        {
            return canScaleSecond;
        }
        if (IsOpen(first) != IsOpen(second))
        {
            return IsOpen(second);
        }
        if (first.VariesByPoint == second.VariesByPoint)
        {
            return Toss();
        }

        // If neither can take any size, the one that varies may still get there at some point.
        bool scalesVarying = Chance(canScaleFirst ? 0.5 : 1);
        return second.VariesByPoint == scalesVarying;
    }

    /// <summary>What is left of a target once a known factor is taken out.</summary>
    private NodeTarget ShareLeftBy(Node factor, NodeTarget target, bool divides, bool restVaries)
    {
        double FactorAt(int point) => divides ? 1 / At(factor, point) : At(factor, point);
        if (target.GivesMagnitude || !factor.VariesByPoint || restVaries)
        {
            return target.Times(1 / FactorAt(target.Point));
        }
        if (target.Kind == TargetKind.Change)
        {
            return NodeTarget.Size(target.Amount / (FactorAt(target.Point) - FactorAt(AnyPoint())), target.Point);
        }

        // The rest is a frequency: so many turns over the factor's span.
        double least = double.PositiveInfinity;
        double greatest = double.NegativeInfinity;
        foreach (int point in features.Extremes)
        {
            double value = FactorAt(point);
            if (double.IsFinite(value))
            {
                least = Math.Min(least, value);
                greatest = Math.Max(greatest, value);
            }
        }
        Node axis = factor.HasParameter ? Array.Find(structure.Reached(factor), node => node.Op == Op.Column)! : factor;
        double cycles = DrawCycles(features.Along(axis, divides));
        return NodeTarget.Size(target.Amount * cycles / (greatest - least), target.Point);
    }

    private double DrawCycles(Periodogram periodogram)
    {
        if (periodogram.IsEmpty || Chance(BlindFrequencyShare))
        {
            return random.LogBetween(FewestCycles, Math.Max(1, data.Count / 2.0));
        }
        double peak = periodogram.Draw(random);
        if (Chance(OwnFrequencyShare))
        {
            return peak;
        }
        if (Chance(SquaredShareOfRest))
        {
            return peak / 2;
        }
        double sumOrDifference = Math.Abs(peak + random.NextSign() * periodogram.Draw(random));
        return sumOrDifference / (1 + random.Next(2)) + LeastBeat;
    }
}
