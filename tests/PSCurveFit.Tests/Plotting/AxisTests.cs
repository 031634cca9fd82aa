using System.Globalization;
using PSCurveFit.Plotting.Axes;
using PSCurveFit.Plotting.Figures;
using PSCurveFit.Plotting.Pictures;
using PSCurveFit.Tests.Analysis;
using static PSCurveFit.Tests.Support.Fits;

namespace PSCurveFit.Tests.Plotting;

public class AxisTests
{
    [Theory]
    [InlineData(
        "2026-03-14 09:30:00.95",
        "2026-03-14 09:30:01.35",
        "09:30:01.0 2026-03-14|09:30:01.1|09:30:01.2|09:30:01.3"
    )]
    [InlineData("2026-03-14 09:29:50", "2026-03-14 09:30:50", "09:30:00 2026-03-14|09:30:15|09:30:30|09:30:45")]
    [InlineData("2025-12-31 15:00", "2026-01-01 13:00", "18:00 2025-12-31|00:00 2026-01-01|06:00|12:00")]
    [InlineData("2024-02-27 12:00", "2024-03-02 12:00", "2024-02-28|2024-02-29|2024-03-01|2024-03-02")]
    [InlineData("2026-03-01", "2026-03-29", "2026-03-02|2026-03-09|2026-03-16|2026-03-23")]
    [InlineData("2025-08-15", "2026-08-15", "2025-10|2026-01|2026-04|2026-07")]
    [InlineData("1958-03-01", "2026-01-01", "1960|1980|2000|2020")]
    public void Dates_have_round_ticks_from_seconds_to_decades(string from, string to, string expected)
    {
        static double Seconds(string date) =>
            (DateTime.Parse(date, CultureInfo.InvariantCulture) - new DateTime(1970, 1, 1)).TotalSeconds;
        var scale = new AxisScale(0, Seconds(to) - Seconds(from), false) { DateOrigin = Seconds(from) };
        Assert.Equal(expected.Split('|'), scale.Ticks(5).Select(tick => $"{tick.Label} {tick.Day}".Trim()));
    }

    [Fact]
    public void Any_range_of_dates_has_a_few_ticks_that_differ()
    {
        for (double range = 1e-4; range < 1e13; range *= 1.3)
        {
            var scale = new AxisScale(-range / 3, range, false) { DateOrigin = 1.7e9 };
            AxisTick[] ticks = scale.Ticks(6);
            Assert.InRange(ticks.Length, 2, 7);
            Assert.All(ticks.Skip(1).Zip(ticks, (tick, before) => (tick, before)), pair =>
                Assert.True(pair.tick.Label != pair.before.Label && pair.tick.Value > pair.before.Value)
            );
        }
    }

    [Fact]
    public void Controls_stand_at_0_before_a_break_in_a_logarithmic_axis()
    {
        FitResult fit = Points([0, 0, 0.1, 1, 10, 100], [99, 101, 91, 50, 9, 1]).Fit("a/(1 + x/k)", "a = 100; k = 1");
        var figure = Figure.Of([fit], new() { LogX = true, Caption = false });
        Picture picture = figure.Picture;
        Spot[] points = picture.Points()[0].Centres;
        Assert.Empty(figure.Warnings);
        Assert.Equal(
            new[] { "0", "0", "0.1", "1", "10", "100" }.Select(label => Math.Round(picture.AnchorOf(label).X, 6)),
            points.Select(point => Math.Round(point.X, 6))
        );

        // The curve is a level through the controls, which does not join the rest.
        IReadOnlyList<Spot[]> curve = picture.Values().Marks.OfType<LineMark>().First().Lines;
        Assert.Equal(2, curve.Count);
        Assert.All(curve[0], end => Close.To((points[0].Y + points[1].Y) / 2, end.Y, 0, 0.5));
        Assert.True(points[0].X < curve[0][1].X && curve[0][1].X < curve[1][0].X && curve[1][0].X < points[2].X);
    }

    [Fact]
    public void A_large_figure_is_a_small_one_magnified()
    {
        FitResult fit = Trials.Stored("decay").Fit(Trials.Decay);
        Picture large = Drawn.Picture(new() { Width = 2400, Height = 1800 }, fit);
        Assert.Equal(3, large.Zoom);
        Assert.Equal(
            Drawn.Picture(new() { Width = 800, Height = 600 }, fit).Points()[0].Centres,
            large.Points()[0].Centres
        );
    }
}
