namespace PSCurveFit.Discovery.Measuring;

/// <summary>A term's values along the whole line, which say whether it is a peak.</summary>
internal sealed class TermSurvey
{
    // As a share of its height: what a term may have left at its ends, and how far it may rise again on the way there.
    private const double Negligible = 1e-3;

    // A turn of less than this share of a term's size may be rounding, or a procedure's.
    private const double LeastTurn = 1e-7;

    // A hump that has no landmark of its own is seen if it is this wide, beside the range or its distance from one.
    private const int EvenSteps = 512;
    private const double StepRatio = 1.4;

    private readonly double[] places;
    private readonly double[] values;
    private readonly int summit;

    private TermSurvey(TermCurve curve, (double, double) range, double[] landmarks, double[] x, double[] y)
    {
        (Curve, Range, Marks) = (curve, range, landmarks);
        int[] defined = [.. Enumerable.Range(0, x.Length).Where(i => double.IsFinite(y[i]))];
        places = Array.ConvertAll(defined, i => x[i]);
        values = Array.ConvertAll(defined, i => y[i]);
        for (int i = 0; i < values.Length; i++)
        {
            summit = Math.Abs(values[i]) > Math.Abs(values[summit]) ? i : summit;
        }
        if (values.Length == 0 || values[summit] == 0)
        {
            IsZero = values.Length > 0;
            Anchor = landmarks.DefaultIfEmpty(double.NaN).First();
            return;
        }

        Anchor = landmarks.OrderBy(mark => Math.Abs(mark - places[summit])).DefaultIfEmpty(double.NaN).First();
        bool IsPole(int i) => i >= 0 && i < y.Length && double.IsInfinity(y[i]);
        bool hasPole = IsPole(defined[summit] - 1) || IsPole(defined[summit] + 1);
        DiesOut = !hasPole && Math.Max(Math.Abs(ShareAt(0)), Math.Abs(ShareAt(values.Length - 1))) < Negligible;
        Outline = DiesOut && OnlyFalls(-1) && OnlyFalls(1) ? FindOutline() : null;
    }

    public TermCurve Curve { get; }

    /// <summary>Where it is looked at most closely.</summary>
    public (double Low, double High) Range { get; }

    /// <summary>Its <see cref="Landmarks"/>.</summary>
    public double[] Marks { get; }

    /// <summary>The landmark that is nearest to its greatest value; NaN if it has none.</summary>
    public double Anchor { get; }

    public bool IsZero { get; }

    /// <summary>Whether it falls to 0 on both sides.</summary>
    public bool DiesOut { get; }

    /// <summary>Null unless it is a peak.</summary>
    public PeakOutline? Outline { get; }

    /// <summary>The outermost places at which it has a value.</summary>
    public (double First, double Last) Extent => (places[0], places[places.Length - 1]);

    public static TermSurvey Of(TermCurve curve, (double Low, double High) range)
    {
        double[] landmarks = Landmarks.Of(curve, range);
        double[] x = Landmarks.Grid(range, EvenSteps, [.. landmarks.Append(0).Distinct()], StepRatio);
        double[] y = curve.At(x);
        var whole = new TermSurvey(curve, range, landmarks, x, y);
        if (whole.Outline != null || range.Low < 0)
        {
            return whole;
        }

        // Such as x*exp(-x/tau) is not meant for negative x, if the data has none.
        int zero = Array.FindIndex(x, place => place >= 0);
        var half = new TermSurvey(
            curve,
            range,
            [0, .. landmarks.Where(x => x > 0)],
            [.. x.Skip(zero)],
            [.. y.Skip(zero)]
        );
        return half.Outline != null ? half : whole;
    }

    /// <summary>Where it first turns back within the range; null if it only rises or falls there.</summary>
    public double? FirstTurn()
    {
        int[] within =
        [
            .. Enumerable.Range(0, places.Length).Where(i => places[i] >= Range.Low && places[i] <= Range.High),
        ];
        if (within.Length == 0)
        {
            return null;
        }
        double least = LeastTurn * within.Max(i => Math.Abs(values[i]));
        (int first, int lowest, int highest) = (within[0], within[0], within[0]);
        foreach (int i in within)
        {
            lowest = values[i] < values[lowest] ? i : lowest;
            highest = values[i] > values[highest] ? i : highest;
            if (values[highest] - Math.Max(values[first], values[i]) > least)
            {
                return places[highest];
            }
            if (Math.Min(values[first], values[i]) - values[lowest] > least)
            {
                return places[lowest];
            }
        }
        return null;
    }

    private double ShareAt(int i) => values[i] / values[summit];

    private bool OnlyFalls(int direction)
    {
        double lowest = 1;
        for (int i = summit; i >= 0 && i < values.Length; i += direction)
        {
            lowest = Math.Min(lowest, ShareAt(i));
            if (lowest < -Negligible || ShareAt(i) > lowest + Negligible)
            {
                return false;
            }
        }
        return true;
    }

    private PeakOutline? FindOutline()
    {
        // The true height is no less than the greatest value here, so its half is passed on the way to these.
        double Foot(int direction)
        {
            int i = summit;
            while (ShareAt(i) >= 0.5)
            {
                i += direction;
            }
            return places[i];
        }

        (double left, double right) = (Foot(-1), Foot(1));
        double origin = Anchor > left && Anchor < right ? Anchor : places[summit];
        return PeakOutline.Find(Curve with { Origin = origin }, left - origin, places[summit] - origin, right - origin);
    }
}
