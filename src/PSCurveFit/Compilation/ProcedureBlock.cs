namespace PSCurveFit.Compilation;

/// <summary>The registers of a procedure's operands and results, for some points.</summary>
/// <param name="steps">1 for an operand with a value per point, 0 for one that all points share.</param>
internal readonly unsafe struct ProcedureBlock(double* memory, int[] operands, int[] steps, int[] results, int count)
{
    public int Count => count;

    public bool Varies(int operand) => steps[operand] != 0;

    public double Operand(int operand, int point) => memory[operands[operand] + point * steps[operand]];

    /// <summary>By its place among the results that the run was started for.</summary>
    public ref double Result(int place, int point) => ref memory[results[place] + point];
}
