namespace PSCurveFit.Compilation.Dynamics;

/// <summary>A step in the slopes, such as a comparison or a floor.</summary>
/// <param name="Held">Its position while a step of the solution is taken.</param>
/// <param name="Live">The position that the time and the states call for.</param>
/// <param name="Trigger">The smooth quantity that throws it by passing some level.</param>
internal sealed record SlopeSwitch(Node Held, Node Live, Node Trigger);

/// <summary>
/// The argument of a measured curve that is known in advance, and the knots at which steps should end.
/// </summary>
internal sealed record KnottedArgument(Node Argument, Node Rate, double[] Knots);

/// <summary>
/// Equations in a graph of their own, with their switches taken out. Its parameters are the equations' inputs, and its
/// columns the time, the states and the switches' positions.
/// </summary>
internal sealed class SlopeGraph
{
    private readonly Graph graph = new();
    private readonly Dictionary<string, SlopePrograms> programs = [];

    public SlopeGraph(LoweredEquations equations, Node[] inputs)
    {
        Differentiator = new Differentiator(graph);
        Time = graph.Column(0);
        States = [.. equations.States.Select((_, state) => graph.Column(1 + state))];
        Inputs = [.. inputs.Select((_, input) => graph.Parameter(input))];

        Dictionary<Node, Node> copies = [];
        Node[] outer = [equations.Time, .. equations.States, .. inputs];
        Node[] inner = [Time, .. States, .. Inputs];
        for (int i = 0; i < outer.Length; i++)
        {
            copies[outer[i]] = inner[i];
        }
        foreach (Node node in Node.Reached(equations.Roots).Except(outer))
        {
            copies[node] = Smoothed(node, Array.ConvertAll(node.Operands, operand => copies[operand]));
        }
        StartTime = copies[equations.StartTime];
        Initials = Array.ConvertAll(equations.Initials, initial => copies[initial]);
        Slopes = Array.ConvertAll(equations.Slopes, slope => copies[slope]);

        List<Node> reached = Node.Reached([.. Slopes, .. Switches.Select(one => one.Trigger)]);
        Knotted = [.. reached.Select(AsKnotted).OfType<KnottedArgument>()];
        IsForced = Node.Reached(Slopes).Contains(Time) || Switches.Exists(one => RateOf(one.Trigger).VariesByPoint);
    }

    public Differentiator Differentiator { get; }

    public Node Time { get; }

    public Node[] States { get; }

    public Node[] Inputs { get; }

    public Node StartTime { get; }

    public Node[] Initials { get; }

    public Node[] Slopes { get; }

    /// <summary>Each comes after those that it depends on.</summary>
    public List<SlopeSwitch> Switches { get; } = [];

    public KnottedArgument[] Knotted { get; }

    /// <summary>Whether time enters other than by switches whose moments are sure to be found.</summary>
    public bool IsForced { get; }

    /// <summary>The programs that give the sensitivities to some of the inputs.</summary>
    public SlopePrograms ProgramsFor(int[] inputs)
    {
        string key = string.Join(",", inputs);
        lock (programs)
        {
            return programs.TryGetValue(key, out SlopePrograms? known)
                ? known
                : programs[key] = new SlopePrograms(this, inputs);
        }
    }

    private Node RateOf(Node node) => Differentiator.Differentiate(node, [Time])[0];

    private KnottedArgument? AsKnotted(Node node)
    {
        if (node.Op != Op.Procedure || node.Procedure.Knots.Length == 0)
        {
            return null;
        }
        Node rate = RateOf(node.Operands[0]);
        bool isKnownInAdvance = !rate.VariesByPoint && !Node.Reached([node.Operands[0]]).Intersect(States).Any();
        return isKnownInAdvance ? new KnottedArgument(node.Operands[0], rate, node.Procedure.Knots) : null;
    }

    /// <summary>The operation on new operands, such that it is smooth while the switches are held.</summary>
    private Node Smoothed(Node node, Node[] operands)
    {
        if (!Array.Exists(operands, operand => operand.VariesByPoint))
        {
            return graph.Like(node, operands);
        }
        Node a = operands[0];
        Node b = operands[operands.Length - 1];
        if (node.Op is Op.Less or Op.LessOrEqual)
        {
            return Hold(graph.Like(node, operands), trigger: graph.Subtract(a, b));
        }
        if (node.Op == Op.Call && node.Builtin.GivesInteger)
        {
            return Hold(graph.Like(node, operands), trigger: a);
        }
        if (node.Calls("abs"))
        {
            return graph.Select(Hold(graph.Less(a, graph.Zero), trigger: a), graph.Negate(a), a);
        }
        if (node.Calls("_modulo"))
        {
            Node quotient = graph.Divide(a, b);
            return graph.Subtract(a, graph.Multiply(b, Hold(graph.Call("int", quotient), trigger: quotient)));
        }

        // A state that is used up, as under -k*A^0.5, overshoots 0 by its error. It has then run out.
        if ((node.Calls("sqrt") || node.Calls("_power")) && a.VariesByPoint)
        {
            operands[0] = graph.Select(graph.Less(a, graph.Zero), graph.Zero, a);
        }
        return graph.Like(node, operands);
    }

    private Node Hold(Node live, Node trigger)
    {
        if (Switches.Find(one => one.Live == live) is not { } found)
        {
            found = new SlopeSwitch(graph.Column(1 + States.Length + Switches.Count), live, trigger);
            Switches.Add(found);
        }
        return found.Held;
    }
}
