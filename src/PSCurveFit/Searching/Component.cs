using PSCurveFit.Compilation;

namespace PSCurveFit.Searching;

/// <summary>
/// A peak, a decay or a wave: a linear parameter, and the nonlinear ones that have no effect when it is 0.
/// </summary>
internal sealed record Component(int Amplitude, int[] Shapes)
{
    public static Component[] Of(ModelStructure structure) =>
        !structure.IsLegible
            ? []
            :
            [
                .. structure
                    .Model.Linear.Select(amplitude => new Component(
                        amplitude,
                        [.. structure.Nonlinear.Except(LeftWithout(structure, amplitude))]
                    ))
                    .Where(component => component.Shapes.Length > 0),
            ];

    /// <summary>The parameters that still reach the model's value when one is 0.</summary>
    private static IEnumerable<int> LeftWithout(ModelStructure structure, int amplitude)
    {
        var isZero = new bool[structure.Root.Id + 1];
        bool IsZero(Node node) => isZero[node.Id];
        foreach (Node node in structure.Nodes)
        {
            isZero[node.Id] = node.Op switch
            {
                Op.Constant => node.Constant == 0,
                Op.Parameter => node.Index == amplitude,
                Op.Multiply or Op.Times => node.Operands.Any(IsZero),
                Op.Negate or Op.Add or Op.Subtract => node.Operands.All(IsZero),
                Op.Divide => IsZero(node.Operands[0]),
                Op.Select => node.Operands.Skip(1).All(IsZero),
                _ => false,
            };
        }

        HashSet<Node> live = [structure.Root];
        foreach (Node node in Enumerable.Reverse(structure.Nodes).Where(node => live.Contains(node) && !IsZero(node)))
        {
            live.UnionWith(node.Operands);
        }
        return live.Where(node => node.Op == Op.Parameter).Select(node => node.Index);
    }
}
