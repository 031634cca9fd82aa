namespace PSCurveFit.Solving;

/// <summary>
/// Finds damped steps from a linearization. Parameters that are held, or whose column repeats the others, stay put.
/// Each data set's own parameters are eliminated on their own, so the cost grows linearly with the number of sets.
/// </summary>
internal sealed class StepSolver
{
    private readonly Linearization linearization;
    private readonly int shared;

    // Less the columns that stay put. They are the linearization's own until one is dropped.
    private FactorBlock[] blocks;

    public StepSolver(Linearization linearization, bool[]? held, double rankTolerance)
    {
        this.linearization = linearization;
        shared = linearization.SharedCount;
        blocks = linearization.Blocks;
        double[] norms = linearization.ColumnNorms;
        bool Stays(TriangularFactor factor, int column, int parameter) =>
            held?[parameter] == true || factor.Repeats(column, rankTolerance * norms[parameter]);

        for (int b = 0; b < blocks.Length; b++)
        {
            for (int j = 0; j < blocks[b].Factor.Last - shared; j++)
            {
                if (Stays(blocks[b].Factor, j, blocks[b].Parameters[j]))
                {
                    Drop(b, j);
                }
            }
        }
        TriangularFactor? common = shared > 0 ? Merge(blocks) : null;
        for (int j = 0; j < shared; j++)
        {
            if (Stays(common!, j, SharedParameter(j)))
            {
                common!.Drop(j);
                DropShared(j);
            }
        }

        foreach ((TriangularFactor factor, _) in blocks)
        {
            Gain += Explained(factor, factor.Last - shared);
            Remainder += factor[factor.Last, factor.Last] * factor[factor.Last, factor.Last];
        }
        Gain += common == null ? 0 : Explained(common, shared);
    }

    /// <summary>What the undamped step would take off the objective. It is 0 exactly where the gradient is.</summary>
    public double Gain { get; }

    /// <summary>
    /// What would be left of the squared residuals, were nothing shared. Unlike a difference, it keeps its digits.
    /// </summary>
    public double Remainder { get; }

    /// <summary>Of the factor of each data set.</summary>
    public int FactorSize => blocks[0].Factor.Size;

    /// <summary>Whether some parameter stays put.</summary>
    public bool HasDroppedColumn =>
        blocks.Any(block => Enumerable.Range(0, block.Factor.Last).Any(j => block.Factor[j, j] == 0));

    /// <summary>The step that minimises |J step + r|^2 + lambda^2 |scale step|^2.</summary>
    /// <param name="spare">Room to work in, for those who ask for many steps.</param>
    public double[] Step(double lambda = 0, double[]? scale = null, TriangularFactor? spare = null)
    {
        var step = new double[linearization.ParameterCount];
        if (shared == 0)
        {
            foreach (FactorBlock block in blocks)
            {
                SolveOwn(Damped(block, lambda, scale, spare), step);
            }
            return step;
        }

        var damped = new FactorBlock[blocks.Length];
        for (int b = 0; b < damped.Length; b++)
        {
            damped[b] = Damped(blocks[b], lambda, scale, spare: null);
        }
        SolveShared(Merge(damped), lambda, scale, step);
        foreach (FactorBlock block in damped)
        {
            SolveOwn(block, step);
        }
        return step;
    }

    private static double Explained(TriangularFactor factor, int rows)
    {
        double sum = 0;
        for (int row = 0; row < rows; row++)
        {
            sum += factor[row, factor.Last] * factor[row, factor.Last];
        }
        return sum;
    }

    private void Drop(int block, int column)
    {
        if (blocks == linearization.Blocks)
        {
            blocks = Array.ConvertAll(blocks, own => own with { Factor = own.Factor.Copy() });
        }
        blocks[block].Factor.Drop(column);
    }

    private void DropShared(int j)
    {
        for (int b = 0; b < blocks.Length; b++)
        {
            Drop(b, blocks[b].Factor.Last - shared + j);
        }
    }

    /// <summary>A set's factor with its own parameters damped.</summary>
    private FactorBlock Damped(FactorBlock block, double lambda, double[]? scale, TriangularFactor? spare)
    {
        if (!(lambda > 0))
        {
            return block;
        }
        TriangularFactor factor = block.Factor.Copy(spare);
        for (int j = 0; j < factor.Last - shared; j++)
        {
            factor.Damp(j, lambda * scale![block.Parameters[j]]);
        }
        return block with { Factor = factor };
    }

    private void SolveShared(TriangularFactor common, double lambda, double[]? scale, double[] step)
    {
        for (int j = 0; lambda > 0 && j < shared; j++)
        {
            common.Damp(j, lambda * scale![SharedParameter(j)]);
        }
        int[] parameters = blocks[0].Parameters;
        common.BackSubstitute(step, parameters.AsSpan(parameters.Length - shared), shared);
    }

    private void SolveOwn(FactorBlock block, double[] step) =>
        block.Factor.BackSubstitute(step, block.Parameters, block.Factor.Last - shared);

    private int SharedParameter(int j) => blocks[0].Parameters[blocks[0].Factor.Last - shared + j];

    private TriangularFactor Merge(FactorBlock[] parts)
    {
        var common = new TriangularFactor(shared + 1);
        foreach (FactorBlock part in parts)
        {
            common.AddCorner(part.Factor, shared + 1);
        }
        return common;
    }
}
