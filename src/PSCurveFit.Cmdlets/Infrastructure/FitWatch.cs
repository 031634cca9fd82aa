using System.Collections.ObjectModel;
using System.Diagnostics;
using System.Management.Automation;
using System.Management.Automation.Host;
using PSCurveFit.Fitting;
using PSCurveFit.Plotting;

namespace PSCurveFit.Cmdlets.Infrastructure;

/// <summary>
/// Watches running fits: shows their iterations under -Verbose, and offers gnuplot's three choices on Ctrl-C. Nothing
/// can be emitted once PowerShell has seen that key, so during a long fit at a prompt the key is taken here first.
/// </summary>
internal sealed class FitWatch(FitCmdlet cmdlet) : IDisposable
{
    // A shorter fit is over before anyone could press a key, and so the console is left alone.
    private const int QuietMilliseconds = 200;

    // A fit that is reading or searching comes to no iteration, so the question does not wait longer for one.
    private const int PauseMilliseconds = 1000;

    // With the question under it, the plot fits a terminal of 24 lines.
    private const int PlotHeight = 22;

    private readonly bool verbose = cmdlet.IsVerbose;
    private readonly Stopwatch running = Stopwatch.StartNew();
    private readonly ManualResetEventSlim mayGoOn = new(true);
    private readonly ManualResetEventSlim hasPaused = new();
    private readonly Lazy<Keyboard?> keyboard = new(() => Terminal.IsAttended(cmdlet) ? Keyboard.OfConsole() : null);
    private volatile FitProgress? latest;
    private volatile bool stopped;

    // In the order of the prompt.
    private enum InterruptChoice
    {
        Stop,
        Continue,
        Execute,
    }

    /// <summary>
    /// What the third choice runs, given the fit's current state if it has one yet. By default it draws the fit.
    /// </summary>
    public Action<FitProgress?>? Execute { get; set; }

    /// <summary>Whether the cmdlet goes on after its fit was stopped, as a gnuplot script does.</summary>
    public bool StopsOneFit { get; init; }

    /// <summary>Called on the fit's thread.</summary>
    public bool Observe(FitProgress progress)
    {
        latest = progress;
        if (verbose)
        {
            SayIteration(progress);
        }
        if (!mayGoOn.IsSet)
        {
            hasPaused.Set();
            mayGoOn.Wait();
        }
        return !stopped && !cmdlet.Cancellation.IsCancellationRequested;
    }

    /// <summary>
    /// Called on the pipeline's thread while it waits. Choosing to stop cancels the cmdlet's work, but not its output.
    /// </summary>
    public void Poll()
    {
        if (running.ElapsedMilliseconds >= QuietMilliseconds && keyboard.Value?.TakeControlC() == true)
        {
            ReleaseKeyboard();
            Ask();
        }
    }

    /// <summary>Gives Ctrl-C back to PowerShell, as must be done before any other command runs.</summary>
    public void ReleaseKeyboard()
    {
        if (keyboard.IsValueCreated)
        {
            keyboard.Value?.Release();
        }
        running.Restart();
    }

    public void Dispose()
    {
        ReleaseKeyboard();
        mayGoOn.Set();
    }

    /// <summary>Runs PowerShell code with the current values in $_, or draws the fit if there is none.</summary>
    public void RunScript(Func<ScriptBlock?> findScript, FitProgress? progress)
    {
        var state = new PSObject();
        for (int j = 0; j < progress?.Best.Length; j++)
        {
            state.Properties.Add(new PSNoteProperty(progress.Model.PropertyOf(j), progress.Best[j]));
        }
        try
        {
            if (findScript() is not { } script)
            {
                Draw(progress);
                return;
            }
            object output = script.InvokeWithContext(null, [new PSVariable("_", state)], state);
            cmdlet.Host.UI.Write(cmdlet.InvokeCommand.InvokeScript("$args[0] | Out-String", output)[0].ToString());
        }
        catch (RuntimeException failure) when (failure is not PipelineStoppedException)
        {
            cmdlet.WriteWarning($"The interrupt script failed: {failure.Message}");
        }
    }

    public void Draw(FitProgress? progress)
    {
        if (progress == null)
        {
            cmdlet.Host.UI.WriteLine("The fit has not begun yet: the data is being read, or a start searched for.");
            return;
        }
        TerminalStyle style = Terminal.Style(cmdlet, PlotHeight);
        var (data, model) = progress.Shown();
        cmdlet.Host.UI.WriteLine(TerminalPlot.Render(data, model, progress.Best, style));
    }

    private static string Row(string iteration, string wssr, string lambda, IEnumerable<string> values)
    {
        string cells = string.Concat(values.Select(value => $"{value, -13} "));
        return $"{iteration, 4} {wssr, -17} {lambda, -9} {cells}".TrimEnd();
    }

    private static string Describe(FitProgress progress)
    {
        var values = progress.Best.Select((value, j) => $"{progress.Model.NameOf(j)} = {Words.Number(value)}");
        return $"Iteration {progress.Trial.Iteration}: {string.Join(", ", values)}";
    }

    private void Say(string text) => cmdlet.Post(() => cmdlet.WriteVerbose(text));

    private void SayIteration(FitProgress progress)
    {
        if (progress.Trial.Iteration == 0)
        {
            Say($"{progress.Data.Name}: {Words.Count(progress.Data.Count, "point")}");
            Say(Row("iter", "WSSR", "lambda", progress.Model.Model.Formula.Parameters));
        }
        string iteration = progress.Trial.Accepted ? Words.Number(progress.Trial.Iteration) : "*";
        string wssr = Words.Number(progress.Trial.Objective, digits: 11);
        string lambda = Words.Number(progress.Trial.Lambda, digits: 3);
        Say(Row(iteration, wssr, lambda, progress.Values.Select(value => Words.Number(value, digits: 7))));
    }

    private InterruptChoice Prompt()
    {
        Collection<ChoiceDescription> choices =
        [
            new ChoiceDescription("&Stop", "Stop, and keep the values reached."),
            new ChoiceDescription("&Continue", "Go on with the fit."),
            new ChoiceDescription("&Execute", "Run the interrupt script, and ask again."),
        ];
        string state = latest == null ? "" : Describe(latest);
        int chosen = cmdlet.Host.UI.PromptForChoice("The fit is paused.", state, choices, (int)InterruptChoice.Stop);
        return (InterruptChoice)chosen;
    }

    private void Ask()
    {
        hasPaused.Reset();
        mayGoOn.Reset();
        try
        {
            hasPaused.Wait(PauseMilliseconds);
            cmdlet.Tick();
            InterruptChoice choice = Prompt();
            while (choice == InterruptChoice.Execute)
            {
                (Execute ?? Draw)(latest);
                choice = Prompt();
            }
            stopped = choice != InterruptChoice.Continue;

            // A fit that has not come to an iteration can be reached only by cancelling all the work.
            if (stopped && !(StopsOneFit && hasPaused.IsSet))
            {
                cmdlet.Cancel();
            }
        }
        finally
        {
            mayGoOn.Set();
        }
    }
}
