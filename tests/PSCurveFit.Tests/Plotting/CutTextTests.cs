using PSCurveFit.Data;
using PSCurveFit.Plotting.Figures;
using PSCurveFit.Plotting.Pages;
using PSCurveFit.Plotting.Pictures;
using PSCurveFit.Tests.Analysis;
using static PSCurveFit.Tests.Support.Fits;

namespace PSCurveFit.Tests.Plotting;

/// <summary>What becomes of texts that have no room, or that would mislead.</summary>
public class CutTextTests
{
    private const string Long =
        "Initial rate of the reaction in Golgi membranes that were treated with puromycin for an hour "
        + "(counts per minute and milligram of protein)";

    private static readonly FigureStyle Column = new() { Width = 330, Height = 300 };
    private static readonly FigureStyle Bare = Column with { Caption = false };
    private static readonly DataSet Wave = Noisy(Math.Sin, 0, 5, 30, 0.1);

    [Theory]
    [InlineData("day1_mouse1_oral.csv|day1_mouse2_oral.csv", "...mouse1...|...mouse2...")]
    [InlineData("at 0.5 mM in the dark|at 0.25 mM in the dark", "...0.5 mM...|...0.25 mM...")]
    [InlineData("shift -5|shift -6", "...-5|...-6")]
    [InlineData("one|two", "one|two")]
    public void Names_lose_whole_words_that_they_share(string names, string expected) =>
        Assert.Equal(expected.Split('|'), SharedWords.Trimmed(names.Split('|')));

    [Fact]
    public void Long_names_of_files_keep_what_differs()
    {
        FitResult Of(int subject) =>
            (Wave with { Source = $"/2024-03-11_plasma_subject{subject}_oral_dose_fasted.csv" }).Fit("a*x");
        var figure = Figure.Of([Of(1), Of(2)], Bare);
        Assert.Empty(new[] { "...subject1...", "...subject2..." }.Except(figure.Picture.Texts()));
        Assert.Empty(figure.Warnings);
    }

    [Fact]
    public void Given_names_keep_what_differs_and_are_warned_of()
    {
        string[] names = [$"{Long}, 10 mM, {Long}", $"{Long}, 50 mM, {Long}", "Control"];
        var figure = Figure.Of([.. names.Select(_ => Wave.Fit("a*x"))], Bare with { Names = names });
        Assert.Single(figure.Picture.Texts(), text => text.Contains("10 mM"));
        Assert.Single(figure.Picture.Texts(), text => text.Contains("50 mM"));
        Assert.Contains("the legend's names", Assert.Single(figure.Warnings));
    }

    [Fact]
    public void A_heading_has_a_row_to_itself()
    {
        LegendEntry[] entries =
        [
            new("HERBICIDE, CURVE, PLATE"),
            .. "abcd".Select(name => new LegendEntry($"{name}", FitLook.Alone.Curve)),
        ];
        TextMark[] texts = [.. Legend.InRows(entries, 200, 40)!.At(default).OfType<TextMark>()];
        Assert.Equal(entries.Select(entry => entry.Name), texts.Select(text => text.Text));
        Assert.All(texts.Skip(1), text => Assert.True(text.Anchor.Y > texts[0].Anchor.Y));
    }

    [Fact]
    public void Each_title_that_is_cut_is_warned_of()
    {
        string WarningOf(FigureStyle style) => Assert.Single(Figure.Of([Wave.Fit("a*x")], style).Warnings);
        Assert.Contains("all of the title.", WarningOf(Column with { Title = Long }));
        Assert.Contains("horizontal axis", WarningOf(Column with { XTitle = Long }));
        Assert.Contains("vertical axis", WarningOf(Column with { YTitle = Long }));
    }

    [Fact]
    public void A_formula_gives_way_to_the_parameters_without_a_warning()
    {
        var figure = Figure.Of([Wave.Fit("first*sin(x) + second*cos(x) + third*sin(2*x) + 0.001*cos(3*x)")], Column);
        Assert.Equal(3, string.Concat(figure.Picture.Texts()).Count(character => character == '\u00B1'));
        Assert.Empty(figure.Warnings);
    }

    [Fact]
    public void Parameters_that_have_no_room_are_warned_of_until_the_figure_is_taller()
    {
        FitResult[] one = [Wave.Fit(string.Join(" + ", Enumerable.Range(1, 9).Select(i => $"a{i}*sin({i}*x)")))];
        FitResult[] many = [.. Enumerable.Range(1, 12).Select(i => Noisy(x => i * x, 0, 5, 9, 0.1).Fit("a*x"))];
        Assert.Contains("parameters", Assert.Single(Figure.Of(one, Column).Warnings));
        Assert.Contains("parameters", Assert.Single(Figure.Of(many, new()).Warnings));
        Assert.Empty(Figure.Of(one, Column with { Height = 720 }).Warnings);
        Assert.Empty(Figure.Of(many, new() { Height = 900 }).Warnings);
    }

    [Fact]
    public void A_page_warns_once_of_a_cut_and_keeps_that_off_its_cards()
    {
        FitResult[] fits = [.. "abc".Select(name => (Wave with { YTitle = name + Long }).Fit("a*x"))];
        List<string> warnings = [];
        string page = HtmlReport.Render(fits, HtmlReport.CardStyle, warnings.Add, new Workers(1, default));
        Assert.Contains("no room", Assert.Single(warnings));
        Assert.DoesNotContain("no room", page);
    }

    [Fact]
    public void A_title_does_not_disguise_fitted_values()
    {
        FitResult fit = (Wave with { Inputs = [Wave.Inputs[0], Array.ConvertAll(Wave.Inputs[0], Math.Cos)] }).Fit(
            "a*x + b*y"
        );
        var figure = Figure.Of([fit], new() { XTitle = "Viscosity" });
        Assert.Contains("has the fitted values", Assert.Single(figure.Warnings));
        Assert.Contains(figure.Picture.Texts(), text => text.Contains("Measured against fitted"));
        Assert.Empty(Figure.Of([fit], new() { XTitle = "Fitted time (s)" }).Warnings);
    }

    [Fact]
    public void Labels_on_a_slide_have_at_least_16_points()
    {
        const double PointsPerPixel = 960.0 / 1920;
        Picture slide = Drawn.Picture(
            new()
            {
                Width = 1920,
                Height = 1080,
                Caption = false,
            },
            Wave.Fit("a*x")
        );
        Assert.All(slide.Marks.OfType<TextMark>(), text => Assert.True(text.Size * slide.Zoom * PointsPerPixel >= 16));
    }
}
