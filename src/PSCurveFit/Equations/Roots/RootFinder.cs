namespace PSCurveFit.Equations.Roots;

/// <summary>A function's value and slope at a place.</summary>
internal readonly record struct Sounding(double Place, double Value, double Slope);

/// <summary>Finds where a function is 0. Its outputs are its value and its slope.</summary>
internal sealed class RootFinder(SampledFunction function)
{
    private const double Epsilon = 2.220446049250313e-16;

    // Every other step at least halves the count of doubles in the bracket, which is below 2^64.
    private const int MostSteps = 200;

    // Where the sign changes between neighbouring doubles, Newton's step is rounding at a root, and is not at a jump.
    private const double LongestLastStep = 1e-6;

    // Two roots closer than 2^-30 of a step of the survey are a double root, which has no derivative.
    private const int MostHalvingsOfDip = 30;

    // A dip whose tangents stay this many times its width away from 0 does not reach it.
    private const double DipMargin = 2;

    // A smaller change between two soundings, as a part of their values, may be rounding.
    private const double LeastChange = 1e-6;

    private readonly List<double> places = [];
    private readonly List<Sounding> survey = [];

    /// <summary>A further root that the last search came across; NaN if there was none.</summary>
    public double Another { get; private set; }

    /// <summary>Where the sign changed in the last search with no root, as at a pole; NaN if nowhere.</summary>
    public double FalseCrossing { get; private set; }

    /// <summary>Whether the function had a value anywhere in the last search.</summary>
    public bool WasDefined => survey.Count > 0;

    /// <summary>The root that is nearest to the first limit; NaN if there is none.</summary>
    public double First(double from, double to)
    {
        SurveyGrid.Fill(places, from, to);
        Survey(places);
        (Another, FalseCrossing) = (double.NaN, double.NaN);
        double first = double.NaN;
        for (int i = 0; i < survey.Count && double.IsNaN(Another); i++)
        {
            (double root, double next) = RootsFrom(i);
            (first, Another) = double.IsNaN(first) ? (root, next) : (first, root);
            Another = Another == first ? double.NaN : Another;
        }
        return first;
    }

    /// <summary>The function at those of the places where it has a value.</summary>
    public List<Sounding> Survey(List<double> at)
    {
        survey.Clear();
        for (int start = 0; start < at.Count; start += SampledFunction.MostPlaces)
        {
            int count = Math.Min(SampledFunction.MostPlaces, at.Count - start);
            at.CopyTo(start, function.Places, 0, count);
            function.Evaluate(count);
            Span<double> values = function.Output(0);
            Span<double> slopes = function.Output(1);
            for (int i = 0; i < count; i++)
            {
                if (!double.IsNaN(values[i]))
                {
                    survey.Add(new Sounding(function.Places[i], values[i], slopes[i]));
                }
            }
        }
        return survey;
    }

    /// <summary>
    /// Where the function passes a level between two soundings: Newton's method, with halving wherever that is slow or
    /// leaves the bracket.
    /// </summary>
    public Sounding Crossing(Sounding a, Sounding b, double level)
    {
        (Sounding below, Sounding above) = a.Value < b.Value ? (a, b) : (b, a);
        Sounding Best() => level - below.Value <= above.Value - level ? below : above;
        double lastStep = double.PositiveInfinity;
        for (int steps = 0; steps < MostSteps && Best().Value != level; steps++)
        {
            Sounding best = Best();
            double step = (level - best.Value) / best.Slope;
            if (Math.Abs(step) <= Epsilon * Math.Abs(best.Place) && double.IsFinite(best.Slope))
            {
                break;
            }
            bool isQuick = Math.Abs(step) < lastStep / 2 && IsBetween(best.Place + step, below.Place, above.Place);
            double next = isQuick ? best.Place + step : Middle(below.Place, above.Place);
            if (!IsBetween(next, below.Place, above.Place))
            {
                break;
            }
            lastStep = Math.Abs(next - best.Place);
            Sounding found = Sound(next);
            if (double.IsNaN(found.Value))
            {
                return found;
            }
            (below, above) = found.Value < level ? (found, above) : (below, found);
        }
        return Best();
    }

    private static bool IsBetween(double place, double a, double b) => place > Math.Min(a, b) && place < Math.Max(a, b);

    /// <summary>The double that has as many between it and either, if they are of one sign.</summary>
    private static double Middle(double a, double b)
    {
        long Rank(double place) => BitConverter.DoubleToInt64Bits(Math.Abs(place));
        return IsBetween(0, a, b)
            ? 0
            : Math.CopySign(BitConverter.Int64BitsToDouble(Rank(a) + (Rank(b) - Rank(a)) / 2), a + b);
    }

    /// <summary>The roots at a place of the survey, or between it and the next.</summary>
    private (double First, double Second) RootsFrom(int i)
    {
        Sounding here = survey[i];
        Sounding next = survey[Math.Min(i + 1, survey.Count - 1)];
        if (here.Value == 0)
        {
            // Rounding may make a root 0 at several close places, and underflow makes a whole tail so.
            bool followsZero = i > 0 && survey[i - 1].Value == 0;
            bool isInTail = here.Slope == 0 && i > 0 && next.Value == 0;
            return (followsZero || isInTail ? double.NaN : here.Place, double.NaN);
        }
        if (next.Value == 0)
        {
            return (double.NaN, double.NaN);
        }
        if (here.Value < 0 != next.Value < 0)
        {
            return (RootBetween(here, next), double.NaN);
        }
        if (BottomOfDip(here, next) is not { } bottom)
        {
            return (double.NaN, double.NaN);
        }
        (double first, double second) = (RootBetween(here, bottom), RootBetween(bottom, next));
        return double.IsNaN(first) ? (second, first) : (first, second);
    }

    private double RootBetween(Sounding a, Sounding b)
    {
        Sounding found = Crossing(a, b, 0);

        // Beside a pole, the function slopes against its change of sign.
        bool rises = a.Value < b.Value == a.Place < b.Place;
        bool slopesWithChange = rises ? found.Slope > 0 : found.Slope < 0;
        double reach = LongestLastStep * (Math.Abs(found.Place) + Math.Abs(b.Place - a.Place));
        bool isNear = Math.Abs(found.Value / found.Slope) <= reach;
        if (found.Value == 0 || (slopesWithChange && isNear))
        {
            return found.Place;
        }
        FalseCrossing = found.Place;
        return double.NaN;
    }

    /// <summary>
    /// Whether the function may change sign twice between two soundings: it heads for 0 from both, or slopes at both
    /// against its change between them, as it does around a pole.
    /// </summary>
    private static bool MayDip(Sounding a, Sounding b)
    {
        double width = b.Place - a.Place;
        (double fromA, double fromB) = (-a.Value / a.Slope / width, b.Value / b.Slope / width);
        double secant = (b.Value - a.Value) / width;
        bool changes = Math.Abs(b.Value - a.Value) > LeastChange * Math.Abs(a.Value);
        return (fromA > 0 && fromB > 0 && Math.Min(fromA, fromB) < DipMargin)
            || (changes && a.Slope / secant < 0 && b.Slope / secant < 0);
    }

    /// <summary>A place of the other sign between two of one sign, if their slopes lead to one.</summary>
    private Sounding? BottomOfDip(Sounding a, Sounding b)
    {
        for (int halvings = 0; halvings < MostHalvingsOfDip && MayDip(a, b); halvings++)
        {
            Sounding middle = Sound(a.Place + (b.Place - a.Place) / 2);
            if (middle.Value == 0 || (middle.Value < 0 != a.Value < 0 && !double.IsNaN(middle.Value)))
            {
                return middle;
            }
            (a, b) = MayDip(a, middle) ? (a, middle) : (middle, b);
        }
        return null;
    }

    private Sounding Sound(double place)
    {
        function.EvaluateAt(place);
        return new Sounding(place, function.Output(0)[0], function.Output(1)[0]);
    }
}
