using PSCurveFit.Compilation;
using PSCurveFit.Data;
using PSCurveFit.Equations;
using PSCurveFit.Expressions;
using PSCurveFit.Fitting;
using PSCurveFit.Models;
using PSCurveFit.Solving;

namespace PSCurveFit.Tests.Searching;

/// <summary>
/// A seeded draw from a family that has an integral, a root or a curve, with units across 8 orders of magnitude. A
/// truth
/// that defines shape(x) gets that as the measured curve k, on the data's range and with noise of its own.
/// </summary>
internal sealed record LabIntegral(ModelText Text, DataSet Data, ParameterChoices Truth)
{
    private const string Helpers = "r(p,q) = p + (q-p)*rand(0); lu(p,q) = p*(q/p)**rand(0); lo = 0; hi = X";
    private const int CurvePoints = 256;

    public static FitResult Fit(ModelText text, DataSet data, ParameterChoices choices, FitSettings? settings = null)
    {
        var binder = new ModelBinder(ModelSource.Parse(text, ref choices), choices, _ => null);
        return new Fitter(binder, settings ?? new FitSettings()).Fit(data, new Workers(1));
    }

    public static LabIntegral Draw(LabFamily family, int seed)
    {
        var random = new SeededRandom(seed * 7919L + family.Model.Sum(c => c));
        string units = string.Concat("XY".Select(unit => $"{unit} = {Words.Exact(random.LogBetween(1e-4, 1e4))}; "));
        string seeding = $"seeded = rand({{{1 + random.Next(1 << 30)},{1 + random.Next(1 << 30)}}})";
        string definitions = $"{units} {seeding}; {Helpers}; {family.Truth}; 0";
        Scope truth = new DefinitionReader(Dialect.Plain, []).Read(definitions, []).Scope;
        double At(double share) =>
            truth.Variables["lo"].Real + share * (truth.Variables["hi"].Real - truth.Variables["lo"].Real);

        var text = new ModelText(family.Model) { Curves = CurvesOf(truth, At, random) };
        ModelSource source = new DefinitionReader(Dialect.Plain, [], text.Curves).Read(family.Model, []);
        string[] names = [.. source.Usage().Unknowns.Except(["x"])];
        double[] values = Array.ConvertAll(names, name => truth.Variables[name].Real);
        var model = new Model(new Formula(source.Body, source.BodyText, source.Scope, ["x"], names));

        int points = text.Curves.Count > 0 ? CurvePoints : 60;
        double jitter = random.Next(2);
        double[] x = [.. Enumerable.Range(0, points).Select(i => At((i + jitter * random.NextDouble()) / points))];
        double[] curve = model.Curve(values, Fits.Points(x, x));
        double noise = (curve.Max() - curve.Min()) * random.LogBetween(0.002, 0.02);
        DataSet data = Fits.Points(x, Array.ConvertAll(curve, value => value + noise * random.NextNormal()));
        List<NamedValue> starts = [.. names.Select((name, j) => new NamedValue(name, values[j], "the truth"))];
        return new LabIntegral(text, data, new ParameterChoices { Values = starts });
    }

    public FitResult FromTruth() => Fit(Text, Data, Truth);

    public FitResult Searched() => Fit(Text, Data, Fits.Choices());

    private static List<MeasuredCurve> CurvesOf(Scope truth, Func<double, double> at, SeededRandom random)
    {
        if (!truth.Functions.TryGetValue("shape", out var shape))
        {
            return [];
        }
        var interpreter = new Interpreter(truth);
        double Measured(double x) =>
            interpreter.Evaluate(shape.Body, ["x"], [x]).Real * (1 + 0.005 * random.NextNormal());

        double[] x = [.. Enumerable.Range(0, CurvePoints).Select(i => at((double)i / CurvePoints))];
        return [new MeasuredCurve("k", x, Array.ConvertAll(x, Measured))];
    }
}
