namespace PSCurveFit.Analysis;

/// <summary>Reads x back from a measured y.</summary>
internal sealed class Calibration(Bands bands, Action<string> warn, CancellationToken cancellation = default)
{
    // A curve that has a level more often than this is a wave, and no calibration.
    private const int MostCrossings = 100;

    // The walk to a limit starts within this share of the data's range, however flat the curve is at the reading.
    private const double LongestGuess = 1.0 / 8;

    // Each step of the walk goes only so much further out, so as to meet the nearest limit first.
    private const double StepGrowth = 1.25;

    // A step that is a smaller share of x would be lost in rounding.
    private const double LeastStep = 1e-13;

    // In half widths of the band. The root finder needs values of order 1, also at a pole or where the curve has ended.
    private const double FarOutside = 10;

    // As a share of the last step. A limit that is 0 within ten times this accuracy is given as 0.
    private const double LimitAccuracy = 1e-12;
    private const double NegligibleLimit = 1e-11;

    private readonly CurveMap map = MapOf(bands, cancellation);

    // A blank is no standard.
    private readonly double lowestStandard =
        bands.Ranges[0].Least == 0 && !bands.Fit.HasDates()
            ? bands.Fit.State.Data.LeastAboveZero()
            : bands.Ranges[0].Least;

    private FitResult Fit => bands.Fit;

    /// <summary>One reading for each place at which the curve has this y.</summary>
    public FitReading[] Read(double y)
    {
        List<double> places = map.Crossings(y, MostCrossings + 1);
        string level = $"y = {Words.Number(y)}";
        CheckCrossings(places, level);
        if (bands.Extrapolation(places.Select(x => new[] { x })) is { } extrapolation)
        {
            warn(extrapolation);
        }
        FitReading[] readings = [.. places.Select(x => Reading(x, y))];
        if (Array.Exists(readings, reading => double.IsInfinity(reading.Low) || double.IsInfinity(reading.High)))
        {
            warn(
                Fit.About(
                    $"The curve levels off within the noise of {level}, so the interval of x is open. "
                        + "Measure where the curve is steeper."
                )
            );
        }
        return readings;
    }

    /// <summary>The one x of a sample, if it has one, and in a few words what casts doubt on it.</summary>
    public (FitReading? Reading, string Doubt) ReadSample(double y)
    {
        if (PlaceOf(y) is not double x)
        {
            return map.Crossings(y, most: 2) is [double one, double other]
                ? (null, $"Ambiguous: the curve has this value at {Fit.SpellX(one)} and at {Fit.SpellX(other)}.")
                : (null, $"Out of range: the curve never reaches {Words.Number(y)}.");
        }
        FitReading reading = Reading(x, y);
        string doubt = reading switch
        {
            _ when x < lowestStandard => "Out of range: below the lowest standard.",
            { Extrapolated: true } => "Out of range: above the highest standard.",
            _ when double.IsInfinity(reading.High - reading.Low) =>
                "The curve levels off here, so the interval is open.",
            _ => "",
        };
        return (reading, doubt);
    }

    /// <summary>The only x within the data's range that has this y, or else the nearest outside it.</summary>
    public double? PlaceOf(double y)
    {
        (double least, double greatest) = bands.Ranges[0];
        return map.Crossings(y, most: 2) switch
        {
            [double only] => only,
            [double below, double above] when bands.IsOutside(below) => least - below < above - greatest
                ? below
                : above,
            _ => null,
        };
    }

    private static CurveMap MapOf(Bands bands, CancellationToken cancellation)
    {
        int inputs = bands.Ranges.Length;
        if (inputs != 1)
        {
            string message =
                $"x can be read back only from a curve of one independent variable, and this fit has {inputs}. "
                + $"Use {Setting.X}.";
            throw new FitException(Fault.InvalidArgument, bands.Fit.About(message));
        }
        return new CurveMap(bands.Fit.State, cancellation);
    }

    private void CheckCrossings(List<double> places, string level)
    {
        if (places.Count == 0)
        {
            (double least, double greatest) = map.Heights;
            string message =
                $"The curve never reaches {level}. Over the range of the data it runs from {Words.Number(least)} "
                + $"to {Words.Number(greatest)}. "
                + (
                    Fit.Loss == FitLoss.Binomial
                        ? "Give a proportion, such as 0.9."
                        : "Check the reading, or extend the standards."
                );
            throw new FitException(Fault.NoSolution, Fit.About(message));
        }
        if (places.Count > MostCrossings)
        {
            string message =
                $"The curve reaches {level} at more than {MostCrossings} places, so x cannot be read from it. "
                + $"Fit a narrower {Setting.Range}.";
            throw new FitException(Fault.NoSolution, Fit.About(message));
        }
        if (places.Count > 1)
        {
            string times = places.Count == 2 ? "twice" : $"{places.Count} times";
            string list = Words.List(places.Select(Fit.SpellX), most: 4);
            string message =
                $"The curve reaches {level} {times}, at x = {list}. "
                + $"Each is given; choose one, or fit a {Setting.Range} in which the curve does not turn.";
            warn(Fit.About(message));
        }
    }

    private FitReading Reading(double x, double y)
    {
        double error = Spread(x, y) / Math.Abs(map.At(x).Slope);
        double guess = Math.Min(bands.CriticalValue * error, LongestGuess * map.Width);
        return new FitReading(Fit)
        {
            Y = y,
            X = x,
            Error = error,
            Low = Limit(x, y, -guess),
            High = Limit(x, y, guess),
            Extrapolated = bands.IsOutside(x),
        };
    }

    private double Spread(double x, double y) => bands.SpreadAt([x], y, bands.Curve([x]).Error[0]);

    /// <summary>
    /// Where y leaves the prediction band. Unlike x plus or minus t errors, this follows a curve that flattens.
    /// </summary>
    private double Limit(double x, double y, double guess)
    {
        if (!(Math.Abs(guess) > LeastStep * Math.Abs(x)))
        {
            return x + guess;
        }
        (double Place, double Value) inside = (x, -1);
        double horizon = map.Horizon;
        for (double distance = guess / 2; Math.Abs(distance) < horizon; distance *= StepGrowth)
        {
            (double Place, double Value) next = (x + distance, Excess(x + distance, y));
            if (next.Value >= 0)
            {
                double limit = Roots.Between(place => Excess(place, y), inside, next, LimitAccuracy);
                return Math.Abs(limit) < NegligibleLimit * Math.Abs(distance) ? 0 : limit;
            }
            inside = next;
        }
        return Math.Sign(guess) * double.PositiveInfinity;
    }

    /// <summary>
    /// How far y lies outside the prediction band at x, in half widths: -1 on the curve, and 0 on the edge.
    /// </summary>
    private double Excess(double x, double y)
    {
        double height = map.At(x).Y;
        double halfWidths = Math.Abs(height - y) / (bands.CriticalValue * Spread(x, height));
        return halfWidths < FarOutside ? halfWidths - 1 : FarOutside - 1;
    }
}
