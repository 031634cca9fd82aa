namespace PSCurveFit.Compilation;

internal enum Op
{
    Constant,
    Column,
    Parameter,
    Negate,
    Add,
    Subtract,
    Multiply,
    Divide,

    /// <summary>A product in which 0 beats infinity and NaN.</summary>
    Times,
    Less,
    LessOrEqual,
    Equal,

    /// <summary>
    /// The second operand where the first is not 0, else the third. The other leaves no trace, even if it is NaN.
    /// </summary>
    Select,
    Call,

    /// <summary>The real part of a function of (real, imaginary).</summary>
    ComplexCall,

    /// <summary>The imaginary part of its operand, which is a complex call.</summary>
    ImaginaryPart,

    /// <summary>A function that can only be evaluated, not looked into.</summary>
    Opaque,

    /// <summary>A result of a <see cref="Compilation.Procedure"/>.</summary>
    Procedure,

    /// <summary>A variable that a procedure sets within its own expressions, as an equation does its time.</summary>
    Local,
}
