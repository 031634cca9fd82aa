using System.Numerics;
using PSCurveFit.Data;
using PSCurveFit.Expressions.Kernels;
using PSCurveFit.Fitting;
using PSCurveFit.Solving;

namespace PSCurveFit.Tests.Fitting;

public unsafe class RobustFitTests
{
    private const string Decay = "a*exp(-x/T) + c";
    private const string Start = "a = 4; T = 2.5; c = 0.8";

    private static readonly DataSet Large = Spiked(40_000);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Blocks_are_weighted_as_single_points_are(bool usesCurvature)
    {
        double[] residuals = [0, 1e-200, -1e-9, 1e-4, 0.3, -1.4, 1.5, -1.6, 2, -7, 40, 1e3, -1e6, 1e12, -1e40, 1e60];
        foreach (RobustLoss loss in (RobustLoss[])[new HuberLoss(1.5), new SoftL1Loss(1.5), new CauchyLoss(1.5)])
        {
            loss.UsesCurvature = usesCurvature;
            foreach (double residual in residuals)
            {
                var weighted = new Vector<double>(residual);
                Vector<double> factor;
                double cost = loss.Reweight(&weighted, &factor, 1) / Lanes.Width;

                AssertNear(loss.Of(residual, 0, out double weight), cost, 1e-14);
                AssertNear(weight * residual, weighted[0] * factor[0], 1e-14);
                double rowWeight = usesCurvature ? Math.Max(loss.Curvature(residual), 1e-3 * weight) : weight;
                AssertNear(rowWeight, factor[0] * factor[0], 1e-14);
            }
        }
    }

    [Theory]
    [InlineData(FitLoss.Huber, null)]
    [InlineData(FitLoss.SoftL1, null)]
    [InlineData(FitLoss.Cauchy, null)]
    [InlineData(FitLoss.Huber, 1e-3)]
    public void Large_data_ends_where_plain_reweighting_does_on_any_number_of_threads(FitLoss loss, double? scale)
    {
        var settings = new FitSettings { Loss = loss, LossScale = scale };
        FitResult fit = Fits.Run(Decay, Large, Start, settings);
        FitSystem system = fit.State.System;
        Solution plain = system.Minimize([4, 2.5, 0.8], system.Bounds, system.Loss, new SolverOptions(), Workers.All);

        Assert.Equal(FitStatus.Converged, fit.Facts.Status);
        AssertNear(plain.Objective, fit.FIT_WSSR, 1e-11);
        Assert.All([0, 1, 2], j => AssertNear(plain.Values[j], fit.State.AllValues[j], 1e-7));

        FitResult threaded = Fits.Run(Decay, Large, Start, settings, threads: 3);
        Assert.Equal(fit.State.AllValues, threaded.State.AllValues);
        Assert.Equal(fit.State.Dispersion, threaded.State.Dispersion);
    }

    [Fact]
    public void The_scale_of_large_data_is_that_of_its_median_residual()
    {
        FitResult fit = Fits.Run(Decay, Large, Start, new FitSettings { Loss = FitLoss.Huber });
        double[] residuals = fit.State.System.Residuals(fit.State.AllValues, default);
        double median = Quantiles.Median(Quantiles.Sorted(Array.ConvertAll(residuals, Math.Abs)).AsSpan(2));

        AssertNear(1.345 * median / 0.6744897501960817, fit.Facts.LossScale, 1e-5);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Complex_values_at_the_start_of_large_data_are_noticed(int threads)
    {
        DataSet data = Fits.Noisy(x => 2 * Math.Sqrt(Math.Max(0, x)), -0.1, 10, 20_000, 0.05);
        FitResult fit = Fits.Run("a*sqrt(x)", data, "a = 1", threads: threads);

        Assert.Contains(fit.Facts.Remarks, remark => remark.Id == PSCurveFit.Fitting.Diagnosing.ComplexCheck.Id);
    }

    private static DataSet Spiked(int count)
    {
        DataSet data = Fits.Noisy(x => 5 * Math.Exp(-x / 2) + 1, 0, 10, count, 0.05);
        return data with { Y = [.. data.Y.Select((y, i) => i % 20 == 0 ? y + 2 : y)] };
    }

    private static void AssertNear(double expected, double actual, double tolerance) =>
        Assert.Equal(expected, actual, tolerance * Math.Abs(expected));
}
