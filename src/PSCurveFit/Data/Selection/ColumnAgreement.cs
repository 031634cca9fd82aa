namespace PSCurveFit.Data.Selection;

/// <summary>Holds each file of a batch to the columns that the batch's first files use.</summary>
internal sealed class ColumnAgreement
{
    /// <summary>The fewest files among which an odd one is outvoted, wherever it stands.</summary>
    public const int PanelSize = 3;

    private readonly List<ColumnUse> seen = [];

    /// <summary>The files that vote: those seen that have no dead channel.</summary>
    private readonly List<ColumnUse> panel = [];

    /// <param name="firstFiles">Only as many are taken as give a panel of files with no dead channel.</param>
    public ColumnAgreement(IEnumerable<ColumnUse> firstFiles)
    {
        foreach (ColumnUse file in firstFiles)
        {
            seen.Add(file);
            panel = seen.FindAll(member => DeadChannel(member) == null);
            if (panel.Count >= PanelSize)
            {
                break;
            }
        }

        // A warning cites the first file that differs, which should not be an odd one itself.
        panel = [.. panel.OrderBy(file => panel.Count(other => Difference(file, other) != null))];
    }

    /// <summary>A warning if the file uses other columns than most do. A column with no numbers is an error.</summary>
    public string? Check(ColumnUse file)
    {
        if (DeadChannel(file) is { } dead)
        {
            throw dead;
        }
        List<string> differences = [.. panel.Select(other => Difference(file, other)).OfType<string>()];
        bool isOutvoted = differences.Count > 0 && 2 * differences.Count >= panel.Count;
        return isOutvoted ? differences[0] : null;
    }

    private static bool SameHeader(UsedColumn one, UsedColumn other) =>
        string.Equals(one.Header, other.Header, StringComparison.OrdinalIgnoreCase);

    /// <summary>Where a file has the column that another uses, from 1; or 0 if that cannot be told.</summary>
    private static int CounterpartIn(ColumnUse file, ColumnUse other, UsedColumn wanted)
    {
        if (wanted.Header != null)
        {
            return file.PositionOf(wanted.Header);
        }
        return file.Headers.Length == other.Headers.Length ? wanted.Position : 0;
    }

    private static bool LacksNumbers(ColumnUse file, ColumnUse other, UsedColumn wanted)
    {
        int position = CounterpartIn(file, other, wanted);
        if (position > 0)
        {
            return !file.IsNumeric[position - 1];
        }

        // A file that has lost its y column would be fitted with its x as y, against the row number.
        bool fallsBackOnRows = Array.Exists(file.Used, used => used is { Position: 0, ByDefault: true });
        return fallsBackOnRows && wanted.Role == "y" && other.Used[0].Position > 0;
    }

    private FitException? DeadChannel(ColumnUse file)
    {
        foreach (ColumnUse other in seen)
        {
            foreach (UsedColumn wanted in other.Used)
            {
                if (wanted is { ByDefault: true, Position: > 0 } && LacksNumbers(file, other, wanted))
                {
                    return new FitException(
                        Fault.NoData,
                        $"{file.Name} has no numbers for {wanted.Title}, which is {wanted.Role} in {other.Name}. "
                            + $"Check the measurement, or name the columns with {Setting.X} and {Setting.Y}."
                    );
                }
            }
        }
        return null;
    }

    private string? Difference(ColumnUse file, ColumnUse other)
    {
        for (int i = 0; i < Math.Min(file.Used.Length, other.Used.Length); i++)
        {
            if (Differ(file, other, i))
            {
                UsedColumn here = file.Used[i];
                return $"{here.Role} is {here.Title} here, but {other.Used[i].Title} in {other.Name}. "
                    + $"If that is meant, give the column's {(here.ByDefault ? "name or number" : "name")}.";
            }
        }
        return null;
    }

    private bool Differ(ColumnUse file, ColumnUse other, int index)
    {
        UsedColumn here = file.Used[index];
        UsedColumn there = other.Used[index];
        if (here.Header == null || there.Header == null)
        {
            return here.Position != there.Position || (here.ByDefault && here.Header != there.Header);
        }
        if (SameHeader(here, there))
        {
            return false;
        }
        bool hasMoved = file.PositionOf(there.Header) > 0 || other.PositionOf(here.Header) > 0;
        return hasMoved || (here.ByDefault && !IsNamedAnewInEachFile(index));
    }

    // Some instruments head the measured column with the sample's name.
    private bool IsNamedAnewInEachFile(int index)
    {
        List<UsedColumn> columns = [.. panel.Select(file => file.Used.ElementAtOrDefault(index)).OfType<UsedColumn>()];
        bool StandsLikeFirst(UsedColumn column) => column.Position == columns[0].Position;
        bool HasOwnHeader(UsedColumn column) => columns.Count(other => SameHeader(column, other)) == 1;
        return columns.Count == PanelSize && columns.TrueForAll(StandsLikeFirst) && columns.TrueForAll(HasOwnHeader);
    }
}
