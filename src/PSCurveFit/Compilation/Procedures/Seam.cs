namespace PSCurveFit.Compilation.Procedures;

/// <summary>Where an integrand may jump or bend: wherever a node passes one of some levels.</summary>
/// <param name="Levels">Rising. Null stands for all whole numbers.</param>
/// <param name="IsStraight">Whether the node is linear in the variable, so that its crossings need no search.</param>
internal sealed record Seam(Node Node, double[]? Levels, bool IsStraight)
{
    private static readonly double[] Zero = [0];

    /// <summary>
    /// Those of an expression. Where several meet, the first is taken as the cause, so jumps come first.
    /// </summary>
    public static Seam[] Of(InnerExpression inner)
    {
        HashSet<Node> dependent = InnerExpression.Dependents(inner.Nodes, inner.Variable);
        Seam At(Node node, double[]? levels) =>
            new(node, levels, Linearity.IsLinear(Node.Reached([node]), leaf => leaf == inner.Variable));

        List<Seam> jumps = [];
        List<Seam> bends = [];
        Graph graph = inner.Graph;
        foreach (Node node in inner.Nodes.Where(node => node != inner.Variable && dependent.Contains(node)))
        {
            Node first = node.Operands[0];
            switch (node.Op == Op.Call ? node.Builtin.Name : node.Op.ToString())
            {
                case nameof(Op.Less) or nameof(Op.LessOrEqual):
                    jumps.Add(At(graph.Subtract(first, node.Operands[1]), Zero));
                    break;
                case "sgn" or "atan2":
                    jumps.Add(At(first, Zero));
                    break;
                case "floor" or "ceil" or "int":
                    jumps.Add(At(first, null));
                    break;
                case "round":
                    jumps.Add(At(graph.Add(first, graph.Constant(0.5)), null));
                    break;
                case "_modulo":
                    jumps.Add(At(graph.Divide(first, node.Operands[1]), null));
                    break;
                case "abs":
                    bends.Add(At(first, Zero));
                    break;
                case nameof(Op.Procedure) when node.Procedure.Knots.Length > 0:
                    bends.Add(At(first, node.Procedure.Knots));
                    break;
            }
        }

        // (u - m)^2 < w^2 may hold only between two places of a survey, but it does hold where u - m is 0.
        List<Seam> seams = [.. jumps, .. bends];
        IEnumerable<Node> curved = seams.Where(seam => !seam.IsStraight).Select(seam => seam.Node);
        IEnumerable<Node> sums = Node.Reached(curved).Where(node => node.Op is Op.Add or Op.Subtract);
        seams.AddRange([.. sums.Where(dependent.Contains).Select(sum => At(sum, Zero)).Where(seam => seam.IsStraight)]);
        return [.. seams.Where(seam => Node.Reached([seam.Node]).Contains(inner.Variable)).Distinct()];
    }

    /// <summary>The numbers of the levels between two values: the first, and the one after the last.</summary>
    public (double First, double End) LevelsBetween(double a, double b)
    {
        (double low, double high) = (Math.Min(a, b), Math.Max(a, b));
        if (Levels == null)
        {
            return (Math.Ceiling(low), Math.Floor(high) + 1);
        }
        (int first, int last) = (Array.BinarySearch(Levels, low), Array.BinarySearch(Levels, high));
        return (first < 0 ? ~first : first, last < 0 ? ~last : last + 1);
    }

    public double Level(double number) => Levels == null ? number : Levels[(int)number];
}
