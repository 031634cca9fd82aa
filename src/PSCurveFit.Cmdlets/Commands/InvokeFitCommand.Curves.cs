using PSCurveFit.Equations;

namespace PSCurveFit.Cmdlets.Commands;

/// <summary>Takes the measured curves that a model calls.</summary>
public sealed partial class InvokeFitCommand
{
    private List<MeasuredCurve> Curves() => [];
}
