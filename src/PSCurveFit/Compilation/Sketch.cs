namespace PSCurveFit.Compilation;

/// <summary>
/// A graph in which each procedure has given way to a plain expression of about its size, so that a search can tell the
/// scales of the parameters within it. A variable whose own scale is unknown becomes a further parameter.
/// </summary>
internal sealed class Sketch
{
    private readonly int parameterCount;
    private readonly Dictionary<Node, Node> sketched = [];

    public Sketch(Node root, int parameterCount)
    {
        this.parameterCount = parameterCount;
        Root = WithoutProcedures(root);
    }

    public Graph Graph { get; } = new();

    public Node Root { get; }

    /// <summary>The range of each further parameter. Their numbers follow the model's.</summary>
    public List<(double Low, double High)> Unknowns { get; } = [];

    public static bool IsBalance(Node node) => node.Function is BalanceMark;

    public Node NewUnknown((double Low, double High) range)
    {
        Unknowns.Add(range);
        return Graph.Parameter(parameterCount + Unknowns.Count - 1);
    }

    /// <summary>A node whose value is that of its first operand, which should make the second 0.</summary>
    public Node Balance(Node unknown, Node equation) => Graph.Result(new BalanceMark(), 0, [unknown, equation]);

    private Node WithoutProcedures(Node root)
    {
        foreach (Node node in Node.Reached([root]).Where(node => !sketched.ContainsKey(node)))
        {
            Node[] operands = Array.ConvertAll(node.Operands, operand => sketched[operand]);
            Node? likeness = node.Op == Op.Procedure ? node.Procedure.Likeness(this, node.Index, operands) : null;
            Node copy = likeness == null ? Graph.Like(node, operands) : WithoutProcedures(likeness);
            sketched[node] = sketched[copy] = copy;
        }
        return sketched[root];
    }

    private sealed class BalanceMark : Procedure
    {
        public override Node Partial(Graph graph, Node node, int operand) => operand == 0 ? graph.One : graph.Zero;

        public override ProcedureRun Start(int[] results, CancellationToken cancellation) =>
            throw new InvalidOperationException("A sketch is read, and never run.");
    }
}
