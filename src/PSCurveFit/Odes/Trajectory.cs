using System.Runtime.CompilerServices;

namespace PSCurveFit.Odes;

/// <summary>
/// Follows one solution from its start, under error control. It begins with the explicit method, changes to the
/// implicit one when the equations turn out stiff, and ends a step at each switch.
/// </summary>
internal sealed unsafe class Trajectory
{
    // The usual limits on the change from one step to the next, and the share of the allowed step that is taken.
    private const double MostGrowth = 6;
    private const double MostShrinkage = 0.1;
    private const double Caution = 0.85;
    private const double AfterFailure = 0.3;

    // The first step is this part of the fastest change, and at most this part of the way.
    private const double FirstStepShare = 0.1;

    // A step that falls short of its goal by no more than this factor is stretched to it.
    private const double Stretch = 1.05;

    // So many rejections have shortened the step by ten orders of magnitude.
    private const int HopelessRejections = 11;

    // As a part of the time that has passed: a shorter step is lost in rounding.
    private const double LeastStep = 1e-14;

    // The implicit method takes over after so many stiff steps, if so many more of them would be needed. Its own
    // steps grow dearer with the square of the states.
    private const int StiffSteps = 3;
    private const int StepsWorthSaving = 12;
    private const double StepsForEachPairOfStates = 0.25;

    // Where the slopes vary with time, a quiet stretch says nothing of what follows. A step is then at most these parts
    // of the time since the last switch and of the whole way, but is not held below the last part.
    private const double ForcedShareOfElapsed = 1.0 / 8;
    private const double ForcedShareOfWay = 1.0 / 32;
    private const double LeastForcedShare = 1.0 / 1024;

    // A switch may be thrown and thrown back within one step, so it is looked at in so many places.
    private const int SwitchChecks = 4;

    // Switches that follow each other within this part of the way, so many times in a row, hold a state on their edge.
    private const double ChatterInterval = 1e-10;
    private const int MostChatter = 50;

    private readonly OdeSystem system;
    private readonly OdeEffort effort;
    private readonly Scratch scratch;
    private readonly CancellationToken cancellation;
    private readonly ErrorScale scale;
    private readonly DormandPrince explicitMethod;
    private readonly int size;
    private readonly double* between;
    private Radau? implicitMethod;
    private Stepper stepper;

    // The step in hand runs from one solution to the other. It is cut short if a switch falls within it.
    private double* current;
    private double* next;
    private bool hasStep;
    private bool endsAtSwitch;
    private double length;

    // These are distances from the start, whichever way time runs.
    private double position;
    private double reach;
    private double lastSwitch;
    private double proposed;

    private double direction;
    private int steps;
    private int stiffSteps;
    private int chatter;

    public Trajectory(OdeSystem system, OdeEffort effort, Scratch scratch, CancellationToken cancellation)
    {
        this.system = system;
        this.effort = effort;
        this.scratch = scratch;
        this.cancellation = cancellation;
        size = system.Layout.Size;
        scale = new ErrorScale(system, effort.Tolerance, scratch);
        stepper = explicitMethod = new DormandPrince(system, scale, scratch);
        current = scratch.Take(size);
        next = scratch.Take(size);
        between = scratch.Take(size);
    }

    public double StartTime { get; private set; }

    public OdeFailure Failure { get; private set; }

    /// <summary>The time up to which the solution is settled, and before which it can no longer be asked for.</summary>
    public double Time => TimeAt(position);

    /// <summary>The solution at <see cref="Time"/>.</summary>
    public double* Current => current;

    /// <summary>Starts with the system's present values.</summary>
    public void Begin()
    {
        StartTime = system.Start(current);
        position = reach = lastSwitch = proposed = direction = 0;
        steps = chatter = 0;
        hasStep = false;
        scale.Begin(current);
        Failure = double.IsFinite(StartTime) && IsFinite(current) ? OdeFailure.None : OdeFailure.UndefinedStart;
    }

    /// <summary>Whether the solution can go on to a time with no new start.</summary>
    public bool CanReach(double t) => direction * (t - StartTime) >= position;

    /// <summary>The solution at a time that can be reached, or null if it ends before.</summary>
    /// <param name="horizon">The last time that will be asked for, which no step goes past.</param>
    [MethodImpl(Jit.Optimized)]
    public double* At(double t, double horizon)
    {
        double distance = Math.Abs(t - StartTime);
        while (distance > reach && Failure == OdeFailure.None)
        {
            direction = Math.Sign(t - StartTime);
            Advance(way: Math.Abs(horizon - StartTime));
        }
        if (!(distance <= reach) || Failure == OdeFailure.UndefinedStart)
        {
            return null;
        }
        if (distance == position)
        {
            return current;
        }
        if (distance == reach)
        {
            return next;
        }
        stepper.Interpolate((distance - position) / length, between, size);
        return between;
    }

    private double TimeAt(double distance) => StartTime + direction * distance;

    private bool IsFinite(double* solution)
    {
        for (int state = 0; state < system.Layout.States; state++)
        {
            if (!double.IsFinite(solution[state]))
            {
                return false;
            }
        }
        return true;
    }

    [MethodImpl(Jit.Optimized)]
    private void Advance(double way)
    {
        cancellation.ThrowIfCancellationRequested();
        if (hasStep)
        {
            LeaveStep(way);
        }
        else
        {
            SetOut(way);
        }
        if (Failure == OdeFailure.None)
        {
            TakeStep(way);
        }
        if (hasStep && system.HasSwitches)
        {
            CutAtSwitch();
        }
    }

    /// <summary>Begins afresh where nothing is known of the slopes.</summary>
    private void SetOut(double way)
    {
        system.StateSlopes(Time, current, between);
        if (!IsFinite(between))
        {
            Failure = OdeFailure.UndefinedSlope;
            return;
        }
        double rate = Math.Max(1 / way, system.FastestDecay(direction));
        for (int state = 0; position == 0 && state < system.Layout.States; state++)
        {
            rate = current[state] == 0 ? rate : Math.Max(rate, Math.Abs(between[state] / current[state]));
        }
        proposed = Math.Max(FirstStepShare / rate, 2 * LeastStep * position);
        stiffSteps = 0;
        stepper = explicitMethod;
        stepper.Restart(Time, current);
    }

    [MethodImpl(Jit.Optimized)]
    private void LeaveStep(double way)
    {
        double* done = current;
        current = next;
        next = done;
        position = reach;
        hasStep = false;
        scale.Remember(current);
        if (scale.Largest > effort.LargestState)
        {
            Failure = OdeFailure.BlowUp;
        }
        else if (endsAtSwitch)
        {
            ThrowSwitch(way);
        }
        else
        {
            stepper.Accept();
            WatchStiffness(way);
        }
    }

    private void ThrowSwitch(double way)
    {
        chatter = position - lastSwitch <= ChatterInterval * way ? chatter + 1 : 0;
        lastSwitch = position;
        if (chatter > MostChatter)
        {
            Failure = OdeFailure.Chatter;
            return;
        }
        system.Switch(Time, current);
        SetOut(way);
    }

    [MethodImpl(Jit.Optimized)]
    private void WatchStiffness(double way)
    {
        double worthSaving = StepsWorthSaving + StepsForEachPairOfStates * system.Layout.States * system.Layout.States;
        if (stepper != explicitMethod || way - position < worthSaving * length)
        {
            return;
        }
        bool isStiff = length * system.FastestDecay(direction) > effort.StiffReach;
        stiffSteps = isStiff ? stiffSteps + 1 : Math.Max(0, stiffSteps - 1);
        if (stiffSteps >= StiffSteps)
        {
            stepper = implicitMethod ??= new Radau(system, scale, effort.StiffScheme, scratch);
            stepper.Restart(Time, current);
        }
    }

    /// <summary>Tries shorter and shorter steps, until one is exact enough.</summary>
    [MethodImpl(Jit.Optimized)]
    private void TakeStep(double way)
    {
        double stop = Math.Min(way, position + system.DistanceToKnot(Time, current, direction));
        for (int rejections = 0; ; rejections++)
        {
            if (proposed <= LeastStep * position || !(proposed > 0) || steps > effort.MostSteps)
            {
                Failure = WhyStuck();
                return;
            }
            double wanted = system.IsForced ? Math.Min(proposed, LongestForcedStep(way)) : proposed;
            bool lands = position + Stretch * wanted >= stop;
            length = lands ? stop - position : wanted;
            double error = stepper.Attempt(Time, direction * length, current, next);
            double factor = StepFactor(error);
            if (error <= 1 && IsFinite(next))
            {
                reach = lands ? stop : position + length;
                proposed = Math.Max(length * (rejections > 0 ? Math.Min(factor, 1) : factor), lands ? proposed : 0);
                hasStep = true;
                endsAtSwitch = false;
                steps += lands ? 0 : 1;
                return;
            }

            proposed = length * (error <= 1 ? AfterFailure : factor);
            bool nearsRounding = proposed * Math.Pow(MostShrinkage, 3) <= LeastStep * position;
            if (rejections == HopelessRejections || (nearsRounding && rejections > 0))
            {
                scale.ExpectGrowth(current, next, way / length);
            }
            steps++;
        }
    }

    private double StepFactor(double error) =>
        double.IsFinite(error)
            ? Math.Clamp(Caution * Math.Pow(error, -1.0 / stepper.ErrorOrder), MostShrinkage, MostGrowth)
            : AfterFailure;

    private double LongestForcedStep(double way) =>
        Math.Clamp(ForcedShareOfElapsed * (position - lastSwitch), LeastForcedShare * way, ForcedShareOfWay * way);

    // Steps shrink to nothing before a pole of the solution, and at the edge of the slopes' domain.
    private OdeFailure WhyStuck()
    {
        if (steps > effort.MostSteps)
        {
            return OdeFailure.TooManySteps;
        }
        system.StateSlopes(Time, current, between);
        for (int state = 0; state < system.Layout.States; state++)
        {
            double growth = direction * between[state] / current[state];
            if (double.IsFinite(growth) && growth * position * Math.Sqrt(LeastStep) > 1)
            {
                return OdeFailure.BlowUp;
            }
        }
        return OdeFailure.UndefinedSlope;
    }

    /// <summary>Ends the step just past the first switch within it, which is found by bisection.</summary>
    [MethodImpl(Jit.Optimized)]
    private void CutAtSwitch()
    {
        double before = position;
        for (int check = 1; check <= SwitchChecks; check++)
        {
            double after = check == SwitchChecks ? reach : position + length * check / SwitchChecks;
            if (IsSwitchDueAt(after))
            {
                reach = FirstDue(before, after);
                stepper.Interpolate((reach - position) / length, next, size);
                endsAtSwitch = true;
                return;
            }
            before = after;
        }
    }

    private double FirstDue(double before, double after)
    {
        while (after - before > LeastStep * (position + length))
        {
            double middle = (before + after) / 2;
            (before, after) = IsSwitchDueAt(middle) ? (before, middle) : (middle, after);
        }
        return after;
    }

    private bool IsSwitchDueAt(double distance)
    {
        stepper.Interpolate((distance - position) / length, between, system.Layout.ValueSize);
        return system.IsSwitchDue(TimeAt(distance), between);
    }
}
