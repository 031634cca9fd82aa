namespace PSCurveFit.Compilation;

/// <summary>
/// A function that a numerical method works out, such as the solution of a differential equation. It may have several
/// results, as a value and its derivatives are, and one run gives all that a tape needs of them. A node's
/// <see cref="Node.Index"/> says which result it is.
/// </summary>
internal abstract class Procedure
{
    /// <summary>The relative error of its values, in so far as that changes erratically with its operands.</summary>
    public virtual double Precision => 0;

    /// <summary>The rising values of its first operand at which it is not smooth.</summary>
    public virtual double[] Knots => [];

    /// <summary>Whether a NaN of its own making may stand for a complex value.</summary>
    public virtual bool MayBeComplex => false;

    /// <summary>The procedures that it runs itself.</summary>
    public virtual IEnumerable<Procedure> Within => [];

    /// <summary>It, those that it runs, and so on.</summary>
    public IEnumerable<Procedure> AndWithin => Within.SelectMany(inner => inner.AndWithin).Prepend(this);

    /// <summary>Whether a result is linear in some of the operands together.</summary>
    public virtual bool IsLinearIn(int result, Func<int, bool> isChosen) => false;

    /// <summary>A plain expression of about the size of a result, if it has one.</summary>
    public virtual Node? Likeness(Sketch sketch, int result, Node[] operands) => null;

    /// <summary>The derivative of one of its nodes by an operand.</summary>
    public abstract Node Partial(Graph graph, Node node, int operand);

    /// <summary>A run for one thread, which gives these results in this order.</summary>
    public abstract ProcedureRun Start(int[] results, CancellationToken cancellation);
}
