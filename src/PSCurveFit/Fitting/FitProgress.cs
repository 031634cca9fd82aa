using PSCurveFit.Data;
using PSCurveFit.Models;
using PSCurveFit.Solving;

namespace PSCurveFit.Fitting;

/// <summary>One trial of a running fit, for whoever watches it. Of a joint fit, the first set is shown.</summary>
internal sealed record FitProgress(BoundModel Model, DataSet Data, Trial Trial, double[] Values, double[] Best)
{
    public static FitProgress Of(FitSystem system, Trial trial)
    {
        double[] values = system.Layout.Split(trial.Values, 0);
        return new FitProgress(system.Bound, system.Sets[0], trial, values, system.Layout.Split(trial.Best, 0));
    }

    /// <summary>What to draw: of several outputs, the first.</summary>
    public (DataSet Data, Compilation.Model Model) Shown()
    {
        OutputColumn? first = Data.OutputColumns?.First(column => column.Output == Data.OutputAt(0));
        return first == null ? (Data, Model.Model) : (Data.Column(first), Model.ModelOf(first.Output));
    }
}
