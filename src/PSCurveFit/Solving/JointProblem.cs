using PSCurveFit.Compilation;
using PSCurveFit.Data;

namespace PSCurveFit.Solving;

/// <summary>One model on several data sets, with some parameters in common. The shared ones are numbered first, then each set's own.</summary>
internal sealed class JointProblem : Problem
{
    private readonly DataProblem[] parts;
    private readonly int[][] numbers;
    private readonly int[] shared;
    private readonly Workers workers;

    public JointProblem(Model model, IReadOnlyList<DataSet> sets, IReadOnlyList<Loss?> losses, int[] shared, Workers workers)
    {
        int[] own = [.. model.AllParameters.Except(shared)], order = [.. own, .. shared];
        bool manySets = sets.Count >= workers.Threads;
        (this.shared, this.workers) = (shared, manySets ? workers : workers.Single);
        parts = [.. sets.Select((set, s) => new DataProblem(model, set, losses[s], manySets ? workers.Single : workers, order))];
        numbers = [.. sets.Select((_, s) => Array.ConvertAll(
            model.AllParameters, j => shared.Contains(j) ? Array.IndexOf(shared, j) : shared.Length + s * own.Length + Array.IndexOf(own, j)))];
        ParameterCount = shared.Length + sets.Count * own.Length;
        PointCount = sets.Sum(set => (long)set.Count);
        MeasuredNorm = Math.Sqrt(parts.Sum(part => part.MeasuredNorm * part.MeasuredNorm));
        Linear = Array.TrueForAll(parts, part => part.Linear.Length > 0)
            ? [.. numbers.SelectMany(set => parts[0].Linear.Select(j => set[j])).Distinct()]
            : [];
    }

    public override int ParameterCount { get; }

    public override long PointCount { get; }

    public override double MeasuredNorm { get; }

    public override int[] Linear { get; }

    public override bool HasCorners => parts[0].HasCorners;

    public override double RankTolerance => parts[0].RankTolerance;

    /// <summary>One set's entries of a joint vector, in the model's order.</summary>
    public T[] Split<T>(T[] joint, int set) => Array.ConvertAll(numbers[set], number => joint[number]);

    /// <summary>The joint vector of the sets' own. They must agree on the shared entries.</summary>
    public double[] Join(Func<int, double[]> ofSet)
    {
        var joint = new double[ParameterCount];
        for (int set = 0; set < parts.Length; set++)
        {
            double[] values = ofSet(set);
            for (int j = 0; j < values.Length; j++)
            {
                joint[numbers[set][j]] = values[j];
            }
        }
        return joint;
    }

    public override Linearization Linearize(double[] values, bool linearOnly = false)
    {
        var each = new Linearization[parts.Length];
        workers.For(parts.Length, (set, _) =>
        {
            each[set] = parts[set].Linearize(Split(values, set), linearOnly);
            parts[set].Dispose();
        });
        Block[] blocks = [.. each.Select((one, set) => one.Blocks[0] with { Parameters = Array.ConvertAll(one.Blocks[0].Parameters, j => numbers[set][j]) })];
        return new Linearization(each.Sum(one => one.Objective), blocks, ParameterCount, each[0].Blocks[0].Parameters.Count(shared.Contains));
    }

    public override void Dispose() => Array.ForEach(parts, part => part.Dispose());
}
