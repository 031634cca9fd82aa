using System.Management.Automation;
using PSCurveFit.Analysis;

namespace PSCurveFit.Cmdlets.Commands;

/// <summary>Gets how far each point lies from the fitted curve, and the line of the file that it came from.</summary>
[Cmdlet(VerbsCommon.Get, "FitResidual")]
[OutputType(typeof(FitResidual))]
public sealed class GetFitResidualCommand : ResultCmdlet
{
    private protected override void Process(FitResult fit)
    {
        foreach (FitResidual residual in Residuals.Of(fit, Cancellation))
        {
            WriteObject(residual);
        }
    }
}
