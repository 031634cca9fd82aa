using System.Management.Automation;
using PSCurveFit.Cmdlets.Input;
using PSCurveFit.Cmdlets.Output;
using PSCurveFit.Data;
using PSCurveFit.Discovery;
using PSCurveFit.Expressions;
using PSCurveFit.Fitting;

namespace PSCurveFit.Cmdlets.Commands;

/// <summary>
/// A cmdlet that takes data as Invoke-Fit does, and finds the model itself. Its Cmdlet attribute must say
/// SupportsShouldProcess, with a low impact, for the log.
/// </summary>
public abstract class FindCmdlet : BatchCmdlet
{
    private ResultWriter? writer;

    private protected FindCmdlet() { }

    /// <inheritdoc/>
    [Parameter(Position = 0)]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public override string[]? Path { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public override SwitchParameter Combine { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public override SwitchParameter NoErrorScaling { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public override FitLoss Loss { get; set; }

    /// <inheritdoc/>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public override string? Weight { get; set; }

    /// <inheritdoc/>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public override string? LogPath { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public override SwitchParameter NoLog { get; set; }

    /// <inheritdoc/>
    [Parameter]
    [ValidateRange(0.001, 2e6)]
    public override double TimeoutSeconds { get; set; }

    /// <summary>Writes a result's warnings.</summary>
    private protected ResultWriter Writer => writer ??= new ResultWriter(this);

    /// <summary>
    /// Called once, before any data is read. The search applies the settings' reduction, weights and timeout itself.
    /// </summary>
    private protected abstract Finder CreateFinder(FitSettings settings);

    private protected sealed override BatchRun Prepare()
    {
        CheckLog();
        ImplyLoss();
        if (Loss == FitLoss.Binomial)
        {
            throw Meaningless("-Loss Binomial needs -Trials, which only Invoke-Fit takes. Choose another loss.");
        }
        CheckWeights();

        DataSource data = Describe(new Scope(DataArguments.DialectOf(Compatibility)));
        Open(data with { Request = SearchBatch.ForModelInX(data.Request) });

        FitSettings settings = CommonSettings(data.Request);
        Finder finder = CreateFinder(settings);
        var searches = new SearchBatch(finder.Search, settings, pools: Combine);
        return new SearchBatchRun(this, searches, WorkersFor(ThrottleLimit), finder)
        {
            Writer = Writer,
            LogPath = ConfirmLog(),
        };
    }
}
