using PSCurveFit.Analysis;
using PSCurveFit.Data;
using PSCurveFit.Files;
using PSCurveFit.Fitting;
using PSCurveFit.Tests.Plotting;
using static PSCurveFit.Tests.Analysis.Trials;
using static PSCurveFit.Tests.Support.Fits;

namespace PSCurveFit.Tests.Analysis;

public class ArchiveTests
{
    [Theory]
    [InlineData(Decay, "", FitLoss.Squares)]
    [InlineData(Decay, "c = 1", FitLoss.Cauchy)]
    [InlineData(Decay, "", FitLoss.Poisson)]
    [InlineData("k = 1/tau; half(q) = q/2; f(t) = a*exp(-k*t) + c # a remark", "", FitLoss.Squares)]
    [InlineData("array A[2]; A[1]*e**(-x/tau) + A[2]", "", FitLoss.Squares)]
    [InlineData("set angles degrees; a*cos(20*x)", "", FitLoss.Squares)]
    [InlineData("y = a*exp(-x/tau)", "", FitLoss.Squares)]
    [InlineData("Gaussian", "", FitLoss.Squares)]
    public void A_result_gives_the_same_answers_after_its_journey(string model, string held, FitLoss loss)
    {
        var lines = new LineMap();
        lines.Add(0, 5);
        lines.Add(4, 20);
        DataSet data = Stored("decay").WithErrors(0.2) with
        {
            Lines = lines,
            Source = "/a/b.csv",
            Group = "g\n1",
            YTitle = "Signal",
            InputTitles = ["Time"],
        };
        FitResult fit = data.Fit(model, settings: new FitSettings { Loss = loss }, held: held);
        FitResult back = Travelled(Travelled(fit));
        Assert.Equal(
            fit.Intervals(warnings: []).Values.Select(interval => interval.High),
            back.Intervals(warnings: []).Values.Select(interval => interval.High)
        );
        Assert.Equal(
            Residuals.Of(fit).Select(point => (point.Line, point.StandardizedResidual)),
            Residuals.Of(back).Select(point => (point.Line, point.StandardizedResidual))
        );
        Assert.Equal(Drawn.SvgText(new(), fit), Drawn.SvgText(new(), back));
        Assert.Equal(fit.Warning, back.Warning);
    }

    [Fact]
    public void Definitions_that_the_model_does_not_use_travel_too()
    {
        FitResult fit = Stored("decay").Fit("n = 2; life(q) = q*log(n); rate = 1/tau; " + Decay);
        Assert.Equal(
            DerivedQuantities.Of(fit, "life(1/rate)", 0.95).Error,
            DerivedQuantities.Of(Travelled(fit), "life(1/rate)", 0.95).Error
        );
    }

    [Theory]
    [InlineData(10, false)]
    [InlineData(60_000, true)]
    public void A_joint_fit_travels_whole_unless_it_is_large(int points, bool alone)
    {
        DataSet[] sets = [Noisy(x => x, 0, 4, points, 1), Noisy(x => x + 7, 0, 4, points, 1, 2)];
        FitResult fit = FitterOf("a*x + b", shared: ["a"]).FitJointly(sets, One)[1];
        FitResult back = Travelled(fit);
        FitIntervalMethod method = alone ? FitIntervalMethod.Asymptotic : FitIntervalMethod.Profile;
        Assert.Equal(fit.Intervals(method)["b"].Low, back.Intervals(method)["b"].Low);
        Assert.All(alone ? new[] { FitIntervalMethod.Profile, FitIntervalMethod.Bootstrap } : [], refused =>
            Assert.Contains($"{Setting.Method} Asymptotic", Refusal(Fault.InvalidResult, () => back.Intervals(refused)))
        );
    }

    [Fact]
    public void Any_damage_is_noticed()
    {
        byte[] whole = ResultArchive.Pack(Stored("decay").Fit(Decay));
        for (int place = 0; place < whole.Length; place += 7)
        {
            byte[] changed = [.. whole];
            changed[place] ^= 0x10;
            Refusal(Fault.InvalidResult, () => ResultArchive.Unpack(changed));
            Refusal(Fault.InvalidResult, () => ResultArchive.Unpack([.. whole.Take(place)]));
        }
    }

    private static FitResult Travelled(FitResult fit) => (FitResult)ResultArchive.Unpack(ResultArchive.Pack(fit));
}
