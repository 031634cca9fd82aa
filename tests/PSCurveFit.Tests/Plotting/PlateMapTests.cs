using System.Text.RegularExpressions;
using PSCurveFit.Plotting.Pages;
using PSCurveFit.Tests.Analysis;
using static PSCurveFit.Tests.Support.Fits;

namespace PSCurveFit.Tests.Plotting;

public class PlateMapTests
{
    [Theory]
    [InlineData("A1|B3", 6)]
    [InlineData("A01|C04", 12)]
    [InlineData("A1|D2", 24)]
    [InlineData("A1|A8", 48)]
    [InlineData("B2|G11|Blank", 96)]
    [InlineData("A1|P24", 384)]
    [InlineData("A1|AF3", 1536)]
    [InlineData("S01|S02|S03", 0)]
    [InlineData("low|high", 0)]
    [InlineData("A1", 0)]
    public void Wells_are_shown_on_the_smallest_plate_that_has_them(string groups, int wells) =>
        Assert.Equal(wells, PlateMap.Html(Fits(groups)).Split(["<a href", "<i>"], StringSplitOptions.None).Length - 1);

    [Theory]
    [InlineData("x, A1|x, A2|y, A1", "x: A1 A2|y: A1")]
    [InlineData("A1, aspirin|A2, caffeine|A3, aspirin", ": A1 A2 A3")]
    [InlineData("Plate 1, A1|Plate 2, A2", "Plate 1: A1|Plate 2: A2")]
    [InlineData("P1, A1, a|P1, A2, b|P1, A3, c|P2, A1, d", "P1: A1 A2 A3|P2: A1")]
    [InlineData("A1, a@/one.csv|A2, b@/one.csv|A1, c@/two.csv", "one.csv: A1 A2|two.csv: A1")]
    [InlineData("A1@/a/run.csv|A2@/b/run.csv", "run.csv: A1|run.csv: A2")]
    [InlineData("A1|A2|A1", ": A1 A2|(2): A1")]
    public void Plates_are_told_apart_by_what_does_not_merely_describe_a_well(string groups, string expected) =>
        Assert.Equal(
            expected.Split('|'),
            FittedPlate
                .AllOf(Fits(groups))
                .Select(plate => $"{plate.Name}: {string.Join(" ", plate.Wells.Select(one => one.Well))}")
        );

    [Fact]
    public void Names_stay_text_and_fits_of_no_well_are_counted()
    {
        string html = PlateMap.Html(Fits("<b>\"x, A1|<b>\"x, A2|</script>, A1|</script>, Blank"));
        Assert.DoesNotMatch("<b>|\"x", html);
        Assert.Single(Regex.Matches(html, "</script>").Cast<Match>());
        Assert.Contains("Not on the map: 1 fit", html);
    }

    [Fact]
    public void The_scale_spans_determined_values_even_if_every_well_is_doubtful()
    {
        FitResult warned = Points([1, 2], [1, 3]).Fit("a*x + b");
        FitResult flat = Points([1, 2, 3], [0.08, 0.08, 0.08]).Fit("c");
        Assert.True(HtmlReport.IsDoubtful(warned));
        WellValue[] wells =
        [
            new(warned, 0.9, 0.01),
            new(warned, 1.1, 0.01),
            new(warned, 5, 40),
            new(Failed(), 4e299),
            new(flat, 0.08),
            new(flat, -7),
        ];
        Assert.Equal(new ColourRange(0.08, 1.1), ColourRange.Of(wells));
        Assert.True(double.IsNaN(ColourRange.Of([new(Failed(), 1), new(Failed(), 4e299)]).High));
    }

    [Theory]
    [InlineData(4000, 20)]
    [InlineData(10, 10_000)]
    public void An_outlying_value_is_beyond_the_scale_unless_it_is_precise(double error, double high)
    {
        FitResult fit = Fits("A1")[0];
        IEnumerable<WellValue> usual = Enumerable.Range(1, 20).Select(value => new WellValue(fit, value, 0.1));
        Assert.Equal(new ColourRange(1, high), ColourRange.Of([.. usual, new(fit, 10_000, error)]));
    }

    [Fact]
    public void A_well_that_did_not_converge_has_a_mark_of_its_own() =>
        Assert.Contains("aria-label=\"B1\" class=\"doubtful failed\"", PlateMap.Html([.. Fits("A1|A2"), Failed()]));

    // These points curve upwards, so both parameters of a saturation run off.
    private static FitResult Failed() =>
        Run("v*x/(k + x)", Noisy(x => x + x * x / 200, 1, 10, 12, 0.05) with { Group = "B1" }, Choices("", "k = 0"));

    /// <summary>A fit for each "group" or "group@source".</summary>
    private static FitResult[] Fits(string names) =>
        [
            .. names
                .Split('|')
                .Select(name => (name + "@").Split('@'))
                .Select(parts =>
                    (Points([1, 2, 3], [1, 2, 4]) with { Group = parts[0], Source = parts[1] }).Fit("a*x")
                ),
        ];
}
