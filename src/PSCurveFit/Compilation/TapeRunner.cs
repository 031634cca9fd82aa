using System.Numerics;
using System.Runtime.CompilerServices;
using PSCurveFit.Expressions.Functions;
using PSCurveFit.Expressions.Kernels;
using V = System.Numerics.Vector<double>;

namespace PSCurveFit.Compilation;

/// <summary>Runs a tape over blocks of points. It owns the registers, so each thread has its own.</summary>
internal sealed unsafe class TapeRunner(Tape tape, CancellationToken cancellation = default) : IDisposable
{
    private readonly AlignedMemory memory = new(tape.Size);
    private Dictionary<Instruction, ProcedureRun>? procedures;
    private TapeRunner? complexRunner;
    private double[] parameters = [];
    private bool complexIsCurrent;

    /// <summary>Whether a block has needed complex arithmetic since the parameters were set.</summary>
    public bool WentComplex => complexIsCurrent;

    /// <summary>Why a procedure gave NaN, if one has since the parameters were set.</summary>
    public string? Failure =>
        complexIsCurrent
            ? complexRunner!.Failure
            : procedures?.Values.Select(run => run.Failure).FirstOrDefault(failure => failure != null);

    /// <summary>Where a procedure has had to choose among results since the parameters were set.</summary>
    public string? Ambiguity =>
        complexIsCurrent
            ? complexRunner!.Ambiguity
            : procedures?.Values.Select(run => run.Ambiguity).FirstOrDefault(clause => clause != null);

    /// <summary>
    /// An output of the last block. The caller may write over it; its vectors are filled to their end.
    /// </summary>
    public double* this[int output] => memory.Start + output * Tape.Stride;

    /// <summary>The caller leaves the values unchanged while it runs blocks.</summary>
    [MethodImpl(Jit.Optimized)]
    public void SetParameters(double[] values)
    {
        (parameters, complexIsCurrent) = (values, false);
        if (procedures != null)
        {
            ResetProcedures();
        }
        foreach (Instruction instruction in tape.PerPass)
        {
            Node node = instruction.Node!;
            double* result = memory.Start + instruction.Result;
            if (node.Op is Op.Constant or Op.Parameter)
            {
                *result = node.Op == Op.Constant ? node.Constant : values[node.Index];
            }
            else
            {
                Execute(instruction, 1);
            }
            *(V*)result = new V(*result);
        }
    }

    /// <summary>Evaluates at most <see cref="Tape.Block"/> points.</summary>
    [MethodImpl(Jit.Optimized)]
    public void Run(double[]?[] columns, int start, int count)
    {
        foreach (Instruction instruction in tape.PerBlock)
        {
            if (instruction.Node?.Op == Op.Column)
            {
                double* register = memory.Start + instruction.Result;
                BasicKernels.Load(register, columns[instruction.Node.Index].AsSpan(start, count));
                Pad(register, count);
            }
            else
            {
                Execute(instruction, count);
            }
        }
        if (tape.ComplexForm != null && HasNaN(this[tape.OutputCount - 1], count))
        {
            RunComplex(columns, start, count);
        }
    }

    public void Dispose()
    {
        memory.Dispose();
        complexRunner?.Dispose();
        procedures?.Values.ToList().ForEach(run => run.Dispose());
    }

    private static void Pad(double* register, int count)
    {
        for (int i = count; i % Lanes.Width != 0; i++)
        {
            register[i] = register[count - 1];
        }
    }

    [MethodImpl(Jit.Optimized)]
    private static bool HasNaN(double* values, int count)
    {
        var numbers = new Vector<long>(-1);
        for (V* next = (V*)values, end = next + Lanes.VectorsFor(count); next < end; next++)
        {
            numbers &= Vector.Equals(*next, *next);
        }
        return numbers != new Vector<long>(-1);
    }

    [MethodImpl(Jit.Inline)]
    private V* Register(int offset) => (V*)(memory.Start + offset);

    private void RunComplex(double[]?[] columns, int start, int count)
    {
        complexRunner ??= new TapeRunner(tape.ComplexForm!.Value, cancellation);
        if (!complexIsCurrent)
        {
            complexRunner.SetParameters(parameters);
            complexIsCurrent = true;
        }
        complexRunner.Run(columns, start, count);
        int size = tape.OutputCount * Tape.Stride;
        new Span<double>(complexRunner[0], size).CopyTo(new Span<double>(this[0], size));
    }

    [MethodImpl(Jit.Optimized)]
    private void Execute(Instruction instruction, int count)
    {
        int[] at = instruction.Operands;
        int[] steps = instruction.Steps;
        int last = at.Length - 1;
        int vectors = Lanes.VectorsFor(count);
        V* result = Register(instruction.Result);
        if (instruction.Kernel is { } kernel)
        {
            kernel(result, Register(at[0]), steps[0], Register(at[last]), steps[last], vectors);
        }
        else if (instruction.Node!.Op == Op.Select)
        {
            V* condition = Register(at[0]);
            BasicKernels.Select(
                result,
                condition,
                steps[0],
                Register(at[1]),
                steps[1],
                Register(at[2]),
                steps[2],
                vectors
            );
        }
        else if (instruction.Node.Op == Op.Procedure)
        {
            ExecuteProcedure(instruction, count);
        }
        else
        {
            ExecuteByPoint(instruction, count);
        }
    }

    private void ResetProcedures()
    {
        foreach (ProcedureRun run in procedures!.Values)
        {
            run.Reset();
        }
    }

    private void ExecuteProcedure(Instruction instruction, int count)
    {
        (int[] numbers, int[] offsets) = instruction.Results;
        procedures ??= [];
        if (!procedures.TryGetValue(instruction, out ProcedureRun? run))
        {
            procedures[instruction] = run = instruction.Node!.Procedure.Start(numbers, cancellation);
        }
        run.Evaluate(new ProcedureBlock(memory.Start, instruction.Operands, instruction.Steps, offsets, count));
        foreach (int offset in offsets)
        {
            Pad(memory.Start + offset, count);
        }
    }

    [MethodImpl(Jit.Optimized)]
    private void ExecuteByPoint(Instruction instruction, int count)
    {
        Node node = instruction.Node!;
        int[] at = instruction.Operands;
        int[] steps = instruction.Steps;
        double* result = memory.Start + instruction.Result;
        double* second = memory.Start + instruction.SecondResult;
        var values = new double[node.Op == Op.Opaque ? at.Length : 3];
        for (int point = 0; point < count; point++)
        {
            for (int i = 0; i < at.Length; i++)
            {
                values[i] = memory.Start[at[i] + point * steps[i]];
            }
            if (node.Op == Op.ComplexCall)
            {
                Complex value = node.Builtin.Complex!(new Complex(values[0], values[1]));
                result[point] = value.Real;
                if (instruction.SecondResult >= 0)
                {
                    second[point] = value.Imaginary;
                }
            }
            else
            {
                result[point] = node.Function is Builtin builtin
                    ? builtin.Real!(values[0], values[1], values[2])
                    : ((OpaqueFunction)node.Function!)(values, cancellation);
            }
        }
        Pad(result, count);
        if (instruction.SecondResult >= 0)
        {
            Pad(second, count);
        }
    }
}
