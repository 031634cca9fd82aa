using System.Numerics;
using PSCurveFit.Expressions.Kernels;

namespace PSCurveFit.Expressions.Functions;

/// <summary>Powers, logarithms, trigonometry and rounding.</summary>
internal static unsafe class ElementaryTable
{
    public static readonly Builtin[] All =
    [
        new("exp", 1)
        {
            Real = (a, _, _) => Math.Exp(a),
            Complex = Complex.Exp,
            Derivatives = "f",
            Kernel = VectorMath.Exp,
        },
        new("log", 1)
        {
            Real = (a, _, _) => Math.Log(a),
            Complex = Complex.Log,
            LeavesReals = true,
            Derivatives = "1/a",
            Kernel = VectorMath.Log,
        },
        new("sqrt", 1)
        {
            Real = (a, _, _) => Math.Sqrt(a),
            Complex = Complex.Sqrt,
            LeavesReals = true,
            Derivatives = "0.5/f",
            Kernel = BasicKernels.Sqrt,
        },
        new("log10", 1)
        {
            Real = (a, _, _) => Math.Log10(a),
            Complex = z => Complex.Log(z) / Math.Log(10),
            LeavesReals = true,
            Derivatives = "1/log(10)/a",
        },
        new("sin", 1)
        {
            Real = (a, _, _) => Math.Sin(a),
            Complex = Complex.Sin,
            Derivatives = "cos(a)",
            Angle = Angle.Argument,
            Kernel = VectorMath.Sin,
        },
        new("cos", 1)
        {
            Real = (a, _, _) => Math.Cos(a),
            Complex = Complex.Cos,
            Derivatives = "-sin(a)",
            Angle = Angle.Argument,
            Kernel = VectorMath.Cos,
        },
        new("tan", 1)
        {
            Real = (a, _, _) => Math.Tan(a),
            Complex = Complex.Tan,
            Derivatives = "1 + f**2",
            Angle = Angle.Argument,
        },
        new("asin", 1)
        {
            Real = (a, _, _) => Math.Asin(a),
            Complex = ComplexInverses.Asin,
            LeavesReals = true,
            Derivatives = "1/cos(f)",
            Angle = Angle.Result,
        },
        new("acos", 1)
        {
            Real = (a, _, _) => Math.Acos(a),
            Complex = ComplexInverses.Acos,
            LeavesReals = true,
            Derivatives = "-1/sin(f)",
            Angle = Angle.Result,
        },
        new("atan", 1)
        {
            Real = (a, _, _) => Math.Atan(a),
            Complex = ComplexInverses.Atan,
            Derivatives = "1/(1 + a**2)",
            Angle = Angle.RealPartOfResult,
        },
        new("atan2", 2)
        {
            Real = (a, b, _) => a == 0 && b == 0 ? double.NaN : Math.Atan2(a, b),
            Derivatives = "b/(a**2 + b**2); -a/(a**2 + b**2)",
            Angle = Angle.Result,
        },
        new("sinh", 1)
        {
            Real = (a, _, _) => Math.Sinh(a),
            Complex = Complex.Sinh,
            Derivatives = "cosh(a)",
        },
        new("cosh", 1)
        {
            Real = (a, _, _) => Math.Cosh(a),
            Complex = Complex.Cosh,
            Derivatives = "sinh(a)",
        },
        new("tanh", 1)
        {
            Real = (a, _, _) => Math.Tanh(a),
            Complex = Complex.Tanh,

            // The first form keeps its digits far out. For a complex argument, it would overflow to NaN there.
            Derivatives = "imag(a) == 0 || abs(real(a)) < 100 ? cosh(a)**-2 : 0",
        },
        new("asinh", 1)
        {
            Real = (a, _, _) => Math.Asinh(a),
            Complex = ComplexInverses.Asinh,
            Derivatives = "1/cosh(f)",
            Angle = Angle.Result,
        },
        new("acosh", 1)
        {
            Real = (a, _, _) => Math.Acosh(a),
            Complex = ComplexInverses.Acosh,
            LeavesReals = true,
            Derivatives = "1/sinh(f)",
            Angle = Angle.Result,
        },
        new("atanh", 1)
        {
            Real = (a, _, _) => Math.Atanh(a),
            Complex = ComplexInverses.Atanh,
            Derivatives = "1/(1 - a**2)",
            Angle = Angle.ImaginaryPartOfResult,
        },
        new("abs", 1)
        {
            Real = (a, _, _) => Math.Abs(a),
            OfParts = "b == 0 ? abs(a) : sqrt(a**2 + b**2)",
            Derivatives = "a < 0 ? -1 : 1",
            KeepsIntegers = true,
            Kernel = BasicKernels.Abs,
        },
        new("real", 1) { OfParts = "a" },
        new("imag", 1) { OfParts = "b" },
        new("arg", 1) { OfParts = "b == 0 ? (a < 0 ? pi : 0) : atan2(b, a)", Angle = Angle.Result },
        new("conjg", 1) { OfParts = "a - I*b", Optional = true },
        new("conj", 1) { OfParts = "a - I*b", Optional = true },
        new("Sign", 1) { Formula = "a == 0 ? 0 : a/abs(a)", Optional = true },
        new("sgn", 1)
        {
            Real = (a, _, _) => Sign(a),
            Derivatives = "0",
            GivesInteger = true,
        },
        new("int", 1)
        {
            Real = (a, _, _) => Math.Truncate(a),
            Derivatives = "0",
            GivesInteger = true,
        },
        new("floor", 1)
        {
            Real = (a, _, _) => Math.Floor(a),
            Derivatives = "0",
            GivesInteger = true,
        },
        new("ceil", 1)
        {
            Real = (a, _, _) => Math.Ceiling(a),
            Derivatives = "0",
            GivesInteger = true,
        },
        new("round", 1)
        {
            Real = (a, _, _) => Math.Round(a, MidpointRounding.AwayFromZero),
            Derivatives = "0",
            GivesInteger = true,
            Optional = true,
        },
        new("cbrt", 1)
        {
            Real = (a, _, _) => Math.Cbrt(a),
            Derivatives = "1/(3*f**2)",
            Optional = true,
        },
        new("ln", 1) { Formula = "log(a)", Optional = true },
        new("log2", 1) { Formula = "log(a)/log(2)", Optional = true },
        new("pow", 2) { Formula = "a**b", Optional = true },
        new("min", 2)
        {
            Formula = "a < b || a != a ? a : b",
            KeepsIntegers = true,
            Optional = true,
        },
        new("max", 2)
        {
            Formula = "a > b || a != a ? a : b",
            KeepsIntegers = true,
            Optional = true,
        },
        // A product in which 0 beats infinity and NaN.
        new("_times", 2) { Real = (a, b, _) => a == 0 || b == 0 ? 0 : a * b },
        new("_modulo", 2) { Real = (a, b, _) => a % b, Derivatives = "1; -int(a/b)" },
        new("_power", 2)
        {
            Real = (a, b, _) => Math.Pow(a, b),
            LeavesReals = true,
            Derivatives = "_times(b, a == 0 ? 0**(b - 1) : f/a); _times(f, log(abs(a)))",
            Kernel = VectorMath.Power,
        },
    ];

    // Math.Sign throws for NaN, and drops the sign of a zero.
    private static double Sign(double x) =>
        x switch
        {
            > 0 => 1,
            < 0 => -1,
            _ => x,
        };
}
