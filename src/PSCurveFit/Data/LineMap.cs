namespace PSCurveFit.Data;

/// <summary>The line (from 1) that each row came from, kept as runs of consecutive lines so that a clean file costs nothing.</summary>
internal sealed class LineMap
{
    private readonly List<int> firstRows = [];
    private readonly List<int> firstLines = [];

    public int this[int row]
    {
        get
        {
            int run = firstRows.BinarySearch(row);
            run = run < 0 ? ~run - 1 : run;
            return run < 0 ? row + 1 : firstLines[run] + row - firstRows[run];
        }
    }

    /// <summary>Rows are added in order. Those after it follow line by line until another is added.</summary>
    public void Add(int row, int line)
    {
        int last = firstRows.Count - 1;
        if (line != (last < 0 ? row + 1 : firstLines[last] + row - firstRows[last]))
        {
            firstRows.Add(row);
            firstLines.Add(line);
        }
    }
}
