using PSCurveFit.Compilation;
using PSCurveFit.Compilation.Dynamics;

namespace PSCurveFit.Searching.Scales;

/// <summary>
/// One draw of the parameters, from the sizes that things should have. Each term of a slope is about its state times a
/// rate that the data could show, the terms of other sums are comparable, a function's argument is near 1, and an
/// output
/// is the size of its data. States that nobody measured get their sizes on the way.
/// </summary>
/// <remarks>
/// Not all of that can be true: an intermediate may be a millionth of its source. So each draw gives every belief a
/// random ratio and a random weight, and many draws try many stories.
/// </remarks>
internal sealed class SizeDraw
{
    // In natural logarithms. A draw is timid or bold throughout, between these.
    private const double LeastScatter = 0.3;
    private const double MostScatter = 2.5;

    // A threshold must lie among the values that it is compared with.
    private const double ThresholdScatter = 0.3;

    // Ordinary beliefs have weights from this to 1. Measurements outweigh them.
    private const double LeastWeight = 0.03;
    private const double WeightOfData = 10;

    // A rate may be so many times slower than the span of the data, or faster than its resolution, and still show.
    private const double RateMargin = 2;

    // Some steps are far too fast to see, as the binding before a slow reaction is.
    private const double HiddenRateShare = 0.1;
    private const double MostHiddenSpeed = 100;

    // In an oscillator all the terms have about one rate.
    private const double CommonRateShare = 0.4;

    // A state that nobody measured may grow from a seed, as an epidemic does.
    private const double SeedShare = 0.3;
    private const double SmallestSeed = 1e-4;

    // A wave's angle runs through many turns.
    private const double LargestAngle = 100;

    // Orders of reactions and Hill's coefficients.
    private const double LeastExponent = 0.5;
    private const double MostExponent = 4;

    // Equations are mostly written for positive parameters. In so many draws, each has this chance to be negative.
    private const double SignedShare = 0.3;
    private const double NegativeShare = 0.35;

    private readonly ScaleFacts facts;
    private readonly SearchProblem search;
    private readonly SeededRandom random;
    private readonly double[] values;

    // The unknowns are these parameters, and then the states.
    private readonly List<int> open;
    private readonly int unknowns;
    private readonly SizeEquations equations;
    private readonly Dictionary<Node, LogSize?> sizes = [];
    private readonly double scatter;
    private readonly double? commonRate;

    private SizeDraw(ScaleFacts facts, SearchProblem search, double[] known, int[] chosen, SeededRandom random)
    {
        this.facts = facts;
        this.search = search;
        this.random = random;
        values = [.. known];
        foreach (int j in chosen.Intersect(facts.Exponents))
        {
            Assign(j, random.LogBetween(LeastExponent, MostExponent));
        }
        open = [.. chosen.Union(facts.Model.Linear).Except(facts.Exponents)];
        unknowns = open.Count + (facts.Solution?.Equations.States.Length ?? 0);
        equations = new SizeEquations(unknowns, random);
        scatter = random.Between(LeastScatter, MostScatter);
        commonRate = Chance(CommonRateShare) ? VisibleRate() : null;
    }

    private LogSize One => Known(1)!;

    /// <summary>A copy of the known values, with new ones for the chosen parameters.</summary>
    public static double[] Make(
        ScaleFacts facts,
        SearchProblem search,
        double[] known,
        int[] chosen,
        SeededRandom random
    ) => new SizeDraw(facts, search, known, chosen, random).Draw();

    private double[] Draw()
    {
        LoweredEquations? system = facts.Solution?.Equations;
        foreach (Node node in Node.Reached([.. facts.Outputs.Select(output => output.Node), .. system?.Roots ?? []]))
        {
            sizes[node] = SizeOf(node);
        }
        foreach (MeasuredOutput output in facts.Outputs)
        {
            double typical = Chance(0.5)
                ? output.Largest
                : facts.Data.Y[output.Points[random.Next(output.Points.Length)]];
            equations.Believe(sizes[output.Node], Known(typical) ?? Known(output.Largest), 0, WeightOfData);
        }
        for (int state = 0; state < system?.States.Length; state++)
        {
            BalanceSlope(state, system.Slopes[state]);
            double start = Chance(SeedShare) ? Math.Log(random.LogBetween(SmallestSeed, 1)) : 0;
            equations.Believe(sizes[system.Initials[state]], StateSize(state), start, AnyWeight());
        }

        double[] found = equations.Sizes();
        bool isSigned = Chance(SignedShare);
        for (int number = 0; number < open.Count; number++)
        {
            bool isNegative = isSigned && !facts.IsRateConstant[open[number]] && Chance(NegativeShare);
            Assign(open[number], isNegative ? -found[number] : found[number]);
        }
        if (system != null)
        {
            ReadOffStart(system);
        }
        return values;
    }

    private void BalanceSlope(int state, Node slope)
    {
        foreach (SignedTerm term in ModelStructure.Terms(slope))
        {
            double rate =
                Chance(HiddenRateShare) ? random.LogBetween(1, MostHiddenSpeed) / facts.Resolution
                : commonRate is double common ? common * Math.Exp(scatter / 2 * random.NextNormal())
                : VisibleRate();
            equations.Believe(sizes[term.Node], StateSize(state), Math.Log(rate), AnyWeight());
        }
    }

    /// <summary>
    /// An initial value that is measured needs no guess, and a start in time lies near the first point.
    /// </summary>
    private void ReadOffStart(LoweredEquations system)
    {
        bool IsOpen(Node node) => node.Op == Op.Parameter && open.Contains(node.Index);
        for (int state = 0; state < system.States.Length; state++)
        {
            if (IsOpen(system.Initials[state]) && facts.MeasureOf(state) is { } output)
            {
                // A first value that is lost in the noise may have either sign, but the state has that of the rest.
                double first = facts.Data.Y[output.Points[0]];
                bool isPositive = output.Points.Sum(point => facts.Data.Y[point]) > output.Largest;
                double drawn = values[system.Initials[state].Index];
                Assign(
                    system.Initials[state].Index,
                    first == 0 || (first < 0 && isPositive && Chance(0.5)) ? drawn : first
                );
            }
        }
        if (IsOpen(system.StartTime))
        {
            Assign(system.StartTime.Index, facts.Origin + facts.Span * Math.Pow(random.NextDouble(), 3));
        }
    }

    private LogSize? SizeOf(Node node)
    {
        LogSize?[] operands = Array.ConvertAll(node.Operands, operand => sizes[operand]);
        if (node.Op != Op.Procedure && operands.Length > 0 && Array.TrueForAll(operands, size => size?.IsKnown == true))
        {
            return Known(Evaluated(node, Array.ConvertAll(operands, size => size!.Value)));
        }
        return node.Op switch
        {
            Op.Constant => Known(node.Constant),
            Op.Parameter when open.IndexOf(node.Index) is >= 0 and int number => LogSize.Unknown(number, unknowns),
            // The variable of an integral or a root may have any size.
            Op.Parameter when node.Index >= values.Length => null,
            Op.Parameter => Known(values[node.Index]),
            Op.Column => AnyOf(facts.Data.Inputs[node.Index]),
            Op.Local => Array.IndexOf(facts.Solution!.Equations.States, node) is >= 0 and int state
                ? StateSize(state)
                : AnyOf(facts.Times),
            Op.Negate => operands[0]?.Power(1),
            Op.Multiply or Op.Times or Op.Divide => operands[1] is { } second
                ? operands[0]?.Times(second, node.Op == Op.Divide ? -1 : 1)
                : null,
            Op.Add or Op.Subtract => SizeOfSum(node, operands[0], operands[1]),
            Op.Less or Op.LessOrEqual => AsThreshold(operands[0], operands[1]),
            Op.Select => Comparable(operands[1], operands[2]),
            Op.Call or Op.ComplexCall => SizeOfCall(node, operands),
            Op.ImaginaryPart => operands[0],
            Op.Procedure when node.Function == facts.Solution => StateSize(facts.Solution!.MeaningOf(node.Index).State),
            _ => One,
        };
    }

    // Only sizes matter, so a condition counts as true.
    private static double Evaluated(Node node, double[] operands)
    {
        double a = operands[0];
        double b = operands[Math.Min(1, operands.Length - 1)];
        return node.Op switch
        {
            Op.Negate => -a,
            Op.Add => a + b,
            Op.Subtract => a - b,
            Op.Multiply or Op.Times => a * b,
            Op.Divide => a / b,
            Op.Select => b,
            Op.Call => node.Builtin.Real!(node.Builtin.LeavesReals ? Math.Abs(a) : a, b, operands[operands.Length - 1]),
            _ => 1,
        };
    }

    // The terms of a slope have their own rates, and so need not be comparable.
    private LogSize? SizeOfSum(Node sum, LogSize? first, LogSize? second) =>
        facts.SumsOfSlopes.Contains(sum) ? first ?? second : Comparable(first, second);

    private LogSize? Comparable(LogSize? first, LogSize? second)
    {
        if (first == null || second == null)
        {
            return (first ?? second)?.Power(1);
        }
        double logRatio = scatter * random.NextNormal();
        equations.Believe(first, second, logRatio, AnyWeight());
        return (logRatio > 0 ? first : second).Power(1);
    }

    private LogSize AsThreshold(LogSize? first, LogSize? second)
    {
        equations.Believe(first, second, ThresholdScatter * random.NextNormal(), WeightOfData);
        return One;
    }

    private LogSize? SizeOfCall(Node call, LogSize?[] operands)
    {
        LogSize? first = call.Op == Op.ComplexCall ? operands[0] ?? operands[1] : operands[0];
        switch (call.Builtin.Name)
        {
            case "abs":
                return first?.Power(1);
            case "sqrt":
                return first?.Power(0.5);
            case "_power" when operands[1] is { IsKnown: true } exponent:
                return first?.Power(exponent.Value);
            case "_modulo":
                equations.Believe(first, operands[1], Math.Log(random.LogBetween(1, LargestAngle)), AnyWeight());
                return operands[1]?.Power(1);
        }
        bool repeats = ModelStructure.IsWave(call) || call.Builtin.GivesInteger;
        foreach (LogSize? argument in operands)
        {
            double logSize = repeats ? Math.Log(random.LogBetween(1, LargestAngle)) : scatter * random.NextNormal();
            equations.Believe(argument, One, logSize, AnyWeight());
        }
        return One.Power(1);
    }

    private void Assign(int parameter, double value)
    {
        double low = search.Bounds.Lower[parameter];
        double high = search.Bounds.Upper[parameter];
        bool IsWithin(double one) => one >= low && one <= high;
        values[parameter] =
            IsWithin(value) ? value
            : IsWithin(-value) ? -value
            : double.IsFinite(high - low) ? random.Between(low, high)
            : search.Bounds.Clamp(parameter, value);
    }

    private LogSize? Known(double value) => LogSize.Of(value, unknowns);

    private LogSize StateSize(int state) => LogSize.Unknown(open.Count + state, unknowns);

    private LogSize? AnyOf(double[] column) =>
        Known(column[random.Next(facts.Data.Count)]) ?? Known(column.Take(facts.Data.Count).Max(Math.Abs));

    private double VisibleRate() => random.LogBetween(1 / (RateMargin * facts.Span), RateMargin / facts.Resolution);

    private double AnyWeight() => random.LogBetween(LeastWeight, 1);

    private bool Chance(double probability) => random.NextDouble() < probability;
}
