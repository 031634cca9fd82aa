using PSCurveFit.Data;
using PSCurveFit.Plotting.Figures;
using PSCurveFit.Plotting.Pictures;
using PSCurveFit.Tests.Analysis;
using static PSCurveFit.Tests.Analysis.Trials;
using static PSCurveFit.Tests.Support.Fits;

namespace PSCurveFit.Tests.Plotting;

public class OverlayTests
{
    private const string Line = "a*x + b";

    [Fact]
    public void No_two_fits_look_alike_in_grey()
    {
        IEnumerable<FitLook> looks = Enumerable.Range(0, Figure.MostFits).Select(i => FitLook.InOverlay(i, false));
        Assert.Equal(Figure.MostFits, looks.Select(look => (look.Shape, look.Curve.Dashes)).Distinct().Count());
    }

    [Theory]
    [InlineData(2, 720, 520, "")]
    [InlineData(6, 720, 520, "")]
    [InlineData(24, 720, 520, "")]
    [InlineData(12, 400, 400, "")]
    [InlineData(
        9,
        720,
        520,
        "A name that is far longer than any legend could hold in one of its columns, and ends in "
    )]
    public void A_legend_names_every_fit_within_the_figure_and_hides_no_point(
        int count,
        int width,
        int height,
        string prefix
    )
    {
        // The lines fan out both ways from a cloud, so that few places are free.
        FitResult[] fits =
        [
            .. Enumerable
                .Range(0, count)
                .Select(i =>
                    (Noisy(x => (i - count / 2.0) * x, -1, 1, 30, 1, seed: i) with { Group = $"{prefix}n{i}" }).Fit(
                        Line
                    )
                ),
        ];
        Picture picture = Drawn.Picture(
            new()
            {
                Width = width,
                Height = height,
                Caption = false,
            },
            fits
        );
        Spot[] points = [.. picture.Points().SelectMany(group => group.Centres)];
        Assert.Equal(30 * count, points.Length);
        for (int i = 0; i < count; i++)
        {
            TextMark name = picture
                .Marks.OfType<TextMark>()
                .Single(text => text.Text.EndsWith($"n{i}", StringComparison.Ordinal));
            Box row = Box.Around([
                name.Anchor.Moved(-42, -12),
                name.Anchor.Moved(TextWidth.Of(name.Text, name.Size), 3),
            ]);
            Assert.All(row.Corners, corner => Assert.True(new Box(0, 0, width, height).Contains(corner)));
            Assert.DoesNotContain(points, row.Contains);
        }
    }

    [Fact]
    public void A_figure_that_is_too_small_for_its_legend_says_so()
    {
        FitResult[] fits = [.. Enumerable.Repeat(Stored("decay").Fit(Line), Figure.MostFits)];
        var style = new FigureStyle { Width = 300, Height = 300 };
        Assert.Contains("no room for its legend", Assert.Single(Figure.Of(fits, style).Warnings));
    }

    [Theory]
    [InlineData("/a/one.csv", "", "/a/two.csv", "", "one.csv|two.csv")]
    [InlineData("/a/one.csv", "A", "/a/one.csv", "B", "A|B")]
    [InlineData("/monday/run.csv", "", "/friday/run.csv", "", "monday/run.csv|friday/run.csv")]
    [InlineData("", "", "", "", "Fit 1|Fit 2")]
    public void Names_hold_what_differs(
        string source,
        string group,
        string otherSource,
        string otherGroup,
        string expected
    )
    {
        FitResult Fit(string from, string of) => (Stored("decay") with { Source = from, Group = of }).Fit(Line);
        Assert.Equal(expected.Split('|'), FitNames.Of([Fit(source, group), Fit(otherSource, otherGroup)]).Each);
    }

    [Fact]
    public void A_point_that_one_fit_left_out_rings_the_marker_of_another()
    {
        DataSet data = Noisy(x => x, 0, 20, 21, 0.1);
        data.Y[5] = 15;
        Picture picture = Drawn.Picture(
            new(),
            data.Fit(Line, settings: new() { RemovesOutliers = true }),
            data.Fit(Line)
        );
        PointMark ring = picture.Points(hollow: true).Single();
        PointMark filled = picture.Points()[1];
        Assert.Contains(ring.Centres.Single(), filled.Centres);
        Assert.All(filled.Marker.OutlineAt(default), corner =>
            Assert.True(corner.DistanceTo(default) + 1 < ring.Marker.Radius)
        );
        Assert.Empty(new[] { "20 points", "21 points" }.Except(picture.Texts()));
    }

    [Fact]
    public void Each_origin_of_dates_is_named()
    {
        FitResult From(double day) => (Points([0, 1e5, 2e5], [1, 2, 4]) with { DateOrigin = day * 86_400 }).Fit(Line);
        string caption = string.Concat(Drawn.Picture(new() { Names = ["A", "B"] }, From(20_002), From(20_000)).Texts());
        Assert.Contains("seconds from 2024-10-06 (A)", caption);
        Assert.Contains("seconds from 2024-10-04 (B)", caption);
    }

    [Fact]
    public void Two_models_of_the_same_points_have_them_drawn_once()
    {
        Picture picture = Drawn.Picture(new(), Stored("decay").Fit(Decay), Stored("decay").Fit(Line));
        Assert.Single(picture.Points());
        Assert.Empty(new[] { "Data", Decay, Line }.Except(picture.Texts()));
    }

    [Fact]
    public void A_joint_fit_has_its_shared_parameter_given_once()
    {
        DataSet[] sets =
        [
            Noisy(x => 2 * x, 0, 9, 10, 0.1) with
            {
                Group = "low",
            },
            Noisy(x => 2 * x + 5, 0, 9, 10, 0.1, 2) with
            {
                Group = "high",
            },
        ];
        string[] texts = Drawn.Picture(new(), FitterOf(Line, shared: ["a"]).FitJointly(sets, One)).Texts();
        Assert.Single(texts, text => text.Contains("a = "));
        Assert.Equal(2, texts.Count(text => text.Contains("b = ")));
    }

    [Fact]
    public void Dates_are_placed_by_the_calendar_whatever_their_origin()
    {
        const double Day = 86_400;
        FitResult From(double day, double[] y) =>
            (Points([0, Day, 2 * Day], y) with { DateOrigin = day * Day }).Fit(Line);
        Picture picture = Drawn.Picture(new() { Caption = false }, From(20_002, [7, 8, 9]), From(20_000, [1, 2, 3]));
        PointMark[] points = picture.Points();

        // Day 20,000 of the epoch is 4 October 2024. Each curve passes through its own points.
        Close.To(picture.AnchorOf("2024-10-06").X, points[0].Centres[0].X, 0, 1e-6);
        Close.To(picture.AnchorOf("2024-10-06").X, points[1].Centres[2].X, 0, 1e-6);
        Spot[] curve = picture.Values().Marks.OfType<LineMark>().First().Lines[0];
        Close.To(0, curve[0].DistanceTo(points[0].Centres[0]), 0, 1e-6);
    }

    [Fact]
    public void Axes_that_differ_are_refused_or_warned_of()
    {
        FitResult time = (Stored("decay") with { InputTitles = ["Time"] }).Fit(Line);
        FitResult dose = (Stored("decay") with { InputTitles = ["Dose"] }).Fit(Line);
        FitResult dated = (Stored("decay") with { DateOrigin = 0 }).Fit(Line);
        Assert.Equal(Fault.DifferentData, Assert.Throws<FitException>(() => Figure.Of([time, dated], new())).Fault);
        Assert.Contains("'Time' and 'Dose' share", Assert.Single(Figure.Of([time, dose], new()).Warnings));
        Assert.Empty(Figure.Of([time, dose], new() { XTitle = "x" }).Warnings);
    }

    [Fact]
    public void Residuals_are_in_the_units_of_y_unless_every_fit_has_errors()
    {
        DataSet data = Points([1, 2, 3], [1, 3, 2]);
        Picture picture = Drawn.Picture(new(), data.Fit(Line), data.WithErrors(0.01).Fit(Line));
        PointMark[] residuals = [.. picture.Marks.OfType<ClippedMark>().Last().Marks.OfType<PointMark>()];
        Assert.Contains("Residual", picture.Texts());
        Close.To(residuals[0].Centres[1].Y, residuals[1].Centres[1].Y, 0, 1e-6);
    }
}
