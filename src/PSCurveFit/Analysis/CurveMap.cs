using PSCurveFit.Compilation;
using PSCurveFit.Data;
using PSCurveFit.Fitting;
using PSCurveFit.Solving;

namespace PSCurveFit.Analysis;

/// <summary>
/// A curve of one input, cut into stretches on which it only rises or only falls, so that every crossing of a level is
/// found.
/// </summary>
internal sealed class CurveMap
{
    // In widths of the data's range. Equations have to be solved all the way, through every turn.
    private const double HorizonOfFormula = 1e9;
    private const double HorizonOfEquations = 10;

    // On a plateau, a procedure's errors turn the curve at every place. A slope that gives less than so many of them
    // over the data's range is taken as level.
    private const double LeastRise = 1000;

    // The range of the data is first cut at so many even places, and at up to as many of the data's own.
    private const int Stretches = 4096;

    // More than a double has bits, so that a turn, a pole or an end is pinned down to rounding.
    private const int Halvings = 60;

    // Beyond the data, places lie in equal ratios from this share of the horizon outwards, about 2 % apart.
    private const double NearestOutside = 1e-14;
    private const int PlacesOutside = 1500;

    // Next to a pole one end of a stretch is huge, so a miss is measured by the other end's, and capped at this.
    private const double LargestMiss = 1e3;

    // A crossing is found to rounding, as a share of its stretch.
    private const double RootAccuracy = 1e-15;

    // A jump passes a level without reaching it. A true root misses by less than these shares of the rise and the
    // level.
    private const double MissOfRise = 1e-3;
    private const double MissOfLevel = 1e-12;

    // A smaller step against the slope, as a share of the height, may be rounding on a plateau.
    private const double LeastBackwardStep = 1e-9;

    // If this share of the heights remains between two places after all the halvings, the curve jumps there.
    private const double LeastJump = 1e-6;

    private readonly Model model;
    private readonly double[] values;
    private readonly CancellationToken cancellation;
    private readonly double least;
    private readonly double greatest;
    private readonly double leastSlope;
    private readonly List<Knot> within;
    private List<Knot>[]? beyond;

    public CurveMap(FitState state, CancellationToken cancellation)
    {
        model = state.Model;
        values = state.Values;
        this.cancellation = cancellation;
        (least, greatest) = Quantiles.Range(state.Data.Inputs[0], state.Data.Count);

        DataSet sample = state.Data.Sample(Stretches);
        double height = sample.Y.Take(sample.Count).Max(Math.Abs);
        leastSlope = model.IsApproximate ? LeastRise * model.Precision * height / Width : 0;
        var even = Enumerable.Range(0, Stretches).Select(i => least + (greatest - least) * i / Stretches);
        double[] places = Quantiles.Sorted([.. even, .. sample.Inputs[0].Take(sample.Count), greatest]);
        within = Follow([.. places.Distinct()]);
    }

    public double Width => greatest > least ? greatest - least : Math.Max(Math.Abs(least), 1);

    /// <summary>How far beyond the data the curve is followed.</summary>
    public double Horizon => Width * (model.Solution == null ? HorizonOfFormula : HorizonOfEquations);

    /// <summary>The least and greatest value over the range of the data.</summary>
    public (double Least, double Greatest) Heights => Quantiles.Range([.. within.Select(knot => knot.Y)], within.Count);

    /// <summary>The value is NaN where the curve ends, as it does beyond the data once it turns complex.</summary>
    public Knot At(double x) => Knots([x])[0];

    /// <summary>
    /// All the places within the data's range that have this y; or, if none has, the nearest on each side of it.
    /// </summary>
    public List<double> Crossings(double y, int most)
    {
        List<double> found = [.. Crossings(within, y, touching: true).Take(most)];
        if (found.Count > 0)
        {
            return found;
        }
        beyond ??= [Outwards(least, -1), Outwards(greatest, 1)];
        return [.. beyond.SelectMany(side => Crossings(side, y, touching: false).Take(1))];
    }

    private IEnumerable<double> Crossings(List<Knot> knots, double y, bool touching)
    {
        for (int i = 0; i < knots.Count; i++)
        {
            Knot from = knots[i];
            Knot to = knots[Math.Min(i + 1, knots.Count - 1)];
            if (from.Y == y)
            {
                // Far out, a curve equals its asymptote by rounding alone, and so there it must pass through the level.
                bool passesThrough = i > 0 && (knots[i - 1].Y - y) * (to.Y - y) < 0;
                bool isRepeated = i > 0 && knots[i - 1].X == from.X;
                if ((touching || passesThrough) && !isRepeated)
                {
                    yield return from.X;
                }
            }
            else if (CrossingBetween(from, to, y) is double crossing)
            {
                yield return crossing;
            }
        }
    }

    private double? CrossingBetween(Knot from, Knot to, double y)
    {
        bool liesBetween = (from.Y < y && y < to.Y) || (from.Y > y && y > to.Y);
        if (!liesBetween || to.FollowsBreak)
        {
            return null;
        }
        double root = RootBetween(from, to, y);
        double tolerance = MissOfRise * Math.Abs(to.Y - from.Y) + MissOfLevel * Math.Abs(y);
        return Math.Abs(At(root).Y - y) <= tolerance ? root : null;
    }

    private double RootBetween(Knot from, Knot to, double y)
    {
        double unit = Math.Min(Math.Abs(from.Y - y), Math.Abs(to.Y - y));
        double Miss(double height) => Math.Clamp((height - y) / unit, -LargestMiss, LargestMiss);
        return Roots.Between(x => Miss(At(x).Y), (from.X, Miss(from.Y)), (to.X, Miss(to.Y)), RootAccuracy);
    }

    private List<Knot> Outwards(double start, int side)
    {
        double Place(int i) => start + side * Horizon * Math.Pow(NearestOutside, 1 - i / (PlacesOutside - 1.0));
        List<Knot> knots = Follow([start, .. Enumerable.Range(0, PlacesOutside).Select(Place)]);

        // What lies behind a pole or a gap is another branch, not the curve that was fitted.
        return [.. knots.TakeWhile(knot => double.IsFinite(knot.Y) && !knot.FollowsBreak)];
    }

    /// <summary>The knots at these places, with more at the turning points, poles and ends between them.</summary>
    private List<Knot> Follow(double[] places)
    {
        Knot[] knots = Knots(places);
        List<Knot> all = [knots[0]];
        for (int i = 1; i < knots.Length; i++)
        {
            AddKnotsBetween(knots[i - 1], knots[i], all);
            all.Add(knots[i]);
        }
        return all;
    }

    private void AddKnotsBetween(Knot from, Knot to, List<Knot> knots)
    {
        if (ChangeBetween(from, to) is not { } changes)
        {
            return;
        }
        (Knot near, Knot far) = Narrow(from, to, changes);
        if (near.X != from.X)
        {
            knots.Add(near);
        }
        if (Ends(near, far))
        {
            knots.Add(far);
            if (Ends(far, to))
            {
                // The curve has a gap, and this is its other edge.
                knots.Add(Narrow(to, far, Ends).Near);
            }
        }
        else if (Math.Abs(far.Y - near.Y) > LeastJump * (Math.Abs(from.Y) + Math.Abs(to.Y)))
        {
            knots.Add(far with { FollowsBreak = true });
        }
    }

    /// <summary>Bisects down to the two places between which the curve changes in this way, or ends.</summary>
    private (Knot Near, Knot Far) Narrow(Knot near, Knot far, Func<Knot, Knot, bool> changes)
    {
        for (int halving = 0; halving < Halvings; halving++)
        {
            Knot middle = At((near.X + far.X) / 2);
            if (changes(near, middle) || Ends(near, middle))
            {
                far = middle;
            }
            else
            {
                near = middle;
            }
        }
        return (near, far);
    }

    /// <summary>The test for what happens between two knots; null if the curve just rises or falls.</summary>
    private static Func<Knot, Knot, bool>? ChangeBetween(Knot from, Knot to)
    {
        if (Ends(from, to))
        {
            return Ends;
        }
        if (Turns(from, to))
        {
            return Turns;
        }
        return Breaks(from, to) ? Breaks : null;
    }

    private static bool Ends(Knot from, Knot to) => double.IsNaN(from.Y) != double.IsNaN(to.Y);

    private static bool Turns(Knot from, Knot to) => from.Slope * to.Slope < 0;

    // The curve moves against its own slope, as it does across a pole.
    private static bool Breaks(Knot from, Knot to) =>
        (to.Y - from.Y) * (to.X - from.X) * from.Slope < 0
        && Math.Abs(to.Y - from.Y) > LeastBackwardStep * Math.Abs(to.Y);

    private Knot[] Knots(double[] x)
    {
        double[] slopes = model.Slope().Evaluate(values, [x], x.Length, cancellation)[0];
        double[][] parts = model.Value().Evaluate(values, [x], x.Length, cancellation);
        double[] imaginary = parts[0];
        double[] real = parts[1];
        var knots = new Knot[x.Length];
        for (int i = 0; i < knots.Length; i++)
        {
            bool isBeyondData = x[i] < least || x[i] > greatest;
            bool turnedComplex = imaginary[i] != 0 && !model.HasImaginaryPart;
            bool ended = double.IsInfinity(real[i]) || (turnedComplex && isBeyondData);
            knots[i] = new Knot(x[i], ended ? double.NaN : real[i], Math.Abs(slopes[i]) < leastSlope ? 0 : slopes[i]);
        }
        return knots;
    }

    internal readonly record struct Knot(double X, double Y, double Slope, bool FollowsBreak = false);
}
