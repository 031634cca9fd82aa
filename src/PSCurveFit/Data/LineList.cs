using System.Collections;
using System.Globalization;

namespace PSCurveFit.Data;

/// <summary>Numbers of lines, kept and written as runs: "4 9 20..35".</summary>
internal sealed class LineList(List<(int First, int Count)> runs) : IReadOnlyList<int>
{
    private const string Through = "..";

    public static LineList Empty { get; } = new([]);

    public int Count { get; } = (int)Math.Min(int.MaxValue, runs.Sum(run => (long)run.Count));

    /// <summary>Each run as text.</summary>
    public IEnumerable<string> Runs =>
        runs.SelectMany(run =>
            run.Count > 2
                ? [$"{run.First}{Through}{run.First + run.Count - 1}"]
                : Enumerable.Range(run.First, run.Count).Select(line => $"{line}")
        );

    public int this[int index] => this.Skip(index).First();

    public static LineList Of(DataSet? points)
    {
        if (points == null)
        {
            return Empty;
        }
        List<(int First, int Count)> runs = [];
        for (int point = 0; point < points.Count; point++)
        {
            int line = points.Lines[point];
            if (points.OutputColumns != null && point > 0 && line == points.Lines[point - 1])
            {
                continue;
            }
            if (runs is [.., var last] && line == last.First + last.Count)
            {
                runs[runs.Count - 1] = (last.First, last.Count + 1);
            }
            else
            {
                runs.Add((line, 1));
            }
        }
        return new LineList(runs);
    }

    /// <summary>Passes over what is no run, as in a damaged log.</summary>
    public static LineList Parse(string text)
    {
        static int Line(string digits) =>
            int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int line) ? line : 0;

        IEnumerable<(int First, int Count)> runs =
            from word in text.Split(' ')
            let ends = word.Split([Through], StringSplitOptions.None)
            select (Line(ends[0]), Line(ends[ends.Length - 1]) - Line(ends[0]) + 1);
        return new LineList([.. runs.Where(run => run is { First: > 0, Count: > 0 })]);
    }

    public IEnumerator<int> GetEnumerator() =>
        runs.SelectMany(run => Enumerable.Range(run.First, run.Count)).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public override string ToString() => string.Join(" ", Runs);
}
