using PSCurveFit.Data;

namespace PSCurveFit.Searching.Scales;

/// <summary>One attempt of the <see cref="ScaleExplorer"/>. Its random numbers depend on its number alone.</summary>
internal sealed class ScaleAttempt(ScaleFacts facts, SearchProblem search, int number)
{
    // A score needs no sensitivities, so the best of several draws is followed. Few draws keep the attempts various.
    private const int FewestDraws = 2;
    private const int MostDraws = 24;

    // The first stretch, as a part of the points, and with at least so many for each parameter.
    private const double ShortestStretch = 0.1;
    private const double LongestStretch = 0.4;
    private const double StretchPointsForEachParameter = 1.5;

    // In natural logarithms: how far a good fit is shaken.
    private const double LeastShake = 0.3;
    private const double MostShake = 2;

    private static readonly Polishing OnStretch = new(12, 1e-2);
    private static readonly Polishing OnAll = new(40, 1e-3);

    private readonly SeededRandom random = new(number);

    private DataSet Sample => facts.Data;

    /// <summary>Draws all the open parameters anew.</summary>
    /// <param name="balanced">The points with every output weighted by its own size; null if there is only one.</param>
    public Candidate? Fresh(DataSet? balanced)
    {
        DataSet data = balanced != null && random.Next(2) == 0 ? balanced : Sample;
        bool growsStretch = facts.Solution != null && random.Next(2) == 0;
        Candidate? found = null;
        foreach (DataSet part in growsStretch ? Stretches(data) : [])
        {
            using CandidateEvaluator stretch = search.RoughEvaluatorOn(part);
            found = stretch.Descend(found ?? BestDraw(stretch, search.Known, search.Open), OnStretch);
            if (found == null)
            {
                return null;
            }
        }
        if (!ReferenceEquals(data, Sample))
        {
            using CandidateEvaluator evenly = search.RoughEvaluatorOn(data);
            found = evenly.Descend(found ?? BestDraw(evenly, search.Known, search.Open), OnAll);
        }
        using CandidateEvaluator whole = search.RoughEvaluatorOn(Sample);
        return whole.Descend(found ?? BestDraw(whole, search.Known, search.Open), OnAll);
    }

    /// <summary>Changes a good fit: some of its parameters are drawn anew, or all are shaken.</summary>
    public Candidate? Changed(Candidate parent)
    {
        using CandidateEvaluator whole = search.RoughEvaluatorOn(Sample);
        if (random.Next(2) == 0)
        {
            double shake = random.LogBetween(LeastShake, MostShake);
            double[] Shaken(int _) =>
                search.Bounds.Clamp([.. parent.Values.Select(value => value * Math.Exp(shake * random.NextNormal()))]);
            return whole.Descend(whole.BestOf(FewestDraws, Shaken), OnAll);
        }

        // A parameter that has run off to where it does nothing is the likeliest to be wrong.
        double[] norms = whole.Linearize(parent.Values).ColumnNorms;
        double noise = Math.Sqrt(parent.Objective / Sample.Count);
        int other = search.Open[random.Next(search.Open.Length)];
        int[] chosen = Array.FindAll(search.Open, j =>
            j == other || Math.Abs(parent.Values[j]) * norms[j] < noise || random.Next(search.Open.Length) == 0
        );
        return whole.Descend(BestDraw(whole, parent.Values, chosen), OnAll);
    }

    private Candidate? BestDraw(CandidateEvaluator evaluator, double[] known, int[] chosen) =>
        evaluator.BestOf((int)random.LogBetween(FewestDraws, MostDraws), _ =>
            SizeDraw.Make(facts, search, known, chosen, random)
        );

    /// <summary>
    /// The earliest points, and then more and more. Over many cycles a period that is a little off misses them all,
    /// but on the first cycle it is near enough.
    /// </summary>
    private IEnumerable<DataSet> Stretches(DataSet data)
    {
        int[] order = Quantiles.Order(facts.Elapsed, data.Count);
        int least = (int)(StretchPointsForEachParameter * search.Model.ParameterCount) + 1;
        int drawn = (int)(data.Count * random.LogBetween(ShortestStretch, LongestStretch));
        for (int length = Math.Max(least, drawn); length < data.Count; length += length / 2 + 1)
        {
            yield return data.Take(new ArraySegment<int>(order, 0, length));
        }
    }
}
