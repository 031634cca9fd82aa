using PSCurveFit.Compilation.Procedures;
using PSCurveFit.Expressions.Syntax;

namespace PSCurveFit.Compilation;

/// <summary>
/// A formula as a graph, and the tapes made from it; safe to share between threads. A tape's columns are the inputs,
/// then y, y's error and the inputs' errors.
/// </summary>
internal sealed partial class Model
{
    public const int MostParameters = 1000;

    private readonly Graph graph = new();
    private readonly Accuracy accuracy;
    private readonly Differentiator differentiator;
    private readonly Dictionary<string, Tape> tapes = [];
    private readonly ComplexNode real;

    /// <summary>The model with NaN wherever it leaves the reals. Null if it cannot, or is meant to.</summary>
    private readonly Node? onlyReal;
    private volatile ResidualTape[] residualTapes = [];
    private ComplexNode? complex;
    private Tape? onlyRealTape;
    private int[]? linear;
    private int[]? thresholds;
    private bool? hasCorners;
    private Quotients? quotients;

    public Model(Formula formula, Accuracy accuracy = Accuracy.Full)
    {
        Formula = formula;
        this.accuracy = accuracy;
        differentiator = new Differentiator(graph);
        AllParameters = [.. Enumerable.Range(0, ParameterCount)];
        if (ParameterCount > MostParameters)
        {
            throw new FitException(
                Fault.LimitExceeded,
                $"A model has at most {MostParameters} parameters, not {ParameterCount}. For many data sets, "
                    + $"{Remedy.ShareParameters}."
            );
        }
        try
        {
            real = Lower(complexRoots: false, out Lowering lowering);
            bool isMeantReal = real.IsReal && !lowering.TakesParts;
            onlyReal = isMeantReal && (lowering.HidesComplex || real.Real.MayBeComplex) ? real.Real : null;
            real = lowering.HidesComplex ? Lower(complexRoots: true, out _) : real;
            MayTurnComplex = !lowering.HidesComplex && (real.Real.MayBeComplex || real.Imaginary.MayBeComplex);
            Truncation = lowering.Truncation;
        }
        catch (NeedsInterpreterException)
        {
            var interpreted = new InterpretedFormula(formula);
            Node[] operands =
            [
                .. Enumerable.Range(0, InputCount).Select(graph.Column),
                .. AllParameters.Select(graph.Parameter),
            ];
            real = new ComplexNode(
                graph.Opaque((values, cancellation) => interpreted.Evaluate(values, cancellation).Real, operands),
                graph.Opaque((values, cancellation) => interpreted.Evaluate(values, cancellation).Imaginary, operands)
            );
        }
        Nodes = Node.Reached([Root]);
        HasDifferences = Nodes.Exists(node =>
            node.Op == Op.Opaque
            || (
                node.Op == Op.Call
                && node.Operands.Where((operand, i) => operand.HasParameter && node.Builtin.Derivative(i) == null).Any()
            )
        );
        Procedures = [.. Nodes.Where(node => node.Op == Op.Procedure).Select(node => node.Procedure).Distinct()];
        Solution = SolutionAmong(Procedures);
        Precision = Procedures.Select(procedure => procedure.Precision).Append(RoundingBound.Epsilon).Max();
        IsUsed = new bool[ParameterCount];
        Nodes.FindAll(node => node.Op == Op.Parameter).ForEach(node => IsUsed[node.Index] = true);
        UsedCount = IsUsed.Count(used => used);
    }

    public Formula Formula { get; }

    public int InputCount => Formula.Inputs.Length;

    public int ParameterCount => Formula.Parameters.Length;

    /// <summary>The real part of the model's value.</summary>
    public Node Root => real.Real;

    /// <summary>The nodes under <see cref="Root"/>, each after its operands.</summary>
    public List<Node> Nodes { get; }

    public bool[] IsUsed { get; }

    public int UsedCount { get; }

    public bool IsInterpreted => Root.Op == Op.Opaque;

    /// <summary>
    /// Whether the value can have an imaginary part that a tape drops without going to its complex form.
    /// </summary>
    public bool HasImaginaryPart => !real.IsReal;

    /// <summary>
    /// Whether a root, a logarithm or a power may leave the reals, so that tapes have a complex form.
    /// </summary>
    public bool MayTurnComplex { get; }

    public Place? Truncation { get; }

    public int[] AllParameters { get; }

    /// <summary>Parameters in which the model is jointly linear.</summary>
    public int[] Linear => linear ??= Linearity.Find(Nodes, ParameterCount);

    public bool HasCorners =>
        hasCorners ??= Nodes.Exists(node =>
            IsRootOfSum(node)
            || node.Op is Op.Less or Op.LessOrEqual or Op.Opaque
            || (node.Op == Op.Select && OutputChosenBy(node) == null)
            || node.Calls("abs")
            || node.Calls("_modulo")
            || node is { Function: CurveProcedure, HasParameter: true }
            || (node.Op == Op.Call && node.Builtin.GivesInteger)
        );

    /// <summary>The parameters that place a corner or a jump among the points.</summary>
    public int[] Thresholds =>
        thresholds ??= !HasCorners
            ? []
            :
            [
                .. Node.Reached(Nodes.Where(IsBranchPoint))
                    .Where(node => node.Op == Op.Parameter)
                    .Select(node => node.Index),
            ];

    public Quotients Quotients => quotients ??= new Quotients(Nodes);

    /// <summary>Whether a model that is written as a real one can leave the reals, if only inside abs().</summary>
    public bool MayLeaveReals => onlyReal != null;

    /// <summary>Whether some derivative is a central difference, and so has about 11 digits.</summary>
    public bool HasDifferences { get; }

    /// <summary>For a choice among the outputs, the number of the one that is its second operand.</summary>
    public int? OutputChosenBy(Node node) =>
        Formula.HasOutputs
        && node is { Op: Op.Select, Operands: [{ Op: Op.Equal, Operands: [{ Op: Op.Column } column, var number] }, ..] }
        && column.Index == InputCount - 1
            ? (int)number.Constant
            : null;

    public bool UsesInput(int input) => Nodes.Exists(node => node.Op == Op.Column && node.Index == input);

    /// <summary>
    /// The derivatives of the weighted residual (fitted less measured) by the given parameters, then the residual.
    /// </summary>
    public Tape Residuals(Weighting weighting, int[] parameters)
    {
        // Every fit of a batch asks, so the tapes that are known are found with no lock.
        foreach (ResidualTape known in residualTapes)
        {
            if (known.Weighting == weighting && known.Parameters.AsSpan().SequenceEqual(parameters))
            {
                return known.Tape;
            }
        }
        return BuildResiduals(weighting, parameters);
    }

    /// <summary>The derivatives of the value by every parameter, then the value.</summary>
    public Tape Gradient() => Cached("gradient", value => WithSlopes(value.Real, AllParameters));

    /// <summary>The derivative of the value by the first input, then the value.</summary>
    public Tape Slope() =>
        Cached("slope", value => [.. differentiator.Differentiate(value.Real, [graph.Column(0)]), value.Real]);

    /// <summary>The value's imaginary part, then its real part.</summary>
    public Tape Value() => Cached("value", value => [value.Imaginary, value.Real]);

    /// <summary>The standard deviation that each residual is divided by.</summary>
    public Tape Deviation(Weighting weighting) =>
        Cached($"d{weighting.YError}{weighting.InputErrors}", value => [Deviation(value.Real, weighting)]);

    /// <summary>The bound on the weighted residual's rounding error, in units of epsilon.</summary>
    public Tape Rounding(Weighting weighting) =>
        Cached($"r{weighting.YError}{weighting.InputErrors}", value =>
            [graph.Divide(RoundingBound.Of(value.Real, graph, differentiator), Deviation(value.Real, weighting))]
        );

    /// <summary>The value, or NaN where it rests on a complex one. Only for a model that may leave the reals.</summary>
    public Tape OnlyReal()
    {
        lock (tapes)
        {
            return onlyRealTape ??= new Tape([onlyReal!]);
        }
    }

    private static bool IsBranchPoint(Node node) =>
        node is { VariesByPoint: true, HasParameter: true }
        && (node.Op is Op.Less or Op.LessOrEqual || node.Calls("abs") || IsRootOfSum(node));

    // The real part of sqrt(x - x0) has a corner at x0.
    private static bool IsRootOfSum(Node node) =>
        node.Op == Op.Call
        && node.Builtin.LeavesReals
        && node.Operands[0] is { HasParameter: true, VariesByPoint: true } radicand
        && Node.Reached([radicand]).Exists(part => part.Op is Op.Add or Op.Subtract);

    private Node[] WithSlopes(Node node, IEnumerable<int> parameters) =>
        [.. differentiator.Differentiate(node, parameters.Select(graph.Parameter)), node];

    private Node Residual(Node value, Weighting weighting) =>
        graph.Divide(graph.Subtract(value, graph.Column(InputCount)), Deviation(value, weighting));

    // Orear's effective variance: sy^2 + sum of (df/dx sx)^2.
    private Node Deviation(Node value, Weighting weighting)
    {
        Node error = weighting.YError ? graph.Column(InputCount + 1) : graph.Zero;
        if (weighting.InputErrors == 0)
        {
            return weighting.YError ? graph.Call("abs", error) : graph.One;
        }
        Node variance = graph.Multiply(error, error);
        foreach (int input in Enumerable.Range(0, InputCount).Where(input => (weighting.InputErrors >> input & 1) == 1))
        {
            Node spread = graph.Times(
                differentiator.Differentiate(value, [graph.Column(input)])[0],
                graph.Column(InputCount + 2 + input)
            );
            variance = graph.Add(variance, graph.Multiply(spread, spread));
        }
        return graph.Call("sqrt", variance);
    }

    private Tape BuildResiduals(Weighting weighting, int[] parameters)
    {
        Tape tape = Build(value => WithSlopes(Residual(value.Real, weighting), parameters));
        residualTapes = [.. residualTapes, new ResidualTape(weighting, parameters, tape)];
        return tape;
    }

    private Tape Cached(string key, Func<ComplexNode, Node[]> outputs)
    {
        lock (tapes)
        {
            return tapes.TryGetValue(key, out Tape? tape) ? tape : tapes[key] = Build(outputs);
        }
    }

    private Tape Build(Func<ComplexNode, Node[]> outputs)
    {
        lock (tapes)
        {
            return new Tape(outputs(real), MayTurnComplex ? InComplex : null);
        }

        Tape InComplex()
        {
            lock (tapes)
            {
                return new Tape(outputs(complex ??= Lower(complexRoots: true, out _)));
            }
        }
    }

    private ComplexNode Lower(bool complexRoots, out Lowering lowering)
    {
        lowering = new Lowering(graph, Formula.Scope, complexRoots) { Accuracy = accuracy };
        Term[] inputs =
        [
            .. Enumerable.Range(0, InputCount).Select(i => new Term(new ComplexNode(graph.Column(i), graph.Zero))),
        ];
        for (int i = 0; i < InputCount; i++)
        {
            // Inside a definition, gnuplot reads the global x. Where there is none, the input is what the user meant.
            if (!Formula.Scope.Variables.ContainsKey(Formula.Inputs[i]))
            {
                lowering.Globals[Formula.Inputs[i]] = inputs[i];
            }
        }
        foreach (int i in AllParameters)
        {
            lowering.Globals[Formula.Parameters[i]] = new Term(new ComplexNode(graph.Parameter(i), graph.Zero));
        }
        return lowering.Lower(Formula.Body, Formula.Inputs, inputs).In(graph);
    }

    private sealed record ResidualTape(Weighting Weighting, int[] Parameters, Tape Tape);
}
