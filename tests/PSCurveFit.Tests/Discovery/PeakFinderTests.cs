using PSCurveFit.Data;
using PSCurveFit.Discovery.Measuring;
using PSCurveFit.Discovery.Peaks;
using PSCurveFit.Fitting;
using PSCurveFit.Tests.Support;

namespace PSCurveFit.Tests.Discovery;

public class PeakFinderTests
{
    // The area of a Gaussian of unit height and unit full width: sqrt(pi/(4 ln 2)).
    private const double GaussianArea = 1.0644670194312262;

    public static TheoryData<string> Families => [.. SpectrumFamily.Tuned.Select(family => family.Name)];

    [Theory]
    [Trait("Kind", "Sweep")]
    [MemberData(nameof(Families))]
    public void The_count_and_the_places_are_right(string name)
    {
        SpectrumFamily family = SpectrumFamily.Tuned.Single(one => one.Name == name);
        Assert.All([0, 1, 3, 6], count =>
        {
            var spectrum = LabSpectrum.Draw(family, seed: count, count);
            Assert.True(spectrum.IsFoundIn([.. Find(spectrum.Data).Peaks.Select(peak => peak.Center)]));
        });
    }

    [SkippableTheory]
    [InlineData("Gauss1", 1.3158222432E+03, 6.7481111276E+01, 1.7899805021E+02)]
    [InlineData("Gauss2", 1.2475282092E+03, 1.0703095519E+02, 1.5327010194E+02)]
    [InlineData("Gauss3", 1.2444846360E+03, 1.1163619459E+02, 1.4776164251E+02)]
    public void Nists_peaks_come_out_at_their_certified_values(string name, double wssr, double first, double second)
    {
        double[][] rows =
        [
            .. File.ReadLines(Outside.Shared($"nist/{name}.dat"))
                .Skip(60)
                .Select(line => line.Split([' '], StringSplitOptions.RemoveEmptyEntries))
                .Where(cells => cells.Length == 2)
                .Select(cells =>
                    Array.ConvertAll(cells, cell =>
                        double.Parse(cell, System.Globalization.CultureInfo.InvariantCulture)
                    )
                ),
        ];
        FoundPeaks found = Find(Fits.Points([.. rows.Select(row => row[1])], [.. rows.Select(row => row[0])]));
        Assert.Equal([first, second], found.Peaks.Select(peak => peak.Center), (a, b) => Math.Abs(a / b - 1) < 1e-9);
        Assert.Equal(wssr, found.Results[0].FIT_WSSR, 1e-6);
        Assert.Equal("", found.Results[0].WarningId);
    }

    [Fact]
    public void Data_with_no_noise_gives_the_closed_forms()
    {
        FoundPeaks found = Find(
            Points(x => 3 + Gaussian(x, 50, 35, 3) + 10 / (1 + Math.Pow((x - 60) / 2, 2)), noise: 0)
        );
        Assert.Equal(["Gaussian", "Lorentzian"], found.Peaks.Select(peak => peak.Shape));
        Assert.Equal(50 * 3 * GaussianArea, found.Peaks[0].Area, 1e-7);
        Assert.Equal(10 * 2 * Math.PI, found.Peaks[1].Area, 1e-7);
        Assert.Equal(4, found.Peaks[1].FWHM, 1e-8);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void A_shoulder_with_no_top_of_its_own_is_found(int sign) =>
        AssertCenters([40, 45], Find(Points(x => sign * (Gaussian(x, 150, 40, 5) + Gaussian(x, 25, 45, 5)))));

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void A_tail_on_either_side_is_one_tailed_peak(int side)
    {
        Func<double, double> profile = LabProfile.Tailed.Standard(new SeededRandom(1));
        FitPeak peak = Assert.Single(Find(Points(x => 300 * profile(side * (x - 50) / 6))).Peaks);
        Assert.Equal("Tailed", peak.Shape);
        Assert.Equal(50, peak.Center, 0.05);
    }

    [Fact]
    public void A_shape_that_is_slightly_off_breeds_no_peak_at_any_height_and_is_reported()
    {
        Func<double, double> profile = LabProfile.Gumbel.Standard(new SeededRandom(1));
        FitPeak peak = Assert.Single(Find(Points(x => 1e5 * profile((x - 40) / 6))).Peaks);
        Assert.Equal("ResidualPattern", peak.WarningId);
        Assert.Contains("errors are too small", peak.Warning, StringComparison.Ordinal);
    }

    [Fact]
    public void Noise_that_grows_with_the_signal_weights_the_fit()
    {
        var random = new SeededRandom(3);
        static double Mean(double x) => 10 + Gaussian(x, 5000, 50, 10);
        FitPeak peak = Assert.Single(
            Find(Points(x => Mean(x) + Math.Sqrt(Mean(x)) * random.NextNormal(), noise: 0)).Peaks
        );

        // The area of counts has the variance of their sum.
        const double step = 100.0 / 499;
        Assert.Equal(1, peak.Area_err / Math.Sqrt(peak.Area * step), 0.25);
        Assert.NotEqual("", peak.Fit.Weighting);
    }

    [Theory]
    [InlineData("0")]
    [InlineData("3 + 2*x")]
    [InlineData("-(x - 50)**2")]
    [InlineData("100/(1 + exp(-(x - 50)/3))")]
    [InlineData("x < 0.5 ? 500 : 0")]
    public void What_has_no_peak_gets_none_and_a_warning(string curve)
    {
        var interpreter = new PSCurveFit.Expressions.Interpreter(new(PSCurveFit.Expressions.Dialect.Plain));
        var body = PSCurveFit.Expressions.Syntax.Parser.Parse(curve, PSCurveFit.Expressions.Dialect.Plain);
        FoundPeaks found = Find(Points(x => interpreter.Evaluate(body, ["x"], [x]).Real));
        Assert.Empty(found.Results);
        Assert.Equal(PeakRemarks.NoPeakId, Assert.Single(found.Remarks).Id);
    }

    [Fact]
    public void A_constant_has_no_peak() => Assert.Empty(Find(Points(_ => 7, noise: 0)).Peaks);

    [Fact]
    public void A_broad_peak_beside_narrow_ones_does_not_go_into_the_baseline() =>
        AssertCenters(
            [38, 70, 76],
            Find(Points(x => Gaussian(x, 340, 38, 17) + Gaussian(x, 350, 70, 4) + Gaussian(x, 600, 76, 4)))
        );

    [Fact]
    public void Dense_narrow_lines_are_not_taken_for_noise()
    {
        double[] centers = [.. Enumerable.Range(1, 24).Select(k => 4.0 * k)];
        AssertCenters(centers, Find(Points(x => centers.Sum(center => Gaussian(x, 100 + 30 * center, center, 0.8)))));
    }

    [Fact]
    public void Two_spectra_taken_as_one_are_reported()
    {
        DataSet one = Points(x => Gaussian(x, 50, 30, 5));
        FitPeak peak = Assert.Single(
            Find(one.Take([.. Enumerable.Range(0, 2 * one.Count).Select(i => i % one.Count)])).Peaks
        );
        Assert.Contains("2 spectra", peak.Warning, StringComparison.Ordinal);
    }

    [Fact]
    public void A_peak_that_is_left_unfitted_is_named()
    {
        DataSet data = Points(x => Gaussian(x, 200, 20, 5) + Gaussian(x, 100, 70, 1));
        Assert.Matches(
            @"A peak may be missing: the misfit at (69\.9|70\.\d)",
            Find(data, new() { Count = 1 }).Peaks[0].Warning
        );
    }

    [Fact]
    public void A_spike_is_left_out_and_reported()
    {
        DataSet data = Points(x => Gaussian(x, 50, 30, 5));
        data.Y[400] += 500;
        FitPeak peak = Assert.Single(Find(data).Peaks);
        Assert.Equal("Spikes", peak.WarningId);
        Assert.Equal([data.Lines[400]], peak.Fit.ExcludedLine);
    }

    [Fact]
    public void A_peak_that_is_cut_off_is_baseline_and_is_noted()
    {
        FoundPeaks found = Find(Points(x => Gaussian(x, 50, 30, 5) + Gaussian(x, 200, 100, 5)));
        AssertCenters([30], found);
        Assert.Contains("counts as baseline", found.Results[0].Note, StringComparison.Ordinal);
        Assert.Equal(found.Peaks[0].Area, Assert.Single(PeakTable.Of(found.Results[0], default)).Area, 1e-9);
    }

    [Fact]
    public void A_given_count_parts_peaks_that_are_too_close_to_be_found()
    {
        DataSet data = Points(x => Gaussian(x, 500, 50, 5) + Gaussian(x, 400, 53, 5));
        Assert.Single(Find(data).Peaks);
        AssertCenters([50, 53], Find(data, new() { Count = 2 }));
    }

    [Fact]
    public void A_given_count_keeps_the_largest() =>
        AssertCenters(
            [20, 50],
            Find(
                Points(x => Gaussian(x, 200, 20, 5) + Gaussian(x, 100, 50, 5) + Gaussian(x, 20, 80, 5)),
                new() { Count = 2 }
            )
        );

    [Fact]
    public void A_given_count_keeps_the_largest_though_its_shape_is_unwanted() =>
        AssertCenters(
            [20],
            Find(
                Points(x => 300 / (1 + Math.Pow((x - 20) / 2, 2)) + Gaussian(x, 40, 70, 5)),
                new() { Count = 1, Shapes = [FitPeakShape.Gaussian] }
            )
        );

    [Fact]
    public void A_given_count_finds_a_band_that_fills_the_range() =>
        AssertCenters([48], Find(Points(x => Gaussian(x, 300, 48, 80)), new() { Count = 1 }));

    [Fact]
    public void A_peak_that_only_the_count_calls_for_is_marked() =>
        Assert.Contains(Find(Points(x => Gaussian(x, 200, 20, 5)), new() { Count = 2 }).Peaks, peak =>
            peak.WarningId.Contains("DoubtfulPeak", StringComparison.Ordinal)
        );

    [Fact]
    public void A_wrong_shape_that_was_asked_for_is_used_and_breeds_no_peak()
    {
        DataSet data = Points(x => 300 / (1 + Math.Pow((x - 60) / 2, 2)));
        FitPeak peak = Assert.Single(Find(data, new() { Shapes = [FitPeakShape.Gaussian] }).Peaks);
        Assert.Equal(("Gaussian", "ResidualPattern"), (peak.Shape, peak.WarningId));
    }

    [Theory]
    [InlineData(FitBaseline.None, 3)]
    [InlineData(FitBaseline.Constant, 4)]
    [InlineData(FitBaseline.Linear, 5)]
    [InlineData(FitBaseline.Quadratic, 6)]
    [InlineData(FitBaseline.Cubic, 7)]
    public void A_given_baseline_is_used(FitBaseline baseline, int parameters) =>
        Assert.Equal(
            parameters,
            Find(Points(x => Gaussian(x, 50, 30, 5)), new() { Baseline = baseline }).Results[0].Parameters.Count
        );

    [Fact]
    [Trait("Kind", "Sweep")]
    public void A_direction_and_a_least_height_rule_peaks_out()
    {
        DataSet data = Points(x => Gaussian(x, 200, 20, 3) + Gaussian(x, 30, 50, 3) - Gaussian(x, 25, 80, 3));
        AssertCenters([20, 50, 80], Find(data));
        Assert.DoesNotContain(Find(data, new() { Direction = FitPeakDirection.Up }).Peaks, peak => peak.Height < 0);
        AssertCenters([20], Find(data, new() { LeastHeight = 50 }));
    }

    [Fact]
    [Trait("Kind", "Sweep")]
    public void The_order_of_the_rows_and_the_number_of_threads_change_nothing()
    {
        DataSet data = LabSpectrum.Draw(SpectrumFamily.Tuned[0], seed: 1, peakCount: 3).Data;
        double[] Areas(DataSet set, int threads) =>
            [.. new PeakFinder(new(), new()).Find(set, new Workers(threads)).Peaks.Select(peak => peak.Area)];
        Assert.Equal(Areas(data, 1), Areas(data, 4));
        DataSet reversed = data.Take([.. Enumerable.Range(0, data.Count).Reverse()]);
        Assert.Equal(Areas(data, 1), Areas(reversed, 1), (a, b) => Math.Abs(a / b - 1) < 1e-7);
    }

    [Fact]
    public void A_search_that_is_stopped_keeps_the_best_so_far()
    {
        using var deadline = new CancellationTokenSource();
        var spectrum = new Spectrum(Points(x => Gaussian(x, 200, 20, 5)));
        SearchOutcome outcome = PeakSearches.Run(spectrum, new(), (_, _) => deadline.Cancel(), deadline.Token);
        Assert.True(outcome.TimedOut);
        Assert.Equal(20, Assert.Single(outcome.Best.Peaks).Center, 0.1);
    }

    [Fact]
    public void Too_few_points_are_refused() =>
        Assert.Equal(Fault.TooFewPoints, Assert.Throws<FitException>(() => Find(Fits.Noisy(x => x, 0, 1, 9, 1))).Fault);

    private static FoundPeaks Find(DataSet data, PeakChoices? choices = null) =>
        new PeakFinder(choices ?? new(), new FitSettings()).Find(data, new Workers(1));

    private static DataSet Points(Func<double, double> curve, double noise = 1) =>
        Fits.Noisy(curve, 0, 100, 500, noise);

    private static double Gaussian(double x, double height, double center, double width) =>
        height * Math.Pow(2, -4 * Math.Pow((x - center) / width, 2));

    private static void AssertCenters(double[] expected, FoundPeaks found) =>
        Assert.Equal(expected, found.Peaks.Select(peak => peak.Center), (a, b) => Math.Abs(a - b) < 0.4);
}
