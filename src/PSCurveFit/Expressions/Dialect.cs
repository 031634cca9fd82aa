namespace PSCurveFit.Expressions;

internal enum Dialect
{
    /// <summary>1/2 is 0.5, ^ is a power, and 010 is ten.</summary>
    Plain,

    /// <summary>1/2 is 0, ^ is exclusive or, and 010 is eight.</summary>
    Gnuplot,
}
