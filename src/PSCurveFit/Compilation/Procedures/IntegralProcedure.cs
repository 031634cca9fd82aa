using PSCurveFit.Equations.Quadrature;

namespace PSCurveFit.Compilation.Procedures;

/// <summary>
/// An integral, plain or against a response, and its derivatives of any order. Each result is a sum over the smooth
/// pieces of the range: the integral of one function, and at each end of the piece the value of another. By Leibniz's
/// rule, the derivative of such a sum is one again.
/// </summary>
internal sealed class IntegralProcedure : EnclosingProcedure
{
    // The true error is mostly far below the estimate.
    private const double UsualShareOfTolerance = 0.1;

    private static readonly string[] Exponentials =
    [
        "exp",
        "expm1",
        "sinh",
        "cosh",
        "tanh",
        "erf",
        "erfc",
        "norm",
        "_experfc",
    ];

    private readonly List<Quantity> quantities = [];
    private readonly Dictionary<(int Result, int Operand), int> derivatives = [];
    private readonly Dictionary<string, (Tape Integrands, Tape? Edges)> tapes = [];
    private readonly Node weight;

    /// <param name="inner">The limits, and then an integrand for each of the first results.</param>
    public IntegralProcedure(InnerExpression inner, string variable, Accuracy accuracy, Response? response = null)
        : base(inner, variable)
    {
        Response = response;
        QuadratureEffort effort = accuracy == Accuracy.Rough ? QuadratureEffort.Rough : QuadratureEffort.Full;
        Effort = effort with { Tolerance = Math.Max(effort.Tolerance, InnerPrecision) };
        Seams = Seam.Of(inner);
        Exponents = FindExponents();
        Graph graph = inner.Graph;
        weight = response?.At(graph, inner.Variable) ?? graph.One;
        Node[] noEdges = [.. Enumerable.Repeat(graph.Zero, RangeCutter.FirstSeam + Seams.Length)];
        quantities.AddRange(inner.Roots.Skip(2).Select(integrand => new Quantity(integrand, noEdges)));

        Node[] Line(Node node) => [node, inner.Slope(node, inner.Variable), inner.RoundingOf(node)];
        Layout = new Tape([From, To, .. Seams.Where(seam => seam.IsStraight).SelectMany(seam => Line(seam.Node))]);
        CurvedSeams = Array.ConvertAll(Seams, seam => seam.IsStraight ? null : new Tape(Line(seam.Node)));
    }

    public override double Precision => Math.Max(UsualShareOfTolerance * Effort.Tolerance, InnerPrecision);

    public override bool MayBeComplex => Array.Exists(Inner.Roots, root => root.MayBeComplex);

    public Response? Response { get; }

    public QuadratureEffort Effort { get; }

    public Seam[] Seams { get; }

    /// <summary>The arguments of exponentials and their kin, which tell where a narrow peak is.</summary>
    public Node[] Exponents { get; }

    /// <summary>What a <see cref="RangeCutter"/> reads.</summary>
    public Tape Layout { get; }

    public Tape?[] CurvedSeams { get; }

    /// <summary>The result that one is a derivative of, and the operand that it is by; -1 if it is none.</summary>
    public (int Result, int Operand) OriginOf(int result) =>
        derivatives.Where(pair => pair.Value == result).Select(pair => pair.Key).Append((-1, -1)).First();

    public override bool IsLinearIn(int result, Func<int, bool> isChosen)
    {
        HashSet<Node> chosen = [.. Inner.Leaves.Where((_, operand) => isChosen(operand))];
        return result < Inner.Roots.Length - 2
            && !Node.Reached([From, To]).Exists(chosen.Contains)
            && Linearity.IsLinear(Inner.Nodes, chosen.Contains);
    }

    public override Node Partial(Graph graph, Node node, int operand)
    {
        lock (Inner)
        {
            Quantity quantity = quantities[node.Index];
            Node leaf = Inner.Leaves[operand];
            Drift drift = DriftOf(quantity, leaf);
            if (!derivatives.TryGetValue((node.Index, operand), out int result))
            {
                derivatives[(node.Index, operand)] = result = quantities.Count;
                quantities.Add(Derivative(quantity, leaf, drift));
            }
            Node stretching = Inner.Outside(drift.Stretch, graph, node.Operands, graph.Zero);
            return graph.Add(graph.Result(this, result, node.Operands), graph.Times(stretching, node));
        }
    }

    /// <summary>The integrand at one telling place, times a length.</summary>
    public override Node Likeness(Sketch sketch, int result, Node[] operands)
    {
        Graph graph = sketch.Graph;
        Node At(Node place) => Inner.Outside(Inner.Roots[2 + result], graph, operands, place);
        if (Response != null)
        {
            return At(graph.Constant(Response.Curve.Peak));
        }
        Node from = Inner.Outside(From, graph, operands, graph.Zero);
        Node to = Inner.Outside(To, graph, operands, graph.Zero);
        bool IsInfinite(Node limit) => limit.Op == Op.Constant && double.IsInfinity(limit.Constant);
        if (from.Op == Op.Constant && to.Op == Op.Constant)
        {
            Node unknown = sketch.NewUnknown(FixedRange);
            return graph.Multiply(At(unknown), unknown);
        }
        if (IsInfinite(from) || IsInfinite(to))
        {
            Node distance = sketch.NewUnknown((0, double.PositiveInfinity));
            Node place = IsInfinite(to) ? graph.Add(from, distance) : graph.Subtract(to, distance);
            return graph.Multiply(At(place), distance);
        }
        return graph.Multiply(At(graph.Multiply(graph.Constant(0.5), graph.Add(from, to))), graph.Subtract(to, from));
    }

    public override ProcedureRun Start(int[] results, CancellationToken cancellation)
    {
        lock (Inner)
        {
            string key = string.Join(",", results);
            if (!tapes.TryGetValue(key, out (Tape Integrands, Tape? Edges) known))
            {
                Quantity[] wanted = Array.ConvertAll(results, result => quantities[result]);
                Node[] edges = [.. wanted.SelectMany(quantity => quantity.Edges)];
                var integrands = new Tape([.. wanted.Select(quantity => quantity.Integrand), .. Exponents]);
                tapes[key] = known = (integrands, Array.TrueForAll(edges, edge => edge.Is(0)) ? null : new Tape(edges));
            }
            return new IntegralRun(this, results, known.Integrands, known.Edges, cancellation);
        }
    }

    private static IEnumerable<Node> ExponentsOf(Node node) =>
        node.Op switch
        {
            Op.Call when node.Calls("_power") => [node.Operands[1]],
            Op.Call when Exponentials.Contains(node.Builtin.Name) => node.Operands,
            Op.ComplexCall when node.Builtin.Name == "exp" => [node.Operands[0]],
            _ => [],
        };

    private Node[] FindExponents()
    {
        HashSet<Node> dependent = InnerExpression.Dependents(Inner.Nodes, Inner.Variable);
        IEnumerable<Node> ofInnerIntegrals = Inner.Nodes.SelectMany(node =>
            node.Function is IntegralProcedure integral ? integral.OuterExponents(Inner.Graph, node.Operands) : []
        );
        IEnumerable<Node> own = Inner.Nodes.Where(dependent.Contains).SelectMany(ExponentsOf);
        Node[] all = [.. own.Concat(ofInnerIntegrals).Distinct()];
        dependent = InnerExpression.Dependents(Node.Reached(all), Inner.Variable);
        return Array.FindAll(all, dependent.Contains);
    }

    /// <summary>
    /// The parts of its exponents that are free of its variable, in which an outer one may have a peak.
    /// </summary>
    private IEnumerable<Node> OuterExponents(Graph graph, Node[] operands)
    {
        Node[] exponents = [.. Inner.Nodes.SelectMany(ExponentsOf), .. Exponents];
        HashSet<Node> dependent = InnerExpression.Dependents(Node.Reached(exponents), Inner.Variable);
        return Node.Reached(exponents, stopsAt: node => !dependent.Contains(node))
            .Where(node => !dependent.Contains(node) && node.Operands.Length > 0)
            .Select(node => Inner.Outside(node, graph, operands, graph.Zero));
    }

    /// <summary>
    /// An integrand may be singular at a limit that moves, as 1/sqrt(a - u) is at a, where Leibniz's two terms are both
    /// infinite. So if an operand moves the integrand as well as a limit, the variable is carried along with the
    /// limits.
    /// </summary>
    private Drift DriftOf(Quantity quantity, Node leaf)
    {
        Graph graph = Inner.Graph;
        (Node ofFrom, Node ofTo) = (Inner.Slope(From, leaf), Inner.Slope(To, leaf));
        if ((ofFrom.Is(0) && ofTo.Is(0)) || Inner.Slope(quantity.Integrand, leaf).Is(0))
        {
            return new Drift(graph.Zero, graph.Zero, [ofFrom, ofTo]);
        }
        Node IsFinite(Node node) => graph.Less(graph.Call("abs", node), graph.Constant(double.PositiveInfinity));
        Node width = graph.Subtract(To, From);
        Node isEmpty = graph.Equal(width, graph.Zero);
        Node ratio = graph.Select(IsFinite(width), graph.Divide(graph.Subtract(ofTo, ofFrom), width), graph.Zero);
        Node stretch = graph.Select(isEmpty, graph.Zero, ratio);
        Node fromStart = graph.Add(ofFrom, graph.Times(stretch, graph.Subtract(Inner.Variable, From)));
        Node speed = graph.Select(IsFinite(From), fromStart, graph.Select(IsFinite(To), ofTo, graph.Zero));
        return new Drift(
            speed,
            stretch,
            [.. new[] { ofFrom, ofTo }.Select(own => graph.Select(isEmpty, own, graph.Zero))]
        );
    }

    /// <summary>All of the derivative but the quantity itself times the drift's stretch.</summary>
    private Quantity Derivative(Quantity quantity, Node leaf, Drift drift)
    {
        Graph graph = Inner.Graph;
        Node Following(Node node, Node speed) =>
            speed.Is(0)
                ? Inner.Slope(node, leaf)
                : graph.Add(Inner.Slope(node, leaf), graph.Times(Inner.Slope(node, Inner.Variable), speed));

        Node Edge(Node edge, int cause)
        {
            bool isLimit = cause < RangeCutter.FirstSeam;
            Node speed = isLimit
                ? Inner.Slope(Inner.Roots[cause], leaf)
                : SpeedOf(Seams[cause - RangeCutter.FirstSeam]);
            Node slip = isLimit ? drift.SlipOfLimits[cause] : graph.Subtract(speed, drift.Speed);
            Node swept = graph.Times(graph.Times(quantity.Integrand, weight), slip);
            return graph.Subtract(graph.Add(Following(edge, speed), swept), graph.Times(drift.Stretch, edge));
        }

        Node SpeedOf(Seam seam) =>
            graph.Negate(graph.Divide(Inner.Slope(seam.Node, leaf), Inner.Slope(seam.Node, Inner.Variable)));

        return new Quantity(Following(quantity.Integrand, drift.Speed), [.. quantity.Edges.Select(Edge)]);
    }

    /// <param name="Edges">By the cause of a cut, what is added at a piece's upper end and taken at its lower.</param>
    private sealed record Quantity(Node Integrand, Node[] Edges);

    /// <summary>How the variable is carried along as an operand changes.</summary>
    /// <param name="Stretch">The derivative of the speed by the variable.</param>
    /// <param name="SlipOfLimits">How much faster than that each limit moves.</param>
    private sealed record Drift(Node Speed, Node Stretch, Node[] SlipOfLimits);
}
