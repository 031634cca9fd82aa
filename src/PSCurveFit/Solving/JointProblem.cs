using PSCurveFit.Compilation;
using PSCurveFit.Data;

namespace PSCurveFit.Solving;

/// <summary>One model on several data sets, with some parameters in common.</summary>
internal sealed class JointProblem : Problem
{
    private readonly DataProblem[] parts;
    private readonly ParameterLayout layout;
    private readonly Workers workers;

    // For each set, the joint numbers of the columns of its factor, and of its linear factor.
    private readonly int[]?[] allNumbers;
    private readonly int[]?[] linearNumbers;

    public JointProblem(Model model, IReadOnlyList<DataSet> sets, Loss? loss, ParameterLayout layout, Workers workers)
    {
        // The threads take a set each if there are enough, and otherwise share each set's points.
        bool hasManySets = sets.Count >= workers.Threads;
        Workers withinSet = hasManySets ? workers.Single : workers;
        this.workers = hasManySets ? workers : workers.Single;
        this.layout = layout;
        (allNumbers, linearNumbers) = (new int[sets.Count][], new int[sets.Count][]);
        parts = [.. sets.Select(set => new DataProblem(model, set, loss, withinSet, layout.ColumnOrder))];
        PointCount = sets.Sum(set => (long)set.Count);
        MeasuredNorm = Math.Sqrt(parts.Sum(part => part.MeasuredNorm * part.MeasuredNorm));
        Linear = [.. parts.SelectMany((part, set) => part.Linear.Select(j => layout.NumberOf(set, j))).Distinct()];
    }

    public override int ParameterCount => layout.Count;

    public override long PointCount { get; }

    public override double MeasuredNorm { get; }

    public override int[] Linear { get; }

    public override bool HasCorners => parts[0].HasCorners;

    public override bool DividesBySum => parts[0].DividesBySum;

    public override int[] Divisors =>
        [.. parts.SelectMany((part, set) => part.Divisors.Select(j => layout.NumberOf(set, j))).Distinct()];

    public override double RankTolerance => parts[0].RankTolerance;

    public override double Precision => parts[0].Precision;

    public override bool IsApproximate => parts[0].IsApproximate;

    public override Linearization Linearize(double[] values, bool linearOnly = false)
    {
        // Of each set's part only the factor is kept, since the collector's time goes by what survives.
        int[]?[] numbers = linearOnly ? linearNumbers : allNumbers;
        var blocks = new FactorBlock[parts.Length];
        var objectives = new double[parts.Length];
        bool isComplex = false;
        workers.For(parts.Length, (set, _) =>
        {
            // Registers are given back at once, or a thousand sets would hold a thousand of them.
            using DataProblem part = parts[set];
            Linearization own = part.Linearize(layout.Split(values, set), linearOnly);
            blocks[set] = new FactorBlock(own.Blocks[0].Factor, numbers[set] ??= Renumbered(own.Blocks[0], set));
            objectives[set] = own.Objective;
            if (own.IsComplex)
            {
                isComplex = true;
            }
        });
        int shared = blocks[0].Parameters.Count(number => number < layout.Shared.Length);
        return new Linearization(objectives.Sum(), blocks, ParameterCount, shared) { IsComplex = isComplex };
    }

    public override double RoundingError(double[] values) =>
        Norms.Of([.. parts.Select((part, set) => part.RoundingError(layout.Split(values, set)))]);

    public override void Dispose() => Array.ForEach(parts, part => part.Dispose());

    private int[] Renumbered(FactorBlock block, int set) =>
        Array.ConvertAll(block.Parameters, j => layout.NumberOf(set, j));
}
