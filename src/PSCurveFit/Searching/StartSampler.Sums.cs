using PSCurveFit.Compilation;

namespace PSCurveFit.Searching;

/// <summary>How targets pass through sums, and so how positions are drawn.</summary>
internal sealed partial class StartSampler
{
    // How often a term takes the size of the whole sum, and not that of its neighbours. A constant beside something
    // that varies seldom should, since it is likely a position.
    private const double WholeSizeShare = 0.3;
    private const double WholeSizeShareOfPosition = 0.1;

    // Two terms that vary, as in 1 + (x/x0)^n, often cross exactly at a point of the data.
    private const double CrossingShare = 0.3;

    // A constant beside something that varies is most often a position within the data. Otherwise it lies just outside,
    // as a pole does, or is a scale, as in K + x.
    private const double InsideShare = 0.65;

    private void VisitSum(Node node, NodeTarget target)
    {
        SignedTerm[] terms = Shuffled(structure.KnownTerms(node));
        if (target.Kind == TargetKind.Turn || structure.HasLinear(node))
        {
            // Each term of an angle is an angle, and beside linear terms each stands for the whole.
            foreach ((Node term, double sign) in terms)
            {
                Visit(term, target.Kind == TargetKind.Turn || CanScale(term) ? target.Times(sign) : NodeTarget.None);
            }
            return;
        }
        PlaceTerms([.. terms], target);
    }

    // Terms with a size of their own come first, then those that vary, so that a constant can be placed among them.
    private void PlaceTerms(List<SignedTerm> terms, NodeTarget target)
    {
        List<SignedTerm> placed = terms.FindAll(term => !CanScale(term.Node));
        List<SignedTerm> waiting = terms.FindAll(term => !placed.Contains(term) && term.Node.VariesByPoint);
        waiting.AddRange(terms.FindAll(term => !placed.Contains(term) && !term.Node.VariesByPoint));
        placed.ForEach(term => Visit(term.Node, NodeTarget.None));
        if (placed.Count == 0 && target.IsNone && !isLastChance)
        {
            waiting.ForEach(term => Visit(term.Node, NodeTarget.None));
            return;
        }
        foreach (SignedTerm term in waiting)
        {
            if (IsOpen(term.Node))
            {
                Visit(term.Node, TargetFor(term, placed, target));
            }
            placed.Add(term);
        }
    }

    private SignedTerm[] Shuffled(ReadOnlySpan<SignedTerm> given)
    {
        SignedTerm[] terms = given.ToArray();
        for (int i = terms.Length - 1; i > 0; i--)
        {
            int other = random.Next(i + 1);
            (terms[i], terms[other]) = (terms[other], terms[i]);
        }
        return terms;
    }

    private NodeTarget TargetFor(SignedTerm term, List<SignedTerm> placed, NodeTarget whole)
    {
        if (placed.Count > 0)
        {
            return Beside(placed, term.Node, whole).Times(term.Sign);
        }
        return whole.IsNone ? NearOne() : whole.Times(term.Sign);
    }

    /// <summary>The target for a term that joins others.</summary>
    private NodeTarget Beside(List<SignedTerm> others, Node term, NodeTarget whole)
    {
        if (whole.Kind == TargetKind.Value && Toss())
        {
            return whole with { Amount = whole.Amount - TotalOf(others, whole.Point) };
        }
        bool mayBePosition = !term.VariesByPoint && others.Exists(other => other.Node.VariesByPoint);
        if (
            whole.Kind is TargetKind.Size or TargetKind.Change
            && Chance(mayBePosition ? WholeSizeShareOfPosition : WholeSizeShare)
        )
        {
            return whole;
        }

        int point = InterestingPoint();
        bool isSquare = term.Op == Op.Multiply && term.Operands[0] == term.Operands[1];
        return mayBePosition && !isSquare ? PositionAmong(others, point) : ComparableTo(others, term, point);
    }

    private NodeTarget ComparableTo(List<SignedTerm> others, Node term, int interesting)
    {
        int point = Toss() ? AnyPoint() : interesting;
        double total = TotalOf(others, point);
        return NodeTarget.Size(total * (term.VariesByPoint && Chance(CrossingShare) ? 1 : Scatter()), point);
    }

    /// <summary>
    /// A constant that makes the sum 0 just after a point, or beyond an end of the data, or is of its size.
    /// </summary>
    private NodeTarget PositionAmong(List<SignedTerm> others, int point)
    {
        double here = TotalOf(others, point);
        double gap = TotalOf(others, Math.Min(point + 1, data.Count - 1)) - here;
        if (ForcedPoint != null || Chance(InsideShare))
        {
            return NodeTarget.Value(-(here + gap * (ForcedPoint != null ? 0.5 : random.NextDouble())), point);
        }
        double edge = TotalOf(others, features.Extremes[random.Next(2 * data.Inputs.Length)]);
        return Toss()
            ? NodeTarget.Value(-(edge + (edge - here) * JustBeyond * Scatter()), point)
            : NodeTarget.Size(here * Scatter(), point);
    }

    private double TotalOf(List<SignedTerm> terms, int point)
    {
        double total = 0;
        foreach ((Node term, double sign) in terms)
        {
            total += sign * At(term, point);
        }
        return total;
    }
}
