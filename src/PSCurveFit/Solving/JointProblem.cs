using PSCurveFit.Compilation;
using PSCurveFit.Data;

namespace PSCurveFit.Solving;

/// <summary>One model on several data sets, with some parameters in common.</summary>
internal sealed class JointProblem : Problem
{
    private readonly DataProblem[] parts;
    private readonly ParameterLayout layout;
    private readonly Workers workers;

    public JointProblem(Model model, IReadOnlyList<DataSet> sets, Loss? loss, ParameterLayout layout, Workers workers)
    {
        // The threads take a set each if there are enough, and otherwise share each set's points.
        bool hasManySets = sets.Count >= workers.Threads;
        Workers withinSet = hasManySets ? workers.Single : workers;
        this.workers = hasManySets ? workers : workers.Single;
        this.layout = layout;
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
        var each = new Linearization[parts.Length];
        workers.For(parts.Length, (set, _) =>
        {
            // Registers are given back at once, or a thousand sets would hold a thousand of them.
            using DataProblem part = parts[set];
            each[set] = part.Linearize(layout.Split(values, set), linearOnly);
        });
        FactorBlock[] blocks = [.. each.Select((one, set) => Renumbered(one.Blocks[0], set))];
        int shared = each[0].Blocks[0].Parameters.Count(layout.Shared.Contains);
        return new Linearization(each.Sum(one => one.Objective), blocks, ParameterCount, shared)
        {
            IsComplex = Array.Exists(each, one => one.IsComplex),
        };
    }

    public override double RoundingError(double[] values) =>
        Norms.Of([.. parts.Select((part, set) => part.RoundingError(layout.Split(values, set)))]);

    public override void Dispose() => Array.ForEach(parts, part => part.Dispose());

    private FactorBlock Renumbered(FactorBlock block, int set) =>
        new(block.Factor, Array.ConvertAll(block.Parameters, j => layout.NumberOf(set, j)));
}
