using PSCurveFit.Compilation;
using PSCurveFit.Data;
using PSCurveFit.Models;
using PSCurveFit.Solving;

namespace PSCurveFit.Discovery.Formulas;

/// <summary>Finds where a curve has no value between the points, or leaves the data far behind.</summary>
internal static class Poles
{
    private const int GridPoints = 1024;

    // Enough halvings to take a step of the grid to the last bits.
    private const int Halvings = 40;

    // How far past the measured values a curve may go, in units of their range. A peak between two points may be
    // somewhat higher than both.
    private const double MostExcursion = 1;

    /// <param name="data">Or a sample of it, with both ends of x.</param>
    public static bool LieInRange(BoundModel bound, double[] values, DataSet data)
    {
        Model model = bound.Model;
        double[] grid = GridOver(data);
        double[] places = [.. grid, .. ZerosOfDivisors(model, values, grid)];
        Tape tape = model.MayLeaveReals ? model.OnlyReal() : model.Value();
        double[] curve = tape.Evaluate(values, [places], places.Length)[tape.OutputCount - 1];

        (double least, double greatest) = Quantiles.Range(data.Y, data.Count);
        double size = Math.Max(Math.Abs(least), Math.Abs(greatest));
        double slack = MostExcursion * Math.Max(greatest - least, 1e-9 * size);
        return !Array.TrueForAll(curve, y => y >= least - slack && y <= greatest + slack);
    }

    /// <summary>Even steps, and the middles between neighbouring points, which may crowd at one end.</summary>
    private static double[] GridOver(DataSet data)
    {
        (double low, double high) = Quantiles.Range(data.Inputs[0], data.Count);
        DataSet sample = data.Sample(GridPoints);
        double[] x = Quantiles.Sorted(sample.Inputs[0].AsSpan(0, sample.Count));
        double[] grid =
        [
            low,
            high,
            .. Enumerable.Range(0, GridPoints).Select(i => low + (high - low) * (i + 0.5) / GridPoints),
            .. x.Skip(1).Select((next, i) => (x[i] + next) / 2),
        ];
        Array.Sort(grid);
        return grid;
    }

    /// <summary>
    /// The places beside those at which some part of a divisor changes its sign. A pole may be too weak to show on
    /// any grid, and a 0/0 such as that of sin(x)/x is none, so it is the curve there that decides.
    /// </summary>
    private static IEnumerable<double> ZerosOfDivisors(Model model, double[] values, double[] grid)
    {
        IEnumerable<Node> divisors =
            from node in model.Nodes
            where node.Op == Op.Divide || node.Calls("_power")
            select node.Operands[node.Op == Op.Divide ? 1 : 0];
        IEnumerable<Node> tangents = model.Nodes.Where(node => node.Calls("tan"));
        foreach (Node part in Node.Reached(divisors).Union(tangents).Where(node => node.VariesByPoint))
        {
            var tape = new Tape([part]);
            double[] At(double[] places) => tape.Evaluate(values, [places], places.Length)[0];

            double[] along = At(grid);
            for (int i = 1; i < grid.Length; i++)
            {
                if (Math.Sign(Defined(along[i - 1])) * Math.Sign(Defined(along[i])) < 0)
                {
                    yield return BesideZero(x => At([x])[0], grid[i - 1], grid[i]);
                }
            }
        }
    }

    private static double Defined(double value) => double.IsNaN(value) ? 0 : value;

    private static double BesideZero(Func<double, double> part, double from, double to)
    {
        double sign = part(from);
        for (int halving = 0; halving < Halvings; halving++)
        {
            double middle = (from + to) / 2;
            (from, to) = part(middle) * Math.Sign(sign) > 0 ? (middle, to) : (from, middle);
        }
        return from;
    }
}
