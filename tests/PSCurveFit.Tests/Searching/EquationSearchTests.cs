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

    private static LabEquationFit Draw(string name) =>
        LabEquationFit.Draw(Array.Find(Families, family => family.Name == name), seed: 1);
}
