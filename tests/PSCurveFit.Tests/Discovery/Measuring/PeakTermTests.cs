using PSCurveFit.Discovery.Measuring;
using PSCurveFit.Tests.Support;

namespace PSCurveFit.Tests.Discovery.Measuring;

public class PeakTermTests
{
    private const string Bell = "g(x,m,s) = exp(-(x - m)**2/(2*s**2)); ";

    // Each model has a peak of height 5 at 6 and one of height 2 at 13.
    [Theory]
    [InlineData(Bell + "b*g(x,n,t) + a*g(x,m,s) + c*x + d", "a=5; m=6; s=1; b=2; n=13; t=1; c=0.1; d=1")]
    [InlineData(Bell + "c - (a*g(x,m,s) - b*g(x,n,s))", "a=-5; m=6; s=1; b=2; n=13; c=1")]
    [InlineData(Bell + "A*(g(x,m,s) + r*g(x,n,s))/2", "A=10; m=6; s=1; r=0.4; n=13")]
    [InlineData(Bell + "A*(g(x,m,s) + r*g(x - m,d,s))", "A=5; m=6; s=1; r=0.4; d=7")]
    [InlineData(Bell + "sum [i=1:2] (a + b*i)*g(x,m + d*i,s)", "a=8; b=-3; m=-1; d=7; s=1")]
    [InlineData(
        Bell + "a*g(x,m,s) + b*g(x,n,s) + k*erfc((x - m)/s) + c*(x - m)",
        "a=5; m=6; s=1; b=2; n=13; k=1; c=0.1"
    )]
    [InlineData(Bell + "a*g(x,m,s) + b*g(x,n,s) + k/(1 + c*x)**2", "a=5; m=6; s=1; b=2; n=13; k=3; c=0.3")]
    [InlineData(
        Bell + "a*g(x,m,s) + b*g(x,n,s) + k/(x + c) + d*(x - 10)**2",
        "a=5; m=6; s=1; b=2; n=13; k=3; c=1; d=0.01"
    )]
    [InlineData("sigma2 = 2*sigma1; Gaussian + Gaussian", "height1=5; center1=6; sigma1=0.5; height2=2; center2=13")]
    [InlineData("Gaussian(x, h, m, 2*s) + Lorentzian(x, k, n, s)", "h=5; m=6; s=0.5; k=2; n=13")]
    [InlineData("PseudoVoigt(x, h, f, m, w) + PseudoVoigt(x, k, f, n, w)", "h=5; m=6; w=1; f=0.4; k=2; n=13")]
    [InlineData(Bell + "a*(g(x,m,s) + 0.4*g(x,m + 7,s))", "a=5; m=6; s=1")]
    [InlineData(
        Bell + "B(u) = (max(2 - abs(u), 0)**3 - 4*max(1 - abs(u), 0)**3)/6; a*g(x,m,s) + b*g(x,n,s) + c*B(x/9 - 1)",
        "a=5; m=6; s=1; b=2; n=13; c=3"
    )]
    public void A_sum_is_taken_apart_however_it_is_written(string model, string truth)
    {
        List<FitPeak> peaks = Peaks.Fit(model, truth, noise: 1e-7).Rows();

        Assert.Equal([(6, 5), (13, 2)], peaks.Select(peak => (Math.Round(peak.Center, 3), Math.Round(peak.Height, 3))));
        Assert.All(peaks, peak => Assert.Empty(peak.Remarks));
    }

    [Fact]
    public void A_doublet_with_no_parameter_of_its_own_is_two_peaks_though_it_has_one_top()
    {
        FitResult fit = Peaks.Fit(Bell + "a*(g(x,m,s) + g(x,m + 1,s)/2)", "a=5; m=9; s=1");

        Assert.Equal([fit.Value("m"), fit.Value("m") + 1], fit.Rows().Select(peak => peak.Center));
    }

    [Fact]
    public void Two_exponentials_back_to_back_are_one_peak()
    {
        FitResult fit = Peaks.Fit(
            "t(u,k) = exp(k/2*(k*s**2 + 2*u))*erfc((k*s**2 + u)/(sqrt(2)*s)); "
                + "N*a*b/(2*(a + b))*(t(x - m, "
                + "a) + t(m - x, b))",
            "N=5; a=2; b=0.5; s=0.5; m=7"
        );

        FitPeak peak = Assert.Single(fit.Rows());

        Close.To(fit.Value("N"), peak.Area, 1e-10);
        Close.To(fit.Parameters["N"].Error, peak.Area_err, 1e-6);
    }

    [Fact]
    public void A_narrow_and_a_broad_peak_at_one_place_are_two()
    {
        FitResult fit = Peaks.Fit(Bell + "a*g(x,m,s) + b*g(x,m,t)", "a=5; m=9; s=0.5; b=2; t=3");

        List<FitPeak> peaks = fit.Rows();

        Assert.Equal([fit.Value("a"), fit.Value("b")], peaks.Select(peak => peak.Height));
    }

    [Theory]
    [InlineData("fraction=0")]
    [InlineData("fraction=1")]
    [InlineData("height=1; width=1; fraction=0.5")]
    public void A_pseudo_Voigt_peak_is_one_whatever_is_fixed(string held)
    {
        FitResult fit = Peaks.Fit("PseudoVoigt", "height=5; center=8; width=1; fraction=0.5", held: held);

        FitPeak peak = Assert.Single(fit.Rows());

        Close.To(2 * fit.Value("width"), peak.FWHM, 1e-12);
        Assert.Empty(peak.Remarks);
    }

    [Theory]
    [InlineData("center=8.03; sigma=1e-9", "PeakBetweenPoints")]
    [InlineData("center=23; sigma=3", "PeakOutsideData")]
    [InlineData("center=-1e6; sigma=0.01", "PeakOutsideData")]
    public void A_peak_that_the_data_does_not_show_is_measured_with_a_warning(string held, string id)
    {
        FitResult fit = Peaks.Fit("Gaussian + Linear", "slope=1; intercept=2", held: $"height=5; {held}");

        FitPeak peak = Assert.Single(fit.Rows());

        Assert.Equal(fit.Value("center"), peak.Center);
        Close.To(Peaks.GaussianWidth * fit.Value("sigma"), peak.FWHM, 1e-12);
        Close.To(5 * fit.Value("sigma") * Math.Sqrt(2 * Math.PI), peak.Area, 1e-10);
        Assert.Equal(id, peak.WarningId);
    }

    [Theory]
    [InlineData("Doniach", "amplitude=5; center=12; width=1; asymmetry=0.1", "Doniach")]
    [InlineData("Moffat", "height=5; center=8; width=1; beta=0.4", "Moffat")]
    public void Tails_that_enclose_no_area_give_an_infinite_one(string model, string truth, string shape)
    {
        FitPeak peak = Assert.Single(Peaks.Fit(model, truth).Rows());

        Assert.Equal((shape, double.PositiveInfinity, double.NaN), (peak.Shape, peak.Area, peak.Area_err));
        Assert.Equal("PeakAreaUnknown", peak.WarningId);
    }

    [Theory]
    [InlineData("Exponential + Linear", "amplitude=5; tau=3; slope=0.1; intercept=1", "No term of it has one top")]
    [InlineData("Quadratic", "c0=1; c1=20; c2=-1", "No term of it has one top")]
    [InlineData("Logistic", "amplitude=5; center=8; width=1", "No term of it has one top")]
    [InlineData(Bell + "(a + b*x)*(1 - d*g(x,m,s))", "a=5; b=0.1; d=0.5; m=8; s=1", "does not fall to 0")]
    [InlineData(Bell + "exp(-x/t)*(g(x,m,s) + g(x,n,s))", "t=9; m=6; n=13; s=1", "several humps")]
    [InlineData("BreitWigner", "amplitude=1; q=3; width=1; center=8", "does not fall to 0")]
    [InlineData("DampedSine", "amplitude=1; tau=9; frequency=0.3; phase=1", "turns near")]
    [InlineData("dy/dx = a - k*y; y(0) = 0", "a=1; k=0.3", "equations")]
    public void A_model_with_no_peak_to_measure_is_an_error_that_says_why(string model, string truth, string cause)
    {
        FitResult fit = Peaks.Fit(model, truth);

        Assert.Contains(cause, Assert.Throws<FitException>(fit.Rows).Message);
    }

    [Fact]
    public void A_term_that_hides_peaks_puts_a_warning_on_the_other_rows()
    {
        FitResult fit = Peaks.Fit(Bell + "a*g(x,10,s) + exp(-x/t)*(g(x,4,s) + g(x,16,s))", "a=5; s=1; t=30");

        FitPeak peak = Assert.Single(fit.Rows());

        Assert.Equal("TermNotMeasured", peak.WarningId);
        Assert.Contains("several humps", peak.Warning);
    }

    [Fact]
    public void A_named_term_that_is_no_peak_gets_a_row_that_says_so()
    {
        FitResult fit = Peaks.Fit("a*x + b", "a=1; b=2");

        FitPeak peak = Assert.Single(PeakTable.Of(fit, [new NamedPeak("Gaussian", "a*x", 5, 1)], default));

        Assert.Equal((5, double.NaN, "TermNotMeasured"), (peak.Center, peak.Height, peak.WarningId));
    }
}
