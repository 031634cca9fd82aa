namespace PSCurveFit.Expressions.Syntax;

/// <summary>A state of the model's differential equations, at the time that its first child gives.</summary>
internal sealed class StateValue(Place place, Expression time) : Expression(place, time);
