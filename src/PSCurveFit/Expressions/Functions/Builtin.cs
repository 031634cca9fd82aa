using System.Numerics;
using PSCurveFit.Equations;
using PSCurveFit.Expressions.Kernels;
using PSCurveFit.Expressions.Syntax;

namespace PSCurveFit.Expressions.Functions;

/// <summary>
/// One built-in function. Its formulas are text in the expression language, in which a, b and c are the arguments and f
/// is the function's value.
/// </summary>
internal sealed class Builtin(string name, int arguments)
{
    private const double RadiansPerDegree = Math.PI / 180;

    // From here on, a double does not hold every integer.
    private const double InexactIntegers = 1L << 53;

    public static readonly string[] FormulaNames = ["a", "b", "c", "f"];

    private Expression? formula;
    private Expression? ofParts;
    private Expression?[]? derivatives;

    public string Name { get; } = name;

    public int LeastArguments { get; } = arguments;

    public int MostArguments { get; init; } = arguments;

    /// <summary>The value for real arguments; NaN where it is not real.</summary>
    public RealFunction? Real { get; init; }

    /// <summary>The same for a block of points, where that is faster than a loop.</summary>
    public Kernel? Kernel { get; init; }

    /// <summary>
    /// The value for one complex argument. A function without it or <see cref="OfParts"/> ignores imaginary parts.
    /// </summary>
    public Func<Complex, Complex>? Complex { get; init; }

    /// <summary>Whether some real arguments give a complex value.</summary>
    public bool LeavesReals { get; init; }

    /// <summary>A formula per argument, separated by ";". An empty one means a central difference.</summary>
    public string Derivatives { get; init; } = "";

    /// <summary>A definition in terms of other functions, which then supply the derivatives.</summary>
    public string? Formula { get; init; }

    /// <summary>For a function that is not analytic, its value at a + I*b.</summary>
    public string? OfParts { get; init; }

    /// <summary>A function of text, arrays or state, which has no place on a tape.</summary>
    public Func<Interpreter, Value[], Value>? General { get; init; }

    /// <summary>Whether it stands for "a ? b : c", so that the argument not taken may be undefined.</summary>
    public bool IsChoice { get; init; }

    /// <summary>The measured curve that it interpolates, if it is one.</summary>
    public MeasuredCurve? Curve { get; init; }

    public bool GivesInteger { get; init; }

    /// <summary>Whether integer arguments give an integer.</summary>
    public bool KeepsIntegers { get; init; }

    public Angle Angle { get; init; }

    /// <summary>Not in every gnuplot 5.4, so that scripts may define a function of this name.</summary>
    public bool Optional { get; init; }

    public Expression? ParsedFormula => formula ??= Parse(Formula);

    public Expression? ParsedOfParts => ofParts ??= Parse(OfParts);

    public Expression? Derivative(int argument)
    {
        derivatives ??= Array.ConvertAll(Derivatives.Split(';'), Parse);
        return argument < derivatives.Length ? derivatives[argument] : null;
    }

    public Value Invoke(Interpreter interpreter, Value[] values)
    {
        if (General != null)
        {
            return General(interpreter, values);
        }
        Value[] numbers = Array.ConvertAll(values, value => value.AsNumber());
        Angle angle = interpreter.Scope.Degrees ? Angle : Angle.None;
        if (angle == Angle.Argument)
        {
            numbers[0] = numbers[0].Complex * RadiansPerDegree;
        }
        Complex result = Compute(numbers);
        bool isFinite = double.IsFinite(result.Real) && double.IsFinite(result.Imaginary);
        if (!isFinite && numbers.All(number => double.IsFinite(number.Real)))
        {
            interpreter.Undefined = true;
        }
        if (GivesInteger || (KeepsIntegers && numbers.All(number => number.IsInteger)))
        {
            return AsInteger(result.Real, numbers);
        }
        (double realUnit, double imaginaryUnit) = UnitsOfResult(angle);
        return new Complex(result.Real / realUnit, result.Imaginary / imaginaryUnit);
    }

    /// <summary>What each part of a result is divided by.</summary>
    public static (double Real, double Imaginary) UnitsOfResult(Angle angle) =>
        (
            angle is Angle.Result or Angle.RealPartOfResult ? RadiansPerDegree : 1,
            angle is Angle.Result or Angle.ImaginaryPartOfResult ? RadiansPerDegree : 1
        );

    private static Expression? Parse(string? text) =>
        string.IsNullOrWhiteSpace(text) ? null : Parser.Parse(text!, Dialect.Plain);

    private static Complex Evaluate(Expression expression, Value[] values) =>
        new Interpreter(new Scope(Dialect.Plain)).Evaluate(expression, FormulaNames, values).Complex;

    private Value AsInteger(double result, Value[] numbers)
    {
        if (KeepsIntegers && Math.Abs(result) >= InexactIntegers)
        {
            // The real result has lost digits that the argument still has.
            foreach (Value number in numbers)
            {
                if (number.IsInteger && Math.Abs(number.Real) == Math.Abs(result))
                {
                    return number.Real == result ? number.Integer : -number.Integer;
                }
            }
        }
        return Math.Abs(result) < long.MaxValue ? (Value)(long)result : double.NaN;
    }

    private Complex Compute(Value[] numbers)
    {
        Value first = numbers[0];
        if (ParsedOfParts != null && (Real == null || first.Imaginary != 0))
        {
            return Evaluate(ParsedOfParts, [first.Real, first.Imaginary]);
        }
        if (Real != null && (Complex == null || first.Imaginary == 0))
        {
            double second = numbers.Length > 1 ? numbers[1].Real : 0;
            double third = numbers.Length > 2 ? numbers[2].Real : 0;
            double real = Real(first.Real, second, third);
            bool hasLeftReals = LeavesReals && double.IsNaN(real) && !double.IsNaN(first.Real);
            if (!hasLeftReals || Complex == null)
            {
                return real;
            }
        }
        return Complex?.Invoke(first.Complex) ?? Evaluate(ParsedFormula!, numbers);
    }
}
