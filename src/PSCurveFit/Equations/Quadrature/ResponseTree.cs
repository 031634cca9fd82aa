using System.Runtime.CompilerServices;

namespace PSCurveFit.Equations.Quadrature;

/// <summary>A stretch of a response between two of its points, with a rule for integrals against it.</summary>
/// <param name="Mass">The integral of the response's absolute value.</param>
internal sealed record ResponseBranch(double From, double To, double[] Weights, double Mass)
{
    /// <summary>Null, like <see cref="Second"/>, if the points are neighbours.</summary>
    public ResponseBranch? First { get; init; }

    public ResponseBranch? Second { get; init; }
}

/// <summary>
/// A measured curve of unit area, halved again and again. Each branch has weights at Chebyshev's nodes that integrate
/// any polynomial times the curve exactly, however rough the curve is. A function that is smooth but for a few places
/// then needs about log m branches of a curve with m points, at any shift and whether or not the steps are even.
/// </summary>
internal sealed class ResponseTree
{
    /// <summary>Its tree takes 100 MB.</summary>
    public const int MostPoints = 1 << 18;

    // The outer nodes see what lies at a branch's very ends, but stay on their own side of a jump there.
    private const double NodeSpan = 1 - 1e-7;

    // A smaller part of a cell joins its neighbour, so that no panel is as thin as rounding. The curve's slope is
    // continuous, so that this costs about the part's cube.
    private const double Sliver = 1e-4;

    // A curve whose parts cancel to this share has no area to divide by.
    private const double LeastArea = 1e-6;

    private readonly MeasuredCurve curve;
    private readonly double[] nodes;
    private readonly double[] lastTerm;
    private readonly double[] termBeforeLast;
    private readonly ResponseBranch root;

    /// <param name="order">The nodes of a branch: a multiple of eight.</param>
    public ResponseTree(MeasuredCurve curve, int order)
    {
        this.curve = curve;
        int degree = order - 1;
        nodes = [.. Enumerable.Range(0, order).Select(i => (1 - NodeSpan * Math.Cos(Math.PI * i / degree)) / 2)];

        // The highest two of Chebyshev's coefficients. The last one's weights are the barycentric ones too.
        lastTerm = [.. nodes.Select((_, i) => (i % 2 == 0 ? 1.0 : -1) / (i % degree == 0 ? 2 : 1) / degree)];
        termBeforeLast = [.. lastTerm.Select((weight, i) => 2 * weight * Math.Cos(Math.PI * i / degree))];
        root = Build(0, curve.X.Length - 1, new RuleLanes(new double[KronrodRule.Lanes]));
        Area = root.Weights.Sum();
    }

    public int Order => nodes.Length;

    /// <summary>That of the curve as it was measured, which the rules divide by.</summary>
    public double Area { get; } = 1;

    public bool HasArea => Math.Abs(Area) > LeastArea * root.Mass;

    public double At(double place, ref int cell) => curve.At(place, 0, ref cell) / Area;

    /// <summary>
    /// Adds the fewest panels that cover a piece: whole branches, and a part of a cell at either end.
    /// </summary>
    public void Cover(double from, double to, List<RulePanel> panels)
    {
        double[] x = curve.X;
        (int fromCell, int toCell) = (curve.CellOf(from), curve.CellOf(to));
        int first = from == x[fromCell] ? fromCell : fromCell + 1;
        int last = to == x[toCell + 1] ? toCell + 1 : toCell;
        first += first > fromCell && x[first] - from < Sliver * (x[first] - x[fromCell]) ? 1 : 0;
        last -= last == toCell && to > x[last] && to - x[last] < Sliver * (x[last + 1] - x[last]) ? 1 : 0;
        if (first > last)
        {
            panels.Add(new RulePanel(from, to) { AtFrom = true, AtTo = true });
            return;
        }
        if (from < x[first])
        {
            panels.Add(new RulePanel(from, x[first]) { AtFrom = true, AtTo = to == x[first] });
        }
        AddBranches(root, x[first], x[last], (from, to), panels);
        if (x[last] < to)
        {
            panels.Add(new RulePanel(x[last], to) { AtFrom = from == x[last], AtTo = true });
        }
    }

    [MethodImpl(Jit.Optimized)]
    public void Lay(ResponseBranch branch, RuleLanes lanes, int start)
    {
        double width = branch.To - branch.From;
        double scale = 1 / Area;
        double mass = branch.Mass * scale;
        for (int i = 0; i < nodes.Length; i++)
        {
            lanes.Places[start + i] = branch.From + width * nodes[i];
            lanes.Weights[start + i] = scale * branch.Weights[i];
            lanes.FirstNull[start + i] = mass * lastTerm[i];
            lanes.SecondNull[start + i] = mass * termBeforeLast[i];
        }
    }

    private static void AddBranches(
        ResponseBranch branch,
        double from,
        double to,
        (double From, double To) piece,
        List<RulePanel> panels
    )
    {
        if (branch.To <= from || branch.From >= to || branch.Mass == 0)
        {
            return;
        }
        if (branch.From >= from && branch.To <= to)
        {
            (bool atFrom, bool atTo) = (branch.From == piece.From, branch.To == piece.To);
            panels.Add(
                new RulePanel(branch.From, branch.To)
                {
                    Branch = branch,
                    AtFrom = atFrom,
                    AtTo = atTo,
                }
            );
            return;
        }
        AddBranches(branch.First!, from, to, piece, panels);
        AddBranches(branch.Second!, from, to, piece, panels);
    }

    private ResponseBranch Build(int first, int last, RuleLanes scratch)
    {
        (double from, double to) = (curve.X[first], curve.X[last]);
        var weights = new double[Order];
        if (last - first == 1)
        {
            // Kronrod's rule is exact for the cubic times any of these polynomials.
            KronrodRule.Lay(new RulePanel(0, 1), scratch, 0, response: null);
            double mass = 0;
            for (int i = 0, cell = first; i < KronrodRule.Nodes; i++)
            {
                double share = scratch.Places[i];
                double weight = scratch.Weights[i] * (to - from) * curve.At(from + share * (to - from), 0, ref cell);
                mass += Math.Abs(weight);
                Spread(weight, share, weights);
            }
            return new ResponseBranch(from, to, weights, mass);
        }
        int middle = (first + last) / 2;
        ResponseBranch[] halves = [Build(first, middle, scratch), Build(middle, last, scratch)];
        foreach (ResponseBranch half in halves)
        {
            for (int i = 0; i < Order; i++)
            {
                Spread(half.Weights[i], (half.From - from + nodes[i] * (half.To - half.From)) / (to - from), weights);
            }
        }
        double massOfBoth = halves[0].Mass + halves[1].Mass;
        return new ResponseBranch(from, to, weights, massOfBoth) { First = halves[0], Second = halves[1] };
    }

    /// <summary>Shares a weight at some place among the nodes, by Lagrange's polynomials in barycentric form.</summary>
    [MethodImpl(Jit.Optimized)]
    private void Spread(double weight, double place, double[] weights)
    {
        double total = 0;
        for (int i = 0; i < nodes.Length; i++)
        {
            if (place == nodes[i])
            {
                weights[i] += weight;
                return;
            }
            total += lastTerm[i] / (place - nodes[i]);
        }
        for (int i = 0; i < nodes.Length; i++)
        {
            weights[i] += weight * (lastTerm[i] / (place - nodes[i]) / total);
        }
    }
}
