using PSCurveFit.Data;
using PSCurveFit.Solving;

namespace PSCurveFit.Searching;

/// <summary>
/// Spares a small fit the rounds of the search where they could find nothing. With one nonlinear parameter, WSSR is a
/// curve along that one, and a scan shows its valleys. If there is just one, whose two sides lead to the same minimum,
/// and that is sharp and leaves nothing but noise, it is the answer.
/// </summary>
internal sealed class SingleValley(SearchProblem search, CandidateEvaluator evaluator)
{
    // Fewer residuals can hardly show a pattern.
    private const int LeastPoints = 20;

    // Enough to show both signs and a few orders of magnitude. The first round of the search takes 66.
    private const int Draws = 24;

    // Scores on a plateau differ by rounding alone.
    private const double SameScore = 1e-9;

    // Noise shows a stronger pattern once in a thousand times. A fit that leaves more of the data's spread may have
    // missed as large a feature as it found.
    private const double MostPattern = 3;
    private const double MostUnexplained = 0.3;

    // On a few noisy points, a false minimum can leave residuals like noise. It then has a vague shape or amplitude.
    private const double LeastValueInErrors = 5;

    // An edge that is steep enough to rest on fewer points has a minimum in every gap.
    private const double LeastPointsMoved = 6;

    // As a part of the value: small enough to show the slope, and far above rounding.
    private const double Nudge = 1e-6;

    private readonly int parameter = search.Open[0];

    /// <summary>
    /// Peaks, waves and corners have more minima than a scan can show. Two shapes that share a parameter often have two
    /// minima so close together that a scan takes them for one.
    /// </summary>
    public static bool Suits(SearchProblem search, DataSet data) =>
        data.Count >= LeastPoints
        && search.Model is { HasCorners: false, Procedures.Length: 0, Formula.HasOutputs: false }
        && search.Structure.HasPlainShape;

    /// <summary>Null if there is any doubt.</summary>
    public Candidate? Find()
    {
        Candidate[] scan = Scan();
        int lowest = PlaceOfLowest(scan);
        if (lowest == 0 || lowest == scan.Length - 1 || !HasOneValley(scan, lowest))
        {
            return null;
        }
        if (Polished(scan[lowest - 1], Polishing.Final) is not { Converged: true } found)
        {
            return null;
        }
        if (scan[lowest].Beats(found) || !IsConvincing(found))
        {
            return null;
        }
        Candidate? fromAbove = Polished(scan[lowest + 1], Polishing.Quick);
        return MinimumPool.AreSame(search.Structure, fromAbove, found) ? found : null;
    }

    private static int PlaceOfLowest(Candidate[] scan)
    {
        int lowest = 0;
        for (int i = 1; i < scan.Length; i++)
        {
            lowest = scan[i].Objective < scan[lowest].Objective ? i : lowest;
        }
        return lowest;
    }

    /// <summary>
    /// Whether the scores rise from the lowest and then only fall back to it. The scan is a ring, since a time of plus
    /// and of minus infinity are the same rate.
    /// </summary>
    private static bool HasOneValley(Candidate[] scan, int lowest)
    {
        bool hasFallen = false;
        for (int i = lowest; i < lowest + scan.Length; i++)
        {
            double here = scan[i % scan.Length].Objective;
            double next = scan[(i + 1) % scan.Length].Objective;
            if (hasFallen && next > here * (1 + SameScore))
            {
                return false;
            }
            hasFallen |= next < here * (1 - SameScore);
        }
        return true;
    }

    /// <summary>Draws in rising order of the parameter. One that cannot be evaluated scores infinity.</summary>
    private Candidate[] Scan()
    {
        DataSet data = evaluator.Data;
        var features = new DataFeatures(search.Structure, data, data.Y);
        var sampler = new StartSampler(search.Structure, search.Bounds, features, new SeededRandom(0));
        var scan = new Candidate[Draws];
        var places = new double[Draws];
        for (int i = 0; i < Draws; i++)
        {
            double[] values = sampler.Draw(search.Known, search.Open);
            places[i] = values[parameter];
            scan[i] = evaluator.Score(values) ?? new Candidate(values, double.PositiveInfinity);
        }
        Array.Sort(places, scan);
        return scan;
    }

    private Candidate? Polished(Candidate draw, Polishing how) =>
        double.IsFinite(draw.Objective) ? evaluator.PolishScored(draw, how) : null;

    private bool IsConvincing(Candidate found)
    {
        double[] residuals = evaluator.Residuals(found.Values);
        return LeavesNoise(found, residuals)
            && IsSharp(found)
            && PointsMoved(found, residuals) >= LeastPointsMoved
            && !HasMirrorImage(found);
    }

    /// <summary>Whether the data pins down the shape and its amplitude, with no help from a bound.</summary>
    private bool IsSharp(Candidate found)
    {
        double[] values = found.Values;
        TriangularFactor factor = evaluator.Linearize(values).Blocks[0].Factor;
        double deviation = Math.Sqrt(found.Objective / (evaluator.Data.Count - values.Length));
        bool IsKnown(int j) => Math.Abs(values[j]) > LeastValueInErrors * deviation * factor.ErrorOf(j);

        return IsKnown(parameter)
            && Array.TrueForAll(search.Structure.Components, part => IsKnown(part.Amplitude))
            && !search.Bounds.StopsAny(values);
    }

    // Between two signs that draw the same curve, it is for the whole search to choose.
    private bool HasMirrorImage(Candidate found)
    {
        double[] mirrored = [.. found.Values];
        mirrored[parameter] = -mirrored[parameter];
        return search.Bounds.Contains(mirrored) && MinimumPool.AreLevel(evaluator.Score(mirrored), found);
    }

    private bool LeavesNoise(Candidate found, double[] residuals) =>
        found.Objective <= MostUnexplained * evaluator.Data.Spread()
        && evaluator.ComplexShare(found.Values) == 0
        && ResidualPattern.Strength(evaluator.Data, residuals) <= MostPattern;

    /// <summary>How many points feel a change in the parameter: (sum of squares)^2 / sum of fourth powers.</summary>
    private double PointsMoved(Candidate found, double[] residuals)
    {
        double[] nudged = [.. found.Values];
        nudged[parameter] *= 1 + Nudge;
        double[] moved = evaluator.Residuals(nudged);
        double squares = 0;
        double fourthPowers = 0;
        for (int i = 0; i < moved.Length; i++)
        {
            double square = (moved[i] - residuals[i]) * (moved[i] - residuals[i]) / found.Objective;
            squares += square;
            fourthPowers += square * square;
        }
        return squares * squares / fourthPowers;
    }
}
