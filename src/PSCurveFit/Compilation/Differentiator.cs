using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Functions;

namespace PSCurveFit.Compilation;

/// <summary>Forward differentiation of a graph, into more nodes of the same graph.</summary>
internal sealed class Differentiator(Graph graph)
{
    // As a part of the argument. The five-point stencil's truncation, step^4, is then about its rounding, eps/step.
    private const double StencilStep = 1e-4;

    // As a part of that step, for the one-sided difference: about the root of eps in all.
    private const double EdgeStep = 1e-4;

    private readonly Dictionary<Node, Node?[]> partials = [];

    public Node[] Differentiate(Node root, IEnumerable<Node> variables)
    {
        List<Node> order = Node.Reached([root]);
        return [.. variables.Select(variable => Differentiate(root, order, variable))];
    }

    private static OpaqueFunction Difference(OpaqueFunction function, int argument) =>
        (values, cancellation) => Difference(function, argument, values, cancellation);

    // A five-point stencil, or a one-sided difference at the edge of the function's domain.
    private static double Difference(
        OpaqueFunction function,
        int argument,
        double[] values,
        CancellationToken cancellation
    )
    {
        double centre = values[argument];
        double step = StencilStep * (centre == 0 ? 1 : Math.Abs(centre));
        double At(double steps)
        {
            values[argument] = centre + steps * step;
            double value = function(values, cancellation);
            values[argument] = centre;
            return value;
        }

        double slope = (8 * (At(1) - At(-1)) - (At(2) - At(-2))) / (12 * step);
        slope = double.IsNaN(slope) ? (At(EdgeStep) - At(0)) / (EdgeStep * step) : slope;
        return double.IsNaN(slope) ? (At(0) - At(-EdgeStep)) / (EdgeStep * step) : slope;
    }

    private static OpaqueFunction AsOpaque(Builtin function) =>
        (values, _) => function.Real!(values[0], values[Math.Min(1, values.Length - 1)], values[values.Length - 1]);

    /// <param name="order">The nodes under the root, each after its operands.</param>
    private Node Differentiate(Node root, List<Node> order, Node variable)
    {
        var slopes = new Node?[Math.Max(root.Id, variable.Id) + 1];
        slopes[variable.Id] = graph.One;
        Node SlopeOf(Node node) => slopes[node.Id] ?? graph.Zero;
        foreach (Node node in order)
        {
            if (Array.Exists(node.Operands, operand => slopes[operand.Id] != null))
            {
                slopes[node.Id] = Slope(node, SlopeOf);
            }
        }
        return SlopeOf(root);
    }

    private Node Slope(Node node, Func<Node, Node> slopeOf)
    {
        Node a = node.Operands[0];
        Node b = node.Operands[node.Operands.Length - 1];
        switch (node.Op)
        {
            case Op.Negate:
                return graph.Negate(slopeOf(a));
            case Op.Add:
                return graph.Add(slopeOf(a), slopeOf(b));
            case Op.Subtract:
                return graph.Subtract(slopeOf(a), slopeOf(b));
            case Op.Multiply or Op.Times:
                return a == b
                    ? graph.Times(graph.Times(graph.Constant(2), a), slopeOf(a))
                    : graph.Add(graph.Times(slopeOf(a), b), graph.Times(a, slopeOf(b)));
            case Op.Divide:
                // d(a/b) = (da - (a/b) db)/b.
                Node numerator = graph.Subtract(slopeOf(a), graph.Times(node, slopeOf(b)));
                return graph.Times(numerator, graph.Divide(graph.One, b));
            case Op.Select:
                return graph.Select(a, slopeOf(node.Operands[1]), slopeOf(b));
            case Op.ComplexCall:
                return ComplexSlope(node, slopeOf).Real;
            case Op.ImaginaryPart:
                return ComplexSlope(a, slopeOf).Imaginary;
            case Op.Call or Op.Opaque or Op.Procedure:
                Node total = graph.Zero;
                for (int i = 0; i < node.Operands.Length; i++)
                {
                    Node inner = slopeOf(node.Operands[i]);
                    total = inner.Is(0) ? total : graph.Add(total, graph.Times(Partial(node, i), inner));
                }
                return total;
            default:
                return graph.Zero;
        }
    }

    /// <summary>The derivative of a call by one of its arguments.</summary>
    public Node Partial(Node node, int argument)
    {
        if (!partials.TryGetValue(node, out Node?[]? known))
        {
            partials[node] = known = new Node?[node.Operands.Length];
        }
        return known[argument] ??= NewPartial(node, argument);
    }

    private Node NewPartial(Node node, int argument)
    {
        if (node.Op == Op.Procedure)
        {
            return node.Procedure.Partial(graph, node, argument);
        }
        if (node.Function is not Builtin function)
        {
            return graph.Opaque(Difference((OpaqueFunction)node.Function!, argument), node.Operands);
        }
        return function.Derivative(argument) is { } formula
            ? Lower(formula, Array.ConvertAll(node.Operands, AsComplex), AsComplex(node)).Real
            : graph.Opaque(Difference(AsOpaque(function), argument), node.Operands);
    }

    // The function is analytic, so that df = f'(z) dz.
    private ComplexNode ComplexSlope(Node call, Func<Node, Node> slopeOf)
    {
        var argument = new ComplexNode(call.Operands[0], call.Operands[1]);
        var value = new ComplexNode(call, graph.ImaginaryPart(call));
        ComplexNode outer = Lower(call.Builtin.Derivative(0)!, [argument], value);
        var inner = new ComplexNode(slopeOf(argument.Real), slopeOf(argument.Imaginary));
        return new ComplexAlgebra(graph, complexRoots: false).Times(outer, inner);
    }

    private ComplexNode AsComplex(Node node) => new(node, graph.Zero);

    /// <summary>A derivative's formula, in which the last name is the function's own value.</summary>
    private ComplexNode Lower(Expressions.Syntax.Expression formula, ComplexNode[] arguments, ComplexNode value)
    {
        Term[] terms =
        [
            .. Builtin.FormulaNames.Select((_, i) => new Term(i < arguments.Length ? arguments[i] : value)),
        ];
        var lowering = new Lowering(graph, new Scope(Dialect.Plain), complexRoots: false);
        return lowering.LowerFormula(formula, terms).In(graph);
    }
}
