using System.Runtime.CompilerServices;
using PSCurveFit.Expressions.Kernels;
using V = System.Numerics.Vector<double>;

namespace PSCurveFit.Odes;

/// <summary>
/// Gaussian elimination with partial pivoting, in place. A step factors a small matrix in less time than MathNet takes
/// to allocate one.
/// </summary>
internal sealed unsafe class SmallLu(int order, Scratch scratch)
{
    private readonly int[] pivots = new int[order];

    // The multipliers are kept apart, so that rows can be subtracted in whole vectors.
    private readonly double* multipliers = scratch.Take(order * order);
    private readonly double* reciprocals = scratch.Take(order);

    public int Stride { get; } = StateLayout.Padded(order);

    /// <summary>The caller fills it in, row by row, before each factoring.</summary>
    public double* Matrix { get; } = scratch.Take(order * StateLayout.Padded(order));

    public void Clear() => new Span<double>(Matrix, order * Stride).Clear();

    /// <summary>A singular matrix leads to solutions that are not finite.</summary>
    [MethodImpl(Jit.Optimized)]
    public void Factor()
    {
        for (int k = 0; k < order; k++)
        {
            pivots[k] = LargestBelow(k);
            double* pivotRow = Matrix + k * Stride;
            Swap(pivotRow, Matrix + pivots[k] * Stride, Stride);
            double reciprocal = reciprocals[k] = 1 / pivotRow[k];
            int first = (k + 1) / V.Count * V.Count;
            for (int i = k + 1; i < order; i++)
            {
                double* row = Matrix + i * Stride;
                double multiplier = multipliers[k * order + i] = row[k] * reciprocal;
                if (multiplier != 0)
                {
                    Combination.Add(row + first, row + first, -multiplier, pivotRow + first, Stride - first);
                }
            }
        }
    }

    [MethodImpl(Jit.Optimized)]
    public void Solve(double* values)
    {
        for (int k = 0; k < order; k++)
        {
            double pivot = values[pivots[k]];
            values[pivots[k]] = values[k];
            values[k] = pivot;
            double* column = multipliers + k * order;
            for (int i = k + 1; i < order; i++)
            {
                values[i] -= column[i] * pivot;
            }
        }
        for (int k = order - 1; k >= 0; k--)
        {
            double known = values[k] *= reciprocals[k];
            for (int i = 0; i < k; i++)
            {
                values[i] -= Matrix[i * Stride + k] * known;
            }
        }
    }

    /// <summary>Solves for several right sides, which lie side by side in rows of whole vectors.</summary>
    [MethodImpl(Jit.Optimized)]
    public void SolveRows(double* rows, int rowSize)
    {
        for (double* side = rows; side < rows + rowSize; side += V.Count)
        {
            for (int k = 0; k < order; k++)
            {
                V pivot = *(V*)(side + pivots[k] * rowSize);
                *(V*)(side + pivots[k] * rowSize) = *(V*)(side + k * rowSize);
                *(V*)(side + k * rowSize) = pivot;
                for (int i = k + 1; i < order; i++)
                {
                    V* entry = (V*)(side + i * rowSize);
                    *entry = Lanes.MultiplyAdd(new V(-multipliers[k * order + i]), pivot, *entry);
                }
            }
            for (int k = order - 1; k >= 0; k--)
            {
                V known = *(V*)(side + k * rowSize) *= reciprocals[k];
                for (int i = 0; i < k; i++)
                {
                    V* entry = (V*)(side + i * rowSize);
                    *entry = Lanes.MultiplyAdd(new V(-Matrix[i * Stride + k]), known, *entry);
                }
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void Swap(double* one, double* other, int size)
    {
        for (int i = 0; one != other && i < size; i += V.Count)
        {
            (*(V*)(one + i), *(V*)(other + i)) = (*(V*)(other + i), *(V*)(one + i));
        }
    }

    [MethodImpl(Jit.Inline)]
    private int LargestBelow(int k)
    {
        int best = k;
        double largest = Math.Abs(Matrix[k * Stride + k]);
        for (int i = k + 1; i < order; i++)
        {
            double size = Math.Abs(Matrix[i * Stride + k]);
            if (size > largest)
            {
                best = i;
                largest = size;
            }
        }
        return best;
    }
}
