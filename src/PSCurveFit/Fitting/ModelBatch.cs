using PSCurveFit.Data;

namespace PSCurveFit.Fitting;

internal enum BatchMode
{
    Separate,
    Joint,
    Pooled,
}

/// <summary>Fits a given model to the sets of a batch.</summary>
internal sealed class ModelBatch(Fitter fitter, BatchMode mode) : IBatchMethod
{
    public List<DataSet> Stack(List<DataSet> sets) => fitter.Stack(sets);

    public DataSet? Hold(DataSet set) =>
        mode switch
        {
            BatchMode.Separate => null,
            BatchMode.Joint => fitter.Prepare(set, alone: false),
            _ => fitter.CheckPoints(set),
        };

    public SetOutcome FitAlone(DataSet set, Workers workers) => new(fitter.FitAlone(set, workers));

    public SetOutcome FitTogether(List<DataSet> held, Workers workers) =>
        mode == BatchMode.Joint
            ? new SetOutcome(fitter.FitJointly(held, workers))
            : FitAlone(held.Count == 1 ? held[0] : Pooling.Combine(held), workers);
}
