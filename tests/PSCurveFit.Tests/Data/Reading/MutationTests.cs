namespace PSCurveFit.Tests.Data.Reading;

public sealed class MutationTests
{
    private const int MutantsPerSample = 150;

    [Theory]
    [InlineData(TableChoiceTests.TwoTables, "Table=*")]
    [InlineData(TableChoiceTests.Blocks, "Table=2")]
    [InlineData(TableChoiceTests.Steps, "Transpose=")]
    [InlineData(SelfCheckTests.Pairs, "Y=*")]
    [InlineData(PlateTests.Grid, "Y=A")]
    [InlineData(PlateTests.Layers, "X=Conc; Y=Blank")]
    [InlineData(PlateTests.SoftMax, "Y=B*")]
    [InlineData(PlateTests.Cycles, "Y=A1")]
    [InlineData(PlateTests.Rows, "Y=B1")]
    [InlineData("Start: 1\nEnd: 8\nStep: 1\n#   a    b\n  9  8  7  6\n  5  4  3  2\n", "")]
    [InlineData("Source,CH1,Start,Increment\nSecond,Volt,1,2\n0:00:01,1\n0:00:02,3\n0:00:00\n", "Y=CH1")]
    [Trait("Kind", "Sweep")]
    public void Damage_gives_an_answer_or_an_error(string sample, string options)
    {
        var random = new SeededRandom(1);
        for (int i = 0; i < MutantsPerSample; i++)
        {
            string mutant = Mutants.Mutate(sample, random);
            mutant = i % 2 == 0 ? mutant : Mutants.Mutate(mutant, random);
            foreach (Action read in new Action[] { () => Taken.From(mutant, options), () => Taken.Tables(mutant) })
            {
                Exception error = Record.Exception(read);
                Assert.True(error is null or FitException, $"{mutant}\n{error}");
            }
        }
    }
}
