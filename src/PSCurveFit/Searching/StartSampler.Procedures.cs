using PSCurveFit.Compilation;
using PSCurveFit.Equations;

namespace PSCurveFit.Searching;

/// <summary>How targets pass through roots and measured curves.</summary>
internal sealed partial class StartSampler
{
    private void VisitBalance(Node unknown, Node equation, NodeTarget target)
    {
        if (!target.IsNone)
        {
            Visit(unknown, target);
        }
        else if (!isLastChance && structure.Model.Linear.Length == 0)
        {
            // A later walk will bring the size of y, which says more than the equation alone.
            return;
        }

        // Its terms cancel, so that they are all of one size at any point.
        int point = target.IsNone ? AnyPoint() : target.Point;
        List<SignedTerm> terms = [.. Shuffled(structure.KnownTerms(equation))];
        List<SignedTerm> placed = terms.FindAll(term => !IsOpen(term.Node));
        foreach (SignedTerm term in terms.Except(placed).OrderBy(term => CanScale(term.Node)).ToList())
        {
            bool isLast = placed.Count == terms.Count - 1;
            double rest = -term.Sign * TotalOf(placed, point);
            NodeTarget share = isLast ? NodeTarget.Value(rest, point) : NodeTarget.Size(rest * Scatter(), point);
            Visit(term.Node, placed.Count == 0 ? NodeTarget.None : share);
            placed.Add(term);
        }
    }

    /// <summary>The curve's peak meets a feature of the data, or the curve is read where the data is.</summary>
    private NodeTarget PlaceOn(MeasuredCurve curve)
    {
        if (Toss())
        {
            return NodeTarget.Value(curve.Peak, features.DrawStrikingPoint(random));
        }
        int point = AnyPoint();
        double x = data.Inputs[0][point];
        bool isOnSameAxis = x >= curve.First && x <= curve.Last && Toss();
        return NodeTarget.Value(isOnSameAxis ? x : random.Between(curve.First, curve.Last), point);
    }
}
