namespace PSCurveFit.Compilation.Dynamics;

/// <summary>A derivative of a slope that is not always 0, and the register that holds it.</summary>
internal readonly record struct SlopeDerivative(int State, int By, int Register);

/// <summary>
/// What is evaluated of a <see cref="SlopeGraph"/>, with the derivatives by some of its inputs. All the programs share
/// one set of registers, which are numbered by the nodes' ids.
/// </summary>
internal sealed class SlopePrograms
{
    public SlopePrograms(SlopeGraph source, int[] inputs)
    {
        Node[] parameters = Array.ConvertAll(inputs, input => source.Inputs[input]);
        Node[] Derivatives(Node node, Node[] by) => source.Differentiator.Differentiate(node, by);

        Node[][] byStates = Array.ConvertAll(source.Slopes, slope => Derivatives(slope, source.States));
        Node[][] byParameters = Array.ConvertAll(source.Slopes, slope => Derivatives(slope, parameters));
        Jacobian = Sparse(byStates);
        Forcing = Sparse(byParameters);
        InitialGradients = Array.ConvertAll(source.Initials, initial => Derivatives(initial, parameters));
        StartGradient = Derivatives(source.StartTime, parameters);
        Node[] all = [source.Time, .. source.States, .. parameters];
        TriggerGradients = [.. source.Switches.Select(one => Derivatives(one.Trigger, all))];

        Node[] jacobian = [.. byStates.SelectMany(row => row)];
        Node[] forcing = [.. byParameters.SelectMany(row => row)];
        Node[] ofSwitches = [.. source.Switches.Select(one => one.Live)];
        Node[] ofTriggers = [.. TriggerGradients.SelectMany(row => row)];
        Node[] ofKnots = [.. source.Knotted.SelectMany(one => new[] { one.Argument, one.Rate })];
        Slopes = Varying(source.Slopes);
        SlopesAndDerivatives = Varying([.. source.Slopes, .. jacobian, .. forcing]);
        RestOfJacobian = new ScalarProgram(
            Node.Reached(jacobian).Except(Node.Reached(source.Slopes)).Where(node => node.VariesByPoint)
        );
        Switches = Varying(ofSwitches);
        Triggers = Varying(ofTriggers);
        KnottedArguments = Varying(ofKnots);

        List<Node> nodes = Node.Reached([
            .. all,
            .. source.Inputs,
            .. source.Switches.Select(one => one.Held),
            source.StartTime,
            .. source.Initials,
            .. StartGradient,
            .. InitialGradients.SelectMany(row => row),
            .. source.Slopes,
            .. jacobian,
            .. forcing,
            .. ofSwitches,
            .. ofTriggers,
            .. ofKnots,
        ]);
        Invariants = new ScalarProgram(nodes.Where(node => !node.VariesByPoint));
        Constants = nodes.FindAll(node => node.Op == Op.Constant);
        RegisterCount = nodes[nodes.Count - 1].Id + 1;
    }

    public int RegisterCount { get; }

    public List<Node> Constants { get; }

    /// <summary>All that depends on the inputs alone, the initial values among it. The others rely on it.</summary>
    public ScalarProgram Invariants { get; }

    public ScalarProgram Slopes { get; }

    /// <summary>What the derivatives by the states need beyond <see cref="Slopes"/>.</summary>
    public ScalarProgram RestOfJacobian { get; }

    public ScalarProgram SlopesAndDerivatives { get; }

    public ScalarProgram Switches { get; }

    public ScalarProgram Triggers { get; }

    public ScalarProgram KnottedArguments { get; }

    /// <summary>By the states, in the order of the slopes.</summary>
    public SlopeDerivative[] Jacobian { get; }

    /// <summary>By the chosen inputs, in the order of the slopes.</summary>
    public SlopeDerivative[] Forcing { get; }

    public Node[][] InitialGradients { get; }

    public Node[] StartGradient { get; }

    /// <summary>For each switch: by the time, the states and the chosen inputs.</summary>
    public Node[][] TriggerGradients { get; }

    private static ScalarProgram Varying(Node[] roots) => new(Node.Reached(roots).Where(node => node.VariesByPoint));

    private static SlopeDerivative[] Sparse(Node[][] matrix)
    {
        List<SlopeDerivative> entries = [];
        for (int state = 0; state < matrix.Length; state++)
        {
            for (int by = 0; by < matrix[state].Length; by++)
            {
                if (!matrix[state][by].Is(0))
                {
                    entries.Add(new SlopeDerivative(state, by, matrix[state][by].Id));
                }
            }
        }
        return [.. entries];
    }
}
