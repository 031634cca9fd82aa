using PSCurveFit.Compilation;
using PSCurveFit.Data;
using PSCurveFit.Equations;
using PSCurveFit.Fitting;
using PSCurveFit.Models;
using PSCurveFit.Tests.Searching;

namespace PSCurveFit.Tests.Equations;

public class ConvolutionTests
{
    // A decay from b on with the lifetime a, seen through a Gaussian of width 0.2 at 2.
    private const string Blurred = "c/2*exp(0.02/a^2 - (x - 2 - b)/a)*erfc((0.2/a - (x - 2 - b)/0.2)/sqrt(2))";

    private static readonly double[] Places = [2.4, 2.7, 2.7123, 3.1, 9];

    [Theory]
    [InlineData("convolve(x > b ? c*exp(-(x - b)/a) : 0, irf)")]
    [InlineData("convolve((x >= b)*c*exp(-(x - b)/a), irf)")]
    [InlineData("c*convolve(heaviside(x - b)*exp((b - x)/a), irf)")]
    [InlineData("decay = x < b ? 0 : exp(-(x - b)/a); c*convolve(decay, irf)")]
    [InlineData("f(t) = convolve(t > 0 ? exp(-t/a) : 0, irf); c*f(x - b)")]
    [InlineData("blur(g) = convolve(g, irf); c*blur((x > b)*exp((b - x)/a))")]
    public void A_decay_agrees_with_the_closed_form_on_even_and_uneven_steps(string model)
    {
        foreach (MeasuredCurve irf in new[] { Gaussian(2001, jitter: 0), Gaussian(3000, jitter: 0.8) })
        {
            // The interpolation does not overshoot, and so cuts (step/width)^2/8 = 5e-6 off a peak between two points.
            ClosedForm.Agrees(ClosedForm.Compile(model, irf), Blurred, Places, 5e-6);

            // These hold its slope, which is off by up to (step/width)^2 elsewhere and step/width at the peak.
            ClosedForm.AgreesWithErrorsInX(ClosedForm.Compile(model, irf), Blurred, [2.4, 3.1, 9], 1e-4);
        }
    }

    [Theory]
    [InlineData("x > b ? c*exp(-(x - b)/a) : 0")]
    [InlineData("x > b ? c*exp(-(x - b)/a) + exp(-300*(x - b)/a) : 0")]
    [InlineData("x > b ? exp(-((x - b)/a)^(c/4)) : 0")]
    [InlineData("exp(-((x - b)*900/a)^2)")]
    [InlineData("c*irf(a*x - b)")]
    public void A_noisy_response_gives_the_integral_of_its_interpolation(string expression)
    {
        var random = new SeededRandom(3);
        MeasuredCurve smooth = Gaussian(81, jitter: 0);
        var irf = new MeasuredCurve("irf", smooth.X, [.. smooth.Y.Select(y => y + 3 * random.NextDouble())]);
        string integral = $"f(x) = {expression}; (integral [s=0:4] f(x - s)*irf(s))/(integral [s=0:4] irf(s))";
        double[] x = [.. Places, 1.7 + 1e-13, 1.7 + 1e-6];
        ClosedForm.Agrees(ClosedForm.Compile($"convolve({expression}, irf)", irf), integral, x, 1e-8, irf);
    }

    [Theory]
    [Trait("Kind", "Sweep")]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Counts_of_lifetimes_down_to_a_channel_are_fitted_cleanly_with_no_start(int lifetimes)
    {
        double[] taus = [0.05, 0.6, 3];
        string[] terms = [.. Enumerable.Range(0, lifetimes).Select(i => $"a{i}*exp(-(x - t0)/tau{i})")];
        string model = $"convolve(x > t0 ? {string.Join(" + ", terms)} : 0, irf) + c";
        double Mean(double x) => 20 + taus.Take(lifetimes).Sum(tau => 2e4 / tau * BlurredDecay(x - 2.13, tau));
        var random = new SeededRandom(lifetimes);
        double[] x = [.. Enumerable.Range(0, 400).Select(channel => 0.05 * channel)];
        DataSet data = Fits.Points(
            x,
            [.. x.Select(t => Math.Round(Mean(t) + Math.Sqrt(Mean(t)) * random.NextNormal()))]
        );

        var text = new ModelText(model) { Curves = [Gaussian(81, jitter: 0)] };
        FitResult fit = LabIntegral.Fit(text, data, Fits.Choices(), new FitSettings { Loss = FitLoss.Poisson });
        Assert.Equal((FitStatus.Converged, ""), (fit.Status, fit.Warning));
        FitParameter[] found =
        [
            .. fit
                .Parameters.Where(one => one.Name.StartsWith("tau", StringComparison.Ordinal))
                .OrderBy(one => one.Value),
        ];
        Assert.All(found.Zip(taus, (one, tau) => (one.Value - tau) / one.Error), z => Assert.InRange(z, -3.5, 3.5));
    }

    [Theory]
    [InlineData("convolve(a*x, ifr)", "Did you mean 'irf'?")]
    [InlineData("convolve(a*x, irf(x))", "not the bare name of a measured curve")]
    [InlineData("convolve(a*x)", "Write convolve(expression, irf)")]
    [InlineData("x*convolve(a, irf)", "nothing to convolve")]
    [InlineData("convolve(a*x, odd)", "The area of the curve 'odd' is 0")]
    [InlineData("irf(u) = u; irf(x)", "is the name of a curve too")]
    public void A_slip_is_explained(string model, string message)
    {
        var odd = new MeasuredCurve("odd", [-1, 0, 1], [-1, 0, 1]);
        FitException error = Assert.Throws<FitException>(() => ClosedForm.Compile(model, Gaussian(9, 0), odd));
        Assert.Contains(message, error.Message);
    }

    [Fact]
    public void A_curve_passes_through_its_points_and_never_overshoots()
    {
        var curve = new MeasuredCurve("step", [0, 1, 1.01, 2, 5, 6], [0, 0, 1, 1.1, 9, 2]);
        Assert.Equal(curve.Y, curve.X.Select(curve.At), (a, b) => Math.Abs(a - b) < 1e-14);
        foreach (double x in Enumerable.Range(0, 6000).Select(i => i / 1000.0))
        {
            int cell = curve.CellOf(x);
            double[] ends = [curve.Y[cell], curve.Y[cell + 1]];
            Assert.InRange(curve.At(x), ends.Min() - 1e-14, ends.Max() + 1e-14);
        }
        Assert.Equal((0, 2), (curve.At(-1), curve.At(7)));
    }

    [Fact]
    public void A_curve_is_exact_for_a_parabola()
    {
        double[] x = [0.5, 0.6, 1.4, 2, 3.7, 5];
        Model model = ClosedForm.Compile("c*ref(a*x + b)", new MeasuredCurve("ref", x, [.. x.Select(u => u * u)]));
        ClosedForm.Agrees(model, "c*(a*x + b)^2", [0.1, 1, 3], 1e-14);
        ClosedForm.AgreesWithErrorsInX(model, "c*(a*x + b)^2", [0.1, 1.1, 3], 1e-13);
    }

    [Theory]
    [InlineData(4.0, "")]
    [InlineData(2.2, "BeyondCurve")]
    public void A_fit_warns_if_it_rests_on_a_curve_beyond_its_end(double end, string warning)
    {
        double[] x = [.. Enumerable.Range(0, 200).Select(i => end * i / 199)];
        var curve = new MeasuredCurve("ref", x, [.. x.Select(Bell)]);
        DataSet data = Fits.Noisy(u => 3 * Bell(Math.Min(u - 0.4, end)), 0, 4.5, 100, 0.5);
        FitResult fit = LabIntegral.Fit(new ModelText("a*ref(x - x0)") { Curves = [curve] }, data, Fits.Choices());
        Assert.Equal(warning, fit.WarningId);
        Close.To(0.4, fit.Parameters[1].Value, 0.01);
    }

    [Fact]
    public void A_shift_that_rests_on_the_corner_at_the_end_of_a_curve_has_converged()
    {
        // The first point asks for a lower shift only while it is on the curve, and the others ask for a higher one.
        double[] x = [0, 1, 2, 3, 4, 5];
        var text = new ModelText("ref(x + s)") { Curves = [new MeasuredCurve("ref", [0, 9], [0, 9])] };
        FitResult fit = LabIntegral.Fit(text, Fits.Points(x, [-1, 1.1, 2.1, 3.1, 4.1, 5.1]), Fits.Choices());
        Assert.Equal(FitStatus.Converged, fit.Status);
        Close.To(0, fit.Parameters[0].Value, 0, 1e-6);
    }

    private static double Bell(double x) => 50 * Math.Exp(-(x - 2) * (x - 2) / 0.08);

    private static double BlurredDecay(double x, double tau) =>
        Math.Exp(0.02 / (tau * tau) - x / tau)
        * MathNet.Numerics.SpecialFunctions.Erfc((0.2 / tau - x / 0.2) / Math.Sqrt(2))
        / 2;

    private static MeasuredCurve Gaussian(int points, double jitter)
    {
        var random = new SeededRandom(points);
        double[] x =
        [
            .. Enumerable.Range(0, points).Select(i => 4 * (i + jitter * random.NextDouble()) / (points - 1)),
        ];
        return new MeasuredCurve("irf", x, [.. x.Select(Bell)]);
    }
}
