using PSCurveFit.Data;
using PSCurveFit.Models;
using PSCurveFit.Solving;

namespace PSCurveFit.Fitting;

/// <summary>One trial of a running fit, for whoever watches it. Of a joint fit, the first set is shown.</summary>
internal sealed class FitProgress(FitSystem system, Trial trial)
{
    public BoundModel Model => system.Bound;

    public DataSet Data => system.Sets[0];

    public Trial Trial => trial;

    public double[] Values => system.Layout.Split(trial.Values, 0);

    public double[] Best => system.Layout.Split(trial.Best, 0);

    /// <summary>What to draw: of several outputs, the first.</summary>
    public (DataSet Data, Compilation.Model Model) Shown()
    {
        OutputColumn? first = Data.OutputColumns?.First(column => column.Output == Data.OutputAt(0));
        return first == null ? (Data, Model.Model) : (Data.Column(first), Model.ModelOf(first.Output));
    }
}
