namespace PSCurveFit.Compilation;

/// <summary>
/// Running error analysis: each operation adds half a unit in the last place of its result, and passes its operands'
/// errors on through its partial derivatives. Data, constants and parameters count as exact.
/// </summary>
internal static class RoundingBound
{
    public const double Epsilon = 2.220446049250313e-16;

    /// <summary>A node for the bound on another's rounding error, in units of the machine's epsilon.</summary>
    public static Node Of(Node root, Graph graph, Differentiator differentiator)
    {
        var bounds = new Node[root.Id + 1];
        Node Size(Node node) => graph.Call("abs", node);
        Node Passed(Node slope, Node operand) =>
            bounds[operand.Id].Is(0) ? graph.Zero : graph.Times(Size(slope), bounds[operand.Id]);

        foreach (Node node in Node.Reached([root]))
        {
            Node[] operands = node.Operands;
            Node? inherited = node.Op switch
            {
                Op.Negate or Op.Add or Op.Subtract => operands
                    .Select(operand => bounds[operand.Id])
                    .Aggregate(graph.Add),
                Op.Multiply or Op.Times => graph.Add(
                    Passed(operands[1], operands[0]),
                    Passed(operands[0], operands[1])
                ),
                Op.Divide => graph.Divide(
                    graph.Add(bounds[operands[0].Id], Passed(node, operands[1])),
                    Size(operands[1])
                ),
                Op.Select => graph.Select(operands[0], bounds[operands[1].Id], bounds[operands[2].Id]),
                Op.Call => operands
                    .Select((operand, i) => Passed(differentiator.Partial(node, i), operand))
                    .Aggregate(graph.Add),
                Op.ComplexCall or Op.ImaginaryPart or Op.Opaque => graph.Zero,
                Op.Procedure => graph.Multiply(graph.Constant(node.Procedure.Precision / Epsilon), Size(node)),
                _ => null,
            };
            bounds[node.Id] =
                inherited == null ? graph.Zero
                : node.Op is Op.Negate or Op.Select ? inherited
                : graph.Add(inherited, Size(node));
        }
        return bounds[root.Id];
    }
}
