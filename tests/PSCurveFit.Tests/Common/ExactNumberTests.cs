#if NET
using System.Globalization;
using System.Text;

namespace PSCurveFit.Tests.Common;

public class ExactNumberTests
{
    [Fact]
    public void Numbers_of_every_size_are_written_as_the_runtime_writes_them()
    {
        var random = new Random(1);
        for (int i = 0; i < 100_000; i++)
        {
            double value = (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-6, 18));
            AssertAsRuntime(value);
            AssertAsRuntime(double.Parse(Words.Number(value, random.Next(1, 17)), CultureInfo.InvariantCulture));
            AssertAsRuntime((float)value);
        }
    }

    [Fact]
    public void So_are_the_powers_of_two_and_of_ten_with_their_neighbours()
    {
        IEnumerable<double> twos = Enumerable.Range(-20, 80).Select(power => Math.ScaleB(1, power));
        IEnumerable<double> tens = Enumerable
            .Range(-7, 25)
            .Select(power => double.Parse($"1e{power}", CultureInfo.InvariantCulture));
        foreach (double value in twos.Concat(tens).Concat([0, -0.0, double.NaN, double.PositiveInfinity]))
        {
            AssertAsRuntime(value);
            AssertAsRuntime(Math.BitIncrement(value));
            AssertAsRuntime(Math.BitDecrement(value));
        }
    }

    private static void AssertAsRuntime(double value) =>
        Assert.Equal(
            value.ToString("r", CultureInfo.InvariantCulture),
            new StringBuilder().AppendExact(value).ToString()
        );
}
#endif
