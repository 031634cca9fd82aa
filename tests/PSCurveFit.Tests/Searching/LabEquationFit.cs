using PSCurveFit.Compilation;
using PSCurveFit.Data;
using PSCurveFit.Expressions;
using PSCurveFit.Fitting;
using PSCurveFit.Models;
using PSCurveFit.Solving;

namespace PSCurveFit.Tests.Searching;

/// <summary>
/// A kind of experiment that needs equations. The truth is text: T, Y and Z are units, u and lu draw evenly and
/// log-evenly, and the time runs from lo to hi (0 to T unless it says otherwise). Names in capitals that end in _ are
/// known to the fit. With a list of doses, each is a run of its own.
/// </summary>
/// <param name="Measured">The outputs, with commas between them.</param>
internal sealed record EquationFamily(string Name, string Model, string Measured, string Truth, double[] Doses = null);

/// <summary>A seeded draw from such a family, with units across 8 orders of magnitude, and noise.</summary>
internal sealed record LabEquationFit(EquationFamily Family, DataSet Data, NamedValue[] Truth)
{
    private const string Helpers = "u(p,q) = p + (q-p)*rand(0); lu(p,q) = p*(q/p)**rand(0); lo = 0; hi = T";

    public static LabEquationFit Draw(EquationFamily family, int seed)
    {
        var random = new SeededRandom(
            seed * 7919L + family.Model.Aggregate(0, (hash, c) => (hash * 31 + c) % 1_000_003)
        );
        string units = string.Concat("TYZ".Select(unit => $"{unit} = {Words.Exact(random.LogBetween(1e-4, 1e4))}; "));
        string seeding = $"seeded = rand({{{1 + random.Next(1 << 30)},{1 + random.Next(1 << 30)}}})";
        Scope drawn = new DefinitionReader(Dialect.Plain, [])
            .Read($"{units} {seeding}; {Helpers}; {family.Truth}; T", [])
            .Scope;

        var none = new ParameterChoices();
        ModelSource source = ModelSource.Parse(TextOf(family), ref none);
        NamedValue[] truth =
        [
            .. source
                .Usage()
                .Unknowns.Except([source.Equations.Time, "dose", Formula.OutputNumber])
                .Select(name => new NamedValue(name, drawn.Variables[name].Real, "the truth")
                {
                    Fixed = name.EndsWith("_", StringComparison.Ordinal),
                }),
        ];

        double[] times = Times(random, drawn.Variables["lo"].Real, drawn.Variables["hi"].Real, 30 + random.Next(40));
        double[][] inputs =
            family.Doses == null
                ? [times]
                :
                [
                    [.. family.Doses.SelectMany(_ => times)],
                    [.. family.Doses.SelectMany(dose => times.Select(_ => dose * drawn.Variables["Z"].Real))],
                ];
        List<DataSet> columns =
        [
            .. source.Outputs.Texts.Select(output => new DataSet
            {
                Count = inputs[0].Length,
                Inputs = inputs,
                InputTitles = ["t", "dose"],
                Y = new double[inputs[0].Length],
                YTitle = output,
                Group = output,
            }),
        ];
        var blank = new LabEquationFit(family, source.Outputs.Stack(columns)[0], truth);
        return blank with { Data = blank.Noisy(random) };
    }

    public FitResult FromTruth() => Fit(Truth, threads: 1, FitSearch.Never);

    public FitResult Searched(int threads = 1) => Fit([.. Truth.Where(value => value.Fixed)], threads, FitSearch.Auto);

    private static ModelText TextOf(EquationFamily family) =>
        new(family.Model) { Outputs = family.Measured.Split(',') };

    private static double[] Times(SeededRandom random, double low, double high, int points)
    {
        double power = random.Next(3) == 0 ? 1.5 : 1;
        double jitter = random.Next(2);
        return
        [
            .. Enumerable
                .Range(0, points)
                .Select(i => Math.Pow((i + jitter * random.NextDouble()) / points, power))
                .Select(part =>
                    low > 0 && high > 50 * low ? low * Math.Pow(high / low, part) : low + (high - low) * part
                ),
        ];
    }

    /// <summary>Outputs of very different sizes get errors, as anyone would give them.</summary>
    private DataSet Noisy(SeededRandom random)
    {
        BoundModel bound = BinderFor(Truth).Bind(Data);
        double[] curve = bound.Model.Curve(bound.Given, Data);
        double share = random.LogBetween(0.003, 0.04);
        var noise = new double[curve.Length];
        foreach (IGrouping<int, int> output in Data.PointsByOutput())
        {
            double range = output.Max(point => curve[point]) - output.Min(point => curve[point]);
            output.ToList().ForEach(point => noise[point] = share * range);
        }
        return Data with
        {
            Y = [.. curve.Select((value, point) => value + noise[point] * random.NextNormal())],
            YError = noise.Max() > 10 * noise.Min() ? noise : null,
        };
    }

    private ModelBinder BinderFor(NamedValue[] values)
    {
        var choices = new ParameterChoices { Values = values };
        return new ModelBinder(ModelSource.Parse(TextOf(Family), ref choices), choices, _ => null);
    }

    private FitResult Fit(NamedValue[] values, int threads, FitSearch search) =>
        new Fitter(BinderFor(values), new FitSettings { Search = search }).Fit(Data, new Workers(threads));
}
