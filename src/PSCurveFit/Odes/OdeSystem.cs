namespace PSCurveFit.Odes;

/// <summary>
/// The equations y' = f(t, y; p), and those of the sensitivities, S' = (df/dy) S + df/dp. Their switches, such as the
/// condition of a "?:", keep their positions until they are thrown, so that f is smooth within a step.
/// </summary>
internal abstract unsafe class OdeSystem(StateLayout layout)
{
    public StateLayout Layout { get; } = layout;

    /// <summary>Whether f varies with t other than at switches, and so may have a pulse to be stepped over.</summary>
    public abstract bool IsForced { get; }

    public abstract bool HasSwitches { get; }

    /// <summary>The value of the parameter that a column of the sensitivities is for.</summary>
    public abstract double Parameter(int column);

    /// <summary>Fills in the initial states and sensitivities, sets the switches, and returns the time.</summary>
    public abstract double Start(double* y);

    /// <summary>The slopes of the states and of their sensitivities.</summary>
    public abstract void Slopes(double t, double* y, double* slopes);

    /// <summary>The slopes of the states alone.</summary>
    public abstract void StateSlopes(double t, double* y, double* slopes);

    /// <summary>Subtracts df/dy, where slopes were last asked for, from entries of a matrix.</summary>
    public abstract void SubtractJacobian(double* first, int rowStride, int columnStride);

    /// <summary>The greatest -df_i/dy_i times the direction of time, where slopes were last asked for.</summary>
    public abstract double FastestDecay(double direction);

    /// <summary>Whether some switch would stand otherwise here.</summary>
    public abstract bool IsSwitchDue(double t, double* y);

    /// <summary>Throws the switches that are due, and gives the sensitivities their jump.</summary>
    public abstract void Switch(double t, double* y);

    /// <summary>How far on the next knot of a measured curve lies; infinite if there is none.</summary>
    public abstract double DistanceToKnot(double t, double* y, double direction);
}
