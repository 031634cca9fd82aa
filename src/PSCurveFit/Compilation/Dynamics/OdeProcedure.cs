using PSCurveFit.Odes;

namespace PSCurveFit.Compilation.Dynamics;

/// <summary>
/// The solution of differential equations. Its operands are the time and then the equations' inputs. Its results are,
/// for each state, the value and then the derivative by each input.
/// </summary>
internal sealed class OdeProcedure : Procedure
{
    private readonly OdeEffort effort;

    public OdeProcedure(LoweredEquations equations, Accuracy accuracy)
    {
        Equations = equations;
        Inputs = equations.Inputs();
        Slopes = new SlopeGraph(equations, Inputs);
        effort = accuracy switch
        {
            Accuracy.Rough => OdeEffort.Rough,
            Accuracy.Impatient => OdeEffort.Impatient,
            _ => OdeEffort.Full,
        };
    }

    public LoweredEquations Equations { get; }

    public Node[] Inputs { get; }

    public SlopeGraph Slopes { get; }

    public override double Precision => effort.Tolerance;

    /// <summary>The input is -1 for the state's own value.</summary>
    public (int State, int Input) MeaningOf(int result) =>
        (result / (1 + Inputs.Length), result % (1 + Inputs.Length) - 1);

    public Node StateAt(Graph graph, int state, Node time) => Value(graph, state, [time, .. Inputs]);

    public override Node Partial(Graph graph, Node node, int operand)
    {
        (int state, int input) = MeaningOf(node.Index);
        if (input >= 0)
        {
            throw new FitException(
                Fault.InvalidArgument,
                "Of the independent variables of equations, only the time can have errors. Leave the others' out."
            )
            {
                EndsBatch = true,
            };
        }
        return operand > 0
            ? graph.Result(this, node.Index + operand, node.Operands)
            : Slope(graph, state, node.Operands);
    }

    public override ProcedureRun Start(int[] results, CancellationToken cancellation) =>
        new OdeRun(this, results, effort, cancellation);

    private Node Value(Graph graph, int state, Node[] operands) =>
        graph.Result(this, state * (1 + Inputs.Length), operands);

    /// <summary>The derivative by the time is the equation's own right side.</summary>
    private Node Slope(Graph graph, int state, Node[] operands)
    {
        Dictionary<Node, Node> meanings = new() { [Equations.Time] = operands[0] };
        for (int other = 0; other < Equations.States.Length; other++)
        {
            meanings[Equations.States[other]] = Value(graph, other, operands);
        }
        for (int input = 0; input < Inputs.Length; input++)
        {
            meanings[Inputs[input]] = operands[1 + input];
        }
        return graph.Copy([Equations.Slopes[state]], meanings)[0];
    }
}
