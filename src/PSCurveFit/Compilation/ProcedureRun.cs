namespace PSCurveFit.Compilation;

/// <summary>The scratch space of a <see cref="Procedure"/>, and what it remembers from one block to the next.</summary>
internal abstract class ProcedureRun : IDisposable
{
    /// <summary>
    /// Why a result was NaN, as a clause such as "the integral diverges". Null if none was since the last reset.
    /// </summary>
    public virtual string? Failure { get; protected set; }

    /// <summary>A clause on a result since the last reset that was one of several, if there was such.</summary>
    public virtual string? Ambiguity => null;

    /// <summary>Begins a pass. What follows must have the same bits whatever came before.</summary>
    public virtual void Reset() => Failure = null;

    /// <summary>Fills in the results, with NaN where the method fails. It throws only if it is cancelled.</summary>
    public abstract void Evaluate(in ProcedureBlock block);

    public virtual void Dispose() { }
}
