using PSCurveFit.Discovery.Peaks;

namespace PSCurveFit.Tests.Discovery;

public class PeakShapeTests
{
    public static TheoryData<int> Shapes => [.. Enumerable.Range(0, PeakShape.All.Length)];

    [Theory]
    [MemberData(nameof(Shapes))]
    public void A_shape_draws_the_outline_that_it_was_given_and_reports_it(int shape)
    {
        const double step = 0.01;
        Peak peak = PeakShape.All[shape].Drawn(new Outline(Center: 3, Height: -7, Width: 2));
        double[] x = [.. Enumerable.Range(0, 601).Select(i => i * step)];
        double[] curve = peak.At(x);
        var drawn = new Outline(
            x[Array.IndexOf(curve, curve.Min())],
            curve.Min(),
            step * curve.Count(y => y < curve.Min() / 2)
        );
        Assert.All([drawn, peak.Outline], outline =>
        {
            Assert.Equal(3, outline.Center, 0.02);
            Assert.Equal(-7, outline.Height, 0.05);
            Assert.Equal(2, outline.Width, 0.03);
        });
    }
}
