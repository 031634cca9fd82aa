using PSCurveFit.Expressions.Functions;

namespace PSCurveFit.Compilation.Procedures;

/// <summary>
/// What a procedure evaluates again and again, in a graph of its own. Its variable is column 0. Each of its operands is
/// a parameter, or a further column if it varies by point, so that what all points share is still worked out once.
/// </summary>
internal sealed class InnerExpression
{
    /// <summary>Each level multiplies the work by a hundred or so.</summary>
    public const int MostNesting = 3;

    private static readonly Builtin Expm1 = Array.Find(ExtraTable.All, function => function.Name == "expm1")!;

    private readonly Differentiator differentiator;

    /// <param name="roots">Nodes of the outer graph, in which the variable is a local one.</param>
    /// <param name="operands">The nodes of the outer graph that they rest on.</param>
    public InnerExpression(Node[] roots, Node variable, out Node[] operands)
    {
        differentiator = new Differentiator(Graph);
        Variable = Graph.Column(0);
        HashSet<Node> dependent = Dependents(Node.Reached(roots), variable);
        bool IsOperand(Node node) =>
            node.Op is Op.Column or Op.Parameter or Op.Local or Op.Procedure && !dependent.Contains(node);

        List<Node> nodes = Node.Reached(roots, stopsAt: IsOperand);
        operands = [.. nodes.Where(IsOperand)];
        Leaves = [.. operands.Select((node, i) => node.VariesByPoint ? Graph.Column(1 + i) : Graph.Parameter(i))];
        Dictionary<Node, Node> copies = Pair(operands, Leaves);
        copies[variable] = Variable;
        foreach (Node node in nodes.Where(node => !copies.ContainsKey(node)))
        {
            copies[node] = KeepingDigits(Graph.Like(node, Array.ConvertAll(node.Operands, operand => copies[operand])));
        }
        Roots = Array.ConvertAll(roots, root => copies[root]);
        Nodes = Node.Reached(Roots);
        Procedures = [.. Nodes.Where(node => node.Op == Op.Procedure).Select(node => node.Procedure).Distinct()];
        Nesting = 1 + Procedures.OfType<EnclosingProcedure>().Select(inner => inner.Inner.Nesting).Append(0).Max();
        if (Nesting > MostNesting)
        {
            throw new FitException(
                Fault.LimitExceeded,
                $"Integrals, roots and convolutions lie more than {MostNesting} deep within each other. "
                    + "Give the innermost in closed form."
            );
        }
    }

    /// <summary>Whoever adds to it holds the lock on this expression.</summary>
    public Graph Graph { get; } = new();

    public Node Variable { get; }

    /// <summary>The node for each operand.</summary>
    public Node[] Leaves { get; }

    public Node[] Roots { get; }

    public List<Node> Nodes { get; }

    public Procedure[] Procedures { get; }

    public int Nesting { get; }

    /// <summary>Those of some nodes, each after its operands, that depend on a variable.</summary>
    public static HashSet<Node> Dependents(List<Node> nodes, Node variable)
    {
        HashSet<Node> dependent = [variable];
        foreach (Node node in nodes.Where(node => Array.Exists(node.Operands, dependent.Contains)))
        {
            dependent.Add(node);
        }
        return dependent;
    }

    public Node Slope(Node node, Node by) => differentiator.Differentiate(node, [by])[0];

    public Node RoundingOf(Node node) => RoundingBound.Of(node, Graph, differentiator);

    /// <summary>One of its nodes in another graph, with nodes of that for the operands and the variable.</summary>
    public Node Outside(Node node, Graph graph, Node[] operands, Node variable)
    {
        Dictionary<Node, Node> replacements = Pair(Leaves, operands);
        replacements[Variable] = variable;
        return graph.Copy([node], replacements)[0];
    }

    private static Dictionary<Node, Node> Pair(Node[] keys, Node[] values) =>
        Enumerable.Range(0, keys.Length).ToDictionary(i => keys[i], i => values[i]);

    // Nodes come so near to the end of a range that nothing would be left of exp(u) - 1.
    private Node KeepingDigits(Node node) =>
        node switch
        {
            { Op: Op.Subtract, Operands: [var power, var one] } when power.Calls("exp") && one.Is(1) => Graph.Call(
                Expm1,
                power.Operands
            ),
            { Op: Op.Subtract, Operands: [var one, var power] } when power.Calls("exp") && one.Is(1) => Graph.Negate(
                Graph.Call(Expm1, power.Operands)
            ),
            _ => node,
        };
}
