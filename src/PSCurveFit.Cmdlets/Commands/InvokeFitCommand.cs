using System.Management.Automation;
using PSCurveFit.Cmdlets.Infrastructure;
using PSCurveFit.Cmdlets.Input;
using PSCurveFit.Cmdlets.Output;
using PSCurveFit.Data;
using PSCurveFit.Data.Selection;
using PSCurveFit.Expressions;
using PSCurveFit.Fitting;
using PSCurveFit.Models;

namespace PSCurveFit.Cmdlets.Commands;

/// <summary>Fits a model to data, and emits a result for each data set.</summary>
[Cmdlet(VerbsLifecycle.Invoke, "Fit", SupportsShouldProcess = true, ConfirmImpact = ConfirmImpact.Low)]
[OutputType(typeof(FitResult))]
public sealed partial class InvokeFitCommand : BatchCmdlet
{
    private bool hasOutputs;

    internal override object? GivenTrials => Trials;

    private protected override bool JoinsColumns => hasOutputs;

    private protected override BatchRun Prepare()
    {
        CheckCombinations();
        ParameterChoices choices = Choices();
        Dialect dialect = DataArguments.DialectOf(Compatibility);
        var text = new ModelText(Model, dialect)
        {
            DefinitionFiles = Definitions(),
            Outputs = Output ?? [],
            Curves = Curves(),
        };
        ModelSource model = ModelSource.Parse(text, ref choices);
        foreach (string equation in model.Equations?.WrittenOut ?? [])
        {
            WriteVerbose(Words.Printable(equation));
        }
        hasOutputs = model.Outputs?.AreSeveral == true;
        if (hasOutputs && Histogram != null)
        {
            throw ErrorCatalogue.Conflict("-Histogram", "a model with several outputs");
        }
        DataSource data = Describe(model.Scope);
        var binder = new ModelBinder(model, choices, data.Request.GivenDummy);
        DataRequest request = VariableNames.AddTo(data.Request, model, choices) with
        {
            UsesInput = binder.UsesInput,
            ZRangeOnModel = ZRangeOn == FitZRange.Model,
        };
        Open(data with { Request = request });

        var watch = new FitWatch(this);
        watch.Execute = progress => watch.RunScript(FindInterruptScript, progress);
        var fitter = new Fitter(binder, Settings(request)) { Observer = watch.Observe };
        var batch = new Batch(new ModelBatch(fitter, Mode()), WorkersFor(ThrottleLimit));
        return new ModelBatchRun(this, batch, watch, ConfirmLog());
    }
}
