using PSCurveFit.Data;
using PSCurveFit.Plotting.Figures;
using PSCurveFit.Plotting.Scenes;
using PSCurveFit.Tests.Analysis;
using static PSCurveFit.Tests.Support.Fits;

namespace PSCurveFit.Tests.Plotting;

public class ComponentTests
{
    private const string Shape = "g(t, m, s) = exp(-(t - m)**2/(2*s**2)); ";
    private const string Starts = "h1 = 5; m1 = 3; s1 = 0.5; h2 = 2; m2 = 7; s2 = 0.8; k = 0.1; c = 1";

    private static readonly double[] Places = [0.5, 3, 4.2, 7, 9.9];
    private static readonly DataSet Spectrum = Noisy(x => First(x) + Second(x) + Baseline(x), 0, 10, 101, 0);

    [Theory]
    [InlineData("Gaussian + Gaussian + Linear", "center1 = 7; center2 = 3")]
    [InlineData("c + h1*exp(-(x - m1)**2/(2*s1**2)) + k*x + h2*exp(-(x - m2)**2/(2*s2**2))", Starts)]
    [InlineData(Shape + "f(x) = h1*g(x, m1, s1) + h2*g(x, m2, s2); b(x) = k*x + c; f(x) + b(x)", Starts)]
    [InlineData(Shape + "h1*g(x, m1, s1) - (-k*x - c - h2*g(x, m2, s2))", Starts)]
    [InlineData(Shape + "h1*(g(x, m1, s1) + h2*g(x, m2, s2)) + k*x + c", Starts)]
    [InlineData(Shape + "(h1*g(x, m1, s1) + h2*g(x, m2, s2) + k*x + c)/4", Starts)]
    [InlineData(
        Shape
            + "array H[2] = [5, 2]; array M[2] = [3, 7]; array S[2] = [0.5, 0.8]; "
            + "k*x + c + sum [i=1:2] H[i]*g(x, M[i], S[i])",
        "k = 0.1; c = 1"
    )]
    public void Each_peak_and_the_background_are_found_however_the_sum_is_written(string model, string start)
    {
        PlottedFit fit = Plotted(Drawn.Saved(Spectrum.Fit(model, start)));
        Assert.Equal(["Peak at 3.00", "Peak at 7.00", "Background"], fit.Components!.Names);
        double[][] parts = fit.Components.At(Places);
        double[][] drawn = fit.Components.AsDrawn(Places);
        double[] curve = fit.Curve(Places);
        for (int i = 0; i < Places.Length; i++)
        {
            Close.To(First(Places[i]), parts[0][i], 0, 1e-6);
            Close.To(Second(Places[i]), parts[1][i], 0, 1e-6);
            Close.To(Baseline(Places[i]), parts[2][i], 0, 1e-6);
            Close.To(curve[i], parts.Sum(part => part[i]), 1e-14);
            Close.To(Second(Places[i]) + Baseline(Places[i]), drawn[1][i], 0, 1e-6);
        }
    }

    [Theory]
    [InlineData("PseudoVoigt + Linear", "center = 3; width = 1; fraction = 0.5", "Peak at 3.00|Background")]
    [InlineData("Gaussian + Exponential", "height = -5; center = 3; sigma = 1; tau = 2", "Peak at 3.00|Background")]
    [InlineData("a*exp(-x/t) + b*exp(-x/u) + c", "t = 1; u = 5; b = 2", "Term 1 (a)|Term 2|Background")]
    [InlineData("a*(exp(-k*x) - exp(-q*x))", "k = 0.1; q = 1", "Term 1 (a)|Term 2 (a)")]
    [InlineData("a*(exp(-k*x) - exp(-q*x))/(q - k)", "k = 0.1; q = 1", "Term 1 (a)|Term 2 (a)")]
    [InlineData("a*sin(x) + b*sin(2*x) + c", "", "Term 1 (a)|Term 2 (b)|Background")]
    [InlineData(
        Shape + "a*g(x, m, 0.5) + b*g(x, n, 0.5) + c",
        "a = 1; m = 3; b = 2; n = 11",
        "Peak at 3.00|Term 2|Background"
    )]
    [InlineData("(x < 4)*a*x + (x >= 4)*b + c", "", "Term 1 (a)|Term 2 (b)|Background")]
    public void Terms_are_named_for_what_they_are(string model, string held, string expected) =>
        Assert.Equal(expected.Split('|'), Plotted(Spectrum.Fit(model, held: held)).Components!.Names);

    [Theory]
    [InlineData("Gaussian")]
    [InlineData("ExponentialRise")]
    [InlineData("(a + b*x)*exp(-x/t)")]
    [InlineData("f(n) = n < 1 ? 0 : f(n - 1) + 1; a*f(x) + b")]
    public void A_model_that_is_no_sum_is_drawn_whole_with_a_warning(string model)
    {
        var figure = Figure.Of([Spectrum.Fit(model)], new() { Components = true });
        Assert.StartsWith("No components are drawn", Assert.Single(figure.Warnings));
        Assert.DoesNotContain("Background", figure.Picture.Texts());
    }

    [Fact]
    public void A_term_far_from_the_data_is_said_to_be_off_the_scale()
    {
        FitResult fit = Noisy(x => 1000 + Math.Exp(-x), 0, 5, 20, 0.01).Fit("a*exp(-x/t) + c");
        Assert.Contains("Term 1 (a, t), off the scale", Drawn.Picture(new() { Components = true }, fit).Texts());
    }

    [Fact]
    public void An_overlay_explains_its_thin_curves() =>
        Assert.Contains(
            "Components",
            Drawn.Picture(new() { Components = true }, Spectrum.Fit("a*x + b"), Spectrum.Fit("a*sin(x) + b")).Texts()
        );

    private static double First(double x) => 5 * Math.Exp(-(x - 3) * (x - 3) / (2 * 0.5 * 0.5));

    private static double Second(double x) => 2 * Math.Exp(-(x - 7) * (x - 7) / (2 * 0.8 * 0.8));

    private static double Baseline(double x) => 0.1 * x + 1;

    private static PlottedFit Plotted(FitResult fit) => Scene.Of([fit], new SceneOptions(Components: true)).Fits[0];
}
