using System.Management.Automation;
using PSCurveFit.Cmdlets.Infrastructure;
using PSCurveFit.Cmdlets.Input;
using PSCurveFit.Cmdlets.Output;
using PSCurveFit.Data.Selection;
using PSCurveFit.Fitting;

namespace PSCurveFit.Cmdlets.Commands;

/// <summary>
/// A cmdlet that fits the data sets of a batch, and logs the results. Each makes parameters of these properties
/// itself, since that decides their place in its syntax.
/// </summary>
public abstract class BatchCmdlet : DataCmdlet
{
    private BatchRun? run;

    private protected BatchCmdlet() { }

    /// <summary>Pools the points of all data sets into one.</summary>
    public abstract SwitchParameter Combine { get; set; }

    /// <summary>Takes the data's errors as absolute, and does not scale the parameters' errors by FIT_STDFIT.</summary>
    public abstract SwitchParameter NoErrorScaling { get; set; }

    /// <summary>
    /// What to minimise: Squares; Huber, SoftL1 or Cauchy against outliers; or Poisson for counts.
    /// </summary>
    public abstract FitLoss Loss { get; set; }

    /// <summary>
    /// What each squared residual is multiplied by: an expression in x, the measured y and the fitted f, such as
    /// '1/x^2'; or Replicates, for one over the variance at each x.
    /// </summary>
    public abstract string? Weight { get; set; }

    /// <summary>The log to append to. The default is $env:FIT_LOG, or else fit.log in the current location.</summary>
    public abstract string? LogPath { get; set; }

    /// <summary>Writes no log.</summary>
    public abstract SwitchParameter NoLog { get; set; }

    /// <summary>Ends the work on each data set after so long, with the best that it has reached.</summary>
    public abstract double TimeoutSeconds { get; set; }

    protected override void Dispose(bool disposing)
    {
        base.Dispose(disposing);
        run?.Dispose();
    }

    private protected static FitException Meaningless(string message) => new(Fault.InvalidArgument, message);

    /// <summary>Checks the parameters, and gets ready for input.</summary>
    private protected abstract BatchRun Prepare();

    private protected sealed override void Begin() => run = Prepare();

    private protected sealed override void Take(List<(object? Target, Batch.Reader Read)> inputs) => run!.Add(inputs);

    private protected sealed override void End()
    {
        TakeRemaining();
        run!.Finish();
    }

    private protected void CheckLog()
    {
        this.SettleBetween(nameof(NoLog), nameof(LogPath));
        if (NoLog && LogPath != null)
        {
            throw ErrorCatalogue.Conflict("-NoLog", "-LogPath");
        }
    }

    /// <summary>Counts have a loss of their own, unless another was typed.</summary>
    private protected void ImplyLoss()
    {
        if (!WasGiven(nameof(Loss)) || this.IsDefault(nameof(Loss)))
        {
            Loss =
                GivenTrials != null ? FitLoss.Binomial
                : Histogram != null ? FitLoss.Poisson
                : Loss;
        }
    }

    private protected void CheckWeights()
    {
        bool isOfCounts = Loss.IsOfCounts();
        this.DropDefaults(isOfCounts ? [nameof(Weight)] : []);
        this.SettleBetween(nameof(Weight), nameof(XError), nameof(YError));
        if (Weight != null && (YError ?? XError) != null)
        {
            throw ErrorCatalogue.Conflict("-Weight", YError != null ? "-YError" : "-XError");
        }
        if (Weight != null && isOfCounts)
        {
            throw Meaningless(
                $"-Weight has no meaning under -Loss {Loss}, which takes the noise from the counts. Leave it out."
            );
        }
    }

    private protected FitSettings CommonSettings(DataRequest request) =>
        new()
        {
            Phrases = Phrases,
            Loss = Loss,
            Weights = Weight == null ? null : new WeightRule(Weight),
            Reduction = request.Reduction,
            ScaleErrors = !NoErrorScaling,
            Timeout = WasGiven(nameof(TimeoutSeconds)) ? TimeSpan.FromSeconds(TimeoutSeconds) : null,
        };

    /// <summary>The log's path. Null under -NoLog or -WhatIf.</summary>
    private protected string? ConfirmLog()
    {
        string? log = NoLog ? null : this.LogPath(LogPath);
        return log != null && ShouldProcess(log, "Append to the log") ? log : null;
    }
}
