using PSCurveFit.Files;

namespace PSCurveFit.Tests.Files;

public sealed class LogTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("plain")]
    [InlineData("\"quoted\" \\n C:\\new ")]
    [InlineData("x\n=== end\n=== PSCurveFit fit, log format 1 ===\r\u001b[31m\u2028\u00B5")]
    public void An_entry_reads_back_exactly_whatever_its_text(string group)
    {
        FitResult fit = Fit(group);
        var log = new LogFile(scratch.PathOf("fit.log"));
        log.Append([fit]);
        FitLogEntry entry = Assert.Single(Read(log));
        Assert.Equal(Describe(fit), Describe(entry));
    }

    [Fact]
    public void An_entry_cut_off_anywhere_shows_no_wrong_value_and_spoils_no_other()
    {
        FitResult fit = Fit("g");
        var log = new LogFile(scratch.PathOf("fit.log"));
        log.Append([fit]);
        byte[] whole = File.ReadAllBytes(log.Path);
        for (int length = 0; length < whole.Length - 1; length += 3)
        {
            File.WriteAllBytes(log.Path, [.. whole.Take(length)]);
            log.Append([fit]);
            List<FitLogEntry> entries = Read(log);
            Assert.Equal(Describe(fit), Describe(entries.Last()));
            Assert.All(entries.Take(entries.Count - 1), cut => Assert.Equal(FitStatus.Incomplete, cut.Status));
            Assert.All(entries[0].Parameters, parameter => Assert.Equal(fit.Parameters[parameter.Name].Value, parameter.Value));
        }
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(250, 250)]
    [InlineData(999, 400)]
    public void The_last_entries_come_in_order(int asked, int expected)
    {
        var log = new LogFile(scratch.PathOf("fit.log"));
        FitResult fit = Fit("");
        log.Append(Enumerable.Range(0, 400).Select(i => new FitLogEntry(fit.Facts with { Iterations = i }, null)));
        Assert.Equal(Enumerable.Range(400 - expected, expected), Read(log, asked).Select(entry => entry.FIT_NITER));
    }

    [Fact]
    public void A_later_format_is_refused_by_name() => Assert.Contains("format 2", Assert.Throws<FitException>(
        () => Read(new LogFile(scratch.Write("fit.log", "=== PSCurveFit fit, log format 2 ===\n=== end\n")))).Message);

    private static FitResult Fit(string group) =>
        Fits.Run("k = 2; f(x) = a*exp(-x/tau)*k\nf(x) + c", Fits.Noisy(x => Math.Exp(-x) + 0.1, 0, 5, 20, 0.01) with { Group = group }, Fits.Choices(minimum: "c = 0.2"));

    private static List<FitLogEntry> Read(LogFile log, int? last = null) => [.. log.Entries(last, default).Select(LogFile.Parse)];

    private static object[] Describe(FitSummary fit) =>
    [
        fit.Group, fit.Model, fit.Status, fit.FIT_WSSR, fit.FIT_P, fit.FIT_NDF, fit.FIT_NITER, fit.RSquared, fit.AIC, fit.BIC, fit.Warning, fit.GetCovariance("a", "tau"),
        .. fit.Facts.Definitions, .. fit.Parameters.Select(p => (p.Name, p.Value, p.Error, p.Start, p.Fixed, p.AtBound)),
    ];
}
