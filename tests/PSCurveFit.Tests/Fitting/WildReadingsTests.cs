using PSCurveFit.Data;
using PSCurveFit.Fitting;

namespace PSCurveFit.Tests.Fitting;

public class WildReadingsTests
{
    private const string Decay = "a*exp(-x/T) + c";

    private static readonly int[] Spoilt = [7, 40, 73, 106, 139, 172];

    [Theory]
    [InlineData(FitLoss.Huber, 1e12, "")]
    [InlineData(FitLoss.SoftL1, -1e20, "a = 1; T = 10; c = 0")]
    [InlineData(FitLoss.Cauchy, 9.9e37, "")]
    [InlineData(FitLoss.Cauchy, 1e200, "a = 1; T = 10; c = 0")]
    public void A_robust_fit_removes_them_and_says_so(FitLoss loss, double mark, string start)
    {
        var settings = new FitSettings { Loss = loss };
        DataSet data = Marked(Clean(noise: 0.01), _ => mark);
        FitResult fit = Fits.Run(Decay, data, start, settings);

        Assert.Equal("WildReadings", fit.WarningId);
        Assert.Equal(Spoilt.Select(point => point + 1), fit.OutlierLine);
        Assert.InRange(fit.Parameters["T"].Error, 1e-3, 1e-2);
        Assert.InRange((fit.Parameters["T"].Value - 3) / fit.Parameters["T"].Error, -3, 3);
    }

    [Fact]
    public void Those_of_many_sizes_go_with_the_ordinary_outliers()
    {
        DataSet data = Marked(Clean(noise: 0.01), point => Math.Pow(10, point / 4));
        FitResult fit = Fits.Run(Decay, data, settings: new FitSettings { RemovesOutliers = true });

        Assert.Equal(Spoilt.Select(point => point + 1), fit.OutlierLine);
        Close.To(Fits.Run(Decay, data.Part(Spoilt.Contains).Kept).FIT_WSSR, fit.FIT_WSSR, 1e-10);
    }

    [Fact]
    public void A_peak_that_towers_over_its_tails_stays()
    {
        DataSet data = Fits.Noisy(x => 5 * Math.Exp(-4 * (x - 9) * (x - 9)), 0, 20, 200, noise: 1e-13);
        data.Y[7] = 1e30;
        FitResult fit = Fits.Run("a*exp(-k*(x - m)**2)", data, settings: new FitSettings { Loss = FitLoss.Huber });

        Assert.Equal([8], fit.OutlierLine);
        Close.To(5, fit.Parameters["a"].Value, 1e-9);
        Close.To(4, fit.Parameters["k"].Value, 1e-9);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Data_over_many_decades_is_kept_whole(bool hasRelativeErrors)
    {
        double[] x = [.. Enumerable.Range(0, 21).Select(step => (double)step)];
        double[] y = Array.ConvertAll(x, value => 3 * Math.Exp(2.2 * value));
        double[]? errors = hasRelativeErrors ? Array.ConvertAll(y, value => value / 100) : null;
        var settings = new FitSettings { Loss = FitLoss.Huber };
        FitResult fit = Fits.Run("a*exp(k*x)", Fits.Points(x, y, errors), settings: settings);

        Assert.Equal(0, fit.OutlierCount);
        Close.To(2.2, fit.Parameters["k"].Value, 1e-9);
    }

    [Fact]
    public void Gross_outliers_do_not_set_the_scale_of_precise_data()
    {
        const double noise = 1e-7;
        DataSet data = Marked(Clean(noise), _ => 1e8);
        FitResult fit = Fits.Run(Decay, data, settings: new FitSettings { Loss = FitLoss.Cauchy });

        Assert.Equal(0, fit.OutlierCount);
        Close.To(2.385 * noise, fit.LossScale!.Value, 0.2);
        Close.To(3, fit.Parameters["T"].Value, noise);
    }

    [Theory]
    [InlineData(FitLoss.Huber, 1e3, 2)]
    [InlineData(FitLoss.Huber, 1e7, 2)]
    [InlineData(FitLoss.Cauchy, 1e3, 17)]
    [InlineData(FitLoss.Cauchy, 1e12, 17)]
    public void Gross_outliers_do_not_hide_a_missed_peak(FitLoss loss, double mark, int start)
    {
        DataSet data = Marked(Fits.Noisy(x => 1 + 5 * Math.Exp(-(x - 9) * (x - 9)), 0, 20, 200, 0.1), _ => mark);
        var settings = new FitSettings { Loss = loss };
        FitResult fit = Fits.Run("a*exp(-(x - m)**2/w**2) + c", data, $"a = 1; m = {start}; w = 0.3; c = 0", settings);

        bool isFound = Math.Abs(fit.Parameters["m"].Value - 9) < 0.05;
        Assert.True(isFound || fit.WarningId.Contains("BetterMinimum", StringComparison.Ordinal), fit.ToString());
    }

    [Fact]
    public void Gross_outliers_do_not_hide_a_pattern()
    {
        DataSet data = Marked(Clean(noise: 0.01), _ => 1e4);
        FitResult fit = Fits.Run("a + b*x", data, settings: new FitSettings { Loss = FitLoss.Huber });

        Assert.Equal("ResidualPattern", fit.WarningId);
    }

    private static DataSet Clean(double noise) => Fits.Noisy(x => 5 * Math.Exp(-x / 3) + 1, 0, 20, 200, noise);

    private static DataSet Marked(DataSet data, Func<int, double> mark)
    {
        Array.ForEach(Spoilt, point => data.Y[point] = mark(point));
        return data;
    }
}
