using PSCurveFit.Data;
using PSCurveFit.Results;
using PSCurveFit.Solving;

namespace PSCurveFit.Fitting;

/// <summary>Gives each column of a fit to several outputs its own result, with the statistics of the whole.</summary>
internal static class OutputResults
{
    public static IEnumerable<(FitFacts Facts, FitState State)> Split(FitFacts whole, FitState state)
    {
        DataSet stack = state.Data;
        ILookup<int, int> points = stack.PointsByOutput();
        bool hasOwnRSquared = points.Count > 1 && double.IsFinite(whole.Wssr);
        double[]? residuals = hasOwnRSquared ? state.Model.WeightedResiduals(state.Values, stack) : null;
        foreach (OutputColumn column in stack.OutputColumns!.Where(column => points.Contains(column.Output)))
        {
            DataSet data = stack.Column(column);
            FitState own = state with { Column = (column.Output, data) };
            double? unexplained =
                residuals == null ? null : points[column.Output].Sum(point => residuals[point] * residuals[point]);
            FitFacts facts = whole with
            {
                Group = data.Group,
                Columns = FitStatistics.ColumnsOf(data),
                Output = state.System.Bound.Outputs.ElementAtOrDefault(column.Output) ?? "",
                PointCount = data.Count,
                SkippedCount = data.SkippedCount,
                Outliers = LineList.Of(data.Outliers),
                Excluded = LineList.Of(data.Excluded),
                RSquared = unexplained == null ? whole.RSquared : FitStatistics.RSquared(own, unexplained.Value),
                Remarks = [.. column.Remarks, .. whole.Remarks],
            };
            yield return (facts, own);
        }
    }
}
