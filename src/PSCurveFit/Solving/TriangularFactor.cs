using System.Runtime.CompilerServices;

namespace PSCurveFit.Solving;

/// <summary>
/// The upper triangular factor R of a matrix [J r]: all that a least-squares step needs to know of it.
/// </summary>
internal sealed class TriangularFactor
{
    public TriangularFactor(int size) => (Size, Cells) = (size, new double[size * size]);

    public int Size { get; }

    /// <summary>Row by row, with zeros below the diagonal.</summary>
    public double[] Cells { get; }

    public int Last => Size - 1;

    public ref double this[int row, int column] => ref Cells[row * Size + column];

    /// <param name="spare">It is written over and returned, if it has the right size.</param>
    public TriangularFactor Copy(TriangularFactor? spare = null)
    {
        TriangularFactor copy = spare?.Size == Size ? spare : new TriangularFactor(Size);
        Cells.AsSpan().CopyTo(copy.Cells);
        return copy;
    }

    public void Clear() => Cells.AsSpan().Clear();

    /// <summary>Whether a column is as good as a sum of those before it: its own part is no longer than this.</summary>
    public bool Repeats(int column, double length) => !(Math.Abs(this[column, column]) > length);

    /// <summary>Drops each column of which no more than a given part is its own.</summary>
    public void DropRepeats(double tolerance)
    {
        Span<double> norms = stackalloc double[Last];
        for (int column = 0; column < Last; column++)
        {
            norms[column] = ColumnNorm(column);
        }
        for (int column = 0; column < Last; column++)
        {
            if (Repeats(column, tolerance * norms[column]))
            {
                Drop(column);
            }
        }
    }

    public double ColumnNorm(int column)
    {
        double sum = 0;
        for (int row = 0; row <= column; row++)
        {
            sum += this[row, column] * this[row, column];
        }
        return Math.Sqrt(sum) is var plain && Norms.IsSafe(plain) ? plain : CarefulColumnNorm(column);
    }

    /// <summary>
    /// The standard error of a column's parameter on noise of unit variance: the length of z, where R'z = e(column).
    /// </summary>
    public double ErrorOf(int column)
    {
        Span<double> z = stackalloc double[Last];
        for (int j = column; j < Last; j++)
        {
            double sum = j == column ? 1 : 0;
            for (int row = column; row < j; row++)
            {
                sum -= this[row, j] * z[row];
            }
            z[j] = sum / this[j, j];
        }
        return Norms.Of(z.Slice(column));
    }

    public void ScaleColumn(int column, double factor)
    {
        for (int row = 0; row <= column; row++)
        {
            this[row, column] *= factor;
        }
    }

    /// <summary>
    /// Takes one more row of the matrix in, by Givens rotations. Its entries before <paramref name="first"/> count as
    /// 0.
    /// </summary>
    [MethodImpl(Jit.Optimized)]
    public void AddRow(Span<double> row, int first)
    {
        for (int j = first; j < Size; j++)
        {
            if (row[j] == 0)
            {
                continue;
            }
            Span<double> mine = Cells.AsSpan(j * Size, Size);
            double length = Math.Sqrt(mine[j] * mine[j] + row[j] * row[j]);
            if (length is < 1e-145 or > 1e145)
            {
                double larger = Math.Max(Math.Abs(mine[j]), Math.Abs(row[j]));
                double a = mine[j] / larger;
                double b = row[j] / larger;
                length = larger < 1e-300 ? 0 : larger * Math.Sqrt(a * a + b * b);
            }
            if (length == 0)
            {
                continue;
            }
            double cos = mine[j] / length;
            double sin = row[j] / length;
            mine[j] = length;
            for (int k = j + 1; k < mine.Length; k++)
            {
                (mine[k], row[k]) = (cos * mine[k] + sin * row[k], cos * row[k] - sin * mine[k]);
            }
        }
    }

    /// <summary>
    /// Takes in the last <paramref name="count"/> rows and columns of another factor, as its own last columns.
    /// </summary>
    public void AddCorner(TriangularFactor other, int count)
    {
        Span<double> row = stackalloc double[Size];
        for (int left = count; left > 0; left--)
        {
            other.Cells.AsSpan((other.Size - left) * (other.Size + 1), left).CopyTo(row.Slice(Size - left));
            AddRow(row, Size - left);
        }
    }

    /// <summary>Adds a row that holds one entry: Marquardt's damping of that column.</summary>
    public void Damp(int column, double damping)
    {
        Span<double> row = stackalloc double[Size];
        row[column] = damping;
        AddRow(row, column);
    }

    /// <summary>Makes this the factor of the matrix with that column set to zero.</summary>
    public void Drop(int column)
    {
        Span<double> row = stackalloc double[Size];
        Span<double> mine = Cells.AsSpan(column * Size, Size);
        mine.CopyTo(row);
        mine.Clear();
        for (int above = 0; above < column; above++)
        {
            this[above, column] = 0;
        }
        AddRow(row, column + 1);
    }

    /// <summary>
    /// Finds the first <paramref name="rows"/> entries of the step that minimises |J step + r|, given the later ones.
    /// </summary>
    public void BackSubstitute(double[] step, int rows) => BackSubstitute(step, [.. Enumerable.Range(0, Last)], rows);

    /// <summary>The same, for a step in which each column's entry has the given place.</summary>
    public void BackSubstitute(double[] step, ReadOnlySpan<int> places, int rows)
    {
        for (int j = rows - 1; j >= 0; j--)
        {
            double sum = this[j, Last];
            for (int k = j + 1; k < Last; k++)
            {
                sum += this[j, k] * step[places[k]];
            }
            step[places[j]] = this[j, j] == 0 ? 0 : -sum / this[j, j];
        }
    }

    private double CarefulColumnNorm(int column)
    {
        Span<double> entries = stackalloc double[column + 1];
        for (int row = 0; row <= column; row++)
        {
            entries[row] = this[row, column];
        }
        return Norms.Of(entries);
    }
}
