using PSCurveFit.Data;
using PSCurveFit.Discovery.Formulas;
using PSCurveFit.Models;

namespace PSCurveFit.Tests.Discovery.Formulas;

public class CandidateTests
{
    [Fact]
    public void Every_model_of_the_library_is_tried_or_repeats_one_that_is()
    {
        IEnumerable<string> known =
        [
            .. LibraryTerms.All.Select(term => term.Model.Name),
            .. LibraryTerms.LeftOut,
            .. BasisTerms.Polynomials,
        ];
        Assert.Equal(ModelLibrary.All.Select(model => model.Name).OrderBy(name => name), known.OrderBy(name => name));
    }

    [Fact]
    public void Every_first_candidate_compiles_with_no_warning_and_has_its_shapes_first()
    {
        TermSum[] sums =
        [
            .. FirstCandidates.Library,
            .. FirstCandidates.OnSlope,
            .. FirstCandidates.Bases,
            .. FirstCandidates.Built,
            .. FirstCandidates.LibraryPairs,
        ];
        Assert.All(sums.Where(sum => sum.IsSensible), sum =>
        {
            BoundModel bound = CompiledSums.Of(sum);
            Assert.Empty(bound.Remarks);
            Assert.Equal(sum.ParameterCount, bound.Model.UsedCount);
            Assert.All(bound.Structure.Nonlinear, j => Assert.InRange(j, 0, sum.StartOf(sum.Shapes.Length) - 1));
        });
    }

    [Theory]
    [InlineData("a/(x - b)", 1e-9, 4.321, true)]
    [InlineData("a/(x - b)**2", 1e-12, 4.321, true)]
    [InlineData("a*tan(b*x)", 1e-6, 0.2, true)]
    [InlineData("a*sqrt(abs(x - b) - 0.1)", 0.1, 4.5, true)]
    [InlineData("a/(x - b)", 1, -1, false)]
    [InlineData("a*sin(x - b)/(x - b)", 1, 4.321, false)]
    public void A_pole_is_found_between_the_points_however_weak(string formula, double a, double b, bool hasPole)
    {
        DataSet data = Fits.Noisy(Math.Cos, 0, 10, count: 11, noise: 0);
        Assert.Equal(hasPole, Poles.LieInRange(Fits.Binder(formula, new()).Bind(data), [a, b], data));
    }

    [Fact]
    public void Of_equals_the_simpler_leads_and_otherwise_weights_follow_the_scores()
    {
        DataSet data = Rankings.Curve(x => x, noise: 0.1);
        var line = new RankedModel("Linear", Fits.Run("Linear", data), Bic: 1.5, Score: 1.5);
        var parabola = new RankedModel("Quadratic", Fits.Run("Quadratic", data), Bic: 0, Score: 0);
        Assert.Equal(
            [("Linear", 0.5), ("Quadratic", 0.5)],
            Standings.Of([parabola, line]).Select(model => (model.Name, model.Weight))
        );

        RankedModel first = Standings.Of([line with { Bic = 4, Score = 4 }, parabola])[0];
        Assert.Equal("Quadratic", first.Name);
        Assert.Equal(1 / (1 + Math.Exp(-2)), first.Weight, 1e-12);
    }
}
