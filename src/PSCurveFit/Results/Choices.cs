namespace PSCurveFit;

/// <summary>How a fit ended.</summary>
public enum FitStatus
{
    Converged,
    IterationLimit,
    Stalled,
    Interrupted,
    TimedOut,

    /// <summary>Only in a log: gnuplot gave the fit up.</summary>
    Failed,

    /// <summary>Only in a log: the entry is cut off.</summary>
    Incomplete,
}

/// <summary>What a fit minimises.</summary>
public enum FitLoss
{
    Squares,
    Huber,
    SoftL1,
    Cauchy,
    Poisson,
}

/// <summary>When starting values are searched for.</summary>
public enum FitSearch
{
    Auto,
    Always,
    Never,
}

/// <summary>Whose rules a model and its columns follow.</summary>
public enum FitCompatibility
{
    None,
    Gnuplot5,
    Gnuplot4,
}

/// <summary>What the range on the measured value applies to.</summary>
public enum FitZRange
{
    Data,
    Model,
}

/// <summary>How a confidence interval is found.</summary>
public enum FitIntervalMethod
{
    Profile,
    Bootstrap,
    Asymptotic,
}
