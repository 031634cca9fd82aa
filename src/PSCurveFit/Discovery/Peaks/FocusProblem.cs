using System.Runtime.CompilerServices;
using PSCurveFit.Compilation;
using PSCurveFit.Expressions.Kernels;
using PSCurveFit.Solving;

namespace PSCurveFit.Discovery.Peaks;

/// <summary>
/// A sum of peaks for the solver, put together from the tapes of their shapes, so that nothing is compiled for it. The
/// baseline's columns come first in the factor, and what lies past them is the problem with the baseline solved for.
/// </summary>
internal sealed unsafe class FocusProblem : Problem
{
    private readonly double[] x;
    private readonly double[] target;
    private readonly double[] scales;
    private readonly Peak[] peaks;
    private readonly ShapeRunners runners;
    private readonly double[][] baselineColumns;
    private readonly int[] parameters;
    private readonly AlignedMemory block;

    /// <param name="scales">One over the error of each point.</param>
    public FocusProblem(
        double[] x,
        double[] target,
        double[] scales,
        Peak[] peaks,
        BaselineForm form,
        ShapeRunners runners
    )
    {
        this.x = x;
        this.target = target;
        this.scales = scales;
        this.peaks = peaks;
        this.runners = runners;
        parameters = [.. Enumerable.Range(0, peaks.Sum(peak => peak.Values.Length))];
        baselineColumns = [.. Enumerable.Range(0, form.Size).Select(_ => new double[x.Length])];
        var functions = new double[form.Size];
        for (int i = 0; i < x.Length; i++)
        {
            form.Evaluate(x[i], functions);
            for (int k = 0; k < functions.Length; k++)
            {
                baselineColumns[k][i] = functions[k] * scales[i];
            }
        }
        MeasuredNorm = Norms.Of([.. target.Select((value, i) => value * scales[i])]);
        block = new AlignedMemory((form.Size + parameters.Length + 1) * Tape.Stride);
    }

    public override int ParameterCount => parameters.Length;

    public override long PointCount => x.Length;

    public override double MeasuredNorm { get; }

    public override int[] Linear => [];

    public override bool HasCorners => false;

    public override bool DividesBySum => false;

    public override int[] Divisors => [];

    public override double RankTolerance => 1e-10;

    public override Linearization Linearize(double[] values, bool linearOnly = false)
    {
        runners.Cancellation.ThrowIfCancellationRequested();
        var factor = new TriangularFactor(ParameterCount + 1);
        factor.AddCorner(Factorize(values), factor.Size);
        double length = factor.ColumnNorm(factor.Last);
        return new Linearization(length * length, [new FactorBlock(factor, parameters)], ParameterCount);
    }

    public override double RoundingError(double[] values) => Iterate.Epsilon * MeasuredNorm;

    public override void Dispose() => block.Dispose();

    /// <summary>
    /// The best coefficients of the baseline for these values of the peaks, and the misfit with them.
    /// </summary>
    public (double[] Coefficients, double Misfit) SolveBaseline(double[] values)
    {
        TriangularFactor factor = Factorize(values);
        int size = baselineColumns.Length;
        var step = new double[factor.Last];
        factor.BackSubstitute(step, size);
        double misfit = 0;
        for (int row = size; row < factor.Size; row++)
        {
            misfit += factor[row, factor.Last] * factor[row, factor.Last];
        }
        return ([.. step.Take(size)], misfit);
    }

    /// <summary>The values of each peak.</summary>
    public double[][] Split(double[] values)
    {
        var split = new double[peaks.Length][];
        for (int k = 0, first = 0; k < split.Length; first += split[k++].Length)
        {
            split[k] = values.AsSpan(first, peaks[k].Values.Length).ToArray();
        }
        return split;
    }

    [MethodImpl(Jit.Optimized)]
    private TriangularFactor Factorize(double[] values)
    {
        double[][] split = Split(values);
        var factor = new TriangularFactor(baselineColumns.Length + ParameterCount + 1);
        for (int start = 0; start < x.Length; start += Tape.Block)
        {
            int count = Math.Min(Tape.Block, x.Length - start);
            int vectors = Lanes.VectorsFor(count);
            for (int k = 0; k < factor.Size; k++)
            {
                new Span<double>(Column(k) + count, vectors * Lanes.Width - count).Clear();
            }
            for (int k = 0; k < baselineColumns.Length; k++)
            {
                baselineColumns[k].AsSpan(start, count).CopyTo(new Span<double>(Column(k), count));
            }
            FillPeaks(split, start, count, Column(factor.Last));
            BlockQr.Fold(factor, block.Start, vectors);
        }
        return factor;
    }

    [MethodImpl(Jit.Optimized)]
    private void FillPeaks(double[][] split, int start, int count, double* residuals)
    {
        for (int i = 0; i < count; i++)
        {
            residuals[i] = -target[start + i] * scales[start + i];
        }
        int column = baselineColumns.Length;
        for (int k = 0; k < peaks.Length; k++)
        {
            TapeRunner runner = runners[peaks[k].Shape];
            runner.SetParameters(split[k]);
            runner.Run([x], start, count);
            for (int j = 0; j < split[k].Length; j++)
            {
                double* slopes = runner[j];
                double* scaled = Column(column++);
                for (int i = 0; i < count; i++)
                {
                    scaled[i] = slopes[i] * scales[start + i];
                }
            }
            double* curve = runner[split[k].Length];
            for (int i = 0; i < count; i++)
            {
                residuals[i] += curve[i] * scales[start + i];
            }
        }
    }

    private double* Column(int k) => block.Start + k * Tape.Stride;
}
