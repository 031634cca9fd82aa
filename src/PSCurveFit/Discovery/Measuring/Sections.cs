namespace PSCurveFit.Discovery.Measuring;

/// <summary>Bisection with many cuts at a time, as suits a tape. It needs no smoothness and no scale.</summary>
internal static class Sections
{
    // Eight places are one or two vectors, and take three bits off the bracket.
    private const int Parts = 8;

    // Some thirty decades, which only an edge at 0 needs.
    private const int MostRounds = 34;

    /// <summary>The first place, on the way from one to the other, at which a function is not above 0.</summary>
    public static double FirstNotPositive(Func<double[], double[]> function, double from, double to)
    {
        var cuts = new double[Parts - 1];
        for (int round = 0; round < MostRounds && HasRoomBetween(from, to); round++)
        {
            for (int i = 0; i < cuts.Length; i++)
            {
                cuts[i] = from + (to - from) * (i + 1) / Parts;
            }
            int first = Array.FindIndex(function(cuts), value => !(value > 0));
            (from, to) = first switch
            {
                < 0 => (cuts[cuts.Length - 1], to),
                0 => (from, cuts[0]),
                _ => (cuts[first - 1], cuts[first]),
            };
        }
        return to;
    }

    private static bool HasRoomBetween(double from, double to)
    {
        double middle = from + (to - from) / 2;
        return middle != from && middle != to;
    }
}
