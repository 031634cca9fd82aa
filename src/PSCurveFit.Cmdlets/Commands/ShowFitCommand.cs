using System.Management.Automation;
using PSCurveFit.Cmdlets.Infrastructure;
using PSCurveFit.Plotting;

namespace PSCurveFit.Cmdlets.Commands;

/// <summary>Draws the data, the curve and the residuals of a fit as text for the terminal.</summary>
[Cmdlet(VerbsCommon.Show, "Fit")]
[OutputType(typeof(string))]
public sealed class ShowFitCommand : ResultCmdlet
{
    /// <summary>The width in characters. The default is the terminal's.</summary>
    [Parameter]
    [ValidateRange(TerminalPlot.LeastWidth, 2000)]
    public int Width { get; set; }

    /// <summary>The height in lines. The default is 28.</summary>
    [Parameter]
    [ValidateRange(TerminalPlot.LeastHeight + 4, 500)]
    public int Height { get; set; } = 28;

    /// <summary>Makes the horizontal axis logarithmic.</summary>
    [Parameter]
    public SwitchParameter LogX { get; set; }

    /// <summary>Makes the vertical axis logarithmic.</summary>
    [Parameter]
    public SwitchParameter LogY { get; set; }

    /// <summary>Uses only ASCII, and no colour.</summary>
    [Parameter]
    public SwitchParameter Plain { get; set; }

    /// <summary>What the host's terminal can show. The last column stays free, as some terminals wrap a full line.</summary>
    internal static TerminalStyle StyleOf(PSCmdlet cmdlet, int height)
    {
        string? terminal = Environment.GetEnvironmentVariable("TERM");
        bool colour = !Console.IsOutputRedirected && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")) && terminal != "dumb"
            && PropertyOf(cmdlet.Host.UI, "SupportsVirtualTerminal") is true
            && PropertyOf(cmdlet.GetVariableValue("PSStyle"), "OutputRendering")?.ToString() != "PlainText";
        return new TerminalStyle(Terminal.Width(cmdlet.Host) - 1, height, colour, Terminal.HasUnicode && terminal is not ("dumb" or "linux"));
    }

    private protected override void Process(FitResult fit)
    {
        TerminalStyle host = StyleOf(this, Height);

        // Text that goes on to another command is more likely bound for a file than for the screen.
        bool last = MyInvocation.PipelinePosition == MyInvocation.PipelineLength;
        var style = new TerminalStyle(Width > 0 ? Width : host.Width, Height, host.Colour && last && !Plain, host.Unicode && !Plain);
        var scene = Scene.Of(fit, LogX, LogY, Cancellation);
        Warn(scene.Omission);
        Tick();
        WriteObject(TerminalPlot.Render(fit, scene, style) + Environment.NewLine);
    }

    // Older hosts lack these properties.
    private static object? PropertyOf(object? owner, string name) => owner == null ? null : PSObject.AsPSObject(owner).Properties[name]?.Value;
}
