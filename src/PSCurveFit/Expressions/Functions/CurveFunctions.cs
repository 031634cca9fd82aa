using PSCurveFit.Equations;
using PSCurveFit.Expressions.Syntax;

namespace PSCurveFit.Expressions.Functions;

/// <summary>The functions that measured curves bring: each curve itself, and convolve.</summary>
internal static class CurveFunctions
{
    /// <summary>Its arguments are no values, so it is lowered by a rule of its own.</summary>
    public static readonly Builtin Convolve = new("convolve", 2);

    public static string HowToConvolve =>
        $"Write convolve(expression, irf), where irf is the name of a curve given with {Setting.Curve}.";

    public static Builtin Of(MeasuredCurve curve) =>
        new(curve.Name, 1) { Real = (a, _, _) => curve.At(a), Curve = curve };

    /// <summary>The curve that a call of convolve names.</summary>
    public static MeasuredCurve ResponseOf(Call convolve, Scope scope)
    {
        Expression second = convolve.Children[1];
        if (second is Variable { Name: var name } && scope.CurveNamed(name) is { } curve)
        {
            return curve;
        }
        string suggestion = Words.Suggestion(second.Place.Text, scope.Curves.Select(known => known.Name));
        string message = $"This is not the bare name of a measured curve.{suggestion} {HowToConvolve}";
        throw second.Place.Error(Fault.UnknownName, message);
    }
}
