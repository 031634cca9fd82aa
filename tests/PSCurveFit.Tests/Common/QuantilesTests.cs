namespace PSCurveFit.Tests.Common;

public class QuantilesTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(4095)]
    [InlineData(4096)]
    [InlineData(150_001)]
    public void Selection_finds_what_a_sort_would(int count)
    {
        var random = new SeededRandom(count);
        Func<int, double>[] kinds =
        [
            _ => random.NextNormal(),
            i => -i,
            _ => random.Next(3),
            i => i % 5 == 0 ? double.NaN : random.NextNormal(),
        ];
        foreach (Func<int, double> draw in kinds)
        {
            double[] values = [.. Enumerable.Range(0, count).Select(draw)];
            double[] sorted = Quantiles.Sorted(values);
            foreach (double fraction in (double[])[0, 0.25, 0.5, 1])
            {
                double found = Quantiles.AtPosition(values, fraction * (count - 1), new Workers(3));
                Assert.Equal(Quantiles.OfSorted(sorted, fraction), found);
            }
        }
    }
}
