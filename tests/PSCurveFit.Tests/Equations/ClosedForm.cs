using PSCurveFit.Compilation;
using PSCurveFit.Equations;
using PSCurveFit.Expressions;
using PSCurveFit.Models;
using PSCurveFit.Solving;

namespace PSCurveFit.Tests.Equations;

/// <summary>Compares a model in x, a, b and c with a plain formula for the same function.</summary>
internal static class ClosedForm
{
    public static readonly double[] Values = [1.3, 0.7, 2.1];

    public static Model Compile(string text, params MeasuredCurve[] curves)
    {
        ModelSource source = new DefinitionReader(Dialect.Plain, [], curves).Read(text, []);
        return new Model(new Formula(source.Body, source.BodyText, source.Scope, ["x"], ["a", "b", "c"]));
    }

    public static double[] Curve(Model model, params double[] x) => model.Value().Evaluate(Values, [x], x.Length)[1];

    public static string? Failure(string text, double x = 1) => Compile(text).FailureAt(Values, [x], default);

    /// <summary>The value and its derivatives by the parameters, each to a part of the greatest of them.</summary>
    public static void Agrees(Model model, string plain, double[] x, double tolerance, params MeasuredCurve[] curves) =>
        Compare(model, Compile(plain, curves), one => one.Gradient().Evaluate(Values, [x], x.Length), tolerance);

    /// <summary>The residuals under errors in x, whose derivatives hold the model's second ones.</summary>
    public static void AgreesWithErrorsInX(Model model, string plain, double[] x, double tolerance)
    {
        double[] ones = Array.ConvertAll(x, _ => 1.0);
        var weighting = new Weighting(YError: true, InputErrors: 1);
        double[][] Residuals(Model one) =>
            one.Residuals(weighting, one.AllParameters).Evaluate(Values, [x, ones, ones, ones], x.Length);
        Compare(model, Compile(plain), Residuals, tolerance);
    }

    private static void Compare(Model model, Model plain, Func<Model, double[][]> outputs, double tolerance)
    {
        (double[][] expected, double[][] actual) = (outputs(plain), outputs(model));
        for (int point = 0; point < expected[0].Length; point++)
        {
            double size = expected.Max(output => Math.Abs(output[point]));
            Assert.True(double.IsFinite(size), $"{plain.Formula.Text} has no value at point {point}.");
            for (int k = 0; k < expected.Length; k++)
            {
                Close.To(expected[k][point], actual[k][point], 0, tolerance * size, $"Output {k} at point {point}");
            }
        }
    }
}
