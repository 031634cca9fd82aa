using PSCurveFit.Data;
using PSCurveFit.Data.Text;
using PSCurveFit.Tests.Data.Selection;

namespace PSCurveFit.Tests.Data.Reading;

public class BatchMemoryTests
{
    private static readonly string[] Headers =
    [
        "x,y",
        "y,x",
        "x;y",
        "x y",
        "Time,Time",
        "Id,Dose,Response",
        "X,Y,YError",
        "x,y,",
        "Signal",
        ",y",
        "\uFEFFx,y",
        "\"x\",\"y\"",
        "# x,y",
    ];

    [Theory]
    [InlineData("")]
    [InlineData("X=1; Y=2")]
    [InlineData("Y=y")]
    [InlineData("X=x; Y=($2*2); Range=[0:20]")]
    public void A_file_reads_the_same_in_a_batch_as_alone(string options)
    {
        using var scratch = new Scratch();
        var alone = new DataSource(Selected.Request(options), new ReadOptions());
        DataSource batch = alone.ForBatch();
        var random = new Random(1);
        string[] headers = [.. Headers.SelectMany(header => Enumerable.Repeat(header, 12))];
        for (int file = 0; file < headers.Length; file++)
        {
            string path = scratch.Write($"run{file}.csv", TextUnder(headers[file], random));
            Assert.Equal(Describe(alone, path), Describe(batch, path));
        }
        Assert.NotNull(batch.Options.Memory.Form);
        Assert.NotNull(batch.Options.Memory.Columns);
    }

    // Most files are alike. The others have another length or width, whole numbers, a word, or a second sweep.
    private static string TextUnder(string header, Random random)
    {
        bool IsOdd() => random.Next(10) == 0;

        char delimiter =
            header.Contains(';') ? ';'
            : header == "x y" ? ' '
            : ',';
        int width = header.TrimEnd(',').Split(delimiter).Length + (IsOdd() ? 1 : 0);
        string fraction = IsOdd() ? "" : ".5";
        int sweep = IsOdd() ? 32 : 100;
        string Row(int row) =>
            string.Join(
                $"{delimiter}",
                Enumerable
                    .Range(0, width)
                    .Select(column => $"{(column == 0 ? row % sweep : random.Next(99))}{fraction}")
            );

        string[] rows = [.. Enumerable.Range(0, IsOdd() ? 65 : 64).Select(Row)];
        rows[9] += IsOdd() ? "?" : "";
        return string.Join("\n", [header, .. rows, ""]);
    }

    private static string Describe(DataSource source, string path)
    {
        try
        {
            (List<DataSet> sets, IReadOnlyList<string> notes, var use) = source.Select(path, new Workers(1), true);
            DataSet set = Assert.Single(sets);
            IEnumerable<string> points = Enumerable
                .Range(0, set.Count)
                .Select(i => $"{set.PlaceOf(i)} {set.Inputs[0][i]} {set.Y[i]} {set.YError?[i]}");
            IEnumerable<string> said = [.. notes, .. set.Remarks.Select(remark => remark.Text)];
            return string.Join("\n", [set.YTitle, use.Name, .. use.Used.Select(one => $"{one}"), .. said, .. points]);
        }
        catch (FitException error)
        {
            return error.Message;
        }
    }
}
