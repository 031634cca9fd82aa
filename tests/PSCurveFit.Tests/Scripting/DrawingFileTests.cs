namespace PSCurveFit.Tests.Scripting;

/// <summary>What writing a drawing leaves alone, refuses and warns of.</summary>
public sealed class DrawingFileTests : IDisposable
{
    private const string Fit = "fit a*x + b 'line.dat' via a, b\n";

    private readonly Figures figures = new();

    private Script Ours => figures.Ours;

    public void Dispose() => figures.Dispose();

    [Fact]
    public void A_fit_becomes_its_values_to_the_last_bit()
    {
        FitResult fit = Ours.Fit(Fit + "plot a*x + b\npause -1 'Go on'");
        string slope = figures.Drawing.Split('\n').Single(line => line.StartsWith("a = ", StringComparison.Ordinal));
        Assert.Equal(fit.Parameters[0].Value, Script.Number(slope.Substring("a = ".Length)));
        Assert.Contains("FIT_NDF = 3\n", figures.Drawing);
        Assert.EndsWith("plot a*x + b\npause -1 'Go on'\n", figures.Drawing);
        Assert.Contains($"Run gnuplot on it in {Ours.Options.Folder},", figures.Drawing);
        Assert.Contains("draw.gp", Assert.Single(Ours.Notices));
    }

    [Theory]
    [InlineData("test.gp", "")]
    [InlineData("line.dat", "")]
    [InlineData("steep.dat", "")]
    [InlineData("notes.txt", "load 'notes.txt'")]
    [InlineData("notes.txt", "plot 'notes.txt'")]
    [InlineData("notes.txt", "plot for [name in 'a notes'] name.'.txt'")]
    [InlineData("own.log", "set fit logfile 'own.log'\n" + Fit)]
    [InlineData("own.par", Fit + "save fit 'own.par'")]
    [InlineData("own.txt", "set print 'own.txt'; print 1")]
    [InlineData("figure.tex", "set output 'figure.tex'")]
    [InlineData("absent/draw.gp", "")]
    public void It_replaces_no_file_of_the_script(string name, string text)
    {
        Ours.With("notes.txt", "# notes\n");
        Ours.Options = Ours.Options with { DrawingPath = Ours.PathOf(name) };
        Assert.Equal(Fault.WriteFailed, Ours.Fails(text).Fault);
        Assert.False(File.Exists(Ours.PathOf(name)) && File.ReadAllText(Ours.PathOf(name)).Contains("A drawing"));
    }

    [Theory]
    [InlineData("figure.png")]
    [InlineData("figure.PDF")]
    [InlineData("figure.svg")]
    public void It_does_not_pass_for_a_figure(string name)
    {
        Ours.Options = Ours.Options with { DrawingPath = Ours.PathOf(name) };
        Assert.Contains("run 'gnuplot draw.gp'", Ours.Fails("plot x").Message);
        Assert.False(File.Exists(Ours.PathOf(name)));
    }

    [Fact]
    public void It_replaces_an_earlier_drawing_that_looks_like_a_table()
    {
        Ours.Run($"plot '-'\n{Figures.Rows}e");
        Ours.Run("plot x");
        Assert.EndsWith("\nplot x\n", figures.Drawing);
    }

    [Theory]
    [InlineData("plot x\nfit a*x 'absent.dat' via a", "does not exist")]
    [InlineData(
        "s = sprintf('%900s', ''); s = s.s.s.s.s.s.s.s; while (1) { eval 'set title \"'.s.s.s.s.'\"' }",
        "bytes"
    )]
    [InlineData("while (1) { continue }", "500,000 commands")]
    [InlineData("plot x; a = GPVAL_Y_MAX\n" + Fit, "'a' has no value")]
    [InlineData("plot x; if (GPVAL_Y_MAX > 1) { b = 2 }\n" + Fit, "'b' has no value")]
    [InlineData("plot x; if (GPVAL_Y_MAX > 1) {\n" + Fit + "}", "Drawing would have set it")]
    [InlineData("plot x; set xrange [0:GPVAL_X_MAX]\n" + Fit, "range comes from a plot")]
    [InlineData("set table 't.dat'; splot x; unset table; fit a*x 't.dat' via a", "only gnuplot can make")]
    [InlineData("set table $t; splot x; plot x; unset table; fit a*x $t via a", "Drawing would have set it")]
    [InlineData("set table $t; splot x; unset table; set print $t append", "no value to add to")]
    [InlineData("plot x; set print 'top.txt'; print GPVAL_Y_MAX", "Drawing would have set it")]
    [InlineData("plot x; if (GPVAL_Y_MAX > 1) { set grid }\nelse {" + Fit + "}", "this 'else'")]
    public void A_script_that_fails_leaves_the_old_drawing(string text, string cause)
    {
        Ours.With("draw.gp", "old");
        string message = Ours.Fails(text).Message;
        Assert.Contains(cause, message);
        Assert.Contains("No drawing was written", message);
        Assert.Equal("old", figures.Drawing);
    }

    [Fact]
    public void A_script_that_is_stopped_leaves_the_old_drawing()
    {
        using var stop = new CancellationTokenSource();
        Ours.With("draw.gp", "old").Options = Ours.Options with
        {
            Workers = new Workers(1, stop.Token),
            MayWrite = _ =>
            {
                stop.Cancel();
                return true;
            },
        };
        Assert.ThrowsAny<OperationCanceledException>(() => Ours.Run("plot x; set print 'last.txt'"));
        Assert.Equal("old", figures.Drawing);
    }

    [Theory]
    [InlineData("if (GPVAL_TERM eq 'qt') {\n" + Fit + "}", "line 1: only gnuplot can tell")]
    [InlineData("t = GPVAL_TERM\nset terminal @t", "line 2: this was settled here, but 't'")]
    [InlineData("n = GPVAL_VERSION; fit a*x + n 'line.dat' via a", "but 'n' may have another value")]
    [InlineData("fit a*x 'line.dat' using 1:($2 + rand(0)) via a\nplot rand(0)", "line 2: rand()")]
    [InlineData("plot rand(0)\nnoise = rand(0)", "line 2: rand()")]
    [InlineData("plot '-'\n1 2\ne\n" + Fit + "replot", "line 5: after inline data")]
    [InlineData(Fit + "set title GPVAL_LAST_FIT", "GPVAL_LAST_FIT cannot")]
    [InlineData("plot 'steep.dat'; set print 'steep.dat' append; print 5, 25", "steep.dat has changed")]
    [InlineData("plot 'steep.dat'; set print 'steep.dat'; print 5, 25", "steep.dat has changed")]
    [InlineData(Fit + "set title system('tail -1 fit.log')", "not in gnuplot's layout")]
    [InlineData("!rm fit.log\n" + Fit, "stand alone are comments")]
    [InlineData("stats '< cat line.dat' nooutput", "gnuplot will run")]
    [InlineData("name = '| lpr'; set output name", "gnuplot will run")]
    [InlineData("g(n) = system('date'); plot x title g(1)", "gnuplot will run")]
    [InlineData("if (GPVAL_TERM eq 'qt') { plot '< date' }", "gnuplot will run")]
    public void What_may_differ_is_said_in_a_warning_and_in_the_file(string text, string doubt)
    {
        Ours.Run(text);
        Assert.Contains(Ours.Warnings, warning => warning.Contains(doubt));
        Assert.Contains(doubt, figures.Drawing);
        Assert.DoesNotContain("\n!rm", figures.Drawing);
    }

    [SkippableFact]
    public void Gnuplot_leaves_the_results_that_no_plot_needs_anew()
    {
        Outside.Program("gnuplot");
        Ours.With("all.dat", "1 1\n");
        Ours.Run(
            Fit
                + """
                set print 'all.dat' append; print 2, a
                set print 'report.txt'; print a
                set table 'curve.txt' separator comma; plot a*x; unset table
                save fit 'best.par'
                set terminal dumb; plot 'all.dat'
                """
        );
        string[] results = [.. "report.txt curve.txt best.par fit.log".Split(' ').Select(Ours.PathOf)];
        Array.ForEach(results, File.Delete);
        Assert.Contains("'all.dat'    A", Outside.Run("gnuplot", "draw.gp", directory: Ours.Options.Folder));
        Assert.DoesNotContain(results, File.Exists);
        Assert.Equal(2, File.ReadAllLines(Ours.PathOf("all.dat")).Length);
        Assert.Empty(Ours.Warnings);
    }
}
