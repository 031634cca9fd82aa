using System.Management.Automation;
using PSCurveFit.Cmdlets.Infrastructure;
using PSCurveFit.Plotting;
using PSCurveFit.Plotting.Scenes;

namespace PSCurveFit.Cmdlets.Commands;

/// <summary>Draws the data, the curve and the residuals of a fit as text for the terminal.</summary>
[Cmdlet(VerbsCommon.Show, "Fit")]
[OutputType(typeof(string))]
public sealed class ShowFitCommand : ResultCmdlet
{
    // The name and model, up to two lines of estimates, and a blank line.
    private const int HeadingLines = 4;

    /// <summary>The width in characters. The default is the terminal's.</summary>
    [Parameter]
    [ValidateRange(TerminalPlot.LeastWidth, 2000)]
    public int Width { get; set; }

    /// <summary>The height in lines. The default is 28.</summary>
    [Parameter]
    [ValidateRange(TerminalPlot.LeastHeight + HeadingLines, 500)]
    public int Height { get; set; } = 28;

    /// <summary>Makes the horizontal axis logarithmic. Points at 0 stand before a break in it.</summary>
    [Parameter]
    public SwitchParameter LogX { get; set; }

    /// <summary>Makes the vertical axis logarithmic.</summary>
    [Parameter]
    public SwitchParameter LogY { get; set; }

    /// <summary>Uses only ASCII, and no colour.</summary>
    [Parameter]
    public SwitchParameter Plain { get; set; }

    private protected override void Process(FitResult fit)
    {
        TerminalStyle host = Terminal.Style(this, Height);

        // Text that goes on to another command is more likely bound for a file than for the screen.
        bool endsPipeline = MyInvocation.PipelinePosition == MyInvocation.PipelineLength;
        TerminalStyle style = host with
        {
            Width = Width > 0 ? Width : host.Width,
            Colour = host.Colour && endsPipeline && !Plain,
            Unicode = host.Unicode && !Plain,
        };
        var scene = Scene.Of(TimeCourses.Of([fit], most: 1), new SceneOptions(LogX, LogY), Cancellation);
        Warn(scene.Fits[0].Omission);
        Tick();
        WriteObject(TerminalPlot.Render(fit, scene, style) + Environment.NewLine);
    }
}
