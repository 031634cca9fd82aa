using System.Runtime.CompilerServices;

namespace PSCurveFit.Equations.Quadrature;

/// <summary>Kronrod's rule of 21 nodes. Its error is taken as its difference from Gauss's on ten of them.</summary>
internal static class KronrodRule
{
    public const int Nodes = 21;

    /// <summary>The last three repeat the last node, with no weight.</summary>
    public const int Lanes = 24;

    // From the end of [-1, 1] to its middle.
    private static readonly (double Node, double Kronrod, double Gauss)[] Half =
    [
        (0.99565716302580808074, 0.011694638867371874278, 0),
        (0.97390652851717172008, 0.032558162307964727479, 0.066671344308688137594),
        (0.93015749135570822600, 0.054755896574351996031, 0),
        (0.86506336668898451073, 0.075039674810919952767, 0.14945134915058059315),
        (0.78081772658641689706, 0.093125454583697605535, 0),
        (0.67940956829902440623, 0.10938715880229764190, 0.21908636251598204400),
        (0.56275713466860468334, 0.12349197626206585108, 0),
        (0.43339539412924719080, 0.13470921731147332593, 0.26926671930999635509),
        (0.29439286270146019813, 0.14277593857706008080, 0),
        (0.14887433898163121088, 0.14773910490133849137, 0.29552422471475287017),
        (0, 0.14944555400291690566, 0),
    ];

    /// <param name="response">A weight for the integrand, if it has one.</param>
    [MethodImpl(Jit.Optimized)]
    public static void Lay(in RulePanel panel, RuleLanes lanes, int start, ResponseTree? response)
    {
        double half = panel.Width / 2;
        int cell = 0;
        for (int i = 0; i < Nodes; i++)
        {
            (double node, double kronrod, double gauss) = Half[Math.Min(i, Nodes - 1 - i)];
            double t = i < Half.Length ? panel.From + half * (1 - node) : panel.To - half * (1 - node);
            double factor = half * (response?.At(t, ref cell) ?? panel.StretchAt(t));
            lanes.Places[start + i] = panel.PlaceOf(t);
            lanes.Weights[start + i] = factor * kronrod;
            lanes.FirstNull[start + i] = factor * (kronrod - gauss);
            lanes.SecondNull[start + i] = 0;
        }
        for (int lane = start + Nodes; lane < start + Lanes; lane++)
        {
            lanes.Places[lane] = lanes.Places[lane - 1];
            lanes.Weights[lane] = lanes.FirstNull[lane] = lanes.SecondNull[lane] = 0;
        }
    }
}
