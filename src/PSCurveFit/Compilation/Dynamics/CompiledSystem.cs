using System.Runtime.CompilerServices;
using PSCurveFit.Expressions.Kernels;
using PSCurveFit.Odes;
using V = System.Numerics.Vector<double>;

namespace PSCurveFit.Compilation.Dynamics;

/// <summary>Runs the programs of a <see cref="SlopeGraph"/> for the integrator, on one thread.</summary>
internal sealed unsafe class CompiledSystem : OdeSystem
{
    // As a part of the gap between two knots. One that is nearer than this has been reached.
    private const double AtKnot = 1e-6;

    private readonly SlopeGraph source;
    private readonly SlopePrograms programs;
    private readonly ScalarCalls calls;
    private readonly int[] chosen;
    private readonly int[] slopeRegisters;
    private readonly double* registers;

    // The time and the states have the first ids.
    private readonly double* states;

    // Rows of the unit matrix, by which df/dp joins the sum that J S is.
    private readonly double* units;
    private readonly double* slopesBefore;
    private readonly double* slopesAfter;
    private readonly double* delays;
    private bool hasJacobian;

    /// <param name="chosen">The inputs to which sensitivities are wanted.</param>
    public CompiledSystem(SlopeGraph source, int[] chosen, ScalarCalls calls, Scratch scratch)
        : base(new StateLayout(source.States.Length, chosen.Length))
    {
        this.source = source;
        this.chosen = chosen;
        this.calls = calls;
        programs = source.ProgramsFor(chosen);
        slopeRegisters = Array.ConvertAll(source.Slopes, slope => slope.Id);
        registers = scratch.Take(programs.RegisterCount);
        states = registers + source.States[0].Id;
        units = scratch.Take(chosen.Length * Layout.RowSize);
        slopesBefore = scratch.Take(Layout.ValueSize);
        slopesAfter = scratch.Take(Layout.ValueSize);
        delays = scratch.Take(Layout.RowSize);
        foreach (Node constant in programs.Constants)
        {
            registers[constant.Id] = constant.Constant;
        }
        for (int column = 0; column < chosen.Length; column++)
        {
            units[column * (Layout.RowSize + 1)] = 1;
        }
    }

    public override bool IsForced => source.IsForced;

    public override bool HasSwitches => source.Switches.Count > 0;

    public ref double Input(int input) => ref registers[source.Inputs[input].Id];

    public override double Parameter(int column) => Input(chosen[column]);

    public override double Start(double* y)
    {
        calls.Reset();
        programs.Invariants.Run(registers, calls);
        double t = registers[source.StartTime.Id];
        for (int state = 0; state < Layout.States; state++)
        {
            y[state] = registers[source.Initials[state].Id];
        }
        SettleSwitches(t, y);

        // A later start holds every state back by its slope.
        StateSlopes(t, y, slopesAfter);
        new Span<double>(y + Layout.ValueSize, Layout.Size - Layout.ValueSize).Clear();
        for (int state = 0; state < Layout.States; state++)
        {
            for (int column = 0; column < chosen.Length; column++)
            {
                double delay = registers[programs.StartGradient[column].Id];
                double own = registers[programs.InitialGradients[state][column].Id];
                y[Layout.RowOf(state) + column] = FiniteOrZero(own) - FiniteOrZero(slopesAfter[state] * delay);
            }
        }
        return t;
    }

    [MethodImpl(Jit.Optimized)]
    public override void StateSlopes(double t, double* y, double* slopes)
    {
        Run(programs.Slopes, t, y);
        Gather(slopes);
        hasJacobian = false;
    }

    [MethodImpl(Jit.Optimized)]
    public override void Slopes(double t, double* y, double* slopes)
    {
        hasJacobian = chosen.Length > 0;
        Run(hasJacobian ? programs.SlopesAndDerivatives : programs.Slopes, t, y);
        Gather(slopes);

        SlopeDerivative[] jacobian = programs.Jacobian;
        SlopeDerivative[] forcing = programs.Forcing;
        int rowSize = Layout.RowSize;
        int count = Layout.States;
        for (int column = 0; column < rowSize; column += V.Count)
        {
            double* sensitivities = y + Layout.ValueSize + column;
            double* result = slopes + Layout.ValueSize + column;
            int j = 0;
            int f = 0;
            for (int state = 0; state < count; state++)
            {
                V sum = V.Zero;
                for (; f < forcing.Length && forcing[f].State == state; f++)
                {
                    sum = AddTerm(sum, forcing[f], units + column, rowSize);
                }
                for (; j < jacobian.Length && jacobian[j].State == state; j++)
                {
                    sum = AddTerm(sum, jacobian[j], sensitivities, rowSize);
                }
                *(V*)(result + state * rowSize) = sum;
            }
        }
    }

    [MethodImpl(Jit.Optimized)]
    public override void SubtractJacobian(double* first, int rowStride, int columnStride)
    {
        CompleteJacobian();
        foreach (SlopeDerivative entry in programs.Jacobian)
        {
            first[entry.State * rowStride + entry.By * columnStride] -= FiniteOrZero(registers[entry.Register]);
        }
    }

    [MethodImpl(Jit.Optimized)]
    public override double FastestDecay(double direction)
    {
        CompleteJacobian();
        double fastest = 0;
        foreach (SlopeDerivative entry in programs.Jacobian)
        {
            double decay = entry.State == entry.By ? -direction * FiniteOrZero(registers[entry.Register]) : 0;
            fastest = decay > fastest ? decay : fastest;
        }
        return fastest;
    }

    public override bool IsSwitchDue(double t, double* y) => FirstDueSwitch(t, y) >= 0;

    // If the switch comes later by d, the states gain (f_before - f_after) d. Its trigger g stays at its level, so
    // d = -(g_y S + g_p)/(g_t + g_y f_before) for each parameter.
    public override void Switch(double t, double* y)
    {
        int due = FirstDueSwitch(t, y);
        if (due < 0)
        {
            return;
        }
        StateSlopes(t, y, slopesBefore);
        FindDelays(programs.TriggerGradients[due], t, y);
        SettleSwitches(t, y);
        StateSlopes(t, y, slopesAfter);
        for (int state = 0; state < Layout.States; state++)
        {
            double* row = y + Layout.RowOf(state);
            Combination.Add(row, row, slopesBefore[state] - slopesAfter[state], delays, Layout.RowSize);
        }
    }

    [MethodImpl(Jit.Optimized)]
    public override double DistanceToKnot(double t, double* y, double direction)
    {
        double least = double.PositiveInfinity;
        foreach ((Node argument, Node rate, double[] knots) in source.Knotted)
        {
            Run(programs.KnottedArguments, t, y);
            double speed = direction * registers[rate.Id];
            double distance = (NextKnot(knots, registers[argument.Id], speed > 0) - registers[argument.Id]) / speed;
            least = distance > 0 && distance < least ? distance : least;
        }
        return least;
    }

    // A derivative can be infinite where the slope is sound, as that of sqrt(y) is at 0.
    [MethodImpl(Jit.Inline)]
    private static double FiniteOrZero(double value) => Math.Abs(value) <= double.MaxValue ? value : 0;

    /// <summary>NaN if there is none.</summary>
    private static double NextKnot(double[] knots, double place, bool isRising)
    {
        int found = Array.BinarySearch(knots, place);
        int step = isRising ? 1 : -1;
        int next = found >= 0 ? found + step : ~found - (isRising ? 0 : 1);
        double At(int index) => index >= 0 && index < knots.Length ? knots[index] : double.NaN;
        bool isReached = Math.Abs(At(next) - place) < AtKnot * Math.Abs(At(next + step) - At(next));
        return At(isReached ? next + step : next);
    }

    [MethodImpl(Jit.Inline)]
    private V AddTerm(V sum, in SlopeDerivative entry, double* rows, int rowSize) =>
        Lanes.MultiplyAdd(new V(FiniteOrZero(registers[entry.Register])), *(V*)(rows + entry.By * rowSize), sum);

    [MethodImpl(Jit.Inline)]
    private void Run(ScalarProgram program, double t, double* y)
    {
        registers[source.Time.Id] = t;
        for (int state = 0; state < slopeRegisters.Length; state++)
        {
            states[state] = y[state];
        }
        program.Run(registers, calls);
    }

    [MethodImpl(Jit.Inline)]
    private void Gather(double* slopes)
    {
        for (int state = 0; state < slopeRegisters.Length; state++)
        {
            slopes[state] = registers[slopeRegisters[state]];
        }
    }

    private void CompleteJacobian()
    {
        if (!hasJacobian)
        {
            programs.RestOfJacobian.Run(registers, calls);
            hasJacobian = true;
        }
    }

    private int FirstDueSwitch(double t, double* y)
    {
        Run(programs.Switches, t, y);
        hasJacobian = false;
        for (int number = 0; number < source.Switches.Count; number++)
        {
            SlopeSwitch one = source.Switches[number];
            if (!registers[one.Live.Id].Equals(registers[one.Held.Id]))
            {
                return number;
            }
        }
        return -1;
    }

    // To throw one switch may make later ones due, but never an earlier one.
    private void SettleSwitches(double t, double* y)
    {
        for (int left = source.Switches.Count; left > 0 && FirstDueSwitch(t, y) is >= 0 and int due; left--)
        {
            registers[source.Switches[due].Held.Id] = registers[source.Switches[due].Live.Id];
        }
    }

    private void FindDelays(Node[] gradient, double t, double* y)
    {
        Run(programs.Triggers, t, y);
        double speed = registers[gradient[0].Id];
        for (int state = 0; state < Layout.States; state++)
        {
            speed += registers[gradient[1 + state].Id] * slopesBefore[state];
        }
        for (int column = 0; column < chosen.Length; column++)
        {
            double shift = registers[gradient[1 + Layout.States + column].Id];
            for (int state = 0; state < Layout.States; state++)
            {
                shift += registers[gradient[1 + state].Id] * y[Layout.RowOf(state) + column];
            }
            delays[column] = FiniteOrZero(-shift / speed);
        }
    }
}
