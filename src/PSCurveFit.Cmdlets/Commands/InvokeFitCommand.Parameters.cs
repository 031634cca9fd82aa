using System.Management.Automation;
using PSCurveFit.Cmdlets.Completion;

namespace PSCurveFit.Cmdlets.Commands;

public sealed partial class InvokeFitCommand
{
    /// <summary>
    /// A formula, with any definitions before it; names from Get-FitModel joined by + or *; or differential equations
    /// and reactions.
    /// </summary>
    [Parameter(Mandatory = true, Position = 0)]
    [ArgumentCompleter(typeof(ModelCompleter))]
    public string Model { get; set; } = "";

    /// <inheritdoc/>
    [Parameter(Position = 1)]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public override string[]? Path { get; set; }

    /// <summary>
    /// An expression for each -Y column, fitted together. The model then holds the definitions or equations that they
    /// use.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? Output { get; set; }

    /// <summary>Files of definitions, as gnuplot's 'load' reads them.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? DefinitionFile { get; set; }

    /// <summary>
    /// The parameters to adjust. The default is every name in the model that is not defined or fixed.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ParameterCompleter))]
    public string[]? Via { get; set; }

    /// <summary>
    /// Starting values: a dictionary, text such as 'A = 3; a = 0.5', an earlier result, a log entry, or parameter
    /// objects.
    /// </summary>
    [Parameter]
    [ArgumentCompleter(typeof(ParameterCompleter))]
    public object? Start { get; set; }

    /// <summary>A file of 'name = value' lines, held where they say '# FIXED'. -Start and -Fixed override it.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? ParameterFile { get; set; }

    /// <summary>Values to hold, as a dictionary or text.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(ParameterCompleter))]
    public object? Fixed { get; set; }

    /// <summary>Lower bounds, as a dictionary or text.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(ParameterCompleter))]
    public object? Minimum { get; set; }

    /// <summary>Upper bounds, as a dictionary or text.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(ParameterCompleter))]
    public object? Maximum { get; set; }

    /// <summary>
    /// Auto finds the starts that were not given, Never begins those at 1.0, and Always searches past given ones too.
    /// </summary>
    [Parameter]
    public FitSearch Search { get; set; }

    /// <summary>Fits all data sets at once, with these parameters in common, and emits a result for each.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ParameterCompleter))]
    public string[]? Shared { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public override SwitchParameter Combine { get; set; }

    /// <summary>
    /// Stops once WSSR changes by less than this fraction. The default is $FIT_LIMIT, or else rounding level.
    /// </summary>
    [Parameter]
    [ValidateRange(0.0, 1.0)]
    public double Limit { get; set; }

    /// <summary>Stops once WSSR changes by less than this amount.</summary>
    [Parameter]
    [ValidateRange(0.0, double.MaxValue)]
    public double AbsoluteLimit { get; set; }

    /// <summary>Stops after so many iterations. The default is $FIT_MAXITER, or else 0, which is no limit.</summary>
    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int MaximumIteration { get; set; }

    /// <summary>The first damping. The default is $FIT_START_LAMBDA, or else 0, which is automatic.</summary>
    [Parameter]
    [ValidateRange(0.0, 1e100)]
    public double StartLambda { get; set; }

    /// <summary>
    /// The factor, above 1, by which the damping changes. The default is $FIT_LAMBDA_FACTOR, or else 0, which is
    /// adaptive.
    /// </summary>
    [Parameter]
    [ValidateRange(0.0, 1e100)]
    public double LambdaFactor { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public override SwitchParameter NoErrorScaling { get; set; }

    /// <summary>Damps all parameters alike, whatever their scale.</summary>
    [Parameter]
    public SwitchParameter NoPrescale { get; set; }

    /// <summary>
    /// Whether the last range applies to the measured value, as in gnuplot, or to the fitted one, as in its manual.
    /// </summary>
    [Parameter]
    public FitZRange ZRangeOn { get; set; }

    /// <summary>
    /// What to minimise: Squares; Huber, SoftL1 or Cauchy against outliers; Poisson for counts; or Binomial for
    /// successes among -Trials.
    /// </summary>
    [Parameter]
    public override FitLoss Loss { get; set; }

    /// <summary>
    /// For -Loss Binomial, the column with the number of trials, or a number in parentheses, as in '(20)'. -Y counts
    /// the successes, and the model is their probability.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public object? Trials { get; set; }

    /// <summary>
    /// What each squared residual is multiplied by: an expression in x, the measured y and the fitted f, such as
    /// '1/x^2'; Replicates, for one over the variance at each x; or PerOutput, to give each output its own level of
    /// noise.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public override string? Weight { get; set; }

    /// <summary>Removes outliers by ROUT at Q = 1 %, and lists them in OutlierLine.</summary>
    [Parameter]
    public SwitchParameter RemoveOutlier { get; set; }

    /// <summary>
    /// The weighted residual at which a robust loss stops being a square. The default is estimated from the data.
    /// </summary>
    [Parameter]
    [ValidateRange(1e-150, 1e150)]
    public double LossScale { get; set; }

    /// <inheritdoc/>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public override string? LogPath { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public override SwitchParameter NoLog { get; set; }

    /// <summary>
    /// What Execute runs after Ctrl-C, with the current values in $_. The default is $env:FIT_SCRIPT, or else a plot.
    /// </summary>
    [Parameter]
    [ValidateNotNull]
    public ScriptBlock? InterruptScript { get; set; }

    /// <summary>Ends each fit after so long, with the values it has reached.</summary>
    [Parameter]
    [ValidateRange(0.001, 2e6)]
    public override double TimeoutSeconds { get; set; }
}
