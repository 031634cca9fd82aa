using System.Runtime.CompilerServices;

namespace PSCurveFit.Compilation.Dynamics;

/// <summary>
/// Nodes as instructions on single numbers, each of which has the register of its id. A solution is followed one
/// point after another, so a tape's blocks would be of no use.
/// </summary>
internal sealed unsafe class ScalarProgram
{
    private readonly Node[] nodes;
    private readonly Step[] steps;

    /// <param name="order">Each after its operands. Those that have none are the caller's to fill in.</param>
    public ScalarProgram(IEnumerable<Node> order)
    {
        nodes = [.. order.Where(node => node.Operands.Length > 0)];
        steps = Array.ConvertAll(nodes, node => new Step(
            node.Op,
            node.Id,
            node.Operands[0].Id,
            node.Operands[Math.Min(1, node.Operands.Length - 1)].Id,
            node.Operands[node.Operands.Length - 1].Id
        ));
    }

    [MethodImpl(Jit.Optimized)]
    public void Run(double* registers, ScalarCalls calls)
    {
        Step[] all = steps;
        for (int i = 0; i < all.Length; i++)
        {
            ref readonly Step step = ref all[i];
            double a = registers[step.First];
            double b = registers[step.Second];
            registers[step.Result] = step.Op switch
            {
                Op.Negate => -a,
                Op.Add => a + b,
                Op.Subtract => a - b,
                Op.Multiply => a * b,
                Op.Divide => a / b,
                Op.Times => Times(a, b),
                Op.Less => a < b ? 1 : 0,
                Op.LessOrEqual => a <= b ? 1 : 0,
                Op.Equal => a == b ? 1 : 0,
                Op.Select => a != 0 ? b : registers[step.Last],
                Op.Call => nodes[i].Builtin.Real!(a, b, registers[step.Last]),
                _ => calls.Evaluate(nodes[i], registers),
            };
        }
    }

    [MethodImpl(Jit.Inline)]
    private static double Times(double a, double b)
    {
        double product = a * b;
        return double.IsNaN(product) && (a == 0 || b == 0) ? 0 : product;
    }

    private readonly record struct Step(Op Op, int Result, int First, int Second, int Last);
}
