using System.Management.Automation;
using PSCurveFit.Cmdlets.Output;
using PSCurveFit.Discovery.Peaks;
using PSCurveFit.Fitting;

namespace PSCurveFit.Cmdlets.Commands;

/// <summary>Finds the peaks of a spectrum or a chromatogram, and fits them together with a baseline.</summary>
[Cmdlet(VerbsCommon.Find, "FitPeak", SupportsShouldProcess = true, ConfirmImpact = ConfirmImpact.Low)]
[OutputType(typeof(FitPeak))]
public sealed class FindFitPeakCommand : FindCmdlet
{
    /// <summary>The shapes that a peak may have: Gaussian, Lorentzian, Voigt or Tailed. The default is all.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public FitPeakShape[]? Shape { get; set; }

    /// <summary>None, Constant, Linear, Quadratic, Cubic, Exponential or Spline. By default the data decides.</summary>
    [Parameter]
    public FitBaseline Baseline { get; set; }

    /// <summary>How many peaks there are. By default the data decides.</summary>
    [Parameter]
    [ValidateRange(1, PeakChoices.MostPeaks)]
    public int Count { get; set; }

    /// <summary>Up for peaks alone, or Down for dips alone. By default both are found.</summary>
    [Parameter]
    public FitPeakDirection Direction { get; set; }

    /// <summary>
    /// Nothing lower is a peak, and nothing higher is noise. Give it where many small peaks pass for noise.
    /// </summary>
    [Parameter]
    [ValidateRange(1e-150, 1e150)]
    public double MinimumHeight { get; set; }

    private protected override Finder CreateFinder(FitSettings settings)
    {
        var choices = new PeakChoices
        {
            Shapes = Shape ?? [],
            Baseline = Baseline,
            Count = WasGiven(nameof(Count)) ? Count : null,
            Direction = Direction,
            LeastHeight = MinimumHeight,
        };
        return Finder.Of<FoundPeaks>("Finding peaks", new PeakFinder(choices, settings).Find, (found, _) =>
            Emit(found)
        );
    }

    private void Emit(FoundPeaks found)
    {
        foreach (FitResult fit in found.Results)
        {
            Writer.WriteRemarks(fit);
        }
        this.WritePeaks(found.Peaks);
    }
}
