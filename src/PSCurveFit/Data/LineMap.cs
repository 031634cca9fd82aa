namespace PSCurveFit.Data;

/// <summary>
/// The line (from 1) that each row came from, kept as runs of consecutive lines so that a clean file costs nothing.
/// </summary>
internal sealed class LineMap
{
    // Shared by the maps that have a single run, as those of most groups do. Nothing is ever added to it.
    private static readonly List<int> None = [];

    private int lineOfFirstRow = 1;

    // Of the further runs.
    private List<int> firstRows = None;
    private List<int> firstLines = None;

    public int this[int row]
    {
        get
        {
            // A row that starts no run is in the one before its place in the list.
            int found = firstRows.BinarySearch(row);
            return LineOf(row, run: found >= 0 ? found : ~found - 1);
        }
    }

    /// <summary>Rows are added in order. Those after it follow line by line until another is added.</summary>
    public void Add(int row, int line)
    {
        if (line == LineOf(row, run: firstRows.Count - 1))
        {
            return;
        }
        if (firstRows == None)
        {
            if (row == 0)
            {
                lineOfFirstRow = line;
                return;
            }
            firstRows = [];
            firstLines = [];
        }
        firstRows.Add(row);
        firstLines.Add(line);
    }

    /// <summary>
    /// The rows, up to a count, that are not on the line after the row before, and how far on they are.
    /// </summary>
    public List<(int Row, int Step)> Jumps(int count)
    {
        List<(int, int)> jumps = [];
        for (int run = 0; run < firstRows.Count && firstRows[run] < count; run++)
        {
            if (firstRows[run] > 0)
            {
                jumps.Add((firstRows[run], firstLines[run] - LineOf(firstRows[run] - 1, run - 1)));
            }
        }
        return jumps;
    }

    /// <summary>Adds rows that stand elsewhere in another map, from <paramref name="first"/> on.</summary>
    public void AddFrom(LineMap other, int first, int count, int row)
    {
        Add(row, other[first]);
        int found = other.firstRows.BinarySearch(first + 1);
        for (int run = found >= 0 ? found : ~found; run < other.firstRows.Count; run++)
        {
            int offset = other.firstRows[run] - first;
            if (offset >= count)
            {
                break;
            }
            Add(row + offset, other.firstLines[run]);
        }
    }

    private int LineOf(int row, int run) => run < 0 ? lineOfFirstRow + row : firstLines[run] + row - firstRows[run];
}
