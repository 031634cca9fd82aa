using System.Runtime.CompilerServices;
using PSCurveFit.Compilation;
using PSCurveFit.Data;

namespace PSCurveFit.Solving;

/// <summary>A data set as a tape sees it, and the evaluation of a tape at every point.</summary>
internal static class DataEvaluation
{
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
    /// The weighted sum of squares about the weighted mean, summed about a middle value so that an offset does not
    /// cancel.
    /// </summary>
    public static double Spread(this DataSet data) => data.Spread(data.YError);

    /// <summary>The same, with other errors.</summary>
    [MethodImpl(Jit.Optimized)]
    public static double Spread(this DataSet data, double[]? errors)
    {
        double[] y = data.Y;
        double origin = y[data.Count / 2];
        double weights = 0;
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < data.Count; i++)
        {
            double weight = errors == null ? 1 : 1 / (errors[i] * errors[i]);
            double offset = y[i] - origin;
            weights += weight;
            sum += weight * offset;
            squares += weight * offset * offset;
        }
        return squares - sum * sum / weights;
    }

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
