using System.Collections.Concurrent;
using PSCurveFit.Compilation;
using PSCurveFit.Data;
using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Syntax;
using PSCurveFit.Solving;

namespace PSCurveFit.Fitting;

/// <summary>
/// What each squared residual is multiplied by: an expression in the inputs, the measured y and the fitted f, or one
/// over the variance of the replicates or of each output's residuals. A set holds a weight w as the error 1/sqrt(w).
/// </summary>
internal sealed class WeightRule
{
    private const string OfReplicates = "Replicates";
    private const string PerOutput = "PerOutput";

    private readonly Scope scope = new(Dialect.Plain);
    private readonly Expression? body;
    private readonly string[] names = [];

    // By the names of a model's inputs.
    private readonly ConcurrentDictionary<string, (Model Model, int[] Columns)> compiled = [];

    public WeightRule(string text)
    {
        string[] words = [OfReplicates, PerOutput];
        string? word = Array.Find(words, known => text.Trim().Equals(known, StringComparison.OrdinalIgnoreCase));
        Text = word ?? text;
        if (word == null)
        {
            body = Parser.Parse(text, Dialect.Plain);
            names = [.. new NameUsage(body, scope, []).Unknowns];
        }
    }

    public string Text { get; }

    public bool IsExpression => body != null;

    public bool IsOfReplicates => Text == OfReplicates;

    public bool IsPerOutput => Text == PerOutput;

    public bool FollowsCurve => IsPerOutput || Array.Exists(names, name => name is "f" or "F");

    /// <summary>Weights a set for its first fit. Until there is a curve, the measured values stand in for it.</summary>
    /// <param name="inputs">The model's names for its inputs.</param>
    public DataSet Apply(DataSet data, string[] inputs)
    {
        if (data.Weighting().IsWeighted)
        {
            throw new FitException(
                Fault.InvalidArgument,
                $"{data.Name} has errors, which weight its points already. "
                    + $"Leave out {Setting.Weight}, or drop the errors with {Remedy.FitWithoutErrors}."
            );
        }
        if (IsOfReplicates)
        {
            return data with { YError = Replicates.Deviations(data) };
        }
        if (IsPerOutput)
        {
            return data with { YError = OutputNoise.FromValues(data) };
        }
        if (FollowsCurve)
        {
            return Follow(data, inputs, data.Y);
        }
        double[] weights = Require(data, inputs, data.Y, mayBeZero: true);
        DataSet kept = data.Excluding(point => weights[point] == 0, "by a weight of 0");
        return kept with { YError = [.. weights.Where(weight => weight > 0).Select(ErrorOf)] };
    }

    /// <summary>
    /// Weights a set by a curve that is not yet final. Where that gives no weight, as a curve that dips below 0 does
    /// for 1/f, the point gets the greatest, which draws the curve back.
    /// </summary>
    public DataSet Follow(DataSet data, string[] inputs, double[] curve)
    {
        if (IsPerOutput)
        {
            return data with { YError = OutputNoise.FromResiduals(data, curve) };
        }
        double[] weights = Evaluate(inputs, data.Inputs, data.Y, curve, data.Count);
        double greatest = weights.Where(IsUsable).DefaultIfEmpty(1).Max();
        return data with
        {
            YError = Array.ConvertAll(weights, weight => ErrorOf(IsUsable(weight) ? weight : greatest)),
        };
    }

    /// <summary>The weights of the points. The first that cannot be used is refused.</summary>
    public double[] Require(DataSet data, string[] inputs, double[] curve, bool mayBeZero)
    {
        double[] weights = Evaluate(inputs, data.Inputs, data.Y, curve, data.Count);
        int point = Array.FindIndex(weights, weight => !IsUsable(weight) && !(mayBeZero && weight == 0));
        if (point < 0)
        {
            return weights;
        }
        double x = data.Inputs[0][point];
        string fitted = FollowsCurve ? $", f = {Words.Number(curve[point])}" : "";
        string value = double.IsFinite(weights[point]) ? Words.Number(weights[point]) : "not finite";
        string wayOut =
            x == 0
                ? $"If that is a blank, leave it out with {Setting.ExcludeRange} '[0:0]', or add a constant, "
                    + "as in '1/(x + 0.5)'."
                : $"Leave such points out with {Setting.ExcludeRange}, or choose another {Setting.Weight}.";
        throw new FitException(
            Fault.InvalidWeight,
            $"{data.PlaceOf(point)}: the weight {Text} is {value} at x = {Words.Number(x)}, "
                + $"y = {Words.Number(data.Y[point])}{fitted}. {wayOut}"
        );
    }

    /// <summary>The weight of a new reading that lies on the curve. It is only for an expression.</summary>
    public double At(string[] inputs, double[] place, double y) =>
        Evaluate(inputs, Array.ConvertAll(place, input => new[] { input }), [y], [y], 1)[0];

    private static bool IsUsable(double weight) => weight > 0 && double.IsFinite(weight);

    private static double ErrorOf(double weight) => 1 / Math.Sqrt(weight);

    // A weight that is not real is NaN.
    private double[] Evaluate(string[] inputs, double[][] places, double[] y, double[] curve, int count)
    {
        (Model model, int[] columns) = compiled.GetOrAdd(string.Join(" ", inputs), _ => Compile(inputs));
        double[][] all = [.. places, y, curve];
        double[][] parts = model.Value().Evaluate([], Array.ConvertAll(columns, column => all[column]), count);
        return
        [
            .. parts[1].Select((real, point) => parts[0][point] == 0 || !double.IsFinite(real) ? real : double.NaN),
        ];
    }

    private (Model, int[]) Compile(string[] inputs)
    {
        // With two inputs, y is usually the second, and what was measured is z.
        int ColumnOf(string name) =>
            name switch
            {
                "f" or "F" => inputs.Length + 1,
                _ when inputs.Contains(name) => Array.IndexOf(inputs, name),
                "x" or "X" => 0,
                "y" or "Y" or "z" or "Z" => inputs.Length,
                _ => throw new FitException(
                    Fault.UnknownName,
                    $"{Setting.Weight} takes {OfReplicates}, {PerOutput} or an expression such as '1/x^2', "
                        + "in which x is the "
                        + $"independent column, y the measured one and f the curve. It has '{name}'. If that is "
                        + $"another column, give {Setting.YError} '(1/sqrt({Text}))'."
                )
                {
                    EndsBatch = true,
                },
            };

        int[] columns = Array.ConvertAll(names, ColumnOf);
        return (new Model(new Formula(body!, Text, scope, names, [])), columns);
    }
}
