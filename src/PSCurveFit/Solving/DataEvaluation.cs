using PSCurveFit.Compilation;
using PSCurveFit.Data;

namespace PSCurveFit.Solving;

/// <summary>A data set as a tape sees it, and the evaluation of a tape at every point.</summary>
internal static class DataEvaluation
{
    // Enough to repay a thread and its registers.
    private const int PointsInChunk = 64 * Tape.Block;

    /// <summary>Takes a block of values, filled to the end of its last vector, from a point of a data set on.</summary>
    public unsafe delegate void BlockReader(double* values, int start, int count);

    /// <summary>The inputs, y, its error, and the inputs' errors.</summary>
    public static double[]?[] Columns(this DataSet data)
    {
        int inputs = data.Inputs.Length;
        var columns = new double[]?[inputs + 2 + (data.InputErrors?.Length ?? 0)];
        for (int i = 0; i < inputs; i++)
        {
            columns[i] = data.Inputs[i];
        }
        columns[inputs] = data.Y;
        columns[inputs + 1] = data.YError;
        data.InputErrors?.CopyTo(columns, inputs + 2);
        return columns;
    }

    public static Weighting Weighting(this DataSet data)
    {
        int mask = 0;
        for (int i = 0; i < data.InputErrors?.Length; i++)
        {
            mask |= data.InputErrors[i] == null ? 0 : 1 << i;
        }
        return new Weighting(data.YError != null, mask);
    }

    /// <summary>A column for each output of the tape.</summary>
    public static unsafe double[][] Evaluate(
        this Tape tape,
        double[] values,
        double[]?[] columns,
        int count,
        CancellationToken cancellation = default
    )
    {
        var outputs = new double[tape.OutputCount][];
        for (int k = 0; k < outputs.Length; k++)
        {
            outputs[k] = new double[count];
        }
        using var runner = new TapeRunner(tape, cancellation);
        runner.SetParameters(values);
        for (int start = 0; start < count; start += Tape.Block)
        {
            cancellation.ThrowIfCancellationRequested();
            int length = Math.Min(Tape.Block, count - start);
            runner.Run(columns, start, length);
            for (int k = 0; k < outputs.Length; k++)
            {
                new Span<double>(runner[k], length).CopyTo(outputs[k].AsSpan(start));
            }
        }
        return outputs;
    }

    /// <summary>Shows each block of a tape's first output to a reader, on several threads and in no order.</summary>
    public static unsafe void ReadBlocks(
        this Tape tape,
        double[] values,
        DataSet data,
        Workers workers,
        BlockReader read
    )
    {
        double[]?[] columns = data.Columns();
        int chunks = (data.Count + PointsInChunk - 1) / PointsInChunk;
        workers.For(chunks, (chunk, _) =>
        {
            using var runner = new TapeRunner(tape, workers.Cancellation);
            runner.SetParameters(values);
            int end = (int)Math.Min(data.Count, (chunk + 1L) * PointsInChunk);
            for (int start = chunk * PointsInChunk; start < end; start += Tape.Block)
            {
                workers.Cancellation.ThrowIfCancellationRequested();
                int count = Math.Min(Tape.Block, end - start);
                runner.Run(columns, start, count);
                read(runner[0], start, count);
            }
        });
    }

    public static int BlockCount(this DataSet data) => (data.Count + Tape.Block - 1) / Tape.Block;

    public static double[] Curve(
        this Model model,
        double[] values,
        DataSet data,
        CancellationToken cancellation = default
    ) => model.Value().Evaluate(values, data.Inputs, data.Count, cancellation)[1];

    /// <summary>Why the model has no value at a point, if a procedure knows.</summary>
    public static string? FailureAt(this Model model, double[] values, double[] inputs, CancellationToken cancellation)
    {
        if (model.Procedures.Length == 0)
        {
            return null;
        }
        using var runner = new TapeRunner(model.Gradient(), cancellation);
        runner.SetParameters(values);
        runner.Run(Array.ConvertAll(inputs, input => new[] { input }), 0, 1);
        return runner.Failure;
    }

    /// <summary>Fitted less measured, over the point's error.</summary>
    public static double[] WeightedResiduals(
        this Model model,
        double[] values,
        DataSet data,
        CancellationToken cancellation = default
    ) => model.Residuals(data.Weighting(), []).Evaluate(values, data.Columns(), data.Count, cancellation)[0];

    /// <summary>
    /// At most so many points: one from each of as many equal stretches, at an irregular place so that no period
    /// aliases.
    /// </summary>
    public static DataSet Sample(this DataSet data, int most)
    {
        if (data.Count <= most)
        {
            return data;
        }
        var points = new int[most];
        var random = new SeededRandom(most);
        for (int i = 0; i < most; i++)
        {
            long first = (long)i * data.Count / most;
            long next = (i + 1L) * data.Count / most;
            points[i] = (int)(first + random.Next((int)(next - first)));
        }
        return data.Take(points);
    }
}
