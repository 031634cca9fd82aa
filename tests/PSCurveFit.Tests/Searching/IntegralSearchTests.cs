namespace PSCurveFit.Tests.Searching;

public class IntegralSearchTests
{
    [Theory]
    [Trait("Kind", "Sweep")]
    [InlineData("integral")]
    [InlineData("root")]
    [InlineData("curve")]
    [InlineData("convolution")]
    public void Each_kind_is_fitted_with_no_start_in_any_units(string kind)
    {
        LabFamily family = Array.FindLast(LabIntegralFamilies.Tuned, one => one.Name == kind)!;
        foreach (LabIntegral lab in new[] { LabIntegral.Draw(family, 1), LabIntegral.Draw(family, 5) })
        {
            FitResult fit = lab.Searched();
            Assert.True(LabFit.Succeeds(fit, lab.FromTruth()), family.Model);
            Assert.Equal("", fit.Warning);
        }
    }
}
