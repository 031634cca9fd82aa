namespace PSCurveFit.Tests.Searching;

public class EquationSearchTests
{
    private static readonly EquationFamily[] Families = [.. LabEquationFamilies.Tuned, .. LabEquationFamilies.Untuned];

    public static TheoryData<string> Names => [.. Families.Select(family => family.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    [Trait("Kind", "Sweep")]
    public void With_no_start_a_fit_is_as_good_as_from_the_truth(string name)
    {
        LabEquationFit lab = Draw(name);
        Assert.InRange(lab.Searched().FIT_WSSR / lab.FromTruth().FIT_WSSR, 0, 1 + 1e-6);
    }

    [Theory]
    [InlineData("predator and prey")]
    [InlineData("Robertson, stiff")]
    public void The_answer_has_the_same_bits_on_any_number_of_threads(string name)
    {
        LabEquationFit lab = Draw(name);
        Assert.Equal(lab.Searched(threads: 1).State.AllValues, lab.Searched(threads: 3).State.AllValues);
    }

    [Theory]
    [InlineData(0, 3)]
    [InlineData(0.01, 3)]
    [InlineData(0.01, 0.8)]
    [InlineData(0.01, 9)]
    public void An_oscillation_on_even_steps_gets_its_slowest_alias(double noise, double frequency)
    {
        for (int seed = 1; seed <= 3; seed++)
        {
            var data = Fits.Noisy(t => Math.Exp(-0.1 * t) * Math.Cos(frequency * t + seed), 0, 10, 41, noise, seed);
            FitResult fit = Fits.Run("dx/dt = v; dv/dt = -k*x - c*v; x", data);
            Assert.Equal(frequency, Math.Sqrt(fit.Parameters["k"].Value), 0.05);
        }
    }

    private static LabEquationFit Draw(string name) =>
        LabEquationFit.Draw(Array.Find(Families, family => family.Name == name), seed: 1);
}
