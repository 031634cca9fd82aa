namespace PSCurveFit.Plotting.Axes;

/// <summary>The range of one axis. It maps values to fractions of its length.</summary>
internal sealed record AxisScale(double Low, double High, bool Logarithmic)
{
    // The fractions of a broken axis at which its 0 stands, its own stretch ends, and the logarithms begin.
    public const double ZeroPlace = 0.04;
    public const double ZeroEnd = 0.08;
    public const double PastBreak = 0.1;

    // Beyond this, a range with its margins would overflow.
    private const double LargestShown = 1e305;

    // A range that is a smaller share of its values is only rounding, and is drawn as that of a constant.
    private const double LeastRange = 1e-13;

    /// <summary>Whether a logarithmic axis has a place for 0 before a break, as for the controls of a dose.</summary>
    public bool IsBroken { get; init; }

    /// <summary>Where the values are seconds to be labelled as dates: the date of 0, in seconds since 1970.</summary>
    public double? DateOrigin { get; init; }

    /// <summary>A scale around all the values that it can show, with a margin at each end.</summary>
    public static AxisScale Around(IEnumerable<double> values, bool logarithmic, double margin)
    {
        double low = double.PositiveInfinity;
        double high = double.NegativeInfinity;
        foreach (double value in values)
        {
            if (CanShow(value, logarithmic))
            {
                low = Math.Min(low, value);
                high = Math.Max(high, value);
            }
        }

        // With nothing to show, any value will do that a logarithmic axis has too.
        if (low > high)
        {
            low = 1;
            high = 1;
        }
        if (high - low <= LeastRange * Math.Abs(high))
        {
            double room = high == 0 ? 1 : Math.Abs(high) / 10;
            low -= room;
            high += room;
        }
        var tight = new AxisScale(low, high, logarithmic);
        return new AxisScale(tight.At(-margin), tight.At(1 + margin), logarithmic);
    }

    public static bool CanShow(double value, bool logarithmic) =>
        Math.Abs(value) < LargestShown && (!logarithmic || value > 0);

    /// <summary>Which of so many equal cells a fraction falls in; the nearest, if it lies outside them.</summary>
    public static int CellOf(double fraction, int count) => (int)Math.Clamp(fraction * count, 0, count - 1);

    public double Fraction(double value)
    {
        if (!Logarithmic)
        {
            return (value - Low) / (High - Low);
        }
        if (value <= 0)
        {
            return IsBroken && value == 0 ? ZeroPlace : double.NegativeInfinity;
        }
        double fraction = (Math.Log(value) - Math.Log(Low)) / (Math.Log(High) - Math.Log(Low));
        return IsBroken ? PastBreak + (1 - PastBreak) * Math.Max(fraction, 0) : fraction;
    }

    /// <summary>The value at this fraction of the way from <see cref="Low"/> to <see cref="High"/>.</summary>
    public double At(double fraction) =>
        Logarithmic
            ? Math.Exp(Math.Log(Low) + fraction * (Math.Log(High) - Math.Log(Low)))
            : Low + fraction * (High - Low);

    public double[] EvenPlaces(int stretches) =>
        [.. Enumerable.Range(0, stretches + 1).Select(i => At((double)i / stretches))];

    /// <summary>Whether a value lies within so many lengths of the axis beyond its ends.</summary>
    public bool IsNear(double value, double reach) => Math.Abs(Fraction(value) - 0.5) <= 0.5 + reach;

    public bool Contains(double value) => value >= Low && value <= High;
}
