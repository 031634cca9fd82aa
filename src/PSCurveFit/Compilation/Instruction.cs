using PSCurveFit.Expressions.Kernels;

namespace PSCurveFit.Compilation;

/// <summary>One step of a tape. Its operands and results are offsets into the runner's memory, in doubles.</summary>
internal sealed class Instruction(Node? node, Kernel? kernel, int result, int[] operands, int[] steps)
{
    /// <summary>Null for a plain copy.</summary>
    public Node? Node { get; } = node;

    public Kernel? Kernel { get; } = kernel;

    public int Result { get; } = result;

    /// <summary>Where a complex call puts its imaginary part.</summary>
    public int SecondResult { get; init; }

    /// <summary>For a procedure: which of its results are wanted, and where each goes.</summary>
    public (int[] Numbers, int[] Offsets) Results { get; init; }

    public int[] Operands { get; } = operands;

    /// <summary>1 for an operand with a value per point, 0 for one that all points share.</summary>
    public int[] Steps { get; } = steps;
}
