namespace PSCurveFit.Data.Selection;

/// <summary>Labels data sets with the values of their groups, and with the columns and settings asked for.</summary>
internal sealed class SetLabeller
{
    // A preamble may have hundreds.
    private const int MostSettingsListed = 20;

    private readonly TableRow table;
    private readonly ColumnChoice[] groups;
    private readonly (string Name, int Position, string Setting)[] properties;

    /// <param name="groups">Resolved.</param>
    public SetLabeller(TableRow table, ColumnChoice[] groups, IReadOnlyList<string> names)
    {
        this.table = table;
        this.groups = groups;
        properties = [.. names.Select(Resolve)];
    }

    /// <summary>Whether the labels depend on which rows a set has.</summary>
    public bool ReadsRows => Array.Exists(properties, property => property.Position > 0);

    /// <summary>From 1; or 0 if no column answers to the name, or a setting answers better.</summary>
    public static int ColumnOf(string name, Table table)
    {
        NameMatch match = NameSearch.Find(name, table.Columns);
        bool isColumn = match.Fit == NameFit.Whole || (match.Items.Count == 1 && table.Settings?[name] == null);
        return isColumn ? match.Items[0].Index + 1 : 0;
    }

    /// <param name="values">Of each column of groups.</param>
    /// <param name="rows">Those of the table that gave the set's points.</param>
    public DataSet Label(DataSet set, string[] values, IReadOnlyList<int> rows)
    {
        if (groups.Length + properties.Length == 0)
        {
            return set;
        }
        List<SetLabel> labels = new(values.Length + properties.Length);
        IReadOnlyList<Remark> remarks = set.Remarks;
        for (int i = 0; i < values.Length; i++)
        {
            if (groups[i].Position is int position && table.HasHeader(position))
            {
                labels.Add(new SetLabel(groups[i].Text, values[i], IsGroup: true));
            }
        }
        foreach ((string name, int position, string setting) in properties)
        {
            List<string> texts = position > 0 ? TextsOf(position, rows) : [setting];
            if (texts is [string one, string other])
            {
                string warning =
                    $"{table.Quoted(position)} is not constant in this set: it holds '{one}' and '{other}'. "
                    + "Its property "
                    + $"was left empty. If those rows do not belong together, add it to {Setting.GroupBy}.";
                remarks = [.. remarks, new Remark(WarningId.DoubtfulGroup, warning)];
            }
            if (!labels.Exists(label => NameSearch.AreSame(label.Name, name)))
            {
                labels.Add(new SetLabel(name, texts is [string only] ? only : "", IsGroup: false));
            }
        }
        return set with { Labels = labels.ToArray(), Remarks = remarks };
    }

    // Up to two different values. Blanks are passed over, since merged cells fill only their first row.
    private List<string> TextsOf(int position, IReadOnlyList<int> rows)
    {
        Column column = table.Use(position);
        string TextAt(int row) =>
            column.Kind == ColumnKind.Number && !double.IsNaN(column.Values[row])
                ? NumberAt(column, row)
                : column.TextAt(row)?.Trim() ?? "";

        return [.. rows.Select(TextAt).Where(text => text.Length > 0).Distinct().Take(2)];
    }

    // "25,0" and "25" are one number, but "007" is a name.
    private static string NumberAt(Column column, int row) =>
        column.TextAt(row)?.Trim() is ['0', >= '0' and <= '9', ..] padded ? padded : Words.Exact(column.Values[row]);

    private (string, int, string) Resolve(string name)
    {
        int position = ColumnOf(name, table.Table);
        if (position > 0)
        {
            return (name, position, "");
        }
        List<(string Name, string Value)> settings = [.. table.Table.Settings?.All ?? []];
        NameMatch match = NameSearch.Find(name, settings.ConvertAll(setting => new ColumnHeading(setting.Name)));
        if (match.Items is [var only])
        {
            return (name, 0, settings[only.Index].Value);
        }
        IEnumerable<string> names =
            match.Items.Count > 0 ? match.Items.Select(item => item.Name) : settings.Select(one => one.Name);
        string listed = Words.List(names.Select(setting => $"'{setting}'"), MostSettingsListed);
        throw new FitException(
            Fault.UnknownColumn,
            $"{DataSet.NameOf(table.Table.Source)} has no single column or setting '{name}' for {Setting.Property}. "
                + table.Lookup.Listing()
                + (listed.Length > 0 ? $" Its settings include {listed}." : "")
        );
    }
}
