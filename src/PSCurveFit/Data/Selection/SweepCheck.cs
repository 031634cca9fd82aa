namespace PSCurveFit.Data.Selection;

/// <summary>Warns when the points of one set are several sweeps, and says how this table can be parted.</summary>
internal static class SweepCheck
{
    public static DataSet Apply(DataSet set, TableRow table, ColumnChoice x)
    {
        List<int> starts = Sweeps.Find(set.Inputs[0], set.Y, set.Count, set.Lines);
        if (starts.Count == 0)
        {
            return set;
        }
        string warning =
            $"{set.PlaceOf(starts[0])}: x starts over, so there seem to be {starts.Count + 1} sweeps, "
            + "which are taken as one. "
            + WayOut(table, x, starts[0]);
        return set.With(new Remark(WarningId.DoubtfulLayout, warning));
    }

    private static string WayOut(TableRow row, ColumnChoice x, int firstLength)
    {
        Table table = row.Table;
        if (TableParts.Starts(table).Count > 0)
        {
            string choose = table.WasTurned ? $"Add {Setting.Transpose}, and choose" : "Choose";
            return $"{choose} one with {Setting.Table}, or give it * for each, and {Remedy.PoolTables}.";
        }
        int group = x.Position > 0 ? TableParts.GroupColumn(table, table.Columns[x.Position.Value - 1].Values) : 0;
        return group > 0
            ? $"To part them, give {Setting.GroupBy} {(row.HasHeader(group) ? row.Quoted(group) : group)}, "
                + $"and {Remedy.PoolTables}."
            : $"{Setting.Every} '::0::{firstLength - 1}' takes the first, and {Setting.Every} 1 all.";
    }
}
