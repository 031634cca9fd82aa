using PSCurveFit.Compilation;
using PSCurveFit.Data;
using PSCurveFit.Solving;

namespace PSCurveFit.Searching;

/// <summary>The one small sample on which a model is tried out if each point costs it an integral or a root.</summary>
internal static class CostlySample
{
    /// <summary>At most so many points: this sample for such a model, and an even one for any other.</summary>
    public static DataSet For(Model model, DataSet data, int most) =>
        model.IsCostlyByPoint ? Of(data, most) : data.Sample(most);

    /// <summary>
    /// At most so many points. Half are spread evenly and half by the change in y, so that a steep rise has its share
    /// however few points it spans.
    /// </summary>
    private static DataSet Of(DataSet data, int most)
    {
        if (data.Count <= most)
        {
            return data;
        }
        double StepTo(int point) => Math.Abs(data.Y[point] - data.Y[Math.Max(0, point - 1)]);
        double variation = Enumerable.Range(0, data.Count).Sum(StepTo);
        var random = new SeededRandom(most);
        List<int> points = [];
        double covered = 0;

        // At an irregular place in each stretch, so that no period aliases.
        double next = random.NextDouble();
        for (int point = 0; point < data.Count; point++)
        {
            covered += most / 2.0 * (1.0 / data.Count + (variation > 0 ? StepTo(point) / variation : 0));
            if (covered > next)
            {
                points.Add(point);
                next = Math.Floor(covered) + 1 + random.NextDouble();
            }
        }
        return data.Take(points);
    }
}
