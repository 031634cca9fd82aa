using System.Runtime.CompilerServices;

namespace PSCurveFit.Odes;

/// <summary>
/// Collocation at Radau's points. The solution within a step is y + z(s), where the polynomial z is 0 at s = 0 and is
/// known by its values at the nodes.
/// </summary>
internal sealed class RadauScheme
{
    // Of the Lagrange polynomial of each node.
    private readonly double[] factors;

    private RadauScheme(double[] nodes)
    {
        Nodes = nodes;
        factors = Array.ConvertAll(nodes, node =>
            1 / nodes.Where(other => other != node).Aggregate(node, (product, other) => product * (node - other))
        );
        Derivatives = Array.ConvertAll(nodes, SlopeWeights);
        Checkpoint = (nodes[(nodes.Length - 1) / 2] + nodes[(nodes.Length + 1) / 2]) / 2;
        SlopeAtCheckpoint = SlopeWeights(Checkpoint);
        AtCheckpoint = new double[nodes.Length];
        ValueWeights(Checkpoint, AtCheckpoint);
    }

    // The nodes are the zeros of P_s(2c - 1) - P_(s-1)(2c - 1), with Legendre's polynomials P.
    public static RadauScheme OfOrder5 { get; } = new([(4 - Math.Sqrt(6)) / 10, (4 + Math.Sqrt(6)) / 10, 1]);

    public static RadauScheme OfOrder9 { get; } =
        new([0.057104196114517683, 0.27684301363812383, 0.58359043236891683, 0.86024013565621945, 1]);

    public double[] Nodes { get; }

    /// <summary>For each node, the weights that give z' there.</summary>
    public double[][] Derivatives { get; }

    /// <summary>A place between two nodes, where the polynomial is about at its worst.</summary>
    public double Checkpoint { get; }

    public double[] AtCheckpoint { get; }

    public double[] SlopeAtCheckpoint { get; }

    [MethodImpl(Jit.Optimized)]
    public void ValueWeights(double share, Span<double> weights)
    {
        double before = share;
        for (int j = 0; j < Nodes.Length; j++)
        {
            weights[j] = before * factors[j];
            before *= share - Nodes[j];
        }
        double after = 1;
        for (int j = Nodes.Length - 1; j >= 0; j--)
        {
            weights[j] *= after;
            after *= share - Nodes[j];
        }
    }

    private double[] SlopeWeights(double share)
    {
        double SlopeOf(double node, int j)
        {
            double value = share;
            double slope = 1;
            foreach (double other in Nodes.Where(other => other != node))
            {
                slope = slope * (share - other) + value;
                value *= share - other;
            }
            return slope * factors[j];
        }
        return [.. Nodes.Select(SlopeOf)];
    }
}
