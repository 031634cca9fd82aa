namespace PSCurveFit.Compilation.Procedures;

/// <summary>
/// A procedure that varies a variable between two limits. They are the first two roots of its expression.
/// </summary>
internal abstract class EnclosingProcedure(InnerExpression inner, string variable) : Procedure
{
    public InnerExpression Inner { get; } = inner;

    /// <summary>The variable's name, for messages.</summary>
    public string Variable { get; } = variable;

    public Node From => Inner.Roots[0];

    public Node To => Inner.Roots[1];

    public override IEnumerable<Procedure> Within => Inner.Procedures;

    protected double InnerPrecision => Inner.Procedures.Select(procedure => procedure.Precision).Append(0).Max();

    /// <summary>The bounds on the variable that hold whatever the operands are.</summary>
    protected (double Low, double High) FixedRange
    {
        get
        {
            double from = From.Op == Op.Constant ? From.Constant : double.NegativeInfinity;
            double to = To.Op == Op.Constant ? To.Constant : double.PositiveInfinity;
            return (Math.Min(from, to), Math.Max(from, to));
        }
    }
}
