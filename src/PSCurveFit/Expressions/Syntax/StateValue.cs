namespace PSCurveFit.Expressions.Syntax;

/// <summary>
/// A state of the model's differential equations, at the time that its first child gives. The other children are all
/// the expressions of the equations, since any state may depend on any of them.
/// </summary>
internal sealed class StateValue(Place place, EquationSystem system, int state)
    : Expression(place, [new Variable(place, system.Time), .. system.Slopes, .. system.Initials, system.StartTime])
{
    public EquationSystem System { get; } = system;

    public int State { get; } = state;
}
