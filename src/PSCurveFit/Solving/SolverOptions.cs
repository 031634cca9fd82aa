namespace PSCurveFit.Solving;

internal sealed record SolverOptions
{
    /// <summary>
    /// Stop once a step and the next gain at most Limit * WSSR + AbsoluteLimit. With both 0, the fit runs to rounding
    /// level.
    /// </summary>
    public double Limit { get; init; }

    public double AbsoluteLimit { get; init; }

    /// <summary>
    /// For values that are only a start for another run: a small step that gains at most this much is the last, and
    /// is taken without a pass of its own.
    /// </summary>
    public double RoughGain { get; init; }

    /// <summary>With 0, a fit counts as stalled after 10,000.</summary>
    public int MaximumIteration { get; init; }

    /// <summary>0 is automatic.</summary>
    public double StartLambda { get; init; }

    /// <summary>0 lets lambda follow how well each step's gain was predicted.</summary>
    public double LambdaFactor { get; init; }

    public bool Prescale { get; init; } = true;

    /// <summary>
    /// From this iteration on, each trial's linear parameters are solved for exactly. That costs a second pass, and
    /// straightens the curved valleys in which a fit would otherwise crawl. 0 also lifts the limit on the length of a
    /// step.
    /// </summary>
    public int ProjectFrom { get; init; } = 40;

    /// <summary>How many steps in a row may fail before the fit gives up.</summary>
    public int Patience { get; init; } = 60;

    /// <summary>
    /// Set when a search has chosen the minimum and the model's parts already. No other minimum is then looked for, and
    /// no check fits again.
    /// </summary>
    public bool StaysInValley { get; init; }

    /// <summary>A trial that this refuses is a failed step, however low it is.</summary>
    public Func<Iterate, bool>? Admits { get; init; }

    /// <summary>Told of every trial. It returns false to end the fit there.</summary>
    public Func<Trial, bool>? Observer { get; init; }
}
