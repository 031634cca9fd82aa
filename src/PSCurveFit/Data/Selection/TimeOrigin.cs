namespace PSCurveFit.Data.Selection;

internal static class TimeOrigin
{
    /// <summary>The origin itself, or for NaN the time of the first row.</summary>
    public static double Settle(Table table, ColumnChoice[] inputs, double origin) =>
        double.IsNaN(origin)
            ? ClockOf(table, inputs).Values.Take(table.RowCount).FirstOrDefault(value => !double.IsNaN(value))
            : origin;

    /// <summary>The date at which the first input is 0; null if it is no date.</summary>
    public static double? OfFirstInput(Table table, ColumnChoice[] inputs, double? origin)
    {
        bool isDate = inputs[0] is { Position: int position and > 0 } && HoldsDates(table.Columns[position - 1]);
        return isDate ? origin ?? 0 : null;
    }

    /// <summary>
    /// Counts a table's dates from an origin, and moves ranges that were given as dates with
    /// them. If no input is a date, the first is taken to hold time stamps as plain seconds.
    /// </summary>
    public static Table Apply(Table table, ColumnChoice[] inputs, double origin, AxisRange[] ranges)
    {
        Column clock = ClockOf(table, inputs);
        for (int i = 0; i < ranges.Length; i++)
        {
            ranges[i] = ranges[i].CountedFrom(origin);
        }

        Column Shifted(Column column)
        {
            if (!HoldsDates(column) && !ReferenceEquals(column, clock))
            {
                return column;
            }
            double[] values = column.Values;
            double[] shifted = MayChange(table, values) ? values : new double[values.Length];
            for (int row = 0; row < values.Length; row++)
            {
                shifted[row] = values[row] - origin;
            }
            return column with { Values = shifted };
        }
        return table with { Columns = [.. table.Columns.Select(Shifted)] };
    }

    // A copy of a long log's times would add a fifth to the memory that its fit needs.
    private static bool MayChange(Table table, double[] values) =>
        table.IsExpendable && table.Columns.Count(column => !column.IsUnread && column.Values == values) == 1;

    private static bool HoldsDates(Column column) => column.Kind == ColumnKind.Date;

    private static Column ClockOf(Table table, ColumnChoice[] inputs)
    {
        IEnumerable<int> positions = inputs.Select(input => input.Position ?? 0).Where(position => position > 0);
        List<Column> inputColumns = [.. positions.Select(position => table.Columns[position - 1])];
        if (inputColumns.Count > 0)
        {
            return inputColumns.Find(HoldsDates) ?? inputColumns[0];
        }
        return table.Columns.FirstOrDefault(HoldsDates)
            ?? throw new FitException(
                Fault.InvalidData,
                $"{DataSet.NameOf(table.Source)} has no column of times for {Setting.TimeOrigin} to count from. "
                    + $"Choose one with {Setting.X}."
            );
    }
}
