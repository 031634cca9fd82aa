using PSCurveFit.Equations.Roots;

namespace PSCurveFit.Compilation.Procedures;

/// <summary>A limit of an integral, or a place where it crosses a seam.</summary>
/// <param name="Blur">How far from it one must go to be on one side of it in spite of rounding.</param>
/// <param name="Cause">0 or 1 for a limit, and from 2 on the number of a seam.</param>
internal readonly record struct Cut(double Place, double Blur, int Cause);

/// <summary>Cuts the range of an integral into pieces within which the integrand is smooth.</summary>
/// <param name="layout">The limits, and for each straight seam its value, slope and rounding where u is 0.</param>
/// <param name="curved">The same three at any u, for each seam that is not straight.</param>
internal sealed class RangeCutter(Seam[] seams, InnerRun layout, InnerRun?[] curved)
{
    public const int MostCuts = 300_000;
    public const int FirstSeam = 2;

    // A few roundings, as a part of the terms that place a cut.
    private const double UsualBlur = 8 * RoundingBound.Epsilon;

    // As a part of a survey's step, where a seam only touches its level or jumps over it.
    private const double GreatestBlur = 1e-9;

    // Beside a cut at 0. Its cube is still a number.
    private const double LeastBlur = 1e-100;

    private readonly RootFinder?[] finders = Array.ConvertAll(curved, run => run == null ? null : new RootFinder(run));
    private readonly List<double> places = [];
    private double low;
    private double high;

    /// <summary>Rising, from one limit to the other.</summary>
    public List<Cut> Cuts { get; } = [];

    public bool IsReversed { get; private set; }

    /// <summary>Finds the cuts at the present point, or says why it cannot.</summary>
    public string? CutRange()
    {
        layout.EvaluateAt(0);
        (double from, double to) = (layout.Output(0)[0], layout.Output(1)[0]);
        if (double.IsNaN(from) || double.IsNaN(to))
        {
            return "a limit of the integral is undefined";
        }
        (low, high, IsReversed) = (Math.Min(from, to), Math.Max(from, to), from > to);
        Cuts.Clear();
        if (!AddStraightCuts() || !AddCurvedCuts())
        {
            return $"the integrand has more than {Words.Count(MostCuts, "jump")} or corners";
        }
        Merge(LimitAt(low, IsReversed ? 1 : 0), LimitAt(high, IsReversed ? 0 : 1));
        return null;
    }

    private static Cut LimitAt(double place, int cause) =>
        new(place, double.IsFinite(place) ? BlurAt(place, 0) : 0, cause);

    private static double BlurAt(double place, double ofTerms) => UsualBlur * Math.Abs(place) + ofTerms + LeastBlur;

    private static double BlurOfTerms(double rounding, double level, double slope) =>
        UsualBlur * (rounding + Math.Abs(level)) / Math.Abs(slope);

    private bool AddStraightCuts()
    {
        for (int i = 0, output = FirstSeam; i < seams.Length; i++)
        {
            if (!seams[i].IsStraight)
            {
                continue;
            }
            double atZero = layout.Output(output++)[0];
            double slope = layout.Output(output++)[0];
            double rounding = layout.Output(output++)[0];
            if (slope == 0 || !double.IsFinite(atZero + slope))
            {
                continue;
            }
            (double first, double end) = seams[i].LevelsBetween(atZero + slope * low, atZero + slope * high);
            if (!(Cuts.Count + (end - first) <= MostCuts))
            {
                return false;
            }
            for (int n = 0; n < end - first; n++)
            {
                double level = seams[i].Level(first + n);
                double place = (level - atZero) / slope;
                Cuts.Add(new Cut(place, BlurAt(place, BlurOfTerms(rounding, level, slope)), FirstSeam + i));
            }
        }
        return true;
    }

    private bool AddCurvedCuts()
    {
        for (int i = 0; i < seams.Length; i++)
        {
            if (finders[i] is not { } finder)
            {
                continue;
            }
            List<Sounding> survey = finder.Survey(PlacesToSurvey());
            for (int j = 1; j < survey.Count; j++)
            {
                if (!AddCrossings(i, finder, survey[j - 1], survey[j]))
                {
                    return false;
                }
            }
        }
        return true;
    }

    /// <summary>They take in both sides of every cut so far, and so each tooth of a saw.</summary>
    private List<double> PlacesToSurvey()
    {
        SurveyGrid.Fill(places, low, high);
        foreach (Cut cut in Cuts)
        {
            places.Add(Math.Max(low, cut.Place - cut.Blur));
            places.Add(Math.Min(high, cut.Place + cut.Blur));
        }
        places.Sort();
        return places;
    }

    private bool AddCrossings(int seam, RootFinder finder, Sounding a, Sounding b)
    {
        (double first, double end) = a.Value == b.Value ? (0, 0) : seams[seam].LevelsBetween(a.Value, b.Value);
        if (!(Cuts.Count + (end - first) <= MostCuts))
        {
            return false;
        }
        for (int n = 0; n < end - first; n++)
        {
            double level = seams[seam].Level(first + n);
            (double place, _, double slope) = finder.Crossing(a, b, level);
            curved[seam]!.EvaluateAt(place);
            double blur = BlurOfTerms(curved[seam]!.Output(2)[0], level, slope);
            double greatest = GreatestBlur * (b.Place - a.Place);
            Cuts.Add(new Cut(place, BlurAt(place, blur < greatest ? blur : greatest), FirstSeam + seam));
        }
        return true;
    }

    /// <summary>Sorts the cuts between the limits, and makes one of those that rounding cannot tell apart.</summary>
    private void Merge(Cut lowest, Cut highest)
    {
        Cuts.Sort((a, b) => a.Place == b.Place ? a.Cause - b.Cause : a.Place.CompareTo(b.Place));
        Cuts.Insert(0, lowest);
        int last = 0;
        for (int i = 1; i < Cuts.Count; i++)
        {
            Cut cut = Cuts[i];
            if (AreOne(Cuts[last], cut))
            {
                Cuts[last] = Joined(Cuts[last], cut);
            }
            else if (AreOne(cut, highest))
            {
                highest = Joined(cut, highest);
            }
            else
            {
                Cuts[++last] = cut;
            }
        }
        Cuts.RemoveRange(last + 1, Cuts.Count - last - 1);
        Cuts.Add(highest);
    }

    private static bool AreOne(Cut lower, Cut upper) => upper.Place - lower.Place <= lower.Blur + upper.Blur;

    private static Cut Joined(Cut a, Cut b) =>
        (a.Cause <= b.Cause ? a : b) with
        {
            Blur = Math.Max(a.Blur, b.Blur) + Math.Abs(a.Place - b.Place),
        };
}
