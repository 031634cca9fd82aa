using PSCurveFit.Compilation;

namespace PSCurveFit.Searching;

/// <summary>A term of a sum, and 1 if it is added or -1 if it is taken away.</summary>
internal readonly record struct SignedTerm(Node Node, double Sign);

/// <summary>What the search reads from a model's graph: its terms, and the part that each parameter plays.</summary>
internal sealed class ModelStructure
{
    /// <summary>Past this, a graph is not looked into, and its parameters are drawn blindly.</summary>
    public const int MostNodes = 4000;

    // All by a node's id.
    private readonly int[][] under;
    private readonly int[][] drawn;
    private readonly bool[] hasLinear;
    private readonly Node[]?[] reached;
    private readonly SignedTerm[]?[] termsOfSums;

    // Empty for a graph that is not looked into.
    private readonly List<Node> nodes;
    private Component[]? components;
    private int[]? waveFactors;
    private bool? hasPlainShape;

    public ModelStructure(Model model)
    {
        Model = model;
        Nonlinear = Array.FindAll(model.AllParameters, j => model.IsUsed[j] && Array.IndexOf(model.Linear, j) < 0);
        Sketch? sketch = model.Procedures.Length == 0 ? null : new Sketch(model.Root, model.ParameterCount);
        Root = sketch?.Root ?? model.Root;
        Unknowns = sketch?.Unknowns ?? [];
        Nodes = sketch == null ? model.Nodes : Node.Reached([Root]);
        IsLegible = Nodes.Count <= MostNodes;
        nodes = IsLegible ? Nodes : [];
        under = new int[Root.Id + 1][];
        drawn = new int[under.Length][];
        hasLinear = new bool[under.Length];
        reached = new Node[under.Length][];
        termsOfSums = new SignedTerm[under.Length][];
        nodes.ForEach(NoteParameters);

        IEnumerable<Node> arguments = nodes.Where(IsWave).Select(wave => wave.Operands[0]);
        arguments = arguments.Where(angle => Drawn(angle).Length == Under(angle).Length);
        Angles = [.. arguments.Where(angle => angle is { VariesByPoint: true, HasParameter: true }).Distinct()];
        Groups = FindGroups();
        Positions = AllUnder(nodes.Where(node => IsVaryingSum(node) && Array.Exists(node.Operands, IsOfInputsAlone)));
        IEnumerable<Node> termsOfAngles = Node.Reached(Angles).Where(IsVaryingSum).SelectMany(sum => sum.Operands);
        Phases = AllUnder(termsOfAngles.Where(term => !term.VariesByPoint));
        Thresholds = AllUnder(nodes.Where(IsCorner));
    }

    public Model Model { get; }

    /// <summary>That of the model, or of its <see cref="Sketch"/> if it has procedures.</summary>
    public Node Root { get; }

    /// <summary>The nodes under <see cref="Root"/>, each after its operands.</summary>
    public List<Node> Nodes { get; }

    /// <summary>The ranges of the sketch's further parameters.</summary>
    public List<(double Low, double High)> Unknowns { get; }

    public bool IsLegible { get; }

    /// <summary>The parameters that need a start.</summary>
    public int[] Nonlinear { get; }

    /// <summary>The arguments of sines, cosines and tangents that depend on both the data and parameters.</summary>
    public List<Node> Angles { get; }

    /// <summary>
    /// For each term of the model, such as one peak of several, the nonlinear parameters that are its own.
    /// </summary>
    public List<int[]> Groups { get; }

    /// <summary>Parameters that are added to an input, or taken from it.</summary>
    public int[] Positions { get; }

    /// <summary>Parameters that are added to an angle, or to a part of one.</summary>
    public int[] Phases { get; }

    /// <summary>Parameters that place a corner or a jump.</summary>
    public int[] Thresholds { get; }

    public Component[] Components => components ??= Component.Of(this);

    /// <summary>
    /// The linear parameters that multiply a wave. Half a turn of its phase makes up for their signs.
    /// </summary>
    public int[] WaveFactors => waveFactors ??= FindWaveFactors();

    /// <summary>
    /// Whether one nonlinear parameter, written once, bends one term that has at most one amplitude, and only by way of
    /// functions that never turn back. So it is in a*exp(-k*x) + c. It is not in (a + b*x)*exp(-k*x), in
    /// a*exp(-k*x) + b*exp(-2*k*x), or in a peak or a wave.
    /// </summary>
    public bool HasPlainShape =>
        hasPlainShape ??=
            IsLegible
            && Nonlinear.Length == 1
            && Components.Length == Math.Min(1, Model.Linear.Length)
            && !nodes.Exists(node => MayTurnBack(node) || Mixes(node));

    /// <summary>Pairs of nonlinear parameters that play a like part, as two slopes on one logarithm do.</summary>
    public IEnumerable<(int First, int Second)> Counterparts =>
        from node in nodes
        where node is { Op: Op.Multiply or Op.Divide, VariesByPoint: true }
        from factor in node.Operands
        where factor.Op == Op.Parameter && Under(factor).Length > 0
        group factor.Index by (node.Op, Array.Find(node.Operands, other => other != factor)) into alike
        from first in alike
        from second in alike
        where first < second
        select (first, second);

    public static bool IsWave(Node node) => node.Calls("sin") || node.Calls("cos") || node.Calls("tan");

    /// <summary>A sum as its terms. A comparison counts as the difference of its sides.</summary>
    public static List<SignedTerm> Terms(Node sum)
    {
        bool IsSplit(Node node) =>
            node.Op is Op.Add or Op.Subtract || (node == sum && node.Op is Op.Less or Op.LessOrEqual);

        List<SignedTerm> terms = [new(sum, 1)];
        for (int i = 0; i < terms.Count && terms.Count < MostNodes; i++)
        {
            while (IsSplit(terms[i].Node))
            {
                (Node node, double sign) = terms[i];
                terms[i] = new SignedTerm(node.Operands[0], sign);
                terms.Add(new SignedTerm(node.Operands[1], node.Op == Op.Add ? sign : -sign));
            }
        }
        return terms;
    }

    /// <summary>The change in an angle after which its wave repeats.</summary>
    public double TurnOf(Node angle)
    {
        bool isOnlyOfTangent = nodes
            .Where(node => IsWave(node) && node.Operands[0] == angle)
            .All(wave => wave.Calls("tan"));
        return isOnlyOfTangent ? Math.PI : 2 * Math.PI;
    }

    /// <summary>The nonlinear parameters that a node depends on.</summary>
    public int[] Under(Node node) => under[node.Id];

    /// <summary>The same, and the sketch's further parameters.</summary>
    public int[] Drawn(Node node) => drawn[node.Id];

    public bool HasLinear(Node node) => hasLinear[node.Id];

    public Node[] Reached(Node node) => reached[node.Id] ??= [.. Node.Reached([node])];

    /// <summary><see cref="Terms"/>, kept for the many draws that ask. The caller leaves them unchanged.</summary>
    public SignedTerm[] KnownTerms(Node sum) => termsOfSums[sum.Id] ??= [.. Terms(sum)];

    private static bool IsVaryingSum(Node node) => node is { Op: Op.Add or Op.Subtract, VariesByPoint: true };

    private static bool IsOfInputsAlone(Node node) => node.VariesByPoint && !node.HasParameter;

    private static bool IsCorner(Node node) =>
        node.VariesByPoint
        && node.Op switch
        {
            Op.Less or Op.LessOrEqual => true,
            Op.Call => node.Builtin.GivesInteger || node.Builtin.Name is "abs" or "sqrt",
            _ => false,
        };

    private int[] AllUnder(IEnumerable<Node> roots) => [.. roots.SelectMany(Under).Distinct()];

    /// <summary>Whether a node may rise and then fall as the parameter under it grows.</summary>
    private bool MayTurnBack(Node node)
    {
        Node[] moving = Array.FindAll(node.Operands, operand => Under(operand).Length > 0);
        if (moving.Length != 1)
        {
            return moving.Length > 1;
        }
        return node.Op switch
        {
            Op.Negate or Op.Add or Op.Subtract or Op.Multiply or Op.Times or Op.Divide => false,
            Op.Call when node.Calls("_power") => moving[0] == node.Operands[0] && moving[0].VariesByPoint,
            Op.Call => node.Builtin.Name is not ("exp" or "log" or "log10" or "tanh" or "atan" or "erf" or "erfc"),
            _ => true,
        };
    }

    /// <summary>Whether a node acts on a sum whose terms the linear parameters weigh against each other.</summary>
    private bool Mixes(Node node) =>
        !IsVaryingSum(node) && Array.Exists(node.Operands, operand => IsVaryingSum(operand) && HasLinear(operand));

    private void NoteParameters(Node node)
    {
        bool isLinear = node.Op == Op.Parameter && Array.IndexOf(Model.Linear, node.Index) >= 0;
        hasLinear[node.Id] = isLinear || Array.Exists(node.Operands, HasLinear);
        int[] all =
            node.Op == Op.Parameter && !isLinear ? [node.Index] : [.. node.Operands.SelectMany(Drawn).Distinct()];
        drawn[node.Id] = all;
        under[node.Id] = Unknowns.Count == 0 ? all : Array.FindAll(all, j => j < Model.ParameterCount);
    }

    private int[] FindWaveFactors()
    {
        IEnumerable<Node> products = nodes.Where(node => node.Op == Op.Multiply && Under(node).Intersect(Phases).Any());
        return
        [
            .. Node.Reached(products)
                .Where(node => node.Op == Op.Parameter && HasLinear(node))
                .Select(node => node.Index),
        ];
    }

    // The outermost sums come first, so that a whole peak is a group before its parts can be.
    private List<int[]> FindGroups()
    {
        List<int[]> groups = [];
        foreach (Node sum in nodes.Where(IsVaryingSum).Reverse())
        {
            List<int[]> sets = [.. Terms(sum).Where(term => term.Node.VariesByPoint).Select(term => Under(term.Node))];
            foreach (int[] set in sets)
            {
                // A term may share a parameter with another that has no others, as the two shapes of a pseudo-Voigt do.
                bool IsOwn(int j) => sets.TrueForAll(other => !other.Contains(j) || !other.Except(set).Any());

                int[] own = [.. set.Where(IsOwn).OrderBy(j => j)];
                bool isNew = !groups.Exists(group => group.Intersect(own).Any());
                if (own.Length > 0 && own.Length < Nonlinear.Length && isNew)
                {
                    groups.Add(own);
                }
            }
        }
        groups.Sort((a, b) => a[0] - b[0]);
        return groups;
    }
}
