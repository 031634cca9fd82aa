using PSCurveFit.Expressions.Functions;

namespace PSCurveFit.Compilation;

internal delegate double OpaqueFunction(double[] arguments, CancellationToken cancellation);

/// <summary>
/// One real-valued operation. A graph holds one node for each distinct operation, so nodes compare by reference.
/// </summary>
internal sealed class Node
{
    public Node(int id, Op op, Node[] operands, double constant, int index, object? function)
    {
        (Id, Op, Operands, Constant, Index, Function) = (id, op, operands, constant, index, function);
        VariesByPoint = op is Op.Column or Op.Local;
        HasParameter = op == Op.Parameter;
        foreach (Node operand in operands)
        {
            VariesByPoint |= operand.VariesByPoint;
            HasParameter |= operand.HasParameter;
            MayBeComplex |= operand.MayBeComplex;
        }
        MayBeComplex |= (op == Op.Call && Builtin.LeavesReals) || (op == Op.Procedure && Procedure.MayBeComplex);
    }

    /// <summary>Greater than that of every operand.</summary>
    public int Id { get; }

    public Op Op { get; }

    public Node[] Operands { get; }

    public double Constant { get; }

    /// <summary>Which column, parameter, local variable or result.</summary>
    public int Index { get; }

    public object? Function { get; }

    public Builtin Builtin => (Builtin)Function!;

    public Procedure Procedure => (Procedure)Function!;

    public bool VariesByPoint { get; }

    public bool HasParameter { get; }

    /// <summary>Whether a NaN here may stand for a complex value, as that of sqrt(-1) does.</summary>
    public bool MayBeComplex { get; }

    public bool Is(double constant) => Op == Op.Constant && Constant == constant;

    public bool Calls(string name) => Op == Op.Call && Builtin.Name == name;

    /// <summary>Whether both are results of one procedure on the same operands, which one run gives.</summary>
    public bool SharesRunWith(Node other) =>
        Op == Op.Procedure && Function == other.Function && Operands.SequenceEqual(other.Operands);

    /// <summary>The nodes that the roots depend on, each after its operands.</summary>
    /// <param name="stopsAt">Nodes that are listed, but not looked into.</param>
    public static List<Node> Reached(IEnumerable<Node> roots, Func<Node, bool>? stopsAt = null)
    {
        HashSet<Node> seen = [];
        List<Node> found = [.. roots.Where(seen.Add)];
        for (int i = 0; i < found.Count; i++)
        {
            foreach (Node operand in stopsAt?.Invoke(found[i]) == true ? [] : found[i].Operands)
            {
                if (seen.Add(operand))
                {
                    found.Add(operand);
                }
            }
        }
        found.Sort((a, b) => a.Id - b.Id);
        return found;
    }
}
