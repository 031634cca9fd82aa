using System.Globalization;
using PSCurveFit.Data;
using PSCurveFit.Data.Reading;
using PSCurveFit.Data.Text;

namespace PSCurveFit.Benchmarks;

internal sealed record Workload(
    string Name,
    string Model,
    string Start,
    Func<double, double> Truth,
    double From,
    double To,
    double Noise
)
{
    public DataSet Make(int points) => Fits.Noisy(Truth, From, To, points, Noise);
}

/// <summary>The data that we and the peers fit. It goes through files, so that all see the same numbers.</summary>
internal static class Workloads
{
    /// <summary>The errors of x and of y in the fit that has both; peers/peers.py has the same.</summary>
    public const double XError = 0.02,
        YError = 0.05;

    public static readonly Workload Large = new(
        "large",
        "a*exp(-k*x)+b*exp(-(x-m)**2/w**2)+c*exp(-(x-n)**2/v**2)",
        "a=94; k=0.0105; b=99; m=63; w=25; c=71; n=180; v=20",
        x =>
            98.8 * Math.Exp(-0.0105 * x)
            + 100.5 * Math.Exp(-Math.Pow((x - 67.5) / 23.1, 2))
            + 72 * Math.Exp(-Math.Pow((x - 179) / 18.4, 2)),
        1,
        250,
        2.5
    );

    public static readonly Workload[] Others =
    [
        new(
            "damped-sine",
            "a*exp(-x/tau)*sin(w*x + p) + c",
            "a=1.8; tau=3.5; w=5.02; p=0.4; c=0.4",
            x => 2 * Math.Exp(-x / 4) * Math.Sin(5 * x + 0.5) + 0.3,
            0,
            10,
            0.05
        ),
        new("power-law", "a*x**b + c", "a=2.5; b=1.5; c=0.5", x => 2 * Math.Pow(x, 1.7) + 1, 0.1, 10, 0.5),
        new(
            "voigt",
            "a*VP(x - m, s, g) + c",
            "a=4; m=4.9; s=0.5; g=0.2; c=0.2",
            x => 5 * Expressions.Special.ErrorFunctions.VoigtProfile(x - 5, 0.4, 0.3) + 0.1,
            0,
            10,
            0.05
        ),
        new(
            "piecewise",
            "x < m ? c : c + a*(1 - exp(-(x - m)/tau))",
            "m=3.2; c=0.8; a=2.5; tau=1.8",
            x => x < 3 ? 1 : 1 + 3 * (1 - Math.Exp(-(x - 3) / 1.5)),
            0,
            10,
            0.05
        ),
        new("errors-in-x", "a*exp(-x/tau) + c", "a=4; tau=2.5; c=0.8", x => 5 * Math.Exp(-x / 2) + 1, 0, 10, YError),
    ];

    public static void WriteFiles(string folder)
    {
        Write(Path.Combine(folder, "large.csv"), Large.Make(1_000_000));
        Write(Path.Combine(folder, "small.csv"), Large.Make(20_000));
        Write(Path.Combine(folder, "huge.csv"), Large.Make(10_000_000));
        Array.ForEach(Others, workload => Write(Path.Combine(folder, workload.Name + ".csv"), workload.Make(100_000)));
        WriteBatch(folder, 2000);
        WriteLog(Path.Combine(folder, "logger.csv"), 1_000_000);
        WriteLog(Path.Combine(folder, "logger-huge.csv"), 10_000_000);
    }

    public static void WriteGrowthFiles(string folder)
    {
        WriteBatch(folder, 200);
        WriteBatch(folder, 20_000);
    }

    /// <summary>One file of 20,000 decays with 50 points each, which a column of names tells apart.</summary>
    public static void WriteGroups(string folder)
    {
        var random = new SeededRandom(0);
        IEnumerable<string> RowsOf(int group)
        {
            DataSet decay = Decay(group, random.Between(1, 3), points: 50);
            return RowsAsText(decay).Select(row => $"S{group:d5},{row}");
        }

        IEnumerable<string> rows = Enumerable.Range(1, 20_000).SelectMany(RowsOf);
        File.WriteAllLines(Path.Combine(folder, "groups.csv"), rows.Prepend("Sample,x,y"));
    }

    public static DataSet Read(string folder, string name)
    {
        Table table = TableReader.Read(Path.Combine(folder, name + ".csv"), new ReadOptions(), Workers.All);
        return new DataSet
        {
            Count = table.RowCount,
            Inputs = [table.Columns[0].Values],
            Y = table.Columns[1].Values,
        };
    }

    public static DataSet Decay(int seed, double tau, int points = 200) =>
        Fits.Noisy(x => 5 * Math.Exp(-x / tau) + 1, 0, 10, points, 0.05, seed);

    private static void WriteBatch(string folder, int files)
    {
        string batch = Directory.CreateDirectory(Path.Combine(folder, $"batch{files}")).FullName;
        var random = new SeededRandom(0);
        for (int file = 1; file <= files; file++)
        {
            Write(Path.Combine(batch, $"run{file:d5}.csv"), Decay(file, random.Between(1, 3)));
        }
    }

    // A time stamp each second, a word, and two numbers, with one cell in a thousand left empty.
    private static void WriteLog(string path, int rows)
    {
        string[] states = ["OK", "OK", "OK", "HEATING", "IDLE"];
        var start = new DateTime(2025, 3, 4, 6, 0, 0);
        var random = new SeededRandom(0);
        DataSet cooling = Fits.Noisy(x => 60 * Math.Exp(-5 * x) + 20, 0, 1, rows, 0.05);
        string Cell(double value) => random.Between(0, 1000) < 1 ? "" : Words.Number(value, 6);
        string Row(double temperature, int row) =>
            start.AddSeconds(row).ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture)
            + $",{states[(int)random.Between(0, states.Length)]},{Cell(temperature)},{Cell(random.Between(30, 60))}";

        File.WriteAllLines(path, cooling.Y.Select(Row).Prepend("Time,State,Temperature,Humidity"));
    }

    private static void Write(string path, DataSet data) => File.WriteAllLines(path, RowsAsText(data).Prepend("x,y"));

    private static IEnumerable<string> RowsAsText(DataSet data) =>
        data.Y.Select((y, i) => $"{Words.Number(data.Inputs[0][i], 9)},{Words.Number(y, 9)}");
}
