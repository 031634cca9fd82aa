using PSCurveFit.Compilation;
using PSCurveFit.Compilation.Dynamics;
using PSCurveFit.Data;
using PSCurveFit.Solving;

namespace PSCurveFit.Searching.Scales;

/// <summary>
/// Data that begins long after its equations do, as calendar years do after the year 0. No draw would hit initial
/// values that far back. So the data is moved to the start, and the states found there are followed back by the gap.
/// </summary>
internal sealed class LateData
{
    // In spans of the data. Over a shorter gap the ordinary search does well.
    private const double LeastGap = 2;

    private readonly Model model;

    private LateData(Model model, double start, double gap)
    {
        this.model = model;
        Start = start;
        Gap = gap;
    }

    public double Start { get; }

    public double Gap { get; }

    private LoweredEquations Equations => model.Solution!.Equations;

    /// <summary>Null unless the gap is long, and some initial value is fitted.</summary>
    public static LateData? Of(Model model, DataSet data)
    {
        if (model.Solution?.Equations is not { StartTime: { Op: Op.Constant, Constant: var start } } equations)
        {
            return null;
        }
        (double first, double last) = Quantiles.Range(data.Inputs[model.TimeInput], data.Count);
        bool isLate = last > first && first - start > LeastGap * (last - first);
        return isLate && Array.Exists(equations.Initials, initial => initial.HasParameter)
            ? new LateData(model, start, first - start)
            : null;
    }

    /// <summary>Whether each state has a parameter of its own to start from, and time is the only input.</summary>
    public bool CanMove(int[] open) =>
        model.Formula.OwnInputs.Length == 1
        && Equations.Initials.Distinct().Count(one => one.Op == Op.Parameter && open.Contains(one.Index))
            == Equations.States.Length;

    public DataSet Moved(DataSet data) =>
        data with
        {
            Inputs = [Array.ConvertAll(data.Inputs[0], time => time - Gap), .. data.Inputs.Skip(1)],
        };

    /// <summary>
    /// Values for the moved data, as values for the real ones. They are NaN if the way back is barred.
    /// </summary>
    public double[] MovedBack(double[] values, CancellationToken cancellation)
    {
        double[][] states = model
            .States()
            .Evaluate(
                values,
                [
                    [Start - Gap],
                ],
                1,
                cancellation
            );
        double[] moved = [.. values];
        for (int state = 0; state < states.Length; state++)
        {
            moved[Equations.Initials[state].Index] = states[state][0];
        }
        return moved;
    }
}
