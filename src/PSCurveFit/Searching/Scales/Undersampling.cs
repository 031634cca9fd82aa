using PSCurveFit.Compilation;
using PSCurveFit.Data;
using PSCurveFit.Solving;

namespace PSCurveFit.Searching.Scales;

/// <summary>
/// Tells a solution that swings to and fro between the points. On even steps, such an alias of an oscillation fits
/// exactly as well as the slow one that was measured.
/// </summary>
internal sealed class Undersampling
{
    // A wave at the sampling limit travels about this many times as far as its points show.
    private const double MostTravel = 1.5;

    // Irregular, so that no period hides from them too.
    private static readonly double[] SharesOfGap = [0, 0.19, 0.43, 0.71, 1];

    // For each gap between two times of one output and condition, a place at each of those shares.
    private readonly double[][] places;
    private readonly List<double> sizes = [];

    public Undersampling(ScaleFacts facts)
    {
        DataSet data = facts.Data;
        int time = facts.Model.TimeInput;
        string ConditionAt(int point) =>
            string.Join(" ", data.Inputs.Select((input, i) => i == time ? 0 : input[point]));

        List<(int Point, double Time)> between = [];
        foreach (MeasuredOutput output in facts.Outputs.Where(output => output.Largest > 0))
        {
            foreach (IEnumerable<int> course in output.Points.GroupBy(ConditionAt))
            {
                double[] times = [.. course.Select(point => facts.Times[point]).Distinct().OrderBy(t => t)];
                foreach ((double from, double to) in times.Zip(times.Skip(1), (from, to) => (from, to)))
                {
                    between.AddRange(SharesOfGap.Select(share => (course.First(), from + share * (to - from))));
                    sizes.Add(output.Largest);
                }
            }
        }
        places =
        [
            .. data.Inputs.Select(
                (input, i) => between.Select(one => i == time ? one.Time : input[one.Point]).ToArray()
            ),
        ];
    }

    public bool Holds(Model model, double[] values, CancellationToken cancellation)
    {
        double[] curve = model.Value().Evaluate(values, places, places[0].Length, cancellation)[1];
        double travelled = 0;
        double shown = 0;
        for (int gap = 0; gap < sizes.Count; gap++)
        {
            int first = gap * SharesOfGap.Length;
            int last = first + SharesOfGap.Length - 1;
            shown += Math.Abs(curve[last] - curve[first]) / sizes[gap];
            for (int i = first; i < last; i++)
            {
                travelled += Math.Abs(curve[i + 1] - curve[i]) / sizes[gap];
            }
        }
        return travelled > MostTravel * shown;
    }
}
