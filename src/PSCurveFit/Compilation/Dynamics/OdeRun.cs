using System.Runtime.CompilerServices;
using PSCurveFit.Odes;

namespace PSCurveFit.Compilation.Dynamics;

/// <summary>
/// Solves equations for a block of points in any order. Those with the same conditions share one solution, which goes
/// on into the next block if the times do.
/// </summary>
internal sealed unsafe class OdeRun : ProcedureRun
{
    private readonly OdeProcedure procedure;
    private readonly OdeEffort effort;
    private readonly Scratch scratch = new();
    private readonly ScalarCalls calls;
    private readonly CompiledSystem system;
    private readonly Trajectory trajectory;

    // Of each wanted result, within a solution.
    private readonly int[] places;

    // The points that wait for their solution, and those that share the present one, with their times.
    private int[] waiting = [];
    private int[] points = [];
    private double[] times = [];
    private bool hasBegun;

    public OdeRun(OdeProcedure procedure, int[] results, OdeEffort effort, CancellationToken cancellation)
    {
        this.procedure = procedure;
        this.effort = effort;
        (int State, int Input)[] wanted = Array.ConvertAll(results, procedure.MeaningOf);
        int[] chosen =
        [
            .. wanted.Select(one => one.Input).Where(input => input >= 0).Distinct().OrderBy(input => input),
        ];
        calls = new ScalarCalls(cancellation);
        system = new CompiledSystem(procedure.Slopes, chosen, calls, scratch);
        trajectory = new Trajectory(system, effort, scratch, cancellation);
        places = Array.ConvertAll(wanted, one =>
            one.Input < 0 ? one.State : system.Layout.RowOf(one.State) + Array.IndexOf(chosen, one.Input)
        );
    }

    public override string? Failure => hasBegun && trajectory.Failure != OdeFailure.None ? Explanation() : null;

    public override void Reset() => hasBegun = false;

    [MethodImpl(Jit.Optimized)]
    public override void Evaluate(in ProcedureBlock block)
    {
        if (waiting.Length < block.Count)
        {
            waiting = new int[block.Count];
            points = new int[block.Count];
            times = new double[block.Count];
        }
        for (int point = 0; point < block.Count; point++)
        {
            waiting[point] = point;
        }
        for (int left = block.Count; left > 0; )
        {
            TakeInputs(block, waiting[0]);
            int count = TakeAlike(block, ref left);
            Solve(block, count);
        }
    }

    public override void Dispose()
    {
        calls.Dispose();
        scratch.Dispose();
        base.Dispose();
    }

    private void TakeInputs(in ProcedureBlock block, int point)
    {
        for (int input = 0; input < procedure.Inputs.Length; input++)
        {
            double value = block.Operand(1 + input, point);
            hasBegun &= value.Equals(system.Input(input));
            system.Input(input) = value;
        }
        if (!hasBegun)
        {
            trajectory.Begin();
            hasBegun = true;
        }
    }

    /// <summary>
    /// Takes the waiting points that have the present inputs, in order of time, and returns how many.
    /// </summary>
    [MethodImpl(Jit.Optimized)]
    private int TakeAlike(in ProcedureBlock block, ref int left)
    {
        int count = 0;
        int others = 0;
        bool isSorted = true;
        for (int i = 0; i < left; i++)
        {
            int point = waiting[i];
            if (!HasPresentInputs(block, point))
            {
                waiting[others++] = point;
                continue;
            }
            points[count] = point;
            times[count] = block.Operand(0, point);
            isSorted &= count == 0 || times[count] >= times[count - 1];
            count++;
        }
        if (!isSorted)
        {
            Array.Sort(times, points, 0, count);
        }
        left = others;
        return count;
    }

    [MethodImpl(Jit.Inline)]
    private bool HasPresentInputs(in ProcedureBlock block, int point)
    {
        for (int input = 0; input < procedure.Inputs.Length; input++)
        {
            if (block.Varies(1 + input) && !block.Operand(1 + input, point).Equals(system.Input(input)))
            {
                return false;
            }
        }
        return true;
    }

    /// <summary>Goes back to the times before the start, and then on to those after it.</summary>
    private void Solve(in ProcedureBlock block, int count)
    {
        int first = 0;
        int last = count - 1;
        for (; first <= last && !double.IsFinite(times[first]); first++)
        {
            Store(block, points[first], null);
        }
        for (; first <= last && !double.IsFinite(times[last]); last--)
        {
            Store(block, points[last], null);
        }
        int firstAhead = first;
        while (firstAhead <= last && times[firstAhead] < trajectory.StartTime)
        {
            firstAhead++;
        }
        if (firstAhead > first)
        {
            Follow(block, firstAhead - 1, first, step: -1);
        }
        if (firstAhead <= last)
        {
            Follow(block, firstAhead, last, step: 1);
        }
    }

    [MethodImpl(Jit.Optimized)]
    private void Follow(in ProcedureBlock block, int first, int last, int step)
    {
        if (!trajectory.CanReach(times[first]) || !trajectory.CanReach(times[last]))
        {
            trajectory.Begin();
        }
        double* solution = null;
        for (int i = first; i != last + step; i += step)
        {
            bool repeats = i != first && times[i] == times[i - step];
            solution = repeats ? solution : trajectory.At(times[i], horizon: times[last]);
            Store(block, points[i], solution);
        }
    }

    [MethodImpl(Jit.Inline)]
    private void Store(in ProcedureBlock block, int point, double* solution)
    {
        for (int result = 0; result < places.Length; result++)
        {
            block.Result(result, point) = solution == null ? double.NaN : solution[places[result]];
        }
    }

    private string Explanation()
    {
        string[] names = procedure.Equations.Names;
        double[] states = new Span<double>(trajectory.Current, names.Length - 1).ToArray();
        string values = Words.List(states.Select((value, state) => $"{names[1 + state]} = {Words.Number(value)}"));
        string where = $"{names[0]} = {Words.Number(trajectory.Time)}, where {values}";
        return trajectory.Failure switch
        {
            OdeFailure.UndefinedStart => $"the equations have no finite start, at {where}",
            OdeFailure.BlowUp => $"the solution blows up at {where}",
            OdeFailure.TooManySteps =>
                $"the solution takes {Words.Count(effort.MostSteps, "step")}, the limit, to reach only {where}",
            OdeFailure.Chatter =>
                $"a condition in the equations flips to and fro without end at {where}. A smooth step, as with tanh, "
                    + "would not",
            _ => $"{calls.Failure ?? "a slope is undefined or infinite"} at or just after {where}",
        };
    }
}
