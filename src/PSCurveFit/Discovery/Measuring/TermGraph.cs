using PSCurveFit.Compilation;

namespace PSCurveFit.Discovery.Measuring;

/// <summary>
/// Some terms of a model as one function in a graph of its own, so that nothing costs more for the size of the model.
/// Its input is the distance from an origin, which follows its parameters. x - center then keeps its digits, however
/// narrow a peak is beside its place.
/// </summary>
internal sealed class TermGraph
{
    private readonly Graph graph = new();
    private readonly Differentiator differentiator;
    private readonly Node value;
    private Tape? slopeTape;
    private Tape? gradientTape;
    private Tape? turningTape;

    public TermGraph(IReadOnlyList<Summand> terms)
    {
        differentiator = new Differentiator(graph);
        List<Node> originals = Node.Reached(terms.SelectMany(term => term.Nodes));
        Parameters = [.. originals.Where(node => node.Op == Op.Parameter).Select(node => node.Index)];

        Dictionary<Node, Node> copies = [];
        originals.ForEach(node => copies[node] = Copy(node, Array.ConvertAll(node.Operands, one => copies[one])));
        value = terms.Select(term => Scaled(term, copies)).Aggregate(graph.Add);

        Operations = Node.Reached([value]).FindAll(Summand.IsNonlinear);
        Value = new Tape([value]);
        Node[] arguments = [.. Operations.SelectMany(ArgumentsOf).Where(node => node.VariesByPoint).Distinct()];
        Arguments = arguments.Length > 0 ? new Tape(arguments) : null;
    }

    /// <summary>The model's numbers for its parameters.</summary>
    public int[] Parameters { get; }

    /// <summary>The nonlinear operations that it applies to x.</summary>
    public List<Node> Operations { get; }

    public bool HasCorners =>
        Operations.Exists(node =>
            node.Op is Op.Less or Op.LessOrEqual or Op.Opaque
            || node.Calls("abs")
            || (node.Op == Op.Call && node.Builtin.GivesInteger)
        );

    public Tape Value { get; }

    /// <summary>What the nonlinear operations are applied to. Null for a straight line.</summary>
    public Tape? Arguments { get; }

    public Tape Slope => slopeTape ??= new Tape(ByInput(value));

    /// <summary>The derivatives of the value by each parameter, and then by x.</summary>
    public Tape Gradient => gradientTape ??= new Tape(ByAll(value));

    /// <summary>The derivatives of the slope by each parameter, and then by x.</summary>
    public Tape SlopeGradient => turningTape ??= new Tape(ByAll(ByInput(value)[0]));

    private Node Offset => graph.Column(0);

    private Node Origin => graph.Parameter(Parameters.Length);

    private Node[] ByInput(Node node) => differentiator.Differentiate(node, [Offset]);

    private Node[] ByAll(Node node) =>
        differentiator.Differentiate(node, [.. Parameters.Select((_, j) => graph.Parameter(j)), Offset]);

    private Node Copy(Node node, Node[] operands) =>
        node switch
        {
            { Op: Op.Parameter } => graph.Parameter(Array.IndexOf(Parameters, node.Index)),
            { Op: Op.Column } => graph.Add(Origin, Offset),
            { Op: Op.Add, Operands: [{ VariesByPoint: false }, { Op: Op.Column }] } => Shifted(operands[0]),
            { Op: Op.Subtract, Operands: [{ Op: Op.Column }, { VariesByPoint: false }] } => Past(operands[1]),
            { Op: Op.Subtract, Operands: [{ VariesByPoint: false }, { Op: Op.Column }] } => Before(operands[0]),
            _ => graph.Like(node, operands),
        };

    private Node Shifted(Node shift) => graph.Add(graph.Add(Origin, shift), Offset);

    private Node Past(Node place) => graph.Add(graph.Subtract(Origin, place), Offset);

    private Node Before(Node place) => graph.Negate(Past(place));

    private Node Scaled(Summand term, Dictionary<Node, Node> copies)
    {
        Node scale = term.Factors.Aggregate(graph.Constant(term.Sign), (all, one) => graph.Multiply(all, copies[one]));
        scale = term.Divisors.Aggregate(scale, (all, one) => graph.Divide(all, copies[one]));
        return graph.Multiply(scale, copies[term.Node]);
    }

    private Node[] ArgumentsOf(Node operation) =>
        operation.Op is Op.Less or Op.LessOrEqual
            ? [graph.Subtract(operation.Operands[0], operation.Operands[1])]
            : operation.Operands;
}
