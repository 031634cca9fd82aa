using PSCurveFit.Data;
using PSCurveFit.Fitting;
using PSCurveFit.Models;

namespace PSCurveFit.Tests.Fitting;

public class MissingMarksTests
{
    [Theory]
    [InlineData(-9999, FitLoss.Squares)]
    [InlineData(-99, FitLoss.Huber)]
    [InlineData(999.99, FitLoss.Cauchy)]
    [InlineData(-999999999, FitLoss.Huber)]
    [InlineData(-32768, FitLoss.Squares)]
    [InlineData(3.4028235e38, FitLoss.Squares)]
    public void Marks_among_the_readings_are_named_with_their_lines(double mark, FitLoss loss)
    {
        DataSet data = Line();
        data.Y[3] = data.Y[18] = mark;
        FitResult fit = Fits.Run("a + b*x", data, settings: new FitSettings { Loss = loss });

        Assert.Contains($"The measured value is {Words.Exact(mark)} on rows 4 and 19, far from", fit.Warning);
        Assert.Equal(data.Count, fit.PointCount);
    }

    [Fact]
    public void So_is_a_mark_in_x()
    {
        DataSet data = Line();
        data.Inputs[0][5] = -9999;
        Assert.Contains("x is -9999 on row 6, far from", Fits.Run("a + b*x", data).Warning);
    }

    [Fact]
    public void One_negative_mark_is_found_among_many_large_counts()
    {
        DataSet data = Fits.Noisy(x => 100 + 1e5 * x, 0, 10, 100_000, 1);
        data.Y[54_321] = -9999;
        Assert.Contains("is -9999 on row 54322, far from", Fits.Run("a + b*x", data).Warning);
    }

    [Fact]
    public void A_dead_channel_warns_every_set_of_a_joint_fit()
    {
        DataSet dead = Line() with { Group = "dead" };
        Array.Fill(dead.Y, 1e30);
        ParameterChoices choices = Fits.Choices() with { Shared = ["b"] };
        var fitter = new Fitter(Fits.Binder("a + b*x", choices), new FitSettings());

        Assert.All(fitter.FitJointly([Line(), dead], Workers.All), fit => Assert.Contains("(dead), far", fit.Warning));
    }

    [Theory]
    [InlineData(new double[] { 0, 250, 500, 750, 999 })]
    [InlineData(new double[] { 1, 2, 3, 4, 99.9 })]
    [InlineData(new double[] { 1, 2, 3, 4, 1000 })]
    [InlineData(new double[] { -99, 0, 100, 200, 300 })]
    [InlineData(new double[] { 1e16, 1e18, 1e20, 1e24, 1e28 })]
    [InlineData(new double[] { 0, 1e21, 2e21, 3e21, 4e21 })]
    public void Values_that_belong_to_their_series_are_no_marks(double[] values)
    {
        DataSet[] sets = [Fits.Points(values, values)];
        Assert.Same(sets, MissingMarks.Warned(sets));
    }

    private static DataSet Line() => Fits.Noisy(x => 1 + 2 * x, 0, 10, 21, 0.1);
}
