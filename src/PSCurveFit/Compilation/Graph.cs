using PSCurveFit.Expressions.Functions;

namespace PSCurveFit.Compilation;

/// <summary>Makes nodes, folding constants and merging equal subexpressions as it goes.</summary>
internal sealed class Graph
{
    // Room for the largest model with a few derivatives of each operation, within some hundred megabytes.
    private const int MostNodes = 1_000_000;

    private readonly Dictionary<Node, Node> nodes = new(new SameOperation());
    private int locals;

    public Node Zero => Constant(0);

    public Node One => Constant(1);

    public Node Constant(double value) => Intern(Op.Constant, [], constant: value);

    public Node Column(int index) => Intern(Op.Column, [], index: index);

    public Node Parameter(int index) => Intern(Op.Parameter, [], index: index);

    public Node Negate(Node a) =>
        a.Op == Op.Constant ? Constant(0 - a.Constant)
        : a.Op == Op.Negate ? a.Operands[0]
        : Intern(Op.Negate, [a]);

    public Node Add(Node a, Node b) =>
        a.Is(0) ? b
        : b.Is(0) ? a
        : b.Op == Op.Negate ? Subtract(a, b.Operands[0])
        : Fold(Op.Add, a, b, a.Constant + b.Constant);

    public Node Subtract(Node a, Node b) =>
        b.Is(0) ? a
        : a.Is(0) ? Negate(b)
        : Fold(Op.Subtract, a, b, a.Constant - b.Constant);

    public Node Multiply(Node a, Node b) =>
        a.Is(0) || b.Is(1) ? a
        : b.Is(0) || a.Is(1) ? b
        : Fold(Op.Multiply, a, b, a.Constant * b.Constant);

    public Node Divide(Node a, Node b) =>
        b.Is(1) || a.Is(0) ? a
        : a.Op == Op.Negate && !b.VariesByPoint ? Fold(Op.Divide, a.Operands[0], Negate(b), 0)
        : Fold(Op.Divide, a, b, a.Constant / b.Constant);

    /// <summary>
    /// A product for the chain rule. Factors that are the same for all points are gathered, to be multiplied once a
    /// pass.
    /// </summary>
    public Node Times(Node a, Node b)
    {
        (Node commonA, Node restA) = SplitCommon(a);
        (Node commonB, Node restB) = SplitCommon(b);
        return Product(Product(commonA, commonB), Product(restA, restB));

        Node Product(Node x, Node y) =>
            x.Is(0) || y.Is(1) ? x
            : y.Is(0) || x.Is(1) ? y
            : Fold(Op.Times, x, y, x.Constant * y.Constant);
    }

    public Node Less(Node a, Node b) => Fold(Op.Less, a, b, a.Constant < b.Constant ? 1 : 0);

    public Node LessOrEqual(Node a, Node b) => Fold(Op.LessOrEqual, a, b, a.Constant <= b.Constant ? 1 : 0);

    public Node Equal(Node a, Node b) => Fold(Op.Equal, a, b, a.Constant == b.Constant ? 1 : 0);

    public Node Select(Node condition, Node yes, Node no) =>
        condition.Op == Op.Constant ? (condition.Is(0) ? no : yes)
        : yes == no ? yes
        : Intern(Op.Select, [condition, yes, no]);

    public Node Call(string name, params Node[] operands) => Call(Builtins.Find(name)!, operands);

    public Node Call(Builtin function, params Node[] operands)
    {
        double At(int i) => i < operands.Length ? operands[i].Constant : 0;
        return Array.TrueForAll(operands, operand => operand.Op == Op.Constant)
            ? Constant(function.Real!(At(0), At(1), At(2)))
            : Intern(Op.Call, operands, function: function);
    }

    /// <summary>A whole power, by repeated squaring.</summary>
    public Node Power(Node a, int exponent)
    {
        if (exponent < 2)
        {
            return exponent < 0 ? Divide(One, Power(a, -exponent))
                : exponent == 0 ? One
                : a;
        }
        Node half = Power(a, exponent / 2);
        Node square = Multiply(half, half);
        return exponent % 2 == 0 ? square : Multiply(square, a);
    }

    public Node ComplexCall(Builtin function, Node real, Node imaginary) =>
        Intern(Op.ComplexCall, [real, imaginary], function: function);

    public Node ImaginaryPart(Node complexCall) => Intern(Op.ImaginaryPart, [complexCall]);

    public Node Opaque(OpaqueFunction function, Node[] operands) => Intern(Op.Opaque, operands, function: function);

    public Node Result(Procedure procedure, int result, Node[] operands) =>
        Intern(Op.Procedure, operands, index: result, function: procedure);

    public Node NewLocal() => Intern(Op.Local, [], index: locals++);

    /// <summary>Nodes of any graph made anew in this one, with some of the nodes under them replaced.</summary>
    /// <param name="replacements">They must cover every column, parameter and local variable.</param>
    public Node[] Copy(IReadOnlyList<Node> roots, IReadOnlyDictionary<Node, Node> replacements)
    {
        Dictionary<Node, Node> copies = [];
        foreach (Node node in Node.Reached(roots, stopsAt: replacements.ContainsKey))
        {
            copies[node] = replacements.TryGetValue(node, out Node? replacement)
                ? replacement
                : Like(node, Array.ConvertAll(node.Operands, operand => copies[operand]));
        }
        return [.. roots.Select(root => copies[root])];
    }

    /// <summary>The same operation on other operands.</summary>
    public Node Like(Node node, Node[] operands) =>
        node.Op switch
        {
            Op.Negate => Negate(operands[0]),
            Op.Add => Add(operands[0], operands[1]),
            Op.Subtract => Subtract(operands[0], operands[1]),
            Op.Multiply => Multiply(operands[0], operands[1]),
            Op.Divide => Divide(operands[0], operands[1]),
            Op.Times => Times(operands[0], operands[1]),
            Op.Select => Select(operands[0], operands[1], operands[2]),
            _ => Intern(node.Op, operands, node.Constant, node.Index, node.Function),
        };

    /// <summary>A node as a factor that all points share, times the rest.</summary>
    private (Node Common, Node Remainder) SplitCommon(Node node)
    {
        if (node is { Op: Op.Negate, VariesByPoint: true })
        {
            (Node common, Node rest) = SplitCommon(node.Operands[0]);
            return (Negate(common), rest);
        }
        return !node.VariesByPoint ? (node, One)
            : node.Op == Op.Times && !node.Operands[0].VariesByPoint ? (node.Operands[0], node.Operands[1])
            : (One, node);
    }

    private Node Fold(Op op, Node a, Node b, double ifConstant)
    {
        if (a.Op == Op.Constant && b.Op == Op.Constant)
        {
            return Constant(ifConstant);
        }

        // One order for a + b and b + a lets them merge: what all points share comes first, and then the older node.
        bool commutes = op is Op.Add or Op.Multiply or Op.Times;
        bool isReversed = a.VariesByPoint == b.VariesByPoint ? a.Id > b.Id : a.VariesByPoint;
        return Intern(op, commutes && isReversed ? [b, a] : [a, b]);
    }

    private Node Intern(Op op, Node[] operands, double constant = 0, int index = 0, object? function = null)
    {
        var node = new Node(nodes.Count, op, operands, constant, index, function);
        if (nodes.TryGetValue(node, out Node? known))
        {
            return known;
        }
        if (nodes.Count >= MostNodes)
        {
            string most = Words.Count(MostNodes, "operation");
            throw new FitException(
                Fault.LimitExceeded,
                $"The model and its derivatives take more than {most}. Simplify it."
            );
        }
        nodes[node] = node;
        return node;
    }

    private sealed class SameOperation : IEqualityComparer<Node>
    {
        public bool Equals(Node? a, Node? b)
        {
            bool same =
                a!.Op == b!.Op
                && a.Constant.Equals(b.Constant)
                && a.Index == b.Index
                && a.Function == b.Function
                && a.Operands.Length == b.Operands.Length;
            for (int i = 0; same && i < a.Operands.Length; i++)
            {
                same = a.Operands[i] == b.Operands[i];
            }
            return same;
        }

        public int GetHashCode(Node node)
        {
            int hash = (int)node.Op + 31 * node.Index + node.Constant.GetHashCode();
            foreach (Node operand in node.Operands)
            {
                hash = unchecked(hash * 1_000_003 + operand.Id);
            }
            return hash;
        }
    }
}
