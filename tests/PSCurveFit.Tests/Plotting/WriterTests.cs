using PSCurveFit.Files;
using PSCurveFit.Plotting.Pictures;
using PSCurveFit.Plotting.Writers;

namespace PSCurveFit.Tests.Plotting;

public sealed class WriterTests : IDisposable
{
    private static readonly Paint Black = new(0);

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_layout_measures_text_as_the_font_does()
    {
        using var font = new FigureFont();
        for (char character = ' '; character <= '~'; character++)
        {
            Close.To(font.Advance(character), TextWidth.Of($"{character}", 1), 0, 1e-3);
        }
    }

    [Theory]
    [InlineData(
        "\u03B1\u03C9\u03A9 \u00B5\u03BC \u00B0\u00B1\u2212\u00D7 m\u00B2 O\u2082",
        "\u03B1\u03C9\u03A9 \u00B5\u03BC \u00B0\u00B1\u2212\u00D7 m|\u00B2| O|\u2082"
    )]
    [InlineData("10\u00B2 cm\u207B\u00B9\u2070", "10|2| cm|\u221210")]
    [InlineData("\u6F22\uD83D\uDE00 \u2103", "\u25A1\u25A1 \u00B0C")]
    public void Exponents_are_raised_and_only_a_glyph_that_the_font_lacks_is_a_box(string text, string runs)
    {
        using var font = new FigureFont();
        Assert.Equal(runs.Split('|'), font.Set(new TextMark(text, default, 10)).Select(run => run.Text));
    }

    [Fact]
    public void Indices_are_lowered_plain_letters()
    {
        List<TextRun> runs = TextRun.Split("V\u2098\u2090\u2093 e\u1D4F\u1D57");
        Assert.Equal(
            [("V", 0), ("max", -1), (" e", 0), ("kt", 1)],
            runs.Select(run => (run.Text, Math.Sign(run.Rise)))
        );
    }

    [Fact]
    public void Characters_that_become_boxes_are_named()
    {
        Assert.Null(
            FigureFont.WarningFor(
                WithText("K\u2098 \u2103 \u2080\u2081\u2082\u2083\u2084\u2085\u2086\u2087\u2088\u2089")
            )
        );
        Assert.Contains(
            "lacks '\u6F22' (U+6F22) and '\uD83D\uDE00' (U+1F600),",
            FigureFont.WarningFor(WithText("a\u6F22\uD83D\uDE00\u6F22"))
        );
    }

    [Fact]
    public void A_shape_covers_its_true_area()
    {
        Close.To(Math.PI * 10 * 10, InkOf(new PointMark([new(30.3, 30.6)], new Marker(null, 10, Black))), 0.005);
        Close.To(
            2 * Math.PI * 10,
            InkOf(new PointMark([new(30.3, 30.6)], new Marker(null, 10, Black) { IsHollow = true })),
            0.02
        );
        Close.To(0.5 * 40 * 30, InkOf(new AreaMark([new(5.2, 5), new(45.2, 5), new(20, 35)], Black)), 0.005);

        // The line of length 50 goes there and back, and has round ends.
        Spot[] line = [new(5, 5), new(45, 35), new(5, 5)];
        Close.To(0.5 * (50 * 4 + Math.PI * 4), InkOf(new LineMark([line], new Pen(new Paint(0, 0.5), 4))), 0.01);
        Close.To(
            5 * (6 * 2 + Math.PI),
            InkOf(
                new LineMark(
                    [
                        [line[0], line[1]],
                    ],
                    new Pen(Black, 2, [6, 4.5])
                )
            ),
            0.02
        );

        Mark everywhere = new AreaMark(new Box(-500, -500, 500, 500).Corners, Black);
        Close.To(10 * 20, InkOf(new ClippedMark(new Box(10, 10, 20, 30), [everywhere])), 1e-9);
    }

    [SkippableFact]
    public void A_PDF_holds_real_text()
    {
        string path = scratch.Write("text.pdf", PdfWriter.Write(WithText("Width (um) \\ <b> )")));
        Assert.Contains("Width (um) \\ <b> )", Outside.Run("pdftotext", $"\"{path}\" -"));
    }

    [Fact]
    public void Our_own_figures_are_known_as_such_whatever_their_names()
    {
        Picture picture = WithText("\u0394") with { Description = new string('\u0394', 50_000) };
        byte[] png = PngWriter.Write(picture, 96);
        Assert.Equal(png, PngWriter.Write(picture, 96));
        Assert.Equal(ContentKind.Figure, FileContent.Of(scratch.Write("figure.png", png)));
        Assert.Equal(ContentKind.Figure, FileContent.Of(scratch.Write("figure.pdf", PdfWriter.Write(picture))));
    }

    [Fact]
    public void Drawing_can_be_stopped()
    {
        var stopped = new CancellationToken(canceled: true);
        Assert.Throws<OperationCanceledException>(() => PngWriter.Write(WithText("x"), 96, stopped));
        Assert.Throws<OperationCanceledException>(() => PdfWriter.Write(WithText("x"), stopped));
    }

    private static Picture WithText(string text) => new(300, 60, 1, "", [new TextMark(text, new Spot(10, 30), 14)]);

    /// <summary>In black pixels.</summary>
    private static double InkOf(Mark mark)
    {
        var raster = new Raster(60, 60, default);
        using var font = new FigureFont();
        new RasterPainter(raster, font, scale: 1).Draw([mark]);
        return raster.Pixels.Sum(value => 255 - value) / (255.0 * Raster.BytesPerPixel);
    }
}
