using PSCurveFit.Equations;

namespace PSCurveFit.Compilation.Procedures;

/// <summary>A measured curve at its one operand. A result's number is the order of its derivative.</summary>
internal sealed class CurveProcedure(MeasuredCurve curve) : Procedure
{
    public MeasuredCurve Curve { get; } = curve;

    public override double[] Knots => Curve.X;

    public override Node Partial(Graph graph, Node node, int operand) =>
        graph.Result(this, node.Index + 1, node.Operands);

    public override ProcedureRun Start(int[] results, CancellationToken cancellation) => new CurveRun(Curve, results);

    private sealed class CurveRun(MeasuredCurve curve, int[] orders) : ProcedureRun
    {
        private int cell;

        public override void Evaluate(in ProcedureBlock block)
        {
            for (int point = 0; point < block.Count; point++)
            {
                for (int place = 0; place < orders.Length; place++)
                {
                    block.Result(place, point) = curve.At(block.Operand(0, point), orders[place], ref cell);
                }
            }
        }
    }
}
