using PSCurveFit.Equations.Roots;

namespace PSCurveFit.Compilation.Procedures;

/// <summary>The root of an expression that lies nearest to the first of two limits.</summary>
internal sealed class RootProcedure : EnclosingProcedure
{
    private readonly Node slope;
    private readonly Tape limits;
    private readonly Tape function;

    /// <param name="inner">The limits, and then the expression.</param>
    public RootProcedure(InnerExpression inner, string variable)
        : base(inner, variable)
    {
        slope = inner.Slope(Equation, inner.Variable);
        limits = new Tape([From, To]);
        function = new Tape([Equation, slope]);
    }

    // The expression's own rounding, which is some tens of units where an exponent is large, moves its root.
    public override double Precision => Math.Max(1e-14, InnerPrecision);

    private Node Equation => Inner.Roots[2];

    /// <summary>By the implicit function theorem, du/dp = -(dF/dp)/(dF/du) at the root.</summary>
    public override Node Partial(Graph graph, Node node, int operand)
    {
        lock (Inner)
        {
            Graph inner = Inner.Graph;
            Node partial = inner.Times(Inner.Slope(Equation, Inner.Leaves[operand]), inner.Divide(inner.One, slope));
            return graph.Negate(Inner.Outside(partial, graph, node.Operands, node));
        }
    }

    public override Node Likeness(Sketch sketch, int result, Node[] operands)
    {
        Node unknown = sketch.NewUnknown(FixedRange);
        return sketch.Balance(unknown, Inner.Outside(Equation, sketch.Graph, operands, unknown));
    }

    public override ProcedureRun Start(int[] results, CancellationToken cancellation) =>
        new RootRun(this, cancellation);

    private sealed class RootRun : EnclosingRun
    {
        private readonly InnerRun limits;
        private readonly RootFinder finder;
        private (double First, double Second)? several;

        public RootRun(RootProcedure procedure, CancellationToken cancellation)
            : base(procedure, resultCount: 1, cancellation)
        {
            limits = RunOf(procedure.limits);
            finder = new RootFinder(RunOf(procedure.function));
        }

        public override string? Ambiguity =>
            several is var (first, second)
                ? $"the range holds more than one root, such as {Spell(first)} and {Spell(second)}"
                : base.Ambiguity;

        public override void Reset()
        {
            base.Reset();
            several = null;
        }

        protected override bool TryPoint(double[] values)
        {
            limits.EvaluateAt(0);
            (double from, double to) = (limits.Output(0)[0], limits.Output(1)[0]);
            if (double.IsNaN(from) || double.IsNaN(to))
            {
                Failure ??= "a limit of the root's range is undefined";
                return false;
            }
            values[0] = finder.First(from, to);
            if (double.IsNaN(values[0]))
            {
                Failure ??= WhyNone(from, to);
                return false;
            }
            several ??= double.IsNaN(finder.Another) ? null : (values[0], finder.Another);
            return true;
        }

        private string WhyNone(double from, double to)
        {
            string range = $"from {Spell(from)} to {SpellLimit(to)}";
            if (!finder.WasDefined)
            {
                return InnerFailure ?? $"the root's expression is undefined {range}";
            }
            return double.IsNaN(finder.FalseCrossing)
                ? $"there is no root {range}"
                : $"there is no root {range}, only a pole or a jump at {Spell(finder.FalseCrossing)}";
        }
    }
}
