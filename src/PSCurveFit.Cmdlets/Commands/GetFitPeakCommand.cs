using System.Management.Automation;
using PSCurveFit.Analysis;
using PSCurveFit.Cmdlets.Output;
using PSCurveFit.Discovery.Measuring;

namespace PSCurveFit.Cmdlets.Commands;

/// <summary>Gets the centre, height, width and area of each peak in a fit's model.</summary>
[Cmdlet(VerbsCommon.Get, "FitPeak")]
[OutputType(typeof(FitPeak))]
public sealed class GetFitPeakCommand : ResultCmdlet
{
    private protected override void Process(FitResult fit)
    {
        List<FitPeak> peaks = RunInBackground(() => PeakTable.Of(fit, Cancellation));
        Warn(fit.Caution());
        Warn(fit.BoundCaution());
        Tick();
        this.WritePeaks(peaks);
    }
}
