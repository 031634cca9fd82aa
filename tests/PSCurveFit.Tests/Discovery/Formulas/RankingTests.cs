using PSCurveFit.Compilation;
using PSCurveFit.Data;
using PSCurveFit.Discovery.Formulas;
using PSCurveFit.Fitting;
using PSCurveFit.Solving;
using PSCurveFit.Tests.Searching;

namespace PSCurveFit.Tests.Discovery.Formulas;

public class RankingTests
{
    private static readonly DataSet Decay = Rankings.Curve(x => 5 * Math.Exp(-x / 2) + 1, noise: 0.02);

    [Theory]
    [Trait("Kind", "Sweep")]
    [InlineData("Constant", "5", 0.1)]
    [InlineData("Linear", "2*x + 3", 0.1)]
    [InlineData("Exponential", "7*exp(-x/3)", 0.02)]
    [InlineData("ExponentialGrowth", "3*exp(x/4)", 0)]
    [InlineData("DoseResponse", "2 + 8/(1 + (3/x)**2.5)", 0.005)]
    [InlineData("Gaussian + Linear", "4*exp(-(x - 6)**2/2) + 0.3*x + 1", 0.02)]
    [InlineData("a*x*exp(-b*x)", "4*x*exp(-x/2)", 0.005)]
    [InlineData("a*(1 - exp(-b*x)*cos(c*x))", "3*(1 - exp(-x/4)*cos(3*x))", 0.02)]
    [InlineData("a*abs(sin(b*x + c)) + d", "2*abs(sin(1.3*x + 0.4)) + 1", 0.02)]
    [InlineData("a*x**(-3)*exp(-b/x)", "300*exp(-6/x)/x**3", 0.005)]
    [InlineData("a*sin(b*x + c) + d*sin(2*b*x + f)", "2*sin(1.7*x + 1) + sin(3.4*x - 2)", 0.02)]
    public void The_formula_that_made_the_data_comes_first_under_its_best_known_name(
        string name,
        string truth,
        double noise
    )
    {
        DataSet grid = Rankings.Curve(_ => 0, noise, from: 0.25);
        Model model = Fits.Binder(truth + " + none", new()).Bind(grid).Model;
        double[] curve = model.Curve([0], grid);
        Assert.Equal(name, Rankings.Of(grid with { Y = [.. curve.Zip(grid.Y, (y, error) => y + error)] })[0].Name);
    }

    [Theory]
    [Trait("Kind", "Sweep")]
    [InlineData("two peaks")]
    [InlineData("rational")]
    public void The_first_is_as_good_as_the_truth_and_each_is_what_a_fit_with_no_start_gives(string family)
    {
        LabFit lab = LabFit.Draw(
            LabFamilies.Everyday.Concat(LabFormulaFamilies.Tuned).First(one => one.Name == family),
            seed: 1,
            points: 80
        );
        IReadOnlyList<RankedModel> models = Rankings.Of(lab.Data, first: 3);
        Assert.InRange(models[0].Fit.BIC, double.MinValue, lab.FromTruth().BIC + 2);
        Assert.All(models, model =>
        {
            Assert.Equal(model.Fit.FIT_WSSR, Fits.Run(model.Name, lab.Data).FIT_WSSR);
            Assert.Equal(model.Fit.FIT_WSSR, Fits.Run(model.Fit.Model, lab.Data).FIT_WSSR, 1e-9 * model.Fit.FIT_WSSR);
        });
    }

    [Fact]
    public void Curves_are_distinct_weights_fall_and_threads_change_nothing()
    {
        IReadOnlyList<RankedModel> models = Rankings.Of(Decay, first: 8);
        Assert.Equal(8, models.Select(model => Math.Round(model.Fit.FIT_WSSR, 9)).Distinct().Count());
        Assert.Equal(
            models.Select(model => model.Weight).OrderByDescending(weight => weight),
            models.Select(model => model.Weight)
        );
        Assert.InRange(models.Sum(model => model.Weight), 0.9, 1 + 1e-12);
        Assert.Equal(
            models.Select(model => (model.Name, model.Weight, model.Fit.FIT_WSSR)),
            Rankings.Of(Decay, first: 8, threads: 3).Select(model => (model.Name, model.Weight, model.Fit.FIT_WSSR))
        );
    }

    [Fact]
    public void A_decay_in_time_stamps_is_counted_from_the_first()
    {
        const double origin = 1.7e9;
        FitResult fit = Rankings
            .Of(Rankings.Curve(x => 5 * Math.Exp((origin - x) / 200) + 1, 0.01, origin, origin + 1000))[0]
            .Fit;
        Assert.Equal("a*exp(-(x - 1700000000)/b) + c", fit.Model);
        Assert.Equal(200, fit.Parameters["b"].Value, 2.0);
    }

    [Fact]
    public void A_short_stretch_cannot_choose_between_models() =>
        Assert.Equal(
            "SeveralModels",
            Rankings.Of(Rankings.Curve(x => 3 * Math.Sqrt(x) + 9, 0.1, from: 3, to: 10))[0].Fit.WarningId
        );

    [Fact]
    public void Errors_or_replicates_that_no_curve_meets_are_reported()
    {
        DataSet scattered = Fits.Noisy(_ => 0, 1, 8, count: 8, noise: 1);
        DataSet withErrors = scattered with { YError = [.. scattered.Y.Select(_ => 0.001)] };
        Assert.Contains("times as large as the errors", Rankings.Of(withErrors)[0].Fit.Warning);

        double[] x = [.. scattered.Inputs[0], .. scattered.Inputs[0]];
        DataSet twice = Fits.Points(x, [.. scattered.Y, .. scattered.Y.Select(y => y + 1e-5)]);
        Assert.StartsWith("NoModelFits", Rankings.Of(twice)[0].Fit.WarningId);
    }

    [Fact]
    public void No_corner_is_spent_on_a_last_point_that_is_off() =>
        Assert.All(
            Rankings.Of(Fits.Points([1, 2, 3, 4, 5, 6, 7, 8, 9], [3, 5, 7, 9, 11, 13, 15, 17, 19.1]), first: 3),
            model => Assert.DoesNotMatch(@"\?|abs", model.Name)
        );

    [Fact]
    public void A_robust_loss_sees_past_spikes()
    {
        DataSet spiked = Decay with { Y = [.. Decay.Y.Select((y, i) => i is 11 or 29 ? y + 3 : y)] };
        Assert.Equal("Exponential + Constant", Rankings.Of(spiked, settings: new() { Loss = FitLoss.Cauchy })[0].Name);
    }

    [Fact]
    public void With_no_time_the_likeliest_models_still_give_an_answer()
    {
        RankedModel model = Assert.Single(Rankings.Of(Decay, first: 5, new() { Timeout = TimeSpan.Zero }));
        Assert.Equal(("Exponential + Constant", FitStatus.TimedOut), (model.Name, model.Fit.Status));
        Assert.StartsWith("TimedOut", model.Fit.WarningId);
    }

    [Fact]
    public void A_wave_of_an_angle_may_lose_its_phase_and_with_it_its_only_shape()
    {
        DataSet data = Fits.Noisy(x => 3 * Math.Cos(Math.PI * x / 90) + 5, 0, 360, count: 37, noise: 0.02);
        Assert.Equal("a*cos(pi*x/90) + b", Rankings.Of(data)[0].Name);
    }

    [Fact]
    public void An_interruption_ends_it()
    {
        using var interruption = new CancellationTokenSource();
        var ranker = new ModelRanker(new FitSettings(), wanted: 1);
        Assert.ThrowsAny<OperationCanceledException>(() =>
            ranker.Rank(Decay, new Workers(1, interruption.Token), (_, _) => interruption.Cancel())
        );
    }

    [Fact]
    public void Data_with_no_curve_is_refused()
    {
        Assert.Equal(
            Fault.TooFewPoints,
            Assert.Throws<FitException>(() => Rankings.Of(Fits.Points([1, 2, 3], [1, 2, 4]))).Fault
        );
        Assert.Equal(
            Fault.InvalidData,
            Assert.Throws<FitException>(() => Rankings.Of(Fits.Points([1, 1, 1, 1], [1, 2, 4, 3]))).Fault
        );
    }

    [SkippableTheory]
    [Trait("Kind", "Sweep")]
    [InlineData("indometh1")]
    [InlineData("indometh3")]
    [InlineData("steam")]
    [InlineData("theoph1")]
    public void A_dozen_points_on_a_smooth_curve_get_no_wave_or_peak_beside_another_term(string name)
    {
        double[][] rows =
        [
            .. File.ReadLines(Support.Outside.Shared($"real-fits/data/{name}.csv"))
                .Skip(1)
                .Select(line =>
                    Array.ConvertAll(line.Split(','), cell =>
                        double.Parse(cell, System.Globalization.CultureInfo.InvariantCulture)
                    )
                ),
        ];
        RankedModel first = Rankings.Of(Fits.Points([.. rows.Select(row => row[0])], [.. rows.Select(row => row[1])]))[
            0
        ];
        Assert.DoesNotMatch(@"(Sine|Lorentzian|Gaussian|Logistic)\S* \+ (?!Constant|Linear)", first.Name);
        Assert.Equal(first.IsUncommon, first.Fit.WarningId.Contains("FewValuesOfX", StringComparison.Ordinal));
    }
}
