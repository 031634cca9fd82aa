namespace PSCurveFit.Compilation;

/// <summary>Finds parameters that enter a model linearly together, so that one linear solve gives them all.</summary>
internal static class Linearity
{
    public static int[] Find(List<Node> nodes, int parameterCount)
    {
        // Of a product a*b only one can be linear. Those that are used in fewer places are asked first.
        var uses = new int[parameterCount];
        foreach (Node operand in nodes.SelectMany(node => node.Operands).Where(operand => operand.Op == Op.Parameter))
        {
            uses[operand.Index]++;
        }
        int[] candidates =
        [
            .. nodes
                .Where(node => node.Op == Op.Parameter)
                .Select(node => node.Index)
                .Where(j => IsLinear(nodes, Only(j))),
        ];

        // A common factor, as in a*(b + c*x), would shut out the larger set inside it.
        int[] best = Grow(candidates.OrderBy(j => uses[j]));
        int[] other = best.Length < candidates.Length ? Grow(candidates.OrderBy(best.Contains)) : best;
        return other.Length > best.Length ? other : best;

        bool[] Only(int parameter)
        {
            var chosen = new bool[parameterCount];
            chosen[parameter] = true;
            return chosen;
        }

        int[] Grow(IEnumerable<int> order)
        {
            var chosen = new bool[parameterCount];
            foreach (int j in order)
            {
                chosen[j] = true;
                chosen[j] = IsLinear(nodes, chosen);
            }
            return [.. Enumerable.Range(0, parameterCount).Where(j => chosen[j])];
        }
    }

    private static bool IsLinear(List<Node> nodes, bool[] chosen) =>
        IsLinear(nodes, leaf => leaf.Op == Op.Parameter && chosen[leaf.Index]);

    /// <summary>Whether all of some nodes, each after its operands, are linear in the chosen leaves together.</summary>
    public static bool IsLinear(List<Node> nodes, Func<Node, bool> isChosen)
    {
        var depends = new bool[nodes[nodes.Count - 1].Id + 1];
        foreach (Node node in nodes)
        {
            int count = 0;
            foreach (Node operand in node.Operands)
            {
                count += depends[operand.Id] ? 1 : 0;
            }
            depends[node.Id] = count > 0 || (node.Operands.Length == 0 && isChosen(node));
            bool linear =
                count == 0
                || node.Op switch
                {
                    Op.Add or Op.Subtract or Op.Negate => true,
                    Op.Multiply or Op.Times => count == 1,
                    Op.Divide => !depends[node.Operands[1].Id],
                    Op.Select => !depends[node.Operands[0].Id],
                    Op.Procedure => IsLinearProcedure(node, depends),
                    _ => false,
                };
            if (!linear)
            {
                return false;
            }
        }
        return true;
    }

    private static bool IsLinearProcedure(Node node, bool[] depends) =>
        node.Procedure.IsLinearIn(node.Index, operand => depends[node.Operands[operand].Id]);
}
