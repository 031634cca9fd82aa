using PSCurveFit.Data;
using PSCurveFit.Data.Selection;
using PSCurveFit.Fitting;
using PSCurveFit.Plotting.Pictures;
using PSCurveFit.Plotting.Scenes;
using PSCurveFit.Tests.Analysis;
using static PSCurveFit.Tests.Support.Fits;

namespace PSCurveFit.Tests.Plotting;

public class PointTests
{
    [Fact]
    public void A_histogram_is_drawn_as_steps_also_when_it_was_saved()
    {
        // Ten values in five bins of width 2 from 0 to 10, of which the fourth is excluded.
        double[] values = [0.31, 2.2, 3.13, 4.1, 4.77, 5.3, 5.9, 6.5, 7.01, 9.4];
        var reduction = new Reduction(new Histogram(5, new AxisRange(0, 10)), [new AxisRange(6, 8)]);
        var settings = new FitSettings { Reduction = reduction, Loss = FitLoss.Poisson };
        FitResult fit = Drawn.Saved(Points(values, values).Fit("c", settings: settings));

        List<List<(double X, double Y)>> outlines = HistogramSteps.Outlines(Scene.Of([fit], default).Fits[0]);
        Assert.Equal([(0, 0), (0, 1), (2, 1), (2, 2), (4, 2), (4, 4), (6, 4), (6, 0)], outlines[0]);
        Assert.Equal([(8, 0), (8, 1), (10, 1), (10, 0)], outlines[1]);
        Picture picture = Drawn.Picture(new(), fit);
        Assert.Empty(picture.Points());
        Assert.Contains(picture.Values().Marks, mark => mark is LineMark { Lines: [{ Length: 8 }, { Length: 4 }] });
        Assert.Single(picture.Points(hollow: true)[0].Centres);
    }

    [Fact]
    public void Points_that_were_left_out_are_hollow_and_a_wild_one_is_an_arrow()
    {
        DataSet data = Noisy(x => x, 0, 20, 21, 0.1);
        data.Y[5] = 15;
        data.Y[10] = 1e6;
        var settings = new FitSettings
        {
            RemovesOutliers = true,
            Reduction = new Reduction(null, [new AxisRange(19, 20)]),
        };
        Picture picture = Drawn.Picture(new(), Drawn.Saved(data.Fit("a*x + b", settings: settings)));

        Box panel = picture.Values().Box;
        PointMark[] hollow = picture.Points(hollow: true);
        Spot[] circles = hollow.Single(points => points.Marker.Shape == null).Centres;
        Spot arrow = Assert.Single(hollow.Single(points => points.Marker.Shape == Marker.ArrowUp).Centres);
        Assert.Equal(3, circles.Count(panel.Contains));
        Close.To(picture.AnchorOf("10").X, arrow.X, 0, 1e-6);
        Assert.InRange(arrow.Y - panel.Top, 0, 10);
        Assert.True(Box.Around(picture.Points()[0].Centres).Height > 0.75 * panel.Height);
        Assert.Contains(picture.Texts(), text => text.Contains("4 points left out, 1 of them beyond the axes"));
    }

    [Fact]
    public void Histograms_are_named_by_their_bins_and_have_no_markers_in_the_legend()
    {
        double[] values = [0.31, 2.2, 3.13, 4.1, 4.77, 5.3, 5.9, 6.5, 7.01, 9.4];
        FitResult In(int bins) =>
            Points(values, values)
                .Fit(
                    "c",
                    settings: new()
                    {
                        Reduction = new(new Histogram(bins, new AxisRange(0, 10)), []),
                        Loss = FitLoss.Poisson,
                    }
                );
        Picture picture = Drawn.Picture(new(), In(4), In(5));
        Assert.Empty(new[] { "4 bins", "5 bins" }.Except(picture.Texts()));
        Assert.Empty(picture.Marks.OfType<PointMark>());
    }

    [Theory]
    [InlineData(4, 4, true)]
    [InlineData(15, 15, true)]
    [InlineData(0.1, 1000, false)]
    public void Error_bars_stay_within_the_frame_unless_they_are_wild(double usual, double last, bool areWhole)
    {
        Picture picture = Drawn.Picture(
            new(),
            Points([1, 2, 3, 4, 5], [1, 2, 3.1, 4, 5], [usual, usual, usual, usual, last]).Fit("a*x")
        );
        ClippedMark panel = picture.Values();
        IEnumerable<Spot> ends = panel.Marks.OfType<LineMark>().SelectMany(mark => mark.Lines).SelectMany(line => line);
        Assert.Equal(areWhole, ends.All(panel.Box.Contains));
    }

    [Theory]
    [InlineData(0.95, true)]
    [InlineData(0.999999, false)]
    public void A_band_stays_within_the_frame_unless_it_is_wild(double level, bool isWhole)
    {
        FitResult fit = Points([1, 2, 3, 4, 5, 6], [3.6, 4.3, 4.7, 6.4, 7.3, 6.6]).Fit("a*x + b");
        Picture picture = Drawn.Picture(new() { Level = level }, fit);
        Box panel = picture.Values().Box;
        Assert.Equal(isWhole, picture.Values().Marks.OfType<AreaMark>().Single().Outline.All(panel.Contains));
        Assert.True(Box.Around(picture.Points()[0].Centres).Height > panel.Height / 2);
    }

    [Fact]
    public void A_crowd_of_excluded_points_stays_hollow()
    {
        var settings = new FitSettings { Reduction = new Reduction(null, [new AxisRange(4, 6)]) };
        Picture picture = Drawn.Picture(new(), Noisy(x => x, 0, 10, 20_000, 0.1).Fit("a*x", settings: settings));
        Assert.InRange(picture.Points(hollow: true).Single().Centres.Length, 20, 200);
    }

    [Fact]
    public void Excluded_successes_are_drawn_as_proportions()
    {
        DataSet data = Points([1, 2, 3, 4, 5], [2, 5, 10, 15, 18]) with { Trials = [20, 20, 20, 20, 20] };
        var settings = new FitSettings
        {
            Loss = FitLoss.Binomial,
            Reduction = new Reduction(null, [new AxisRange(2, 2)]),
        };
        FitResult fit = data.Fit("1/(1 + exp(-a - b*x))", settings: settings);
        Assert.Equal([(2, 0.25)], Scene.Of([fit], default).Fits[0].LeftOut);
        Assert.Equal([(2, 0.25)], Scene.Of([Drawn.Saved(fit)], default).Fits[0].LeftOut);
    }
}
