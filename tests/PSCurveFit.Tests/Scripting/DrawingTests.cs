using System.Text;
using System.Text.RegularExpressions;

namespace PSCurveFit.Tests.Scripting;

/// <summary>gnuplot must draw the same from our drawing as from the script.</summary>
public sealed class DrawingTests : IDisposable
{
    private const string Fit = "f(x) = a*x + b; fit f(x) 'line.dat' via a, b\n";

    private readonly Figures figures = new();

    public static TheoryData<string, string> Scripts =>
        new()
        {
            {
                "labels",
                """
                    set fit covariancevariables; f(x) = 2*x; a = 2; n = 7
                    fit a*x + b 'line.dat' via a, b
                    stats 'line.dat' nooutput
                    set label sprintf("%.4f +/- %.3f, %d, %.4f %.4f", a, a_err, FIT_NDF, FIT_WSSR, FIT_COV_a_b) at 2, 9
                    set title "it's \"".(n/2).'" and ''@n'' # '.(FIT_NDF/2).STATS_records.GPFUN_f # comment
                    plot [0:6] 'line.dat', a*x + b, \
                        STATS_mean_y
                    """
            },
            {
                "loops",
                """
                    i = 9; set multiplot layout 3, 3
                    do for [name in "line steep"] { do for [i=1:4] {
                        if (i == 2) { continue } else { if (i == 4) { break } }
                        f(x) = a*x**i + b
                        fit f(x) name.'.dat' via a, b
                        plot name.'.dat', f(x) title sprintf("%s %d %.3f", name, i/2, a)
                    } }
                    k = 0
                    while ((k = k + 1) < 3) { plot k*f(x) title "".i.k.exists("name") }
                    if (k == 3) plot x; else plot -x
                    unset multiplot
                    """
            },
            {
                "macros and eval",
                """
                    style = "with linespoints pt 7"; both = "'steep.dat' @style"
                    do for [i=1:2] {
                        eval sprintf("f%d(x) = a%d*x**%d; fit f%d(x) 'steep.dat' via a%d", i, i, i, i, i)
                    }
                    plot @both, f1(x), f2(x), value("a"."2")
                    """
            },
            {
                "datablocks and inline data",
                """
                    $data << EOD
                    1 2.2 "@a `b` ; # {"
                    2 4.1 b

                    3 6.3 c
                    EOD
                    set print $slopes
                    do for [last=2:3] { fit [:last] a*x $data via a; print last, a }
                    unset print
                    fit b*x '-' via b
                    1 5
                    2 9
                    e
                    plot $data using 1:2:3 with labels, $slopes, b*x, for [i=1:2] '-' with lines, '' title 'again'
                    1 1
                    2 2
                    e
                    1 3
                    2 1
                    e
                    3 3
                    end
                    """
            },
            {
                "arrays and complex numbers",
                """
                    array A[2] = [1, 1]; array T[3] = [1, , "text"]; z = {1, 2}; none = NaN
                    fit A[1]*x + A[2] + 0*real(z) 'line.dat' using 1:(last = $2, z = z*{0, 1}, $2) via A[1], A[2]
                    set title sprintf("%.3f %s %g %g", A_1__err, T[3], none, last)
                    plot A[1]*x + A[2], imag(z*z)
                    """
            },
            {
                "dummies, ranges, replot and reset",
                """
                    set dummy t; set xrange [2:5]; set multiplot layout 2, 2
                    fit a*t 'line.dat' via a
                    plot a*t
                    fit [w=1:3] a*w**2 'steep.dat' via a
                    replot 'line.dat'
                    unset multiplot; set output 'figure2'; reset
                    plot a*x
                    reset session
                    set output 'figure3'
                    plot exists("a")*x + x**2
                    """
            },
            { "the fit's file as ''", "plot 'steep.dat'\n" + Fit + "set output 'figure2'; plot '' using 1:2, f(x)" },
            {
                "the fit's datablock as '', on a time axis",
                """
                    $d << E
                    2020-01-01 1
                    2020-01-03 3
                    E
                    set xdata time; set timefmt '%Y-%m-%d'; fit a $d using 1:2 via a
                    plot '' using 1:2, a
                    """
            },
            {
                "values of a plot",
                """
                    plot 'line.dat'
                    top = GPVAL_DATA_Y_MAX; half(x) = x*top/2; array T[2]; T[1] = half(1); T[2] = 3
                    print top
                    if (top > 100) { note = "high"; g(x) = x } else { note = "low"; g(x) = -x }
                    if (GPVAL_X_MAX < 0) set grid; else set border 3
                    if (exists("GPVAL_Y_MIN")) { set key left }
                    else { set key bottom }
                    do for [k=1:int(top)] { if (k > 3) { break }; set label k note at k, T[1] }
                    eval sprintf("set label 9 'edge' at %f, 5", GPVAL_X_MIN)
                    set yrange [-5:top*2]
                    fit a*x 'line.dat' via a
                    set xrange [GPVAL_X_MIN - 1:GPVAL_X_MAX]
                    set output 'figure2'; plot 'line.dat', a*x, half(x), g(x)
                    """
            },
            {
                "values that a plot assigns",
                """
                    total = 0; array Y[5]; n = 0
                    plot 'line.dat' using 1:(total = total + $2, Y[$0 + 1] = $2, total)
                    set label "".(n = n + 1) at 2, 2
                    mean = total/5; third = Y[3]
                    if (n == 1) { set grid }
                    set output 'figure2'; plot [0:5] mean, third
                    """
            },
            {
                "the terminal",
                Fit
                    + """
                        old = GPVAL_TERM; width = 1
                        if (old eq "svg") { width = 4 }
                        if (width > 1) { set title "vector" }
                        set terminal unknown; eval "set terminal ".old
                        set output 'figure2'; plot f(x) linewidth width
                        """
            },
            {
                "a file that is printed anew for each plot",
                """
                    do for [i=1:3] {
                        fit a*x**i 'line.dat' via a
                        set print 'point.dat'; print 1, a; print 2, 2*a; unset print
                        set print 'point.dat' append; print 3, i; unset print
                        set table 'curve.dat'; plot [1:2] a*x; unset table
                        set output 'figure'.i; plot for [name in "point curve"] name.'.dat' with lines
                    }
                    """
            },
            {
                "a table that only gnuplot can make",
                Fit
                    + """
                        set table $spline; plot 'line.dat'; plot '-' smooth csplines
                        1 1
                        2 5
                        3 2
                        e
                        unset table
                        if (|$spline| > 50) { set grid }
                        set table $twice; plot $spline using 1:(2*$2); unset table
                        plot $spline, $twice, f(x)
                        """
            },
            {
                "a print that is not repeated, across a new session",
                "set print 'unread.txt'; print 1\nreset session\nprint 2\n" + Fit + "plot f(x)"
            },
            {
                "text from a data file",
                """
                    $d << EOD
                    1 2 a
                    2 4.1 `date`@s
                    EOD
                    s = 'x'; fit a*x $d using 1:(name = strcol(3), $2) via a
                    plot a*x title name noenhanced
                    """
            },
            {
                "a script that reads itself again",
                """
                    if (!exists("n")) n = 0
                    n = n + 1; fit a*x**n 'line.dat' via a; set output 'figure'.n; plot a*x**n
                    if (n < 3) reread
                    do for [i=1:5] { set output 'figure-last'; plot i*x; if (i == 2) { exit } }
                    plot 0
                    """
            },
            {
                "random data",
                """
                    set print $noise; do for [i=1:9] { print i, i + rand(0) }
                    set print 'unread.txt'; print rand(0); unset print
                    fit a*x $noise via a
                    plot $noise, a*x + rand(0)
                    """
            },
        };

    public void Dispose() => figures.Dispose();

    [SkippableTheory]
    [MemberData(nameof(Scripts))]
    public void The_figures_are_those_of_the_script(string subject, string text)
    {
        figures.AssertSame(text);
        Assert.True(figures.Ours.Warnings.Count == 0, $"{subject}: {string.Join("\n", figures.Ours.Warnings)}");
    }

    [SkippableFact]
    public void The_fit_demo_draws_the_same()
    {
        string examples = Outside.Existing("/usr/share/doc/gnuplot/examples");
        figures.WithCopyOf(
            examples,
            "fit*",
            "lcdemo.dat",
            "*.par",
            "*.fnc",
            "hemisphr.dat",
            "soundvel.dat",
            "moli3.dat"
        );
        (string theirs, string ours) = figures.Draw("load 'fit.dem'");
        string[] theirPages = Regex.Split(theirs, "<svg");
        string[] ourPages = Regex.Split(ours, "<svg");
        Assert.Equal((27, 27), (theirPages.Length, ourPages.Length));

        // The hemisphere and the line with errors in x end at lower minima than gnuplot's.
        // The rest agree to 0.15 of a pixel.
        int[] ofOtherFits = [8, 26];
        foreach (int page in Enumerable.Range(1, 26).Except(ofOtherFits))
        {
            Figures.AssertAlike(theirPages[page], ourPages[page], lastDigits: 15);
        }

        // Given our values after each of its own fits, gnuplot draws those two as we do, and all others too.
        var fits = new Queue<FitResult>(figures.Ours.Fits);
        string WithOurValues(Match fit) =>
            fit.Value + string.Concat(fits.Dequeue().Parameters.Select(p => $"; {p.Name} = {Words.Exact(p.Value)}"));
        string demo = File.ReadAllText(Path.Combine(examples, "fit.dem"));
        figures.With("ours.dem", Regex.Replace(demo, "(?m)^fit .*", WithOurValues));
        Figures.AssertAlike(figures.Original("load 'ours.dem'"), ours, lastDigits: 0);
    }

    [SkippableFact]
    public void A_table_of_contours_is_left_to_gnuplot()
    {
        figures.AssertSame(
            Fit
                + """
                set contour; unset surface; set table 'contours.dat'; splot f(x)*y; unset table
                plot 'contours.dat' with lines
                """
        );
        Assert.Contains("contours.dat is complete only once", Assert.Single(figures.Ours.Warnings));
    }

    [SkippableFact]
    public void LaTeX_labels_are_kept()
    {
        string figure = figures.AssertSame(
            Fit
                + """
                set output 'figure.tex'; set xlabel '$\theta$ in \si{\celsius}'
                plot f(x) title sprintf("$a = \\num{%.3f} \\pm %.2f$", a, a_err)
                """,
            "epslatex color"
        );
        Assert.Contains(@"$a = \num{2.010} \pm 0.08$", figure);
    }

    [SkippableFact]
    public void Loaded_files_are_written_out_with_their_arguments()
    {
        figures.With("sub/more.dat", Figures.Rows);
        figures.With("lib.gp", "power = 2\nif (power == 2) exit\npower = 3\n");
        figures.With(
            "one.gp",
            """
            if (ARGC < 3) { ARG3 = "plain" }
            fit a*x**power ARG1 via a
            set output 'figure'.ARG2
            plot ARG1, a*x**power + @ARG2 title ARG3.ARGC.value("ARG"."1").sprintf(" %g", ARGV[2]/2)
            """
        );
        figures.AssertSame(
            """
            load 'lib.gp'
            call 'one.gp' 'line.dat' 3
            cd 'sub'; call '../one.gp' 'more.dat' 5 "it's"; cd '..'
            set print 'saved.gp'; print 'a = ', a; unset print; a = 0; load 'saved.gp'
            set output 'figure9'; plot a*x title ARG1.ARGC
            """,
            "svg",
            "given"
        );
    }

    [SkippableTheory]
    [InlineData("`echo ran > ran.txt`")]
    [InlineData("a\"; system('echo ran > ran.txt'); b = \"@c")]
    [InlineData("it's @macro # {1 \\n ; }")]
    public void An_argument_stays_text(string argument)
    {
        figures.AssertSame("macro = 'x'; plot x title ARG1 noenhanced", "svg", argument);
        Assert.False(File.Exists(figures.Ours.PathOf("ran.txt")));
        Assert.Empty(figures.Ours.Warnings);
    }

    [SkippableFact]
    public void Each_file_keeps_its_encoding()
    {
        figures.With("latin.gp", Figures.Bytes.GetBytes("unit = 'µm \u0080'\ndo for [w in '°C'] { set title w }\n"));
        string figure = figures.AssertSame(
            Fit + "load 'latin.gp'; set ylabel 'µ α'; do for [w in \"\\261\"] { set xlabel unit.w }; plot f(x)",
            "epslatex"
        );
        Assert.Contains("µm \u0080±", figure);
        Assert.Contains("{}°C", figure);
        Assert.Contains(Figures.Bytes.GetString(Encoding.UTF8.GetBytes("µ α")), figure);
    }

    [SkippableFact]
    public void The_authors_pipes_stay_and_are_pointed_out()
    {
        Outside.Program("sort");
        figures.AssertSame(
            Fit
                + """
                !echo 1 2 > extra.dat; rm -f unused.dat
                name = system("echo from the shell")
                do for [w in system("echo a b")] { set label w at 2, 4 }
                plot '< sort -r line.dat' with lines title name." `echo too`", f(x)
                """
        );
        string warning = Assert.Single(figures.Ours.Warnings, text => text.Contains("gnuplot will run"));
        Assert.Contains("\n# !echo 1 2 > extra.dat; rm -f unused.dat\n", figures.Drawing);
        Assert.Single(figures.Ours.Warnings, text => text.Contains("stand alone") && text.Contains("line 3)"));
        Assert.All(Enumerable.Range(4, 3), line => Assert.Contains($"line {line}", warning));
        Assert.Contains("# Mind: gnuplot will run", figures.Drawing);
    }
}
