using System.Runtime.CompilerServices;
using PSCurveFit.Compilation;
using PSCurveFit.Data;
using PSCurveFit.Expressions.Kernels;
using V = System.Numerics.Vector<double>;

namespace PSCurveFit.Solving;

/// <summary>
/// One model on one data set. The points are cut into chunks by their number alone, and the chunks' factors merge in
/// order, so that the result has the same bits on any number of threads.
/// </summary>
internal sealed unsafe class DataProblem : Problem
{
    // A chunk is worth a thread from sixteen blocks on. More chunks than this only add factors to merge.
    private const int LeastChunk = 16 * Tape.Block;
    private const int MostChunks = 64;

    // These need only an order of magnitude.
    private const int MostPointsForRounding = 256;
    private const int MostPointsForScales = 1024;
    private const int MostPointsForNorm = 1024;

    private readonly Model model;
    private readonly DataSet data;
    private readonly Loss? loss;
    private readonly Workers workers;
    private readonly double[]?[] columns;
    private readonly int[] order;
    private readonly int chunkSize;
    private readonly int chunkCount;
    private Pass? full;
    private Pass? linear;
    private TriangularFactor? projected;
    private double? measuredNorm;
    private bool wentComplex;

    /// <summary>A null loss is least squares. The order is that of the factor's columns.</summary>
    public DataProblem(Model model, DataSet data, Loss? loss, Workers workers, int[]? order = null)
    {
        this.model = model;
        this.data = data;
        this.loss = loss;
        this.workers = workers;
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

    public override bool DividesBySum => model.Quotients.DividesBySum;

    public override int[] Divisors => model.Quotients.Divisors;

    // Each is a few hundred times the error of a column, from central differences, a procedure or rounding.
    public override double RankTolerance => Math.Max(model.HasDifferences ? 1e-9 : 1e-13, 100 * Precision);

    public override double Precision => model.Precision;

    public override bool IsApproximate => model.IsApproximate;

    private Pass LinearPass => linear ??= NewPass(Array.FindAll(order, Linear.Contains));

    public override Linearization Linearize(double[] values, bool linearOnly = false)
    {
        Pass pass = linearOnly ? LinearPass : full ??= NewPass(order);
        TriangularFactor factor = Factorize(pass, values, pass.NewFactor(), out double objective);
        return new Linearization(objective, [new FactorBlock(factor, pass.Parameters)], ParameterCount)
        {
            IsComplex = wentComplex,
        };
    }

    /// <summary>A search projects thousands of times. With no bounds to mind, that need allocate nothing.</summary>
    public override double Project(double[] values, Bounds bounds)
    {
        if (!bounds.IsFree)
        {
            return base.Project(values, bounds);
        }
        foreach (int j in Linear)
        {
            values[j] = 0;
        }
        Pass pass = LinearPass;
        (projected ??= pass.NewFactor()).Clear();
        TriangularFactor factor = Factorize(pass, values, projected, out double objective);
        if (!double.IsFinite(objective))
        {
            return double.NaN;
        }
        factor.DropRepeats(RankTolerance);
        factor.BackSubstitute(values, pass.Parameters, factor.Last);
        return factor[factor.Last, factor.Last] * factor[factor.Last, factor.Last];
    }

    public override double RoundingError(double[] values)
    {
        DataSet sample = data.Sample(MostPointsForRounding);
        double[] errors = model
            .Rounding(data.Weighting())
            .Evaluate(values, sample.Columns(), sample.Count, workers.Cancellation)[0];

        // The bound is infinite on a cusp, where the value is sound.
        return Iterate.Epsilon
            * Norms.Of(Array.FindAll(errors, double.IsFinite))
            * Math.Sqrt((double)data.Count / sample.Count);
    }

    public override void Dispose()
    {
        full?.Release();
        linear?.Release();
    }

    // A slope can be infinite where the value is sound, as that of sqrt(x - x0) is at x0. Such a point gives no
    // direction.
    private static void ScaleSlopes(double* slopes, int count, double scale)
    {
        for (int i = 0; i < count; i++)
        {
            slopes[i] = Math.Abs(slopes[i] * scale) < Norms.GreatestSafe ? slopes[i] * scale : 0;
        }
    }

    /// <param name="empty">It is filled, and is mostly the one that is returned.</param>
    private TriangularFactor Factorize(Pass pass, double[] values, TriangularFactor empty, out double objective)
    {
        wentComplex = false;
        objective = Sweep(pass, values, null, empty);
        bool needsScales = double.IsFinite(objective) && !IsInRange(empty, pass, values);
        return needsScales ? SweepScaled(pass, values, empty, ref objective) : empty;
    }

    /// <summary>
    /// Whether every column's squares could be summed. A column that came out too small counts only if a value of the
    /// opposite size would make up for it; others have simply no effect.
    /// </summary>
    private bool IsInRange(TriangularFactor factor, Pass pass, double[] values)
    {
        for (int column = 0; column < factor.Last; column++)
        {
            double norm = factor.ColumnNorm(column);
            if (Norms.IsSafe(norm))
            {
                continue;
            }
            bool mayBeHuge =
                pass == linear || Math.Abs(values[pass.Parameters[column]]) > Math.Sqrt(Norms.GreatestSafe);
            if (mayBeHuge || !(norm <= Norms.LeastSafe))
            {
                return false;
            }
        }
        return double.IsFinite(factor.ColumnNorm(factor.Last));
    }

    // In a*exp(b*x) against calendar years, the slope by a is near 1e214. Powers of two scale it with no rounding.
    private TriangularFactor SweepScaled(Pass pass, double[] values, TriangularFactor plain, ref double objective)
    {
        DataSet sample = data.Sample(MostPointsForScales);
        double[][] columns = pass.Tape.Evaluate(values, sample.Columns(), sample.Count, workers.Cancellation);
        double[] scales = [.. columns.Take(plain.Last).Select(ScaleFor)];
        if (Array.TrueForAll(scales, scale => scale == 1) && Array.TrueForAll(plain.Cells, double.IsFinite))
        {
            return plain;
        }

        TriangularFactor factor = pass.NewFactor();
        objective = Sweep(pass, values, scales, factor);
        for (int column = 0; column < scales.Length; column++)
        {
            factor.ScaleColumn(column, 1 / scales[column]);
        }
        objective = Array.TrueForAll(factor.Cells, double.IsFinite) ? objective : double.NaN;
        return factor;
    }

    private static double ScaleFor(double[] slopes)
    {
        const double leastScalable = 1e-300;
        double largest = slopes.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
        bool isModerate = Norms.IsSafe(largest * largest);
        return isModerate || largest < leastScalable ? 1 : Math.Pow(2, -Math.Floor(Math.Log(largest, 2)));
    }

    private Pass NewPass(int[] parameters) =>
        new(
            model.Residuals(data.Weighting(), parameters),
            parameters,
            new TapeRunner?[Math.Min(workers.Threads, chunkCount)]
        );

    /// <summary>Folds every point into an empty factor, and returns the objective.</summary>
    private double Sweep(Pass pass, double[] values, double[]? scales, TriangularFactor factor) =>
        chunkCount == 1 ? Fold(pass, values, 0, 0, scales, factor) : SweepChunks(pass, values, scales, factor);

    private double SweepChunks(Pass pass, double[] values, double[]? scales, TriangularFactor whole)
    {
        var factors = new TriangularFactor[chunkCount];
        var sums = new double[chunkCount];
        workers.For(chunkCount, (chunk, worker) =>
        {
            factors[chunk] = chunk == 0 ? whole : pass.NewFactor();
            sums[chunk] = Fold(pass, values, chunk, worker, scales, factors[chunk]);
        });
        double objective = sums[0];
        for (int chunk = 1; chunk < chunkCount; chunk++)
        {
            objective += sums[chunk];
            whole.AddCorner(factors[chunk], whole.Size);
        }
        return objective;
    }

    [MethodImpl(Jit.Optimized)]
    private double Fold(Pass pass, double[] values, int chunk, int worker, double[]? scales, TriangularFactor factor)
    {
        TapeRunner runner = pass.Runners[worker] ??= new TapeRunner(pass.Tape, workers.Cancellation);
        runner.SetParameters(values);
        double sum = 0;
        int end = (int)Math.Min(data.Count, (chunk + 1L) * chunkSize);
        for (int start = chunk * chunkSize; start < end && double.IsFinite(sum); start += Tape.Block)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            int count = Math.Min(Tape.Block, end - start);
            int vectors = Lanes.VectorsFor(count);
            runner.Run(columns, start, count);
            for (int k = 0; k < factor.Size; k++)
            {
                for (int i = count; i < vectors * Lanes.Width; i++)
                {
                    runner[k][i] = 0;
                }
                if (scales != null && k < factor.Last)
                {
                    ScaleSlopes(runner[k], count, scales[k]);
                }
            }
            V* residuals = (V*)runner[factor.Last];
            sum +=
                loss == null ? BlockQr.Dot(residuals, residuals, vectors) : Reweight(runner, factor.Size, start, count);
            BlockQr.Fold(factor, runner[0], vectors);
        }

        // A runner forgets this at its next chunk.
        if (runner.WentComplex)
        {
            wentComplex = true;
        }
        return sum;
    }

    /// <summary>Weights the rows of a block by the loss, and returns their cost.</summary>
    [MethodImpl(Jit.Optimized)]
    private double Reweight(TapeRunner runner, int outputs, int start, int count)
    {
        int vectors = Lanes.VectorsFor(count);
        double* residuals = runner[outputs - 1];
        double* factors = stackalloc double[Tape.Block];
        double sum = 0;
        if (loss is RobustLoss robust)
        {
            sum = robust.Reweight((V*)residuals, (V*)factors, vectors);
        }
        else
        {
            for (int i = 0; i < count; i++)
            {
                double trials = data.Trials?[start + i] ?? 1;
                sum += trials * loss!.Of(residuals[i], data.Y[start + i], out double weight);
                factors[i] = Math.Sqrt(trials * weight);
                residuals[i] *= factors[i];
            }
        }
        for (int k = 0; k < outputs - 1; k++)
        {
            BasicKernels.Multiply((V*)runner[k], (V*)runner[k], 1, (V*)factors, 1, vectors);
        }
        return sum;
    }

    // A rough figure will do, so a large set is only sampled.
    [MethodImpl(Jit.Optimized)]
    private double MeasureNorm()
    {
        int stride = 1 + data.Count / MostPointsForNorm;
        double sum = 0;
        for (int i = 0; i < data.Count; i += stride)
        {
            double weighted =
                data.YError == null ? data.Y[i]
                : data.YError[i] == 0 ? 0
                : data.Y[i] / data.YError[i];
            sum += weighted * weighted;
        }
        return Math.Sqrt(sum * stride);
    }

    /// <summary>A tape that gives the slopes by some parameters, and a runner of it for each thread.</summary>
    private sealed record Pass(Tape Tape, int[] Parameters, TapeRunner?[] Runners)
    {
        public TriangularFactor NewFactor() => new(Tape.OutputCount);

        /// <summary>A later sweep makes new runners.</summary>
        public void Release()
        {
            Array.ForEach(Runners, runner => runner?.Dispose());
            Array.Clear(Runners, 0, Runners.Length);
        }
    }
}
