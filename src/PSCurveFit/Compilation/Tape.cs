using System.Runtime.CompilerServices;
using PSCurveFit.Expressions.Kernels;
using V = System.Numerics.Vector<double>;

namespace PSCurveFit.Compilation;

/// <summary>
/// A graph flattened into instructions on registers. What depends only on parameters runs once a pass; the rest runs
/// once a block of points. The outputs are the first registers, side by side, so that they form a matrix.
/// </summary>
internal sealed unsafe class Tape
{
    /// <summary>
    /// Points in a block: enough to hide the cost of dispatch, few enough to stay in the first-level cache.
    /// </summary>
    public const int Block = 256;

    /// <summary>
    /// Doubles from one register to the next. The padding keeps registers out of each other's cache sets.
    /// </summary>
    public const int Stride = Block + 8;

    // A value that all points share is kept as one vector of the widest kind.
    private const int SharedSize = 8;

    private readonly Dictionary<Node, int> offsets = [];
    private readonly Stack<int> free = new();

    public Tape(IReadOnlyList<Node> outputs, Func<Tape>? complexForm = null)
    {
        OutputCount = outputs.Count;
        Size = OutputCount * Stride;
        ComplexForm = complexForm == null ? null : new Lazy<Tape>(complexForm);
        for (int i = outputs.Count - 1; i >= 0; i--)
        {
            if (outputs[i].VariesByPoint)
            {
                offsets[outputs[i]] = i * Stride;
            }
        }

        List<Instruction> perPass = [];
        List<Instruction> perBlock = [];
        List<Node> order = Node.Reached(outputs);
        var lastUse = new Node?[order[order.Count - 1].Id + 1];
        order.ForEach(node => Array.ForEach(node.Operands, operand => lastUse[operand.Id] = node));
        HashSet<Node> resultsMade = [];
        Dictionary<Node, Node> logarithms = LogarithmsOfSizes(order);
        foreach (Node node in order.Where(node => node.Op != Op.ImaginaryPart))
        {
            Node? imaginaryPart = node.Op == Op.ComplexCall ? order.Find(other => IsPartOf(other, node)) : null;
            if (LaterLogarithm(node, logarithms) is { } logarithm && resultsMade.Add(logarithm))
            {
                perBlock.Add(EmitPower(node, logarithm));
            }
            else if (!resultsMade.Contains(node))
            {
                List<Node> results = node.Op == Op.Procedure ? order.FindAll(node.SharesRunWith) : [];
                resultsMade.UnionWith(results);
                (node.VariesByPoint ? perBlock : perPass).Add(Emit(node, imaginaryPart, results));
            }
            foreach (Node operand in node.Operands.Distinct().Where(operand => lastUse[operand.Id] == node))
            {
                Release(operand);
            }
        }
        perBlock.AddRange(CopiesToOutputs(outputs));
        PerPass = [.. perPass];
        PerBlock = [.. perBlock];
    }

    public int OutputCount { get; }

    /// <summary>The doubles of memory that a runner needs.</summary>
    public int Size { get; private set; }

    public Instruction[] PerPass { get; }

    public Instruction[] PerBlock { get; }

    /// <summary>The same outputs in complex arithmetic, for blocks where this tape's last output is NaN.</summary>
    public Lazy<Tape>? ComplexForm { get; }

    private static bool IsPartOf(Node part, Node call) => part.Op == Op.ImaginaryPart && part.Operands[0] == call;

    /// <summary>The nodes log |a| that have a value per point, by their a.</summary>
    private static Dictionary<Node, Node> LogarithmsOfSizes(List<Node> order)
    {
        Dictionary<Node, Node> found = [];
        foreach (Node node in order)
        {
            if (node.VariesByPoint && node.Calls("log") && node.Operands[0].Calls("abs"))
            {
                found[node.Operands[0].Operands[0]] = node;
            }
        }
        return found;
    }

    /// <summary>A power's slope needs the logarithm of its base, which the power works out anyway.</summary>
    private static Node? LaterLogarithm(Node node, Dictionary<Node, Node> logarithms) =>
        node.Calls("_power") && logarithms.TryGetValue(node.Operands[0], out Node? found) && found.Id > node.Id
            ? found
            : null;

    private static Kernel? KernelOf(Node node) =>
        node.Op switch
        {
            Op.Negate => BasicKernels.Negate,
            Op.Add => BasicKernels.Add,
            Op.Subtract => BasicKernels.Subtract,
            Op.Multiply => BasicKernels.Multiply,
            Op.Divide => BasicKernels.Divide,
            Op.Times => BasicKernels.Times,
            Op.Less => BasicKernels.Less,
            Op.LessOrEqual => BasicKernels.LessOrEqual,
            Op.Equal => BasicKernels.Equal,
            Op.Call => node.Builtin.Kernel,
            _ => null,
        };

    private Instruction Emit(Node node, Node? imaginaryPart, List<Node> results) =>
        new(
            node,
            KernelOf(node),
            Allocate(node),
            Array.ConvertAll(node.Operands, operand => offsets[operand]),
            Array.ConvertAll(node.Operands, operand => operand.VariesByPoint ? 1 : 0)
        )
        {
            SecondResult = imaginaryPart == null ? -1 : Allocate(imaginaryPart),
            Results = ([.. results.Select(result => result.Index)], [.. results.Select(Allocate)]),
        };

    private Instruction EmitPower(Node power, Node logarithm)
    {
        Instruction alone = Emit(power, null, []);
        int distance = Allocate(logarithm) - alone.Result;

        [MethodImpl(Jit.Optimized)]
        void Both(V* result, V* a, int stepA, V* b, int stepB, int vectors) =>
            VectorMath.PowerAndLog(result, (V*)((double*)result + distance), a, stepA, b, stepB, vectors);

        return new Instruction(power, Both, alone.Result, alone.Operands, alone.Steps);
    }

    /// <summary>For outputs that all points share, or that repeat another.</summary>
    private List<Instruction> CopiesToOutputs(IReadOnlyList<Node> outputs)
    {
        List<Instruction> copies = [];
        for (int i = 0; i < outputs.Count; i++)
        {
            int source = offsets[outputs[i]];
            if (source != i * Stride)
            {
                int step = outputs[i].VariesByPoint ? 1 : 0;
                copies.Add(new Instruction(null, BasicKernels.Copy, i * Stride, [source], [step]));
            }
        }
        return copies;
    }

    private int Allocate(Node node)
    {
        if (offsets.TryGetValue(node, out int offset))
        {
            return offset;
        }
        if (node.VariesByPoint && free.Count > 0)
        {
            offset = free.Pop();
        }
        else
        {
            offset = Size;
            Size += node.VariesByPoint ? Stride : SharedSize;
        }
        offsets[node] = offset;
        return offset;
    }

    private void Release(Node node)
    {
        bool isOutput = offsets[node] < OutputCount * Stride;
        if (node.VariesByPoint && !isOutput)
        {
            free.Push(offsets[node]);
        }
    }
}
