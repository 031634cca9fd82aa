namespace PSCurveFit.Compilation.Dynamics;

/// <summary>Differential equations as nodes of a model's graph, in which the time and the states are locals.</summary>
/// <param name="Names">Of the time, and then of each state.</param>
internal sealed record LoweredEquations(string[] Names, Node Time, Node[] States)
{
    public Node StartTime { get; init; } = Time;

    public Node[] Initials { get; init; } = [];

    public Node[] Slopes { get; init; } = [];

    public Node[] Roots => [StartTime, .. Initials, .. Slopes];

    /// <summary>What the equations take from outside: parameters, conditions, and other procedures' locals.</summary>
    public Node[] Inputs() =>
        [
            .. Node.Reached(Roots)
                .Where(node => node.Op is Op.Parameter or Op.Column or Op.Local)
                .Except([Time, .. States]),
        ];
}
