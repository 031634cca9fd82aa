namespace PSCurveFit.Compilation;

/// <summary>
/// One term of a model that is a sum. The terms are read from the model's graph, where its definitions and its
/// library models are already written out.
/// </summary>
/// <param name="Factors">What the term is multiplied by, being the same at all points.</param>
/// <param name="Divisors">What it is divided by.</param>
internal sealed record Summand(Node Node, int Sign, Node[] Factors, Node[] Divisors)
{
    public IEnumerable<Node> Nodes => [Node, .. Factors, .. Divisors];

    /// <summary>The numbers of the parameters that it depends on.</summary>
    public int[] Parameters =>
        [.. Node.Reached(Nodes).Where(node => node.Op == Op.Parameter).Select(node => node.Index)];

    /// <summary>The nonlinear operations that it applies to x, which two peaks of one shape have in common.</summary>
    public string Shape =>
        string.Join(
            " ",
            Node.Reached([Node]).Where(IsNonlinear).Select(NameOf).OrderBy(name => name, StringComparer.Ordinal)
        );

    public bool IsPolynomial => Node.Reached([Node]).Where(IsNonlinear).All(node => node.Op == Op.Multiply);

    /// <summary>Whether it is made of polynomials that meet at fixed places, as a spline's bump is.</summary>
    public bool IsPiecewisePolynomial => Node.Reached([Node]).Where(IsNonlinear).All(IsOfPieces);

    /// <summary>The terms in the order in which they were written. A model that is no sum is one term.</summary>
    public static List<Summand> Of(Model model) => Split(model, HasSeparateParts);

    /// <summary>
    /// The same with every common factor multiplied out, so that one shape may come in several terms.
    /// </summary>
    public static List<Summand> Expanded(Model model) => Split(model, _ => true);

    public static Summand Whole(Model model) => new(model.Root, 1, [], []);

    /// <param name="columns">The values of each of its <see cref="Nodes"/>.</param>
    public double[] Values(Func<Node, double[]> columns)
    {
        double[] values = Array.ConvertAll(columns(Node), value => Sign * value);
        double factor = Factors.Aggregate(1.0, (product, node) => product * columns(node)[0]);
        double divisor = Divisors.Aggregate(1.0, (product, node) => product * columns(node)[0]);
        return Array.ConvertAll(values, value => value * factor / divisor);
    }

    /// <summary>Whether an operation takes what varies by point to more than a multiple or a sum of it.</summary>
    public static bool IsNonlinear(Node node) =>
        node.Op switch
        {
            Op.Column or Op.Negate or Op.Add or Op.Subtract => false,
            Op.Multiply => Array.TrueForAll(node.Operands, operand => operand.VariesByPoint),
            Op.Divide => node.Operands[1].VariesByPoint,
            _ => node.VariesByPoint,
        };

    /// <param name="opens">Whether what stands under a common factor is split further.</param>
    private static List<Summand> Split(Model model, Func<Node, bool> opens)
    {
        List<Summand> terms = [];
        var waiting = new Stack<Summand>([Whole(model)]);
        while (waiting.Count > 0 && terms.Count + waiting.Count <= Model.MostParameters)
        {
            Summand term = waiting.Pop();
            Summand[] parts = term.Parts(opens);
            Array.ForEach(parts, waiting.Push);
            terms.AddRange(parts.Length == 0 ? [term] : []);
        }
        return [.. terms.Concat(waiting).OrderBy(term => term.Node.Id)];
    }

    private static bool IsOfPieces(Node node) =>
        node.Op is Op.Multiply or Op.Select
        || (!node.HasParameter && (node.Op is Op.Less or Op.LessOrEqual or Op.Equal || node.Calls("abs")));

    private static string NameOf(Node node) => node.Op == Op.Call ? node.Builtin.Name : node.Op.ToString();

    /// <summary>
    /// Whether a sum under a common factor has parts of their own, as in scale*(peak1 + peak2). One shape that is
    /// written with a sum has not: both halves of a pseudo-Voigt peak are functions of the same x - center.
    /// </summary>
    private static bool HasSeparateParts(Node node)
    {
        while (Scaled(node) is Node inner)
        {
            node = inner;
        }
        return node
                is { Op: Op.Add or Op.Subtract, Operands: [{ Op: not Op.Constant } one, { Op: not Op.Constant } other] }
            && !Arguments(one).Intersect(Arguments(other)).Any();
    }

    /// <summary>What a node merely negates, multiplies or divides by the same at all points, if it does.</summary>
    private static Node? Scaled(Node node) =>
        node switch
        {
            { Op: Op.Negate, Operands: [Node inner] } => inner,
            { Op: Op.Multiply, Operands: [{ VariesByPoint: false }, Node inner] } => inner,
            { Op: Op.Divide, Operands: [Node inner, { VariesByPoint: false }] } => inner,
            _ => null,
        };

    /// <summary>The nodes in which x first meets a parameter or a number, as a fixed parameter is.</summary>
    private static List<Node> Arguments(Node term)
    {
        HashSet<Node> ofXAlone = [];
        List<Node> arguments = [];
        foreach (Node node in Node.Reached([term]).Where(node => node.VariesByPoint))
        {
            if (Array.TrueForAll(node.Operands, ofXAlone.Contains))
            {
                ofXAlone.Add(node);
            }
            else if (Array.Exists(node.Operands, ofXAlone.Contains))
            {
                arguments.Add(node);
            }
        }
        return arguments;
    }

    /// <summary>Empty if it cannot be split.</summary>
    private Summand[] Parts(Func<Node, bool> opens) =>
        Node switch
        {
            { VariesByPoint: false } => [],
            { Op: Op.Add, Operands: [Node one, Node other] } => [this with { Node = one }, this with { Node = other }],
            { Op: Op.Subtract, Operands: [Node one, Node other] } =>
            [
                this with
                {
                    Node = one,
                },
                this with
                {
                    Node = other,
                    Sign = -Sign,
                },
            ],
            { Op: Op.Negate, Operands: [Node inner] } => [this with { Node = inner, Sign = -Sign }],
            { Op: Op.Multiply, Operands: [{ VariesByPoint: false } factor, Node sum] } when opens(sum) =>
            [
                this with
                {
                    Node = sum,
                    Factors = [.. Factors, factor],
                },
            ],
            { Op: Op.Divide, Operands: [Node sum, { VariesByPoint: false } divisor] } when opens(sum) =>
            [
                this with
                {
                    Node = sum,
                    Divisors = [.. Divisors, divisor],
                },
            ],
            _ => [],
        };
}
