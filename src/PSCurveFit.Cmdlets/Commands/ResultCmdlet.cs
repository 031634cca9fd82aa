using System.Management.Automation;
using PSCurveFit.Cmdlets.Infrastructure;
using PSCurveFit.Cmdlets.Output;

namespace PSCurveFit.Cmdlets.Commands;

/// <summary>A cmdlet that works on results one by one. A bad one is an error, and the rest go on.</summary>
public abstract class ResultCmdlet : FitCmdlet
{
    private readonly PeakFits fits = new();

    private protected ResultCmdlet() { }

    /// <summary>
    /// Results of Invoke-Fit or Invoke-FitScript, also from a job or from Import-Clixml. The rows of a fit's peaks
    /// stand for that fit, once.
    /// </summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public PSObject[] InputObject { get; set; } = [];

    private protected abstract void Process(FitResult fit);

    private protected sealed override void Process()
    {
        foreach (PSObject input in InputObject)
        {
            Try(input, () => Take(input));
        }
    }

    private void Take(PSObject input)
    {
        if (fits.Take(input) is { } fit)
        {
            Process(fit);
        }
    }
}
