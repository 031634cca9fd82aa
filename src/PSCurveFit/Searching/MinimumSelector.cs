using PSCurveFit.Data;

namespace PSCurveFit.Searching;

/// <summary>Picks the answer among the lowest minima, and names a rival if a different one fits as well.</summary>
internal sealed class MinimumSelector
{
    // In variances: a complex curve has to be two standard errors better than a real one to be believed, and a wave
    // past the sampling rate four, since there are so many of those to choose from.
    private const double MarginOfComplex = 4;
    private const double MarginOfUndersampled = 16;

    // Each is tidied, which costs many scores.
    private const int MostCompared = 6;

    // Finalists are polished to well within this part of WSSR.
    private const double SameObjective = 1e-6;

    // Oddness that differs only in the phases' exact values leaves the lower minimum first.
    private const int OddnessDigits = 2;

    // In variances: a rival lies over five standard errors away.
    private const double LeastSeparation = 25;

    // Values are alike to three digits, and curves to a hundredth of the noise.
    private const double SameValue = 1e-3;
    private const double SameCurve = 1e-4;

    private readonly SearchProblem search;
    private readonly CandidateEvaluator evaluator;
    private readonly CanonicalForm canonical;
    private readonly Aliasing aliasing;
    private double variance;

    /// <param name="data">All the points, whose spacing sets the sampling rate.</param>
    public MinimumSelector(SearchProblem search, CandidateEvaluator evaluator, DataSet data)
    {
        this.search = search;
        this.evaluator = evaluator;
        canonical = new CanonicalForm(search, evaluator);
        aliasing = new Aliasing(search, evaluator, canonical.Phases, data);
    }

    // Each parameter of an equation has a meaning of its own, so that no two can change places unnoticed.
    private bool HasEquations => search.Model.Solution != null;

    /// <summary>The finalists come lowest first.</summary>
    public (Candidate Best, Candidate? Rival) Choose(List<Candidate> finalists)
    {
        variance = finalists[0].Objective / Math.Max(1, evaluator.Data.Count - search.Model.ParameterCount);
        finalists = Preferring(finalists, MarginOfComplex, found => evaluator.ComplexShare(found.Values) == 0);
        finalists = Preferring(finalists, MarginOfUndersampled, found => !aliasing.IsUndersampled(found.Values));

        double least = finalists[0].Objective;
        IEnumerable<Candidate> close = finalists.Where(found => found.Objective <= least + variance).Take(MostCompared);
        List<Candidate> tidied = [.. close.Select(aliasing.Slowest).Select(canonical.Tidy)];
        Candidate best = tidied
            .Where(found => found.Objective <= least * (1 + SameObjective))
            .OrderBy(found => Math.Round(canonical.Oddness(found.Values), OddnessDigits))
            .ThenByDescending(found => HasEquations ? FirstDiffering(found, tidied) : 0)
            .First();

        // A given start has already said which term is which.
        if (search.Structure.Nonlinear.All(j => double.IsNaN(search.Given[j])))
        {
            tidied.AddRange(canonical.Exchanges(best));
        }
        return (best, tidied.Find(other => IsRival(other, best)));
    }

    /// <summary>
    /// Whether the two draw the same curve. Rates that change places and so change an amplitude, as in the flip-flop of
    /// Bateman's curve, are another answer even so: the terms are not the same.
    /// </summary>
    public bool AreSameAnswer(Candidate best, Candidate other)
    {
        if (HasEquations)
        {
            return false;
        }
        double distance = evaluator
            .Residuals(best.Values)
            .Zip(evaluator.Residuals(other.Values), (a, b) => (a - b) * (a - b))
            .Sum();
        return distance <= SameCurve * best.Objective + evaluator.Floor && !AreExchanged(best, other);
    }

    private static bool AreAlike(double a, double b) => Math.Abs(Math.Abs(a) - Math.Abs(b)) <= SameValue * Math.Abs(b);

    /// <summary>
    /// The first value in which some candidates differ. To prefer its greatest makes the earlier of two steps the
    /// faster, as is usual, and gives the sets of a batch the same order.
    /// </summary>
    private static double FirstDiffering(Candidate found, List<Candidate> all) =>
        found
            .Values.Where((_, j) => !all.TrueForAll(other => AreAlike(other.Values[j], all[0].Values[j])))
            .FirstOrDefault();

    /// <summary>The plain finalists alone, unless another beats them all by the margin.</summary>
    private List<Candidate> Preferring(List<Candidate> finalists, double margin, Predicate<Candidate> isPlain)
    {
        List<Candidate> plain = finalists.FindAll(isPlain);
        return plain.Count > 0 && plain[0].Objective <= finalists[0].Objective + margin * variance ? plain : finalists;
    }

    private bool IsRival(Candidate other, Candidate best) =>
        other.Converged
        && best.Converged
        && AreApart(best, other)
        && !AreMirrored(best, other)
        && !IsUnphysical(other, best);

    private bool AreExchanged(Candidate best, Candidate other)
    {
        int[] moved = Array.FindAll(search.Structure.Nonlinear, j => !AreAlike(other.Values[j], best.Values[j]));
        return moved.Length > 1 && moved.All(j => moved.Any(k => AreAlike(other.Values[j], best.Values[k])));
    }

    /// <summary>
    /// Whether one lies far from the other, and not merely along a direction that the data leaves free.
    /// </summary>
    private bool AreApart(Candidate best, Candidate other)
    {
        double[] step = [.. other.Values.Select((value, j) => value - best.Values[j])];
        if (best == other || !(-evaluator.Linearize(best.Values).PredictedGain(step) > LeastSeparation * variance))
        {
            return false;
        }
        double[] midway = [.. best.Values.Select((value, j) => value + step[j] / 2)];
        bool shareValley = evaluator.Score(midway)?.Objective <= other.Objective + variance;
        return !shareValley;
    }

    /// <summary>
    /// Whether the two hold the same numbers, but for order, signs, phases, and a fraction given from its other end.
    /// </summary>
    private bool AreMirrored(Candidate best, Candidate other)
    {
        if (HasEquations)
        {
            return other.Values.Zip(best.Values, AreAlike).All(alike => alike);
        }
        bool IsAmongBest(double value) =>
            Array.Exists(best.Values, mine => AreAlike(value, mine) || AreAlike(1 - value, mine));
        return Math.Abs(other.Objective - best.Objective) <= SameObjective * best.Objective
            && other.Values.Where((_, j) => !canonical.Phases.IsPhase(j, other.Values)).All(IsAmongBest);
    }

    /// <summary>
    /// Whether the other needs a negative width, rate or the like where the best does not, and has nothing to show for
    /// it.
    /// </summary>
    private bool IsUnphysical(Candidate other, Candidate best)
    {
        static int Negatives(Candidate found, int[] parameters) => parameters.Count(j => found.Values[j] < 0);

        ModelStructure structure = search.Structure;
        int[] shapes =
        [
            .. structure.Nonlinear.Except(structure.Positions).Where(j => !canonical.Phases.IsPhase(j, best.Values)),
        ];
        int[] flipped = Array.FindAll(search.Model.Linear, j => best.Values[j] * other.Values[j] < 0);
        bool mendsAmplitude = flipped.Length == 1 && Negatives(best, flipped) == 1;
        return Negatives(other, shapes) > Negatives(best, shapes) && !mendsAmplitude;
    }
}
