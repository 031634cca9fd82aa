using System.Collections;
using System.Management.Automation;
using PSCurveFit.Cmdlets.Input;
using PSCurveFit.Equations;

namespace PSCurveFit.Cmdlets.Commands;

/// <summary>Takes the measured curves that a model calls.</summary>
public sealed partial class InvokeFitCommand
{
    /// <summary>
    /// Measured curves by name, each a file or points from Import-FitData, as in @{ irf = 'irf.csv' }. The model calls
    /// one as irf(x), or convolves with it.
    /// </summary>
    [Parameter]
    [ValidateNotNull]
    public IDictionary? Curve { get; set; }

    private List<MeasuredCurve> Curves() =>
        Curve == null ? [] : new GivenCurves(this, WorkersFor(ThrottleLimit)).Read(Curve);
}
