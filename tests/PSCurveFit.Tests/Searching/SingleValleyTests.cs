using PSCurveFit.Data;
using PSCurveFit.Fitting;
using PSCurveFit.Models;
using PSCurveFit.Searching;

namespace PSCurveFit.Tests.Searching;

public class SingleValleyTests
{
    private const string Decay = "a*exp(-x/T) + c";

    private static readonly FitSettings WholeSearch = new() { Search = FitSearch.Always };

    [Theory]
    [InlineData(Decay, true)]
    [InlineData("a*x**b + c", true)]
    [InlineData("v*x/(k + x) + n*x", true)]
    [InlineData("a/(1 + (x - m)**2)", false)]
    [InlineData("a*besj0(k*x)", false)]
    [InlineData("(a + b*x)*exp(-k*x)", false)]
    [InlineData("a*exp(-k*x) + b*exp(-2*k*x)", false)]
    [InlineData("a*exp(-(x/T)**b)", false)]
    [InlineData("a*sin(w*x)", false)]
    [InlineData("a*abs(x - m)", false)]
    public void Only_a_plain_shape_is_scanned(string model, bool isScanned)
    {
        DataSet data = Fits.Noisy(x => x, 1, 10, 50, 0.05);

        Assert.Equal(isScanned, SingleValley.Suits(ProblemOf(model, data), data));
    }

    [Fact]
    public void The_scan_finds_a_clean_decay()
    {
        Candidate? found = Scan(Decay, Fits.Noisy(x => 5 * Math.Exp(-x / 2) + 1, 0, 10, 50, 1e-6));

        Assert.NotNull(found);
        Assert.Equal([5.0, 2, 1], found.Values.Select(value => Math.Round(value, 4)));
    }

    [Fact]
    public void A_pattern_in_the_residuals_calls_for_the_whole_search() =>
        Assert.Null(Scan(Decay, Fits.Noisy(x => 5 * Math.Exp(-x / 2) + 0.2 * Math.Sin(2 * x), 0, 10, 50, 0.01)));

    [Fact]
    public void A_vague_shape_calls_for_the_whole_search() =>
        Assert.Null(Scan(Decay, Fits.Noisy(x => 5 * Math.Exp(-x / 40), 0, 10, 50, 0.05)));

    [Fact]
    public void An_edge_among_few_points_calls_for_the_whole_search() =>
        Assert.Null(Scan("a*tanh(x - m) + c", Fits.Noisy(x => Math.Tanh(x - 12), 0, 30, 30, 0.01)));

    [Fact]
    public void Two_valleys_call_for_the_whole_search()
    {
        static double Lines(double x) => 1 / (1 + (x - 3) * (x - 3)) + 1 / (1 + (x - 17) * (x - 17));

        Assert.Null(Scan("a/(1 + (x - m)**2)", Fits.Noisy(Lines, 0, 20, 50, 0.01)));
    }

    [Theory]
    [InlineData(20)]
    [InlineData(50)]
    public void The_answer_and_its_warnings_are_those_of_the_whole_search(int points)
    {
        LabFamily[] families =
        [
            new("decay", Decay, "a = sg*Y; T = X*lu(0.03, 0.8); c = Y*u(-3, 3)"),
            new("saturation", "v*x/(k + x)", "v = Y; k = X*lu(0.02, 0.8)"),
            new("twins", "a*exp(-k*x) + b*exp(-2*k*x)", "a = Y; k = lu(1, 10)/X; b = Y*u(-2, 2)"),
            new("twins", "(a + b*x)*exp(-k*x)", "a = Y; k = lu(2, 15)/X; b = Y*k*u(-2, 2)"),
        ];
        foreach (LabFamily family in families)
        {
            for (int seed = 1; seed <= 40; seed++)
            {
                LabFit lab = LabFit.Draw(family, seed, points);
                FitResult usual = lab.Searched();
                FitResult whole = Fits.Run(family.Model, lab.Data, settings: WholeSearch);

                Assert.True(LabFit.Succeeds(usual, whole), $"{family.Model}, seed {seed}");
                Assert.Equal(whole.Warning, usual.Warning);
            }
        }
    }

    private static SearchProblem ProblemOf(string model, DataSet data)
    {
        BoundModel bound = Fits.Binder(model, Fits.Choices()).Bind(data);
        return new SearchProblem(bound.Structure, bound.Given, bound.Structure.Nonlinear, bound.Bounds, new Workers(1));
    }

    private static Candidate? Scan(string model, DataSet data)
    {
        SearchProblem search = ProblemOf(model, data);
        using CandidateEvaluator evaluator = search.EvaluatorOn(data);
        return new SingleValley(search, evaluator).Find();
    }
}
