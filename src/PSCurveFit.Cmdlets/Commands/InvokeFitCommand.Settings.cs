using System.Management.Automation;
using PSCurveFit.Cmdlets.Infrastructure;
using PSCurveFit.Cmdlets.Input;
using PSCurveFit.Data.Selection;
using PSCurveFit.Data.Text;
using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Syntax;
using PSCurveFit.Files;
using PSCurveFit.Fitting;
using PSCurveFit.Models;
using PSCurveFit.Solving;

namespace PSCurveFit.Cmdlets.Commands;

/// <summary>Translates the parameters for the engine.</summary>
public sealed partial class InvokeFitCommand
{
    private BatchMode Mode()
    {
        if (Shared != null)
        {
            return BatchMode.Joint;
        }
        return Combine ? BatchMode.Pooled : BatchMode.Separate;
    }

    private List<SourceText> Definitions()
    {
        static SourceText Read(ResolvedPath file) =>
            new(TextFile.ReadAll(file.Require(), ExpressionLimits.TextFileBytes), TextFile.NameOf(file.Path));
        return this.Files(DefinitionFile, literals: null).ConvertAll(Read);
    }

    private ParameterChoices Choices()
    {
        ParameterFile? file = ParameterFile == null ? null : Files.ParameterFile.Read(this.OneFile(ParameterFile));
        file?.Warnings.ForEach(WriteWarning);

        List<NamedValue> fromFile = [.. file?.Values ?? []];
        List<NamedValue> starts = NamedValues.From(Start, "-Start");
        List<NamedValue> held = NamedValues.From(Fixed, "-Fixed");

        // Naming a held parameter in -Start frees it; an earlier result that merely has it does not.
        bool StaysHeld(NamedValue start) =>
            start.Optional && fromFile.Exists(value => value.Fixed && value.Name == start.Name);
        return new ParameterChoices
        {
            Values =
            [
                .. fromFile,
                .. starts.Select(start => start with { Fixed = start.Fixed || StaysHeld(start) }),
                .. held.Select(value => value with { Fixed = true }),
            ],
            Minimum = NamedValues.From(Minimum, "-Minimum"),
            Maximum = NamedValues.From(Maximum, "-Maximum"),
            Via = DataArguments.Names(Via),
            Shared = DataArguments.Names(Shared) ?? [],
        };
    }

    private FitSettings Settings(DataRequest request)
    {
        bool startsAsGnuplot = Compatibility != FitCompatibility.None && !WasGiven(nameof(Search));
        SolverOptions solver = Solver();
        return CommonSettings(request) with
        {
            Solver = solver,
            Search = startsAsGnuplot ? FitSearch.Never : Search,
            LossScale = WasGiven(nameof(LossScale)) ? LossScale : null,
            RemovesOutliers = RemoveOutlier,
        };
    }

    private SolverOptions Solver()
    {
        double lambdaFactor = Control(nameof(LambdaFactor), LambdaFactor, "FIT_LAMBDA_FACTOR");
        double limit = Control(nameof(Limit), Limit, "FIT_LIMIT");
        double iterations = Control(nameof(MaximumIteration), MaximumIteration, "FIT_MAXITER");
        double startLambda = Control(nameof(StartLambda), StartLambda, "FIT_START_LAMBDA");
        if (lambdaFactor is not (0 or > 1))
        {
            string message = $"The lambda factor must be above 1, not {Words.Number(lambdaFactor)}.";
            throw new FitException(Fault.InvalidArgument, message);
        }
        return new SolverOptions
        {
            Limit = limit,
            AbsoluteLimit = AbsoluteLimit,
            MaximumIteration = (int)Math.Min(iterations, int.MaxValue),
            StartLambda = startLambda,
            LambdaFactor = lambdaFactor,
            Prescale = !NoPrescale,
        };
    }

    /// <summary>
    /// A control's value, or else that of gnuplot's variable for it, in which 0 or less means the default.
    /// </summary>
    private double Control(string parameter, double value, string variable)
    {
        object? inSession = WasGiven(parameter) ? null : GetVariableValue(variable);
        return inSession == null ? value : Math.Max(0, NamedValues.Named(variable, inSession, "The session").Value);
    }

    /// <summary>Null if the fit is to be drawn, which is also what gnuplot's usual "replot" asks for.</summary>
    private ScriptBlock? FindInterruptScript()
    {
        if (InterruptScript != null)
        {
            return InterruptScript;
        }
        string? code = Environment.GetEnvironmentVariable("FIT_SCRIPT");
        return code is null or "" or "replot" ? null : InvokeCommand.NewScriptBlock(code);
    }
}
