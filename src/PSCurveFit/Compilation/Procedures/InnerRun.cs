using System.Runtime.CompilerServices;
using PSCurveFit.Equations;

namespace PSCurveFit.Compilation.Procedures;

/// <summary>A tape of an <see cref="InnerExpression"/>, as a function of its variable at one outer point.</summary>
internal sealed unsafe class InnerRun : SampledFunction, IDisposable
{
    private readonly TapeRunner runner;
    private readonly CancellationToken cancellation;
    private readonly double[] operands;
    private readonly double[]?[] columns;
    private bool hasParameters;
    private int filled;

    public InnerRun(InnerExpression inner, Tape tape, CancellationToken cancellation)
    {
        runner = new TapeRunner(tape, cancellation);
        this.cancellation = cancellation;
        operands = new double[inner.Leaves.Length];
        columns = [Places, .. inner.Leaves.Select(leaf => leaf.VariesByPoint ? new double[MostPlaces] : null)];
    }

    public string? Failure => hasParameters ? runner.Failure : null;

    public string? Ambiguity => hasParameters ? runner.Ambiguity : null;

    public double Operand(int number) => operands[number];

    public void Reset() => hasParameters = false;

    [MethodImpl(Jit.Optimized)]
    public void MoveTo(in ProcedureBlock block, int point)
    {
        for (int i = 0; i < operands.Length; i++)
        {
            double value = block.Operand(i, point);
            hasParameters &= columns[1 + i] != null || value.Equals(operands[i]);
            operands[i] = value;
        }
        filled = 0;
    }

    [MethodImpl(Jit.Optimized)]
    public override void Evaluate(int count)
    {
        cancellation.ThrowIfCancellationRequested();
        if (!hasParameters)
        {
            runner.SetParameters(operands);
            hasParameters = true;
        }
        for (int i = 0; i < operands.Length && filled < count; i++)
        {
            columns[1 + i]?.AsSpan(filled, count - filled).Fill(operands[i]);
        }
        filled = Math.Max(filled, count);
        runner.Run(columns, 0, count);
    }

    public override Span<double> Output(int number) => new(runner[number], MostPlaces);

    public void Dispose() => runner.Dispose();
}
