using System.Runtime.CompilerServices;
using PSCurveFit.Compilation;
using PSCurveFit.Data;
using PSCurveFit.Expressions.Kernels;
using V = System.Numerics.Vector<double>;

namespace PSCurveFit.Solving;

/// <summary>
/// One model on one data set. The points are cut into chunks by their number alone, and the chunks' factors merge in order, so that
/// the result has the same bits on any number of threads.
/// </summary>
internal sealed unsafe class DataProblem : Problem
{
    private const int LeastChunk = 16 * Tape.Block, MostChunks = 64;

    private readonly Model model;
    private readonly DataSet data;
    private readonly Loss? loss;
    private readonly Workers workers;
    private readonly double[]?[] columns;
    private readonly int[] order;
    private readonly int chunkSize, chunkCount;
    private Pass? full, linear;
    private double? measuredNorm;

    /// <summary>A null loss is least squares. The order is that of the factor's columns.</summary>
    public DataProblem(Model model, DataSet data, Loss? loss, Workers workers, int[]? order = null)
    {
        (this.model, this.data, this.loss, this.workers) = (model, data, loss, workers);
        this.order = order ?? model.AllParameters;
        columns = data.Columns();
        chunkSize = Math.Max(LeastChunk, (data.Count / MostChunks / Tape.Block + 1) * Tape.Block);
        chunkCount = Math.Max(1, (data.Count + chunkSize - 1) / chunkSize);
        Linear = loss == null && data.InputErrors == null ? model.Linear : [];
    }

    public override int ParameterCount => model.ParameterCount;

    public override long PointCount => data.Count;

    public override double MeasuredNorm => measuredNorm ??= MeasureNorm();

    public override int[] Linear { get; }

    public override bool HasCorners => model.HasCorners;

    public override bool IsDented => HasCorners && full?.Runners.Any(runner => runner?.WentComplex == true) == true;

    public override double RankTolerance => model.HasDifferences ? 1e-9 : 1e-13;

    public override Linearization Linearize(double[] values, bool linearOnly = false)
    {
        Pass pass = linearOnly ? linear ??= NewPass(Array.FindAll(order, Linear.Contains)) : full ??= NewPass(order);
        Triangle factor = Sweep(pass, values, mend: false, out double objective);
        if (double.IsFinite(objective) && !IsFinite(factor))
        {
            factor = Sweep(pass, values, mend: true, out objective);
            objective = IsFinite(factor) ? objective : double.NaN;
        }
        return new Linearization(objective, [new Block(factor, pass.Parameters)], ParameterCount);
    }

    public override void Dispose()
    {
        foreach (TapeRunner? runner in (TapeRunner?[])[.. full?.Runners ?? [], .. linear?.Runners ?? []])
        {
            runner?.Dispose();
        }
        (full, linear) = (null, null);
    }

    private static bool IsFinite(Triangle factor)
    {
        double sum = 0;
        foreach (double cell in factor.Cells)
        {
            sum += cell * cell;
        }
        return double.IsFinite(sum);
    }

    // A slope can be infinite where the value is sound, as that of sqrt(x - x0) is at x0. Such a point gives no direction.
    private static void MendSlopes(double* slopes, int count)
    {
        for (int i = 0; i < count; i++)
        {
            slopes[i] = Math.Abs(slopes[i]) < 1e140 ? slopes[i] : 0;
        }
    }

    private Pass NewPass(int[] parameters) =>
        new(model.Residuals(data.Weighting(), parameters), parameters, new TapeRunner?[Math.Min(workers.Threads, chunkCount)]);

    private Triangle Sweep(Pass pass, double[] values, bool mend, out double objective) =>
        chunkCount == 1 ? Fold(pass, values, 0, 0, mend, out objective) : SweepChunks(pass, values, mend, out objective);

    private Triangle SweepChunks(Pass pass, double[] values, bool mend, out double objective)
    {
        var factors = new Triangle[chunkCount];
        var sums = new double[chunkCount];
        workers.For(chunkCount, (chunk, worker) => factors[chunk] = Fold(pass, values, chunk, worker, mend, out sums[chunk]));
        objective = sums[0];
        for (int chunk = 1; chunk < chunkCount; chunk++)
        {
            objective += sums[chunk];
            factors[0].AddCorner(factors[chunk], factors[0].Size);
        }
        return factors[0];
    }

    [MethodImpl(Lanes.Hot)]
    private Triangle Fold(Pass pass, double[] values, int chunk, int worker, bool mend, out double sum)
    {
        TapeRunner runner = pass.Runners[worker] ??= new TapeRunner(pass.Tape, workers.Cancellation);
        runner.SetParameters(values);
        var factor = new Triangle(pass.Tape.OutputCount);
        sum = 0;
        int end = (int)Math.Min(data.Count, (chunk + 1L) * chunkSize);
        for (int start = chunk * chunkSize; start < end && double.IsFinite(sum); start += Tape.Block)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            int count = Math.Min(Tape.Block, end - start), vectors = Lanes.VectorsFor(count);
            runner.Run(columns, start, count);
            for (int k = 0; k < factor.Size; k++)
            {
                for (int i = count; i < vectors * Lanes.Width; i++)
                {
                    runner[k][i] = 0;
                }
                if (mend && k < factor.Last)
                {
                    MendSlopes(runner[k], count);
                }
            }
            V* residuals = (V*)runner[factor.Last];
            sum += loss == null ? BlockQr.Dot(residuals, residuals, vectors) : Reweight(runner, factor.Size, start, count);
            BlockQr.Fold(factor, runner[0], vectors);
        }
        return factor;
    }

    private double Reweight(TapeRunner runner, int outputs, int start, int count)
    {
        double sum = 0;
        for (int i = 0; i < count; i++)
        {
            sum += loss!.Of(runner[outputs - 1][i], data.Y[start + i], out double weight);
            double root = Math.Sqrt(weight);
            for (int k = 0; k < outputs; k++)
            {
                runner[k][i] *= root;
            }
        }
        return sum;
    }

    // A rough figure will do, so a large set is only sampled.
    [MethodImpl(Lanes.Hot)]
    private double MeasureNorm()
    {
        int stride = 1 + data.Count / 1024;
        double sum = 0;
        for (int i = 0; i < data.Count; i += stride)
        {
            double weighted = data.YError == null ? data.Y[i] : data.YError[i] == 0 ? 0 : data.Y[i] / data.YError[i];
            sum += weighted * weighted;
        }
        return Math.Sqrt(sum * stride);
    }

    private sealed record Pass(Tape Tape, int[] Parameters, TapeRunner?[] Runners);
}
