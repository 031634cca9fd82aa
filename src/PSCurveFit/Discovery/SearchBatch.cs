using PSCurveFit.Data;
using PSCurveFit.Data.Selection;
using PSCurveFit.Fitting;
using PSCurveFit.Models;

namespace PSCurveFit.Discovery;

/// <summary>Runs a search on each set of a batch, or on their pool, and knows how far it has come.</summary>
internal sealed class SearchBatch(SetSearch<Finding> search, FitSettings settings, bool pools) : IBatchMethod
{
    // Until a model is found, this one stands for any in x.
    private const string StandIn = "Linear";

    private readonly Fitter pointChecker = new(new ModelBinder(ModelInX(), new(), _ => null), settings);

    // In the order in which they began. It is also its own lock.
    private readonly List<RunningSearch> running = [];

    /// <summary>The search that has run longest, and the part of it that is done. Null if none is running.</summary>
    public (string Name, double Part)? Progress
    {
        get
        {
            lock (running)
            {
                return running.Count > 0 ? (running[0].Name, running[0].Part) : null;
            }
        }
    }

    /// <summary>Has columns chosen as for a model in x.</summary>
    public static DataRequest ForModelInX(DataRequest request) =>
        VariableNames.AddTo(request, ModelInX(), new()) with
        {
            UsesInput = input => input == 0,
        };

    public List<DataSet> Stack(List<DataSet> sets) => sets;

    public DataSet? Hold(DataSet set) => pools ? pointChecker.CheckPoints(RequireOneInput(set)) : null;

    public SetOutcome FitAlone(DataSet set, Workers workers)
    {
        RequireOneInput(set.RequirePoints());
        var own = new RunningSearch(set.Name);
        lock (running)
        {
            running.Add(own);
        }
        try
        {
            return search(set, workers, own.Report);
        }
        finally
        {
            lock (running)
            {
                running.Remove(own);
            }
        }
    }

    public SetOutcome FitTogether(List<DataSet> held, Workers workers) =>
        FitAlone(held.Count == 1 ? held[0] : Pooling.Combine(held), workers);

    private static ModelSource ModelInX()
    {
        var choices = new ParameterChoices();
        return ModelSource.Parse(new ModelText(StandIn), ref choices);
    }

    private static DataSet RequireOneInput(DataSet set) =>
        set.Inputs.Length <= 1
            ? set
            : throw new FitException(
                Fault.InvalidArgument,
                $"{set.Name} has {set.Inputs.Length} independent variables, but only curves in one can be searched. "
                    + $"Give {Setting.X} one column."
            );

    private sealed class RunningSearch(string name)
    {
        private volatile float part;

        public string Name => name;

        public double Part => part;

        public void Report(int done, int total) => part = total > 0 ? Math.Min(1, (float)done / total) : 0;
    }
}
