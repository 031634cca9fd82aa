using MathNet.Numerics;
using PSCurveFit.Analysis;
using PSCurveFit.Discovery.Measuring;
using PSCurveFit.Tests.Support;

namespace PSCurveFit.Tests.Discovery.Measuring;

public class PeakMeasureTests
{
    private const string GaussianForms = "center; height; 2*sqrt(2*log(2))*abs(sigma); height*abs(sigma)*sqrt(2*pi)";

    // Each row has the closed forms of the centre, height, width and area, or ? where there is none.
    [Theory]
    [InlineData("Gaussian + Linear", "height=5; center=8; sigma=1; slope=0.1; intercept=2", "Gaussian", GaussianForms)]
    [InlineData("Gaussian + Constant", "height=-5; center=8; sigma=-1; offset=9", "Gaussian", GaussianForms)]
    [InlineData("a*exp(-((x-b)/c)**2)", "a=5; b=8; c=2", "Gaussian", "b; a; 2*c*sqrt(log(2)); a*c*sqrt(pi)")]
    [InlineData("a*2**(-((b-x)/c)**2)", "a=5; b=8; c=2", "Gaussian", "b; a; 2*c; a*c*sqrt(pi/log(2))")]
    [InlineData(
        "I0*(1 - d*exp(-((x-b)/c)**2))",
        "I0=5; d=0.3; b=8; c=2",
        "Gaussian",
        "b; -I0*d; 2*c*sqrt(log(2)); -I0*d*c*sqrt(pi)"
    )]
    [InlineData(
        "Lorentzian + Exponential",
        "height=5; center=8; gamma=1; amplitude=4; tau=9",
        "Lorentzian",
        "center; height; 2*gamma; pi*height*gamma"
    )]
    [InlineData("a/((x-m)**2 + b)", "a=5; m=8; b=2", "Lorentzian", "m; a/b; 2*sqrt(b); pi*a/sqrt(b)")]
    [InlineData(
        "Voigt",
        "area=5; center=8; sigma=1; gamma=0.5",
        "Voigt",
        "center; area*VP(0, sigma, gamma); VP_fwhm(sigma, gamma); area"
    )]
    [InlineData(
        "Voigt",
        "area=5; center=8; sigma=0.3; gamma=2",
        "Voigt",
        "center; area*VP(0, sigma, gamma); VP_fwhm(sigma, gamma); area"
    )]
    [InlineData(
        "Voigt",
        "area=5; center=8; sigma=2; gamma=0.02",
        "Voigt",
        "center; area*VP(0, sigma, gamma); VP_fwhm(sigma, gamma); area"
    )]
    [InlineData(
        "PseudoVoigt + Constant",
        "height=5; center=8; width=1; fraction=0.3; offset=1",
        "PseudoVoigt",
        "center; height; 2*width; height*width*((1 - fraction)*sqrt(pi/log(2)) + fraction*pi)"
    )]
    [InlineData(
        "a*exp(-log(2)*((x-m)/w)**2) + b/(1 + ((x-m)/w)**2)",
        "a=3; b=2; m=8; w=1",
        "PseudoVoigt",
        "m; a + b; 2*w; w*(a*sqrt(pi/log(2)) + b*pi)"
    )]
    [InlineData(
        "Moffat",
        "height=5; center=8; width=1; beta=0.7",
        "Moffat",
        "center; height; 2*width*sqrt(2**(1/beta) - 1); height*width*sqrt(pi)*gamma(beta - 0.5)/gamma(beta)"
    )]
    [InlineData("Pearson7", "height=5; center=8; width=1; exponent=2", "Pearson7", "center; height; 2*width; ?")]
    [InlineData("a/(1 + ((x-m)/w)**2)**2", "a=5; m=8; w=1", "Pearson7", "m; a; 2*w*sqrt(sqrt(2) - 1); a*w*pi/2")]
    [InlineData("a*abs(1/(1 + I*(x-m)/w))**2", "a=5; m=8; w=1", "Lorentzian", "m; a; 2*w; a*w*pi")]
    [InlineData("StudentT", "area=5; center=8; nu=3", "StudentT", "center; ?; ?; area")]
    [InlineData(
        "Pearson4",
        "height=5; center=8; width=1; exponent=2; skew=1",
        "Pearson4",
        "center - width*skew/(2*exponent); ?; ?; ?"
    )]
    [InlineData(
        "SplitLorentzian",
        "height=5; center=8; left=1; right=2",
        "SplitLorentzian",
        "center; height; left + right; pi/2*height*(left + right)"
    )]
    [InlineData(
        "LogNormal",
        "area=5; mu=1.5; sigma=0.6",
        "LogNormal",
        "exp(mu - sigma**2); area*exp(sigma**2/2 - mu)/(sigma*sqrt(2*pi)); "
            + "2*exp(mu - "
            + "sigma**2)*sinh(sigma*sqrt(2*log(2))); area"
    )]
    [InlineData("SkewedGaussian", "area=5; center=8; sigma=2; skew=3", "SkewedGaussian", "?; ?; ?; area")]
    [InlineData("SkewedVoigt", "area=5; center=8; sigma=2; gamma=0.5; skew=2", "SkewedVoigt", "?; ?; ?; area")]
    [InlineData("ExponentialGaussian", "area=5; center=4; sigma=0.5; rate=0.4", "Tailed", "?; ?; ?; area")]
    [InlineData("ExponentialGaussian(-x, a, r, m, s)", "a=5; m=-14; s=0.5; r=2", "Tailed", "?; ?; ?; a")]
    [InlineData("a*exp(-abs(x-m)/w)", "a=5; m=8; w=2", "Other", "m; a; 2*w*log(2); 2*a*w")]
    [InlineData("a*exp(-((x-m)/w)**4)", "a=5; m=8; w=2", "Other", "m; a; 2*w*log(2)**0.25; 2*a*w*gamma(1.25)")]
    [InlineData(
        "a*((x<m)*exp(-((x-m)/l)**2) + (x>=m)*exp(-((x-m)/r)**2))",
        "a=5; m=8; l=1; r=2",
        "Other",
        "m; a; (l + r)*sqrt(log(2)); a*(l + r)*sqrt(pi)/2"
    )]
    [InlineData("a*x*exp(-x/w) + b", "a=5; w=2; b=1", "Other", "w; a*w*exp(-1); ?; a*w**2")]
    [InlineData(
        "Rectangle",
        "amplitude=5; rise=6; fall=12; riseSigma=1; fallSigma=0.7",
        "Other",
        "?; ?; ?; amplitude*(fall - rise)"
    )]
    public void A_peak_and_its_errors_are_those_of_the_closed_forms(
        string model,
        string truth,
        string shape,
        string forms
    )
    {
        FitResult fit = Peaks.Fit(model, truth);

        FitPeak peak = Assert.Single(fit.Rows());

        Assert.Equal(shape, peak.Shape);
        Assert.Empty(peak.Remarks);
        AssertForms(peak, forms);
    }

    [Theory]
    [InlineData(1e-12, 0, 1e-20)]
    [InlineData(1e15, 0, 1e30)]
    [InlineData(1, 1.7e9, 1)]
    [InlineData(1e3, -4e14, 1e-9)]
    public void Units_and_offsets_cost_no_digits(double unit, double offset, double height)
    {
        string truth = FormattableString.Invariant($"height={height:R}; center={offset + 8 * unit:R}; sigma={unit:R}");
        FitResult fit = Peaks.Fit("Gaussian", truth, offset, offset + 20 * unit);

        FitPeak peak = Assert.Single(fit.Rows());

        Assert.Equal(fit.Value("center"), peak.Center);
        AssertForms(peak, GaussianForms);
    }

    [Fact]
    public void A_tailed_peak_agrees_with_a_search_and_differences_of_its_formula()
    {
        FitResult fit = Peaks.Fit("ExponentialGaussian + Constant", "area=5; center=4; sigma=0.5; rate=0.4; offset=1");
        static double[] Measures(double[] p)
        {
            (double area, double rate, double center, double sigma) = (p[0], p[1], p[2], p[3]);
            double Curve(double x) =>
                area
                * rate
                / 2
                * Math.Exp(rate * (center - x + rate * sigma * sigma / 2))
                * SpecialFunctions.Erfc((center + rate * sigma * sigma - x) / (sigma * Math.Sqrt(2)));

            // The top is where the curve meets its own Gaussian.
            double Gaussian(double x) => area * MathNet.Numerics.Distributions.Normal.PDF(center, sigma, x);
            double top = FindRoots.OfFunction(x => Curve(x) - Gaussian(x), center, center + 2, 1e-14);
            double Side(double from, double to) =>
                FindRoots.OfFunction(x => Curve(x) - Curve(top) / 2, from, to, 1e-14);
            return [top, Curve(top), Side(top, 20) - Side(0, top)];
        }

        FitPeak peak = Assert.Single(fit.Rows());

        double[] values = [.. fit.Parameters.Select(parameter => parameter.Value)];
        double[] Moved(int j, double step) => Measures([.. values.Select((value, i) => i == j ? value + step : value)]);
        (double Value, double Error)[] found =
        [
            (peak.Center, peak.Center_err),
            (peak.Height, peak.Height_err),
            (peak.FWHM, peak.FWHM_err),
        ];
        double[,] covariance = fit.GetCovariance();
        for (int k = 0; k < found.Length; k++)
        {
            double[] slopes = [.. values.Select((_, j) => (Moved(j, 1e-5)[k] - Moved(j, -1e-5)[k]) / 2e-5)];
            double variance = slopes.SelectMany((a, i) => slopes.Select((b, j) => a * b * covariance[i, j])).Sum();
            Close.To(Measures(values)[k], found[k].Value, 1e-10);
            Close.To(Math.Sqrt(variance), found[k].Error, 1e-6);
        }
    }

    [Fact]
    public void The_error_of_an_area_is_that_of_a_fit_which_has_the_area_as_a_parameter()
    {
        const string byArea =
            "g(x,a,m,w) = a/w*sqrt(4*log(2)/pi)*exp(-4*log(2)*((x-m)/w)**2); g(x,a1,m1,w1) + g(x,a2,m2,w2) + b";
        FitResult fit = Peaks.Fit(
            "Gaussian + Gaussian + Constant",
            "height1=5; center1=10; sigma1=1; height2=3; center2=8; sigma2=1; offset=1"
        );
        FitResult other = Fits.Run(byArea, fit.State.Data, "a1=7; m1=8; w1=2.3; a2=12; m2=10; w2=2.3; b=1");

        List<FitPeak> peaks = fit.Rows();

        Assert.Equal([1, 2], peaks.Select(peak => peak.Number));
        foreach (FitPeak peak in peaks)
        {
            Close.To(other.Value($"a{peak.Number}"), peak.Area, 1e-8);
            Close.To(other.Parameters[$"a{peak.Number}"].Error, peak.Area_err, 1e-6);
            Close.To(other.Parameters[$"w{peak.Number}"].Error, peak.FWHM_err, 1e-6);
        }
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1e-9, 1)]
    [InlineData(1e-4, 1)]
    [InlineData(1e-2, 1)]
    [InlineData(1, 0)]
    [InlineData(1, 1e-9)]
    [InlineData(1, 1e-4)]
    public void A_Voigt_peak_keeps_its_area_as_either_width_vanishes(double sigma, double gamma)
    {
        string held = FormattableString.Invariant($"sigma={sigma:R}; gamma={gamma:R}");
        FitResult fit = Peaks.Fit("Voigt", "area=5; center=8", held: held);

        FitPeak peak = Assert.Single(fit.Rows());

        AssertForms(peak, "center; area*VP(0, sigma, gamma); VP_fwhm(sigma, gamma); area");
    }

    [Theory]
    [InlineData(1e-4, 0.5)]
    [InlineData(1, 1e3)]
    public void A_tailed_peak_keeps_its_area_whatever_its_tail(double sigma, double rate)
    {
        string held = FormattableString.Invariant($"center=8; sigma={sigma:R}; rate={rate:R}");
        FitResult fit = Peaks.Fit("ExponentialGaussian", "area=5", held: held);

        AssertForms(Assert.Single(fit.Rows()), "?; ?; ?; area");
    }

    [Fact]
    public void A_width_keeps_its_error_beside_amplitudes_that_are_not_determined()
    {
        FitResult fit = Peaks.Fit("k*Gaussian() + b", "k=1.3; height=5; center=8; sigma=1; b=1");

        Assert.Equal(double.PositiveInfinity, fit.Parameters["k"].Error);
        AssertForms(Assert.Single(fit.Rows()), "center; k*height; 2*sqrt(2*log(2))*sigma; k*height*sigma*sqrt(2*pi)");
    }

    [Fact]
    public void Named_peaks_get_rows_and_the_bumps_of_a_baseline_get_none()
    {
        string[] terms = ["h1*exp(-(x - m1)**2/(2*s1**2))", "a2*VP(x - m2, s2, g2)"];
        FitResult fit = Peaks.Fit(
            $"{terms[0]} + {terms[1]} + b*exp(-((x - 10)/9)**2)",
            "h1=-2; m1=14; s1=1; a2=5; m2=6; s2=0.5; g2=0.3; b=3"
        );

        List<FitPeak> peaks = PeakTable.Of(
            fit,
            [new("Gaussian", terms[0], 14.2, 2), new("Voigt", terms[1], 6, 1)],
            default
        );

        Assert.Equal(["Voigt", "Gaussian"], peaks.Select(peak => peak.Shape));
        AssertForms(peaks[0], "m2; a2*VP(0, s2, g2); VP_fwhm(s2, g2); a2");
        AssertForms(peaks[1], "m1; h1; 2*sqrt(2*log(2))*s1; h1*s1*sqrt(2*pi)");
    }

    private static void AssertForms(FitPeak peak, string forms)
    {
        (double Value, double Error)[] found =
        [
            (peak.Center, peak.Center_err),
            (peak.Height, peak.Height_err),
            (peak.FWHM, peak.FWHM_err),
            (peak.Area, peak.Area_err),
        ];
        foreach (
            ((double value, double error), string form) in found.Zip(forms.Split(';'), (one, form) =>
                (one, form.Trim())
            )
        )
        {
            if (form != "?")
            {
                FitQuantity expected = DerivedQuantities.Of(peak.Fit, form, 0.95);
                Close.To(expected.Value, value, 1e-10, what: form);
                Close.To(expected.Error, error, 1e-5, absolute: 1e-12 * Math.Abs(value), what: $"The error of {form}");
            }
        }
    }
}
