using PSCurveFit.Compilation;
using PSCurveFit.Compilation.Procedures;
using PSCurveFit.Data;

namespace PSCurveFit.Searching;

/// <summary>Evaluates any one node of a model at any one point.</summary>
internal sealed class NodeEvaluator(ModelStructure structure)
{
    private readonly double[] results = new double[structure.Root.Id + 1];

    public double At(Node target, double[] parameters, DataSet data, int point)
    {
        foreach (Node node in structure.Reached(target))
        {
            Node[] operands = node.Operands;
            double a = operands.Length > 0 ? results[operands[0].Id] : 0;
            double b = operands.Length > 1 ? results[operands[1].Id] : 0;
            results[node.Id] = node.Op switch
            {
                Op.Constant => node.Constant,
                Op.Column => data.Inputs[node.Index][point],
                Op.Parameter => parameters[node.Index],
                Op.Negate => -a,
                Op.Add => a + b,
                Op.Subtract => a - b,
                Op.Multiply or Op.Times => a * b,
                Op.Divide => a / b,
                Op.Less => a < b ? 1 : 0,
                Op.LessOrEqual => a <= b ? 1 : 0,
                Op.Equal => a == b ? 1 : 0,
                Op.Select => a != 0 ? b : results[operands[2].Id],

                // Only sizes matter here, so a root or a logarithm takes the size of its argument.
                Op.Call => node.Builtin.Real!(
                    node.Builtin.LeavesReals ? Math.Abs(a) : a,
                    b,
                    results[operands[operands.Length - 1].Id]
                ),
                Op.Procedure when node.Procedure is CurveProcedure measured => measured.Curve.At(a),
                Op.Procedure when Sketch.IsBalance(node) => a,
                _ => 1,
            };
        }
        return results[target.Id];
    }
}
