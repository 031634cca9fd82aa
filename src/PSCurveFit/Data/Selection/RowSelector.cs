using System.Runtime.CompilerServices;
using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Syntax;

namespace PSCurveFit.Data.Selection;

/// <summary>Reads the chosen columns row by row, and gathers each group's points and skipped rows.</summary>
internal sealed class RowSelector
{
    // More than any instrument writes above its table.
    private const int MostHeadingLines = 1000;

    // An expression with a greater imaginary part is undefined. This is the default of gnuplot's "set zero".
    private const double NegligibleImaginaryPart = 1e-8;

    private readonly DataRequest request;
    private readonly TableRow cursor;
    private readonly ColumnChoice[] choices;
    private readonly AxisRange[] ranges;
    private readonly ColumnChoice[] groupBy;
    private readonly CancellationToken cancellation;
    private readonly int inputCount;

    /// <summary>The current row's value of each choice.</summary>
    private readonly double[] values;
    private readonly Dictionary<ColumnChoice, bool> filters = [];
    private readonly List<PointGatherer> groups = [];
    private readonly Dictionary<string, PointGatherer> groupOfKey = [];
    private readonly Interpreter? interpreter;
    private readonly (string Name, int Position)[] namedColumns = [];

    /// <param name="choices">
    /// Resolved, and in order: the inputs, the measured value, any errors, and any trials.
    /// </param>
    /// <param name="ranges">One for each input, and one for the measured value.</param>
    public RowSelector(
        DataRequest request,
        TableRow cursor,
        ColumnChoice[] choices,
        AxisRange[] ranges,
        ColumnChoice[] groupBy,
        CancellationToken cancellation
    )
    {
        this.request = request;
        this.cursor = cursor;
        this.choices = choices;
        this.ranges = ranges;
        this.groupBy = groupBy;
        this.cancellation = cancellation;
        inputCount = ranges.Length - 1;
        values = new double[choices.Length];

        ColumnChoice[] all = [.. choices, .. groupBy];
        ColumnChoice[] computed = Array.FindAll(all, choice => choice.Position == null);
        if (computed.Length > 0)
        {
            namedColumns = [.. computed.SelectMany(choice => cursor.ColumnsNamedIn(choice.Expression!, request.Scope))];
            Scope scope = request.SharesScope ? request.Scope : request.Scope.Copy();
            interpreter = new Interpreter(scope) { Row = cursor, Cancellation = cancellation };
        }
    }

    private Table Table => cursor.Table;

    /// <summary>The groups in the order of their first rows. There is always one, though it may be empty.</summary>
    public List<PointGatherer> Gather(bool keepsRows)
    {
        int end = Math.Min(EndOfShortestColumn(), Table.RowCount);
        if (groupBy.Length == 0)
        {
            groups.Add(new PointGatherer(choices.Length, Table.RowCount));
        }
        bool takesPlainColumns =
            Array.TrueForAll(choices, choice => choice is { Position: > 0, TimeFormat: null })
            && Array.TrueForAll(groupBy, group => group.Position > 0);
        if (takesPlainColumns && !keepsRows && request is { Every: null, Index: null })
        {
            GatherRunsOfGroups(end);
        }
        else
        {
            GatherEachRow(end, keepsRows);
        }
        return groups.Count > 0 ? groups : [new PointGatherer(choices.Length, capacity: 0)];
    }

    private static bool SpellsInfinity(string? cell) =>
        cell?.Trim(' ', '+', '-').ToUpperInvariant() is "INF" or "INFINITY" or "\u221E";

    [MethodImpl(Jit.Optimized)]
    private static int EndOfSameCells(Column[] columns, int first, int end)
    {
        // A cell that has no text goes by its number, in which -0 is not 0.
        static long BitsOf(Column column, int row) => BitConverter.DoubleToInt64Bits(column.Values[row]);

        for (int row = first + 1; row < end; row++)
        {
            foreach (Column column in columns)
            {
                string? text = column.TextAt(row);
                if (text != column.TextAt(first) || (text == null && BitsOf(column, row) != BitsOf(column, first)))
                {
                    return row;
                }
            }
        }
        return end;
    }

    private void GatherEachRow(int end, bool keepsRows)
    {
        foreach (int row in RowWalk.Chosen(cursor, request))
        {
            if (row >= end)
            {
                break;
            }
            cancellation.ThrowIfCancellationRequested();
            foreach ((string name, int position) in namedColumns)
            {
                interpreter!.Scope.Variables[name] = cursor.Read(position);
            }
            PointGatherer points = GroupOfRow();
            GatherRow(points);
            if (keepsRows)
            {
                points.KeepRow(row);
            }
        }
    }

    // A group's rows mostly stand together, and it is then looked up once for all of them.
    private void GatherRunsOfGroups(int end)
    {
        double[][] columns = Array.ConvertAll(choices, choice => cursor.Use(choice.Position!.Value).Values);
        Column[] names = Array.ConvertAll(groupBy, group => Table.Columns[group.Position!.Value - 1]);
        for (int row = 0; row < end; )
        {
            int stop = names.Length == 0 ? end : EndOfSameCells(names, row, end);
            cursor.Row = row;
            GatherStretches(GroupOfRow(), columns, row, stop);
            row = stop;
        }
    }

    private PointGatherer GroupOfRow()
    {
        if (groupBy.Length == 0)
        {
            return groups[0];
        }

        // Not the name, in which "a, b" and "c" would meet "a" and "b, c".
        string key = groupBy is [{ } only] ? TextOf(only) : string.Join("\0", Array.ConvertAll(groupBy, TextOf));
        if (!groupOfKey.TryGetValue(key, out PointGatherer? points))
        {
            string[] texts = groupBy.Length == 1 ? [key] : Array.ConvertAll(groupBy, TextOf);
            points = new PointGatherer(choices.Length, capacity: 0) { Group = texts };
            groupOfKey.Add(key, points);
            groups.Add(points);
        }
        return points;
    }

    // Copies the stretches of rows that are whole and in range, and takes the others one by one.
    private void GatherStretches(PointGatherer points, double[][] columns, int row, int end)
    {
        for (; row < end; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            int stop = EndOfWholeRows(columns, row, end);
            points.Add(columns, Table.Lines, row, stop - row);
            row = cursor.Row = stop;
            if (row < end)
            {
                GatherRow(points);
            }
        }
    }

    [MethodImpl(Jit.Optimized)]
    private int EndOfWholeRows(double[][] columns, int row, int end)
    {
        for (; row < end; row++)
        {
            for (int c = 0; c < columns.Length; c++)
            {
                double value = columns[c][row];
                if (!double.IsFinite(value) || (c < ranges.Length && ranges[c].Excludes(value)))
                {
                    return row;
                }
            }
        }
        return end;
    }

    private int EndOfShortestColumn()
    {
        int end = int.MaxValue;
        for (int c = 0; c <= inputCount; c++)
        {
            if (choices[c].Position is int position and > 0)
            {
                end = Math.Min(end, Table.Columns[position - 1].End);
            }
        }
        return end;
    }

    private string TextOf(ColumnChoice group) =>
        group.Position switch
        {
            null => Evaluate(group.Expression!).ToString(),
            > 0 and int position => cursor.Text(position)?.Trim() ?? "",
            int pseudoColumn => Words.Exact(cursor.Read(pseudoColumn)),
        };

    private void GatherRow(PointGatherer points)
    {
        ColumnChoice? failed = null;
        int? unreadable = null;
        for (int c = 0; c < choices.Length; c++)
        {
            bool isError = c > inputCount;
            cursor.Unreadable = null;
            double value = Read(choices[c], isError);
            values[c] = value;

            bool hasRange = c < inputCount || (c == inputCount && !request.ZRangeOnModel);
            if (hasRange && ranges[c].Excludes(value))
            {
                return;
            }
            bool isUsable = isError ? !double.IsNaN(value) : double.IsFinite(value);
            if (!isUsable && failed == null)
            {
                failed = choices[c];
                unreadable = cursor.Unreadable;
            }
        }

        if (failed == null)
        {
            points.Add(values, Table.Lines[cursor.Row]);
            return;
        }
        cursor.Unreadable = unreadable;
        TallyFor(failed, points).Add(cursor, failed);
    }

    private double Read(ColumnChoice choice, bool isError)
    {
        if (choice.Position is not int position)
        {
            Value value = Evaluate(choice.Expression!);
            bool isUndefined = interpreter!.Undefined || Math.Abs(value.Imaginary) > NegligibleImaginaryPart;
            return isUndefined ? double.NaN : value.AsReal();
        }
        double cell = choice.TimeFormat == null ? cursor.Read(position) : cursor.Time(position, choice.TimeFormat);

        // An infinite error is not a missing one: the fit must refuse it.
        bool isInfiniteError = isError && double.IsNaN(cell) && SpellsInfinity(cursor.Text(position));
        return isInfiniteError ? double.PositiveInfinity : cell;
    }

    private Value Evaluate(Expression expression)
    {
        try
        {
            return interpreter!.Evaluate(expression);
        }
        catch (FitException error) when (error.Fault == Fault.UnknownName && !cursor.NeedsWholeNames)
        {
            IEnumerable<string> unknowns = new NameUsage(expression, request.Scope, []).Unknowns;
            throw unknowns.Select(cursor.Lookup.PartInExpression).FirstOrDefault(better => better != null) ?? error;
        }
    }

    private SkippedRows TallyFor(ColumnChoice failed, PointGatherer points)
    {
        if (cursor.Unreadable == null && IsFilter(failed))
        {
            return points.Filtered;
        }
        return IsHeading() ? points.Headings : points.Unusable;
    }

    /// <summary>Whether an expression is written to be undefined for some rows, as "$1 &lt; 9 ? $2 : 1/0" is.</summary>
    private bool IsFilter(ColumnChoice choice)
    {
        if (!filters.TryGetValue(choice, out bool isFilter))
        {
            isFilter = choice.Expression != null && RowFilters.AreIn(choice.Expression, request.Scope);
            filters[choice] = isFilter;
        }
        return isFilter;
    }

    /// <summary>Whether the row has words in place of x, and no numbers stand above it in its block.</summary>
    private bool IsHeading()
    {
        if (HasInput() || cursor.Unreadable is not int position || !RowFilters.IsHeadingText(cursor.Text(position)))
        {
            return false;
        }
        int row = cursor.Row;
        int firstOfBlock = Table.Blocks.LastOrDefault(block => block.Row <= row)?.Row ?? 0;
        int rowsAbove = row - firstOfBlock;
        double[] column = Table.Columns[position - 1].Values;
        return rowsAbove < MostHeadingLines && Array.FindIndex(column, firstOfBlock, rowsAbove, double.IsFinite) < 0;
    }

    // The row's number and its kin do not count, since every row has them.
    private bool HasInput()
    {
        for (int c = 0; c < inputCount; c++)
        {
            bool isPseudoColumn = choices[c].Position <= 0;
            if (!isPseudoColumn && !double.IsNaN(values[c]))
            {
                return true;
            }
        }
        return false;
    }
}
