namespace PSCurveFit.Expressions.Syntax;

/// <summary>Differential equations, with reactions written out, and an initial value for every state.</summary>
/// <param name="Time">The name of the independent variable.</param>
internal sealed record EquationSystem(
    string Time,
    string[] States,
    Expression StartTime,
    Expression[] Initials,
    Expression[] Slopes
)
{
    /// <summary>As they were typed.</summary>
    public IReadOnlyList<string> Statements { get; init; } = [];

    /// <summary>
    /// A line for each slope and each initial value, which could be typed in place of the statements.
    /// </summary>
    public IReadOnlyList<string> WrittenOut { get; init; } = [];

    /// <summary>The names that stand alone as the rate constant of a reaction.</summary>
    public IReadOnlyList<string> RateConstants { get; init; } = [];

    /// <summary>The names that divide a term of a slope, as volumes, capacities and time constants do.</summary>
    public IReadOnlyList<string> Divisors { get; init; } = [];

    /// <summary>Signs that the statements do not say what was meant.</summary>
    public IReadOnlyList<string> Doubts { get; init; } = [];
}
