namespace PSCurveFit.Solving;

/// <summary>
/// The factor of one data set, and the parameter that each of its columns stands for. Shared parameters come last.
/// </summary>
internal readonly record struct FactorBlock(TriangularFactor Factor, int[] Parameters);

/// <summary>A problem near one point: the objective there, and a factor per data set.</summary>
internal sealed class Linearization(double objective, FactorBlock[] blocks, int parameterCount, int sharedCount = 0)
{
    private double[]? columnNorms;

    /// <summary>WSSR, or the loss's equivalent. It is not finite where the model cannot be evaluated.</summary>
    public double Objective { get; } = objective;

    public FactorBlock[] Blocks { get; } = blocks;

    public int ParameterCount { get; } = parameterCount;

    public int SharedCount { get; } = sharedCount;

    /// <summary>Whether a root, a logarithm or a power left the reals at some point.</summary>
    public bool IsComplex { get; init; }

    public bool IsFinite => double.IsFinite(Objective);

    public double[] ColumnNorms
    {
        get
        {
            if (columnNorms == null)
            {
                columnNorms = new double[ParameterCount];
                foreach ((TriangularFactor factor, int[] parameters) in Blocks)
                {
                    for (int j = 0; j < parameters.Length; j++)
                    {
                        double norm = factor.ColumnNorm(j);
                        double before = columnNorms[parameters[j]];
                        columnNorms[parameters[j]] = before == 0 ? norm : Norms.Of(before, norm);
                    }
                }
            }
            return columnNorms;
        }
    }

    /// <summary>Half the gradient of the objective: J'r.</summary>
    public double[] Gradient()
    {
        var gradient = new double[ParameterCount];
        foreach ((TriangularFactor factor, int[] parameters) in Blocks)
        {
            for (int j = 0; j < parameters.Length; j++)
            {
                for (int row = 0; row <= j; row++)
                {
                    gradient[parameters[j]] += factor[row, j] * factor[row, factor.Last];
                }
            }
        }
        return gradient;
    }

    /// <summary>How much a step would lower the objective if the model were linear: |r|^2 - |J step + r|^2.</summary>
    public double PredictedGain(double[] step)
    {
        double gain = 0;
        foreach ((TriangularFactor factor, int[] parameters) in Blocks)
        {
            for (int row = 0; row < parameters.Length; row++)
            {
                double change = 0;
                for (int j = row; j < parameters.Length; j++)
                {
                    change += factor[row, j] * step[parameters[j]];
                }
                gain -= change * (2 * factor[row, factor.Last] + change);
            }
        }
        return gain;
    }
}
