namespace PSCurveFit.Equations.Roots;

/// <summary>Places at which to look over a range whose scale is not known: even steps, and every decade.</summary>
internal static class SurveyGrid
{
    private const int EvenSteps = 16;

    // From the end nearer to 0: three to a decade at first, where neighbouring roots are likeliest, then more thinly.
    private static readonly double[] Shares =
    [
        1e-30,
        1e-15,
        1e-12,
        .. Ladder(1e-10, 1e-5, perDecade: 1),
        .. Ladder(2e-5, 0.04, perDecade: 3),
        .. Enumerable.Range(1, EvenSteps - 1).Select(step => (double)step / EvenSteps),
        0.99,
        1 - 1e-4,
        1 - 1e-8,
        1 - 1e-14,
    ];

    // From the finite end of an infinite range.
    private static readonly double[] Distances =
    [
        1e-100,
        1e-50,
        .. Ladder(1e-30, 1e-13, perDecade: 0.5),
        .. Ladder(1e-12, 1e12, perDecade: 2),
        .. Ladder(1e14, 1e30, perDecade: 0.5),
        1e50,
        1e100,
    ];

    /// <summary>The places in order from one limit to the other, with each limit that is finite.</summary>
    public static void Fill(List<double> places, double from, double to)
    {
        places.Clear();
        (double low, double high) = (Math.Min(from, to), Math.Max(from, to));
        if (low < 0)
        {
            AddOutwards(places, Math.Min(high, 0), low);
            places.Reverse();
        }
        if (high > 0 || low == 0)
        {
            AddOutwards(places, Math.Max(low, 0), high);
        }
        if (from > to)
        {
            places.Reverse();
        }
    }

    private static IEnumerable<double> Ladder(double first, double last, double perDecade) =>
        Enumerable
            .Range(0, 1 + (int)Math.Round(Math.Log10(last / first) * perDecade))
            .Select(rung => first * Math.Pow(10, rung / perDecade));

    private static void AddOutwards(List<double> places, double near, double far)
    {
        bool isFinite = double.IsFinite(far);
        double reach = isFinite ? far - near : Math.Sign(far) * (near == 0 ? 1 : Math.Abs(near));
        AddIfNew(places, near);
        foreach (double step in isFinite ? Shares : Distances)
        {
            AddIfNew(places, near + step * reach);
        }
        AddIfNew(places, far);
    }

    private static void AddIfNew(List<double> places, double place)
    {
        if (double.IsFinite(place) && (places.Count == 0 || places[places.Count - 1] != place))
        {
            places.Add(place);
        }
    }
}
