using PSCurveFit.Plotting.Figures;
using PSCurveFit.Plotting.Scenes;
using PSCurveFit.Tests.Discovery.Measuring;

namespace PSCurveFit.Tests.Plotting;

public class PeakPlotTests
{
    private static readonly FigureStyle OfPeaks = new() { Components = true, IsOfPeaks = true };

    [Fact]
    public void A_caption_leaves_out_more_parameters_than_it_has_room_for()
    {
        int[] numbers = [.. Enumerable.Range(1, 15)];
        FitResult fit = Peaks.Fit(
            string.Join(" + ", numbers.Select(i => $"h{i}*exp(-((x - m{i})/w{i})**2)")),
            string.Join("; ", numbers.Select(i => $"h{i}=1; m{i}={i}; w{i}=0.3"))
        );

        var figure = Figure.Of([fit], OfPeaks);

        Assert.Empty(figure.Warnings);
        Assert.Contains("15 peaks", figure.Picture.Texts());
        Assert.DoesNotContain(figure.Picture.Texts(), text => text.Contains("h1"));
    }

    [Fact]
    public void A_lone_peak_is_drawn_with_no_warning() =>
        Assert.Empty(Figure.Of([Peaks.Fit("Gaussian", "height=5; center=8; sigma=1")], OfPeaks).Warnings);

    [Fact]
    public void The_bumps_of_a_spline_are_background()
    {
        FitResult fit = Peaks.Fit(
            "B(u) = (max(2 - abs(u), 0)**3 - 4*max(1 - abs(u), 0)**3)/6; Gaussian() + a*B(x/7 - 1) + b*B(x/7 - 2)",
            "height=5; center=8; sigma=1; a=2; b=3"
        );

        string[] texts = Drawn.Picture(OfPeaks, fit).Texts();

        Assert.Equal(
            ["Peak at 8.00", "Background"],
            texts.Where(text => text is ['P', 'e', 'a', 'k', ' ', ..] or "Background")
        );
    }

    [Fact]
    public void A_curve_reaches_the_top_of_a_line_that_is_narrower_than_its_steps()
    {
        FitResult fit = Peaks.Fit(
            "Gaussian + Constant",
            "height=5; center=8.005; sigma=0.002; offset=1",
            count: 20_001
        );
        var scene = Scene.Of([fit], new SceneOptions(), CancellationToken.None);

        double[] places = CurvePlaces.Of(scene, scene.Fits[0], stretches: 100);

        Assert.InRange(scene.Fits[0].Curve(places).Max(), 5.99, 6.01);
        Assert.Equal(places.OrderBy(x => x), places);
    }
}
