using PSCurveFit.Compilation;
using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Syntax;
using PSCurveFit.Solving;

namespace PSCurveFit.Analysis;

/// <summary>Quantities that are worked out from the parameters, with their errors by the delta method.</summary>
internal static class DerivedQuantities
{
    // An imaginary part of up to this share of the value is put down to rounding.
    private const double NegligibleImaginaryPart = 1e-12;

    /// <summary>An expression of the fit's parameters, which may also use the model's own definitions.</summary>
    public static FitQuantity Of(FitResult fit, string text, double level, CancellationToken cancellation = default)
    {
        Model model = Compile(fit, text);
        double[] values = fit.State.Values;
        double[][] outputs = model.Gradient().Evaluate(values, [], 1, cancellation);
        double value = outputs[outputs.Length - 1][0];
        double error = Bands.ErrorsOf(fit.WithBoundsReleased(cancellation), outputs)[0];
        double imaginary = model.Value().Evaluate(values, [], 1, cancellation)[0][0];
        if (!double.IsFinite(value) || Math.Abs(imaginary) > NegligibleImaginaryPart * Math.Abs(value))
        {
            throw new FitException(
                Fault.EvaluationFailed,
                fit.About($"'{text}' has no real value with {fit.Parameters}. Check the signs, or use abs(...).")
            );
        }
        double halfWidth = error == 0 ? 0 : fit.CriticalValue(level) * error;
        return new FitQuantity(fit)
        {
            Expression = text,
            Value = value,
            Error = error,
            Low = value - halfWidth,
            High = value + halfWidth,
        };
    }

    /// <summary>The expression as a model with the fit's parameters, and no input.</summary>
    private static Model Compile(FitResult fit, string text)
    {
        Formula fitted = fit.State.Model.Formula;
        Scope scope = fitted.Scope.Copy();
        foreach (FitParameter parameter in fit.Parameters.Where(parameter => parameter.Fixed))
        {
            scope.Set(parameter.Name, parameter.Value);
        }
        Expression body = Parse(text, scope.Dialect);
        if (fit.State.Model.Solution != null)
        {
            SetConditions(fit, body, scope);
        }
        string[] known =
        [
            .. fit.Parameters.Select(parameter => Scope.SplitElement(parameter.Name).Variable).Distinct(),
        ];
        if (new NameUsage(body, scope, []).Unknowns.Except(known).FirstOrDefault() is { } unknown)
        {
            string hint = fitted.Inputs.Contains(unknown)
                ? $" For the curve at some x, use {Setting.X}."
                : Words.Suggestion(unknown, known);
            throw new FitException(
                Fault.UnknownName,
                fit.About($"'{unknown}' is not a parameter of the fit, which has {Words.List(known)}.{hint}")
            );
        }
        return new Model(new Formula(body, text, scope, [], fitted.Parameters));
    }

    /// <summary>A condition of equations, such as a dose, has the one value that the fit's data gives it.</summary>
    private static void SetConditions(FitResult fit, Expression body, Scope scope)
    {
        string[] inputs = fit.State.Model.Formula.OwnInputs;
        List<string> needed = new NameUsage(body, scope, []).Unknowns;
        foreach (string name in inputs.Where((_, input) => input != fit.State.Model.TimeInput).Intersect(needed))
        {
            double[] values = [.. fit.State.Data.Inputs[Array.IndexOf(inputs, name)].Take(fit.State.Data.Count)];
            if (values.Distinct().Count() > 1)
            {
                throw new FitException(
                    Fault.UnknownName,
                    fit.About(
                        $"The states depend on {name}, which differs between the rows. For the curve at one time and "
                            + $"one {name}, use {Setting.X}. For an expression, fit each {name} as a group, and "
                            + $"{Remedy.ShareParameters}."
                    )
                );
            }
            scope.Set(name, values[0]);
        }
    }

    // A text that cannot be parsed would fail for every fit, so it ends the batch.
    private static Expression Parse(string text, Dialect dialect)
    {
        try
        {
            return Parser.Parse(text, dialect);
        }
        catch (FitException fault)
        {
            throw new FitException(fault.Fault, fault.Message, fault) { HasPlace = fault.HasPlace, EndsBatch = true };
        }
    }
}
