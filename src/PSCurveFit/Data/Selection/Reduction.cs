namespace PSCurveFit.Data.Selection;

/// <summary>
/// What is done to a whole data set: its values are counted into bins, and stretches of x are left out.
/// </summary>
internal sealed record Reduction(Histogram? Histogram, IReadOnlyList<AxisRange> Exclusions)
{
    public DataSet Apply(DataSet data)
    {
        DataSet points = Histogram?.Of(data.RequirePoints()) ?? data;
        if (Exclusions.Count == 0)
        {
            return points;
        }
        AxisRange[] stretches = [.. Exclusions.Select(range => InUnitsOf(points, range))];
        bool IsExcluded(int point) => Array.Exists(stretches, range => !range.Excludes(points.Inputs[0][point]));

        IEnumerable<double> ends = Exclusions.SelectMany(range => new[] { range.Low, range.High });
        if (
            points.DateOrigin != null
            && ends.Select(DateRanges.AboutYear).FirstOrDefault(doubt => doubt != null) is { } year
        )
        {
            points = points.With(new Remark(WarningId.DoubtfulRange, year));
        }
        return points.Excluding(IsExcluded, $"by {Setting.ExcludeRange}");
    }

    private static AxisRange InUnitsOf(DataSet data, AxisRange range)
    {
        if (data.DateOrigin == null && (range.IsDate.Low || range.IsDate.High))
        {
            throw new FitException(
                Fault.InvalidArgument,
                $"{data.Name}: {Setting.ExcludeRange} ends at a date, but x is not a column of dates. "
                    + "Give the range in the units of x."
            );
        }
        return range.CountedFrom(data.DateOrigin ?? 0);
    }
}
