using PSCurveFit.Files;
using PSCurveFit.Tests.Scripting;

namespace PSCurveFit.Tests.Files;

public sealed class GnuplotLogTests : IDisposable
{
    private readonly Script script = new Script()
        .WithCopyOf(Script.Fixtures, "*.dat")
        .WithCopyOf(Script.Fixtures, "*.par");

    public static TheoryData<string> Logs =>
        [.. Directory.GetFiles(Script.Fixtures, "*.log").Select(path => Path.GetFileNameWithoutExtension(path)!)];

    public static TheoryData<string> Finished =>
        [
            .. Directory
                .GetFiles(Script.Fixtures, "*.gp")
                .Select(path => Path.GetFileNameWithoutExtension(path)!)
                .Where(name =>
                    !name.StartsWith("failed", StringComparison.Ordinal) && name is not ("maxiter" or "xyerrors")
                ),
        ];

    public void Dispose() => script.Dispose();

    [Theory]
    [MemberData(nameof(Finished))]
    public void An_entry_says_what_its_script_finds_here(string name)
    {
        script.Options = script.Options with { LogPath = "" };
        FitResult ours = script.Fit(File.ReadAllText(Path.Combine(Script.Fixtures, name + ".gp")));
        FitLogEntry entry = Assert.Single(Read(Fixture(name)));
        Assert.Equal(
            (FitStatus.Converged, ours.PointCount, ours.FIT_NDF),
            (entry.Status, entry.PointCount, entry.FIT_NDF)
        );
        Assert.Equal(
            (ours.Facts.Weighted, Path.GetFileName(ours.Source), 2026),
            (entry.Facts.Weighted, entry.Source, entry.Time?.Year)
        );
        Assert.Equal(
            ours.Parameters.Select(parameter => (parameter.Name, parameter.Fixed)),
            entry.Parameters.Select(parameter => (parameter.Name, parameter.Fixed))
        );
        Close.To(ours.FIT_WSSR, entry.FIT_WSSR, 1e-4, 1e-20);
        bool bare = name is "perfect" or "ndf-zero";
        for (int j = 0; j < ours.Parameters.Count; j++)
        {
            Close.To(
                ours.Parameters[j].Value,
                entry.Parameters[j].Value,
                1e-5,
                bare ? 0 : 0.01 * ours.Parameters[j].Error
            );
            Close.To(bare ? double.NaN : ours.Parameters[j].Error, entry.Parameters[j].Error, 5e-3);
            Close.To(
                name is "quiet" or "results" ? double.NaN : ours.Parameters[j].Start,
                entry.Parameters[j].Start,
                1e-6,
                1e-29
            );
            Close.To(bare && j > 0 ? double.NaN : ours.Correlation(0, j), entry.Correlation(0, j), 0, 2e-3);
        }
    }

    [SkippableTheory]
    [InlineData("1 3.5\n2 6\n")]
    [InlineData("1 3.5\n2 6\n3 8.5\n4 11\n")]
    public void An_exact_fit_is_whole_without_its_last_iteration(string data)
    {
        script.With("line.txt", data).InGnuplot("set fit verbose logfile 'exact.log'; fit a*x + b 'line.txt' via a, b");
        string log = File.ReadAllText(script.PathOf("exact.log"));
        int last = log.LastIndexOf(" Iteration ", StringComparison.Ordinal);
        log = log.Remove(last, log.IndexOf("After ", StringComparison.Ordinal) - last);

        FitLogEntry entry = Assert.Single(Read(script.With("old.log", log).PathOf("old.log")));
        Assert.Equal(FitStatus.Converged, entry.Status);
        Assert.Equal([("a", 2.5), ("b", 1.0)], entry.Parameters.Select(parameter => (parameter.Name, parameter.Value)));

        script.With("cut.log", log.Substring(0, log.LastIndexOf("\nb ", StringComparison.Ordinal) + 1));
        Assert.Equal(FitStatus.Incomplete, Assert.Single(Read(script.PathOf("cut.log"))).Status);
    }

    [Theory]
    [InlineData("failed-no-data", FitStatus.Failed, "No data to fit")]
    [InlineData("failed-singular", FitStatus.Failed, "Singular matrix")]
    [InlineData("failed-undefined", FitStatus.Failed, "Undefined value")]
    [InlineData("failed-zero-error", FitStatus.Failed, "Zero error")]
    [InlineData("failed-unknown-variable", FitStatus.Incomplete, "The entry is cut off.")]
    public void A_fit_that_failed_has_its_cause_and_no_values(string name, FitStatus status, string cause)
    {
        FitLogEntry entry = Assert.Single(Read(Fixture(name)));
        Assert.Equal(status, entry.Status);
        Assert.Contains(cause, entry.Warning);
        Assert.Empty(entry.Parameters);
    }

    [Fact]
    public void Other_endings_and_layouts_are_read()
    {
        FitLogEntry stopped = Read(Fixture("maxiter"))[0],
            old = Read(Fixture("reconstructed-4.6-layout"))[0];
        Assert.Equal(
            (FitStatus.IterationLimit, 2, 3.14661),
            (stopped.Status, stopped.FIT_NITER, stopped.Parameters["tau"].Value)
        );
        Assert.Equal(
            (FitStatus.Converged, 0.08246, 2.5, -0.897),
            (old.Status, old.Parameters["tau"].Error, old.Parameters["tau"].Start, old.GetCorrelation("tau", "bg"))
        );
        Assert.Equal(FitStatus.Converged, Read(Fixture("xyerrors"))[0].Status);
        Assert.Equal(5, Read(Fixture("appended")).Count);
    }

    [SkippableTheory]
    [InlineData("f(x)=Ainf*x+τ\nfit f(x) 'decay.dat' via Ainf, τ", "f(x)=Ainf*x+τ; f(x)", "Ainf τ")]
    [InlineData("set fit quiet\nfit a*x + b 'exact.dat' via a, b", "a*x + b", "a b")]
    [InlineData("set fit verbose\nfit a*x + b 'exact.dat' via a, b", "a*x + b", "a b")]
    [InlineData("set fit noerrorscaling\nfit [1:2] a*x + b 'exact.dat' using 1:2:(1) yerr via a, b", "a*x + b", "a b")]
    [InlineData("fit a*x + b 'decay.dat' via 'held.par'", "a*x + b", "a b")]
    public void Fresh_entries_hold_what_gnuplot_found(string command, string model, string names)
    {
        string printed = script
            .With("held.par", "a = 1\nb\t= 1E1 # FIXED\n")
            .InGnuplot($"set fit brief logfile 'new.log'\n{command}\nprint {names.Replace(' ', ',')}");
        FitLogEntry entry = Assert.Single(Read(script.PathOf("new.log")));
        Assert.Equal(
            (FitStatus.Converged, model, names),
            (entry.Status, entry.Model, string.Join(" ", entry.Parameters.Select(parameter => parameter.Name)))
        );
        Assert.All(printed.Split(' ').Select((text, j) => (text, j)), pair =>
            Close.To(Script.Number(pair.text), entry.Parameters[pair.j].Value, 1e-5)
        );
        AssertCutsAreHonest(script.PathOf("new.log"));
    }

    [Theory]
    [MemberData(nameof(Logs))]
    [Trait("Kind", "Sweep")]
    public void A_log_cut_at_any_byte_shows_no_wrong_value(string name) => AssertCutsAreHonest(Fixture(name));

    [Fact]
    public void Our_entries_and_gnuplots_alternate()
    {
        string log = script.PathOf("fit.log");
        foreach (
            string text in (string[])
                [
                    File.ReadAllText(Fixture("brief")),
                    File.ReadAllText(Fixture("failed-singular")),
                    File.ReadAllText(Fixture("lambda")).Substring(0, 900),
                ]
        )
        {
            File.AppendAllText(log, text);
            script.Run("fit m*x + c 'decay.dat' via m, c");
        }
        List<FitLogEntry> entries = Read(log);
        Assert.Equal(
            [FitStatus.Converged, FitStatus.Failed, FitStatus.Incomplete],
            entries.Where((_, i) => i % 2 == 0).Select(entry => entry.Status)
        );
        Assert.Equal(
            Enumerable.Repeat((FitStatus.Converged, script.Fits[0].FIT_WSSR), 3),
            entries.Where((_, i) => i % 2 == 1).Select(entry => (entry.Status, entry.FIT_WSSR))
        );
        Assert.Equal(FitStatus.Incomplete, LogFile.Parse(new LogFile(log).Entries(2, default).First()).Status);
    }

    private static string Fixture(string name) => Path.Combine(Script.Fixtures, name + ".log");

    private static List<FitLogEntry> Read(string path) =>
        [.. new LogFile(path).Entries(null, default).Select(LogFile.Parse)];

    private static List<double> Numbers(FitLogEntry entry, int parameters) =>
        [
            entry.FIT_WSSR,
            entry.PointCount == 0 ? double.NaN : entry.PointCount,
            .. entry
                .Parameters.Where(parameter => !parameter.Fixed)
                .Take(parameters)
                .SelectMany(parameter => new[] { parameter.Value, parameter.Error }),
            .. entry.Parameters.Where(parameter => parameter.Fixed).Select(parameter => parameter.Value),
        ];

    // As if the next entry had been appended to the stump.
    private static void AssertCutsAreHonest(string path)
    {
        foreach (List<string> lines in new LogFile(path).Entries(null, default))
        {
            FitLogEntry whole = LogFile.Parse(lines);
            string text = string.Join("\n", lines);
            for (int length = 70; length < text.Length; length++)
            {
                FitLogEntry cut = LogFile.Parse([.. text.Substring(0, length).Split('\n'), "", ""]);
                int found = cut.Parameters.Count(parameter => !parameter.Fixed);
                Assert.True(
                    Numbers(cut, found)
                        .Zip(Numbers(whole, found), (a, b) => double.IsNaN(a) || a == b)
                        .All(same => same),
                    text.Substring(0, length)
                );
                Assert.True(
                    cut.Status == FitStatus.Incomplete
                        || (
                            cut.Status == whole.Status
                            && Numbers(cut, 99).SequenceEqual(Numbers(whole, 99))
                            && cut.GetCorrelation().Cast<double>().SequenceEqual(whole.GetCorrelation().Cast<double>())
                        ),
                    text.Substring(0, length)
                );
            }
        }
    }
}
