using PSCurveFit.Compilation;
using PSCurveFit.Compilation.Procedures;
using PSCurveFit.Data;
using PSCurveFit.Solving;

namespace PSCurveFit.Searching;

/// <summary>
/// Draws plausible values for nonlinear parameters by walking down the model's graph with a <see cref="NodeTarget"/>.
/// The argument of a function should be near 1 somewhere in the data, the terms of a sum should be comparable or cross
/// there, and the whole should be the size of y. Solving those targets for the parameters finds their scale, whatever
/// the units and whichever constants stand in the formula.
/// </summary>
/// <remarks>
/// In a*exp(-(x - m)/tau), the exponential asks for an argument near 1. The sum places m at some point of the data, and
/// the quotient then gives tau the size of x - m at another. Where there are two ways to go on, one is picked at
/// random. Their shares say how common each reading is in lab formulas; none is 0, so that many draws cover them all.
/// </remarks>
internal sealed partial class StartSampler(
    ModelStructure structure,
    Bounds ofParameters,
    DataFeatures features,
    SeededRandom random
)
{
    // Shared subexpressions can make the walk exponential. When the steps run out, the rest is drawn blindly.
    private const int StepsPerDraw = 20_000;

    // Where linear parameters supply the size of y, the shape is mostly drawn with no regard to it.
    private const double ShapeFirstWithLinear = 0.8;
    private const double ShapeFirstWithoutLinear = 0.4;

    // Features lie mostly where the data stands out, but an onset or a weak line does not.
    private const double AtStrikingPoint = 0.6;

    // A factor near 1 is within about 2.2 times of it, and one time in five within about 12 times.
    private const double UsualScatterShare = 0.8;
    private const double UsualLogScatter = 0.8;
    private const double WideLogScatter = 2.5;

    // Widths and rates are usually written to be positive.
    private const double PositiveShare = 0.75;

    // A blind draw that is no pure number has the units of the data, or now and then any of the usual prefixes.
    private const double AnyUnitShare = 0.2;
    private const double LargestUnit = 1e12;
    private const double SmallestUnit = 1e-12;

    // What is drawn just past a bound or past the end of the data lies about this part of the scale beyond it.
    private const double JustBeyond = 0.3;

    private readonly NodeEvaluator nodes = new(structure);
    private readonly bool[] open = new bool[structure.Model.ParameterCount + structure.Unknowns.Count];
    private readonly Bounds bounds = new(
        [.. ofParameters.Lower, .. structure.Unknowns.Select(range => range.Low)],
        [.. ofParameters.Upper, .. structure.Unknowns.Select(range => range.High)]
    );
    private readonly DataSet data = features.Data;
    private double[] values = [];
    private int stepsLeft;

    // Set when no later walk will bring a target, so that a sum with none must choose its own size.
    private bool isLastChance;

    /// <summary>When set, positions are put just after this point.</summary>
    public int? ForcedPoint { get; set; }

    /// <summary>A copy of the known values, with new ones for the chosen parameters.</summary>
    public double[] Draw(double[] known, int[] chosen)
    {
        values = new double[open.Length];
        known.CopyTo(values, 0);
        open.AsSpan(known.Length).Fill(true);
        stepsLeft = structure.IsLegible ? StepsPerDraw : 0;
        isLastChance = false;
        foreach (int j in chosen)
        {
            open[j] = true;
        }

        // Each walk gives values to the parameters that it can, and leaves the others open for the next.
        Node root = structure.Root;
        if (Chance(structure.Model.Linear.Length > 0 ? ShapeFirstWithLinear : ShapeFirstWithoutLinear))
        {
            Visit(root, NodeTarget.None);
        }
        Visit(root, LikeMeasuredValue());
        isLastChance = true;
        Visit(root, NodeTarget.None);
        foreach (int j in chosen)
        {
            DrawBlindly(j);
        }
        return values.Length == known.Length ? values : values.AsSpan(0, known.Length).ToArray();
    }

    /// <summary>The value of y at a point, or for a model with an offset, its change between two.</summary>
    private NodeTarget LikeMeasuredValue()
    {
        int point = AnyPoint();
        return Toss()
            ? NodeTarget.Value(data.Y[point], point)
            : NodeTarget.Size(data.Y[point] - data.Y[AnyPoint()], point);
    }

    private void Visit(Node node, NodeTarget target)
    {
        if (!IsOpen(node))
        {
            return;
        }
        Expressions.ExpressionLimits.CheckStack();
        switch (node.Op)
        {
            case Op.Parameter when !target.IsNone:
                Assign(node.Index, target);
                break;
            case Op.Negate:
                Visit(node.Operands[0], target.Times(-1));
                break;
            case Op.Multiply or Op.Times or Op.Divide:
                VisitProduct(node, target);
                break;
            case Op.Add or Op.Subtract:
                VisitSum(node, target);
                break;
            case Op.Less or Op.LessOrEqual:
                VisitSum(node, NodeTarget.None);
                break;
            case Op.Select:
                Visit(node.Operands[0], NodeTarget.None);
                Visit(node.Operands[1], target);
                Visit(node.Operands[2], target);
                break;
            case Op.Call:
                VisitCall(node, target);
                break;
            case Op.Procedure when Sketch.IsBalance(node):
                VisitBalance(node.Operands[0], node.Operands[1], target);
                break;
            case Op.Procedure when node.Procedure is CurveProcedure measured:
                Visit(node.Operands[0], PlaceOn(measured.Curve));
                break;
            default:
                foreach (Node operand in node.Operands)
                {
                    Visit(operand, node.Op == Op.ComplexCall ? NearOne() : NodeTarget.None);
                }
                break;
        }
    }

    private void Assign(int parameter, NodeTarget target)
    {
        double value = target.Kind switch
        {
            TargetKind.Value => target.Amount,
            TargetKind.Turn => target.Amount * random.Between(-0.5, 0.5),
            _ => Math.Abs(target.Amount) * (Chance(PositiveShare) ? 1 : -1),
        };
        bool isUsable = double.IsFinite(value) && (value != 0 || target.Kind == TargetKind.Value);
        values[parameter] = bounds.Clamp(parameter, WithinBounds(parameter, isUsable ? value : Scatter()));
        open[parameter] = false;
    }

    // Clamping would put most draws on the bound itself.
    private double WithinBounds(int parameter, double value)
    {
        double low = bounds.Lower[parameter];
        double high = bounds.Upper[parameter];
        if (value >= low && value <= high)
        {
            return value;
        }
        if (-value >= low && -value <= high)
        {
            return -value;
        }
        if (double.IsInfinity(high))
        {
            return low + (Math.Abs(low) + Math.Abs(value)) * JustBeyond * Scatter();
        }
        if (double.IsInfinity(low))
        {
            return high - (Math.Abs(high) + Math.Abs(value)) * JustBeyond * Scatter();
        }
        return low > 0 ? random.LogBetween(low, high) : random.Between(low, high);
    }

    /// <summary>Where nothing in the graph gives a size: a pure number, or one with some unit.</summary>
    private void DrawBlindly(int parameter)
    {
        if (open[parameter])
        {
            int point = AnyPoint();
            double unit = Toss() ? 1 : AnyUnit(point);
            Assign(parameter, NodeTarget.Size(unit * Scatter(), point));
        }
    }

    /// <summary>Mostly x to the power -1, 0 or 1, times y to the power 0 or 1.</summary>
    private double AnyUnit(int point)
    {
        if (Chance(AnyUnitShare))
        {
            return random.LogBetween(SmallestUnit, LargestUnit);
        }
        double x = Math.Abs(data.Inputs[random.Next(data.Inputs.Length)][point]);
        return Math.Pow(x, random.Next(3) - 1) * Math.Pow(Math.Abs(data.Y[point]), random.Next(2));
    }

    /// <summary>The value of a node at a point. Parameters under it that are still open are drawn first.</summary>
    private double At(Node node, int point)
    {
        foreach (int j in structure.Drawn(node))
        {
            DrawBlindly(j);
        }
        return nodes.At(node, values, data, point);
    }

    /// <summary>Whether some parameter under a node has no value yet. Each call uses up a step.</summary>
    private bool IsOpen(Node node)
    {
        if (stepsLeft-- <= 0)
        {
            return false;
        }
        foreach (int j in structure.Drawn(node))
        {
            if (open[j])
            {
                return true;
            }
        }
        return false;
    }

    /// <summary>Whether the open parameters under a node can give it any size.</summary>
    private bool CanScale(Node node)
    {
        if (!IsOpen(node) || structure.HasLinear(node))
        {
            return false;
        }
        return node.Op switch
        {
            Op.Parameter => true,
            Op.Add or Op.Subtract when node.VariesByPoint => Array.TrueForAll(node.Operands, CanScale),
            Op.Negate or Op.Multiply or Op.Times or Op.Divide or Op.Add or Op.Subtract => Array.Exists(
                node.Operands,
                CanScale
            ),
            Op.Call => CanScaleCall(node),
            Op.Procedure => Sketch.IsBalance(node) && CanScale(node.Operands[0]),
            _ => false,
        };
    }

    private bool Chance(double probability) => random.NextDouble() < probability;

    private bool Toss() => Chance(0.5);

    private int AnyPoint() => random.Next(data.Count);

    private int InterestingPoint() =>
        ForcedPoint ?? (Chance(AtStrikingPoint) ? features.DrawStrikingPoint(random) : AnyPoint());

    /// <summary>A factor near 1, with long tails.</summary>
    private double Scatter() =>
        Math.Exp(random.NextNormal() * (Chance(UsualScatterShare) ? UsualLogScatter : WideLogScatter));

    private NodeTarget NearOne() => NodeTarget.Size(Scatter(), AnyPoint());
}
