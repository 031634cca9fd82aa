using PSCurveFit.Compilation;
using PSCurveFit.Expressions;
using PSCurveFit.Models;
using PSCurveFit.Solving;

namespace PSCurveFit.Tests.Odes;

/// <summary>Solutions and their sensitivities, against the closed forms and the derivatives of those.</summary>
public class SolutionTests
{
    public static TheoryData<string, string, string, double, double> ClosedForms =>
        new()
        {
            { "dN/dt = -k*N", "N_0*exp(-k*t)", "k = 0.7; N_0 = 3", -2, 12 },
            { "dN/dt = -k*N", "N_0*exp(-k*t)", "k = 7e8; N_0 = 3e-21", 0, 1e-8 },
            { "dN/dt = -k*N", "N_0*exp(-k*t)", "k = 7e-12; N_0 = 3e23", 0, 1e12 },
            { "dN/dt = -k*N", "N_0*exp(-k*t)", "k = 2; N_0 = 0", 0, 5 },
            { "dN/dt = -k*N(t); N(t0) = 2", "2*exp(-k*(t - t0))", "k = 0.5; t0 = 1901", 1899, 1910 },
            { "dN/dt = r*N*(1 - N/K)", "K/(1 + (K/N_0 - 1)*exp(-r*t))", "r = 2; K = 1e9; N_0 = 1", 0, 20 },
            {
                "A -> B : k1; B -> : k2; A(0) = A0; B",
                "A0*k1/(k2 - k1)*(exp(-k1*t) - exp(-k2*t))",
                "A0 = 5; k1 = 2; k2 = 0.3",
                0,
                15
            },
            { "2*M -> D : k; M(0) = M0; M", "M0/(1 + 2*k*M0*t)", "M0 = 1e-6; k = 1e6", 0, 20 },
            { "-> A : a; A -> 0 : k", "a/k*(1 - exp(-k*t))", "a = 3; k = 0.5", 0, 10 },
            { "dx/dt = v; dv/dt = -w^2*x; v(0) = 0; x", "x_0*cos(w*t)", "w = 3; x_0 = 2", 0, 60 },
            { "dy/dx = a*cos(w*x); y(0) = 0", "a/w*sin(w*t)", "a = 2; w = 5", 0, 10 },
            { "dA/dt = -k*A; A(0) = 1; A(t - d) + b*x", "exp(-k*(t - d)) + b*t", "k = 1; d = 0.5; b = 0.1", 0, 6 },
            {
                "A -> B : k; B -> C : k; C -> D : k; D -> E : k; E -> F : k; F -> G : k; G -> H : k; H -> I : k; "
                    + "I -> J : k; J -> K : k; K -> L : k; L -> : k; A(0) = 1; L",
                "(k*t)^11/39916800*exp(-k*t)",
                "k = 2",
                0,
                15
            },
            // Stiff: by a fast step, and by a state that follows a given curve.
            {
                "A -> B : k1; B -> C : k2; A(0) = 1; B",
                "k1/(k2 - k1)*(exp(-k1*t) - exp(-k2*t))",
                "k1 = 0.5; k2 = 1e9",
                0,
                10
            },
            {
                "dy/dt = -k*(y - sin(w*t)); y(0) = 0",
                "k*(k*sin(w*t) - w*cos(w*t) + w*exp(-k*t))/(k^2 + w^2)",
                "k = 1e7; w = 2",
                0,
                10
            },
            // Slopes that are not smooth.
            { "dy/dt = a*t^n; y(0) = 0", "a*t^(n + 1)/(n + 1)", "a = 2; n = 0.4", 0, 3 },
            { "dh/dt = -k*sqrt(h)", "t < 2*sqrt(h_0)/k ? (sqrt(h_0) - k*t/2)^2 : 0", "k = 1; h_0 = 4", 0, 7 },
            { "dy/dt = t > t1 ? a : 0; y(0) = 0", "t > t1 ? a*(t - t1) : 0", "t1 = 1.234; a = 2", 0, 5 },
            { "dy/dt = a*heaviside(t - t1); y(0) = 0", "t > t1 ? a*(t - t1) : 0", "t1 = 1.234; a = 2", 0, 5 },
            {
                "dy/dt = t > t1 ? a*sqrt(t - t1) : 0; y(0) = 0",
                "t > t1 ? 2*a/3*(t - t1)^1.5 : 0",
                "t1 = 1.234; a = 2",
                0,
                5
            },
            { "dy/dt = abs(t - m) < 0.001 ? a : 0; y(0) = 0", "t > m ? 0.002*a : 0", "m = 701.3; a = 2", 0, 1000 },
            {
                "dy/dt = a*exp(-((t - m)/s)^2); y(0) = 0",
                "a*s*sqrt(pi)/2*(1 + erf((t - m)/s))",
                "m = 70.3; a = 2; s = 0.2",
                0,
                100
            },
            {
                "dy/dt = y > c ? -a : -k*y",
                "t < (y_0 - c)/a ? y_0 - a*t : c*exp(-k*(t - (y_0 - c)/a))",
                "c = 1; a = 0.7; k = 2; y_0 = 3",
                0,
                6
            },
            {
                "dy/dt = t % P < d ? a : 0; y(0) = 0",
                "a*(floor(t/P)*d + min(t - P*floor(t/P), d))",
                "P = 24.1; d = 0.01; a = 3",
                0,
                1000
            },
            { "dy/dt = floor(t/P); y(0) = 0", "floor(t/P)*(t - P*(floor(t/P) + 1)/2)", "P = 0.77", 0, 10 },
        };

    [Theory]
    [MemberData(nameof(ClosedForms))]
    public void A_solution_and_its_sensitivities_follow_the_closed_form(
        string equations,
        string closedForm,
        string values,
        double from,
        double to
    )
    {
        // Unsorted, with repeats, and more than one block of them.
        var random = new SeededRandom(1);
        double[] times =
        [
            from,
            to,
            .. Enumerable.Range(0, 600).Select(_ => from + (to - from) * random.Next(500) / 499),
        ];
        NamedValue[] given = [.. NamedValue.ParseList(values, "the test")];

        double[][] solved = Gradient(equations, given, times);
        double[][] expected = Gradient(closedForm, given, times);
        double size = expected[given.Length].Max(Math.Abs);
        for (int j = 0; j <= given.Length; j++)
        {
            double effect = j < given.Length && given[j].Value != 0 ? size / Math.Abs(given[j].Value) : 0;
            double allowed = (j < given.Length ? 1e-7 : 1e-8) * Math.Max(expected[j].Max(Math.Abs), effect);
            Assert.InRange(solved[j].Zip(expected[j], (one, other) => Math.Abs(one - other)).Max(), 0, allowed);
        }
    }

    [Fact]
    public void A_decay_keeps_its_relative_accuracy_over_six_decades()
    {
        double[] solved = Gradient("dN/dt = -k*N; N(0) = 1", [new("k", 1, "")], [14])[1];
        Assert.Equal(1, solved[0] / Math.Exp(-14), 1e-7);
    }

    // The reference values of the Test Set for IVP Solvers (Mazzia and Magherini), for t = 1e11 and t = 2.
    [Theory]
    [InlineData("A -> B : k; 2*B -> B + C : 3e7; B + C -> A + C : 1e4; A(0) = 1; C", 0.04, 1e11, 0.9999999791665050)]
    [InlineData("dy/dt = v; dv/dt = ((1 - y^2)*v - y)/k; y(0) = 2; v(0) = 0; y", 1e-6, 2, 1.706167732170469)]
    public void A_stiff_problem_has_its_published_value(string equations, double k, double time, double expected) =>
        Assert.Equal(expected, Gradient(equations, [new("k", k, "")], [time])[1][0], 1e-8);

    [Theory]
    [InlineData("dy/dt = k*y^2; y(0) = 1", 2, "blows up at t = 1,")]
    [InlineData("dy/dt = k*y; y(0) = 1", 1000, "blows up at t = 34")]
    [InlineData("dy/dt = k*log(2 - t); y(0) = 1", 3, "undefined or infinite at or just after t = 2,")]
    [InlineData("dy/dt = k/y; y(0) = 0", 1, "undefined or infinite at or just after t = 0, where y = 0")]
    [InlineData("dy/dt = k; y(0) = log(k - 1)", 1, "no finite start")]
    [InlineData("dy/dt = y > 1 ? -k : k; y(0) = 0", 2, "flips to and fro without end at t = 1,")]
    [InlineData("dx/dt = v; dv/dt = -k*x; x(0) = 1; v(0) = 0; x", 1e9, "100,000 steps")]
    public void A_solution_that_ends_says_where_and_why(string equations, double time, string expected)
    {
        Model model = Compile(equations, [new("k", 1, "")]);
        Assert.True(
            double.IsNaN(
                model
                    .Value()
                    .Evaluate(
                        [1],
                        [
                            [time],
                        ],
                        1
                    )[1][0]
            )
        );
        Assert.Contains(expected, model.FailureAt([1], [time], default));
    }

    [Fact]
    public void Points_before_a_blow_up_keep_their_values()
    {
        double[] solved = Gradient("dy/dt = k*y^2; y(0) = 1", [new("k", 1, "")], [2, 0.5, -1])[1];
        Assert.True(double.IsNaN(solved[0]));
        Assert.Equal(2, solved[1], 1e-8);
        Assert.Equal(0.5, solved[2], 1e-8);
    }

    [Fact]
    public void Cancellation_reaches_inside_a_solution()
    {
        Model model = Compile("dy/dt = -k*y; y(0) = 1", [new("k", 1, "")]);
        using var runner = new TapeRunner(model.Value(), new CancellationToken(canceled: true));
        runner.SetParameters([1]);
        Assert.Throws<OperationCanceledException>(() =>
            runner.Run(
                [
                    [1],
                ],
                0,
                1
            )
        );
    }

    private static Model Compile(string text, NamedValue[] values)
    {
        ModelSource source = new DefinitionReader(Dialect.Plain, []).Read(text, []);
        string[] names = Array.ConvertAll(values, value => value.Name);
        return new Model(
            new Formula(source.Body, source.BodyText, source.Scope, [source.Equations?.Time ?? "t"], names)
        );
    }

    private static double[][] Gradient(string text, NamedValue[] values, double[] times) =>
        Compile(text, values)
            .Gradient()
            .Evaluate(Array.ConvertAll(values, value => value.Value), [times], times.Length);
}
