using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using PSCurveFit.Data;
using PSCurveFit.Plotting;
using PSCurveFit.Plotting.Figures;
using PSCurveFit.Plotting.Pages;
using PSCurveFit.Plotting.Scenes;
using PSCurveFit.Tests.Analysis;
using static PSCurveFit.Tests.Analysis.Trials;
using static PSCurveFit.Tests.Support.Fits;

namespace PSCurveFit.Tests.Plotting;

public class PlotTests
{
    private const string Markup = "<b>S</b> & \"co\"_{1}";

    private static readonly TerminalStyle Plain = new(60, 20, Colour: false, Unicode: false);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Points_are_drawn_where_the_axis_labels_say(bool logarithmic)
    {
        XElement svg = Svg(
            Points([1, 10, 100], [3, 5, 4]).Fit("a*x + b"),
            new FigureStyle { LogX = logarithmic, Caption = false }
        );
        double Label(string text) =>
            (double)
                svg.Descendants()
                    .First(element => element.Value == text && (string?)element.Attribute("text-anchor") == "middle")
                    .Attribute("x")!;
        (double X, double Y)[] points = Drawn.Discs(svg)[0];
        Close.To(Label("100"), points[2].X, 0, 0.1);
        Close.To(logarithmic ? 0.5 : 9 / 99.0, (points[1].X - points[0].X) / (points[2].X - points[0].X), 0, 1e-3);
        Close.To(0.5, (points[2].Y - points[0].Y) / (points[1].Y - points[0].Y), 0, 1e-3);
        Assert.True(points[1].Y < points[0].Y);
    }

    [Fact]
    public void Names_stay_text()
    {
        FitResult fit = (
            Stored("decay") with
            {
                YTitle = Markup,
                InputTitles = ["\u001b[2J\uD800\uFFFF"],
                Group = Markup,
                Source = "/data/<i>.csv",
            }
        ).Fit(Decay + " + 0*(x<b)", "b = 1");
        XElement svg = Svg(fit, new FigureStyle { Title = Markup });
        Assert.Equal(
            2,
            svg.Descendants().Count(element => element.Name.LocalName == "text" && element.Value == Markup)
        );
        Assert.DoesNotMatch(
            "<b>|<i>|x<b|& ",
            HtmlReport.Render(
                [fit, Stored("decay").Fit(Decay)],
                HtmlReport.CardStyle with
                {
                    Title = Markup,
                },
                Into(null),
                One
            )
        );
        Assert.DoesNotContain(
            '\u001b',
            TerminalPlot.Render(fit, Scene.Of([fit], default), Plain with { Unicode = true })
        );
    }

    [Fact]
    public void A_million_points_are_thinned_and_their_outliers_kept()
    {
        DataSet data = Noisy(x => 2 * x, 0, 10, 1_000_000, 0.1);
        int[] outliers = [1, 333_333, 333_334, 999_998];
        Array.ForEach(outliers, i => data.Y[i] += i % 2 == 0 ? 1.5 : -1.2);
        Scene scene = Scene.Of([data.Fit("a*x")], default);
        double[] points = Array.ConvertAll(Thinning.Points(scene, scene.Fits[0], 10_000), i => data.Inputs[0][i]);
        double[] residuals = Array.ConvertAll(Thinning.Residuals(scene, scene.Fits[0], 250), point => point.X);
        foreach (double[] kept in new[] { points, residuals })
        {
            Assert.InRange(kept.Length, 100, 10_000);
            Assert.Empty(outliers.Select(i => data.Inputs[0][i]).Except(kept));
        }
    }

    [Fact]
    public void Points_that_a_logarithmic_axis_cannot_show_are_reported()
    {
        FitResult fit = Points([-1, 1, 2, 3], [1, -1, 4, 8]).WithErrors(5).Fit("a*x");
        var style = new FigureStyle { LogX = true, LogY = true };
        Assert.Contains("lacks 2 points of 4", Assert.Single(Figure.Of([fit], style).Warnings));
        Assert.Equal(2, Drawn.Discs(Svg(fit, style))[0].Length);
    }

    [Fact]
    public void Several_inputs_are_drawn_as_measured_against_fitted()
    {
        var data = new DataSet
        {
            Count = 4,
            Inputs =
            [
                [1, 2, 3, 4],
                [1, 0, 2, 5],
            ],
            Y = [3, 2, 7, 15],
            YTitle = "Yield",
        };
        string[] texts =
        [
            .. Svg(data.Fit("a*x + b*y"), new FigureStyle()).Descendants().Select(element => element.Value),
        ];
        Assert.Contains("Fitted Yield", texts);
        Assert.Contains("Measured Yield", texts);
    }

    [Theory]
    [InlineData("a*x", 1, 1, 0)]
    [InlineData("a", 1e9, 1e-3, 5)]
    [InlineData("a*x + b", 0, 1e-30, 1e-60)]
    [InlineData("a*x + b", 1.7e9, 1e5, 1e100)]
    [InlineData("a/(x - 2.5) + b*c", 1, 1, -3)]
    [InlineData("abs(x - 2.5) > 0.3 ? a*x : 1/0", 1, 1, 1)]
    [InlineData("a*x", 2, 0, 1)]
    public void Awkward_fits_are_drawn_within_their_frames(string model, double start, double step, double height)
    {
        FitResult fit = Points(
                [start, start + step, start + 2 * step, start + 3 * step],
                [height, 2 * height, 2 * height, 5 * height]
            )
            .Fit(model);
        foreach (bool logarithmic in new[] { false, true })
        {
            Assert.DoesNotMatch(
                @"NaN|Infinity|d=""[^""]*\d{5}",
                Drawn.SvgText(
                    new()
                    {
                        LogX = logarithmic,
                        LogY = logarithmic,
                        Components = true,
                    },
                    fit
                )
            );
            string[] lines = Lines(TerminalPlot.Render(fit, Scene.Of([fit], new(logarithmic, logarithmic)), Plain));
            Assert.Equal(Plain.Height, lines.Length);
            Assert.All(lines, line => Assert.Matches("^[ -~]{0,60}$", line));
        }
    }

    [Fact]
    public void Pictures_are_the_same_under_every_culture()
    {
        FitResult fit = Stored("decay").Fit(Decay);
        string Pictures(CultureInfo culture)
        {
            CultureInfo.CurrentCulture = culture;
            return Drawn.SvgText(new(), fit)
                + HtmlReport.Render([fit], HtmlReport.CardStyle, Into(null), One)
                + TerminalPlot.Render(fit, Scene.Of([fit], default), Plain);
        }
        CultureInfo usual = CultureInfo.CurrentCulture;
        CultureInfo odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NegativeSign) = (",", "~");
        Assert.Equal(Pictures(odd), Pictures(usual));
    }

    [Fact]
    public void The_terminal_shows_a_rising_line_with_its_outlier_in_the_residuals()
    {
        FitResult fit = Noisy(x => x == 5 ? 9 : x, 0, 10, 11, 0).Fit("a*x + b");
        string[] lines = Lines(TerminalPlot.Render(fit.State.Data, fit.State.Model, [1, 0], Plain));
        int split = Array.IndexOf(lines, "Residual");
        int five = Array.FindLast(lines, line => line.Contains("10"))!.IndexOf('4') + 5;
        Assert.True(lines[1].LastIndexOf('o') > 50 && lines[split - 1].IndexOf('o') < 10);
        Assert.InRange(lines[split + 1].IndexOf('o'), five - 1, five + 1);
    }

    [Fact]
    public void Colour_adds_nothing_but_colour_and_an_undefined_curve_leaves_the_points()
    {
        FitResult fit = Stored("decay").Fit(Decay);
        string Render(double[] values, bool colour) =>
            TerminalPlot.Render(
                fit.State.Data,
                fit.State.Model,
                values,
                new TerminalStyle(80, 24, colour, Unicode: true)
            );
        Assert.Contains("\u001b[31m", Render(fit.State.Values, true));
        Assert.Equal(
            Render(fit.State.Values, false),
            Regex.Replace(Render(fit.State.Values, true), "\u001b\\[\\d+m", "")
        );
        Assert.Equal(12, Render([double.NaN, 1, 1], false).Count(c => c == '\u25CF'));
    }

    [Theory]
    [InlineData(2.36423, 0.082, "2.364 +/- 0.082")]
    [InlineData(12345.6, 99.7, "12350 +/- 100")]
    [InlineData(-0.001, 0.5, "0.00 +/- 0.50")]
    [InlineData(2.0051e-6, 6.4e-8, "(2.005 +/- 0.064)e-6")]
    [InlineData(6.02e23, 3.1e21, "(6.020 +/- 0.031)e23")]
    public void An_estimate_is_rounded_to_two_digits_of_its_error(double value, double error, string expected) =>
        Assert.Equal(expected, Captions.Estimate(new FitParameter("a", value, error, 0), "+/-"));

    private static string[] Lines(string text) => text.Split([Environment.NewLine], StringSplitOptions.None);

    private static XElement Svg(FitResult fit, FigureStyle style) => Drawn.Svg(style, fit);
}
