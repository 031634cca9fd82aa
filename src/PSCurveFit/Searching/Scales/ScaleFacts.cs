using PSCurveFit.Compilation;
using PSCurveFit.Compilation.Dynamics;
using PSCurveFit.Data;

namespace PSCurveFit.Searching.Scales;

/// <summary>An output of the model, and the points that measure it, the earliest first.</summary>
internal sealed record MeasuredOutput(Node Node, int[] Points, double Largest);

/// <summary>What every draw of sizes needs to know of a model and its data.</summary>
internal sealed class ScaleFacts
{
    private readonly Node root;

    public ScaleFacts(ModelStructure structure, DataSet data)
    {
        Model model = Model = structure.Model;
        root = structure.Root;
        Data = data;
        Solution = model.Solution;
        Times = data.Inputs[model.TimeInput];
        (double first, double last) = Quantiles.Range(Times, data.Count);
        Origin = Solution?.Equations.StartTime is { Op: Op.Constant } start ? start.Constant : first;
        Elapsed = [.. Times.Take(data.Count).Select(t => Math.Abs(t - Origin))];

        double[] distinct = [.. Quantiles.Sorted([0, .. Elapsed]).Distinct()];
        double[] gaps = distinct.Length > 1 ? [.. distinct.Zip(distinct.Skip(1), (a, b) => b - a)] : [1];
        Span = last > first ? last - first : gaps[0];
        Resolution = Math.Min(Math.Min(gaps[0], Quantiles.Median(gaps)), Span);

        Outputs = [.. data.PointsByOutput().Select(points => Measured(NodeOf(points.Key), points))];
        Exponents =
        [
            .. Node.Reached([root, .. Solution?.Equations.Roots ?? []])
                .Where(node => node.Calls("_power") && node.Operands[0].VariesByPoint)
                .SelectMany(power => Node.Reached([power.Operands[1]]))
                .Where(node => node.Op == Op.Parameter)
                .Select(node => node.Index)
                .Distinct(),
        ];
        static bool IsNoSum(Node node) => node.Op is not (Op.Add or Op.Subtract);
        SumsOfSlopes = [.. Node.Reached(Solution?.Equations.Slopes ?? [], stopsAt: IsNoSum)];
        IEnumerable<string> constants = model.Formula.Scope.Equations?.RateConstants ?? [];
        IsRateConstant = Array.ConvertAll(model.Formula.Parameters, constants.Contains);
    }

    public Model Model { get; }

    public DataSet Data { get; }

    /// <summary>Null for a model with no equations, whose first input then counts as the time.</summary>
    public OdeProcedure? Solution { get; }

    public double[] Times { get; }

    /// <summary>The time at which the equations start.</summary>
    public double Origin { get; }

    /// <summary>How far each point lies from the origin.</summary>
    public double[] Elapsed { get; }

    /// <summary>The longest and the shortest time over which the data can show a change.</summary>
    public double Span { get; }

    public double Resolution { get; }

    public MeasuredOutput[] Outputs { get; }

    /// <summary>The parameters in exponents, on which the units of others depend.</summary>
    public int[] Exponents { get; }

    /// <summary>The outermost sums of the slopes, and their terms.</summary>
    public HashSet<Node> SumsOfSlopes { get; }

    public bool[] IsRateConstant { get; }

    /// <summary>The output that is this state itself, if it is measured.</summary>
    public MeasuredOutput? MeasureOf(int state) =>
        Array.Find(Outputs, output =>
            output.Node.Function == Solution && Solution!.MeaningOf(output.Node.Index).State == state
        );

    private Node NodeOf(int output)
    {
        Node node = root;
        while (Model.OutputChosenBy(node) is int chosen)
        {
            node = node.Operands[chosen == output ? 1 : 2];
        }
        return node;
    }

    private MeasuredOutput Measured(Node node, IEnumerable<int> points) =>
        new(node, [.. points.OrderBy(point => Elapsed[point])], points.Max(point => Math.Abs(Data.Y[point])));
}
