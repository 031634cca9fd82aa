using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace PSCurveFit.Data.Selection;

/// <summary>Turns a table into the data sets that a request asks for: one per measured column and group.</summary>
internal sealed class DataSelector
{
    private readonly DataRequest request;
    private readonly TableRow cursor;
    private readonly ColumnLayout layout;
    private readonly List<Remark> doubts;
    private readonly ColumnChoice[] inputs;
    private readonly ColumnChoice[] groupBy;
    private readonly SetLabeller labeller;

    /// <summary>One for each input, and one for the measured value.</summary>
    private readonly AxisRange[] ranges;
    private readonly CancellationToken cancellation;
    private readonly bool hasRuns;
    private readonly double? dateOrigin;
    private string? rangeMismatch;

    private DataSelector(Table table, DataRequest request, ColumnLayout? known, CancellationToken cancellation)
    {
        this.request = request;
        this.cancellation = cancellation;
        table = PointTable.WithErrorColumns(table);
        if (request.Trials is { Position: int trials, Name: null } && trials > table.Columns.Count)
        {
            throw new FitException(
                Fault.UnknownColumn,
                $"{DataSet.NameOf(table.Source)} has no column {trials}. For so many trials in every row, "
                    + $"write {Setting.Trials} '({trials})'."
            );
        }
        hasRuns = table.Columns.Any(column => column.XPosition > 0);
        cursor = new TableRow(table) { NeedsWholeNames = request.IsScript };
        layout = known ?? new ColumnLayout(request, cursor);
        doubts = [.. layout.Remarks];
        inputs = Array.ConvertAll(layout.Inputs, cursor.Resolve);
        ranges = [.. Enumerable.Range(0, inputs.Length + 1).Select(layout.RangeOf)];
        WarnOfMismatchedRanges();
        doubts.AddRange(cursor.Warnings);
        double? origin = request.TimeOrigin is double given ? TimeOrigin.Settle(table, inputs, given) : null;
        dateOrigin = TimeOrigin.OfFirstInput(table, inputs, origin);
        if (origin != null)
        {
            cursor = new TableRow(TimeOrigin.Apply(table, inputs, origin.Value, ranges))
            {
                NeedsWholeNames = request.IsScript,
            };
        }
        groupBy = [.. request.GroupBy.Select(cursor.Resolve)];
        labeller = new SetLabeller(cursor, groupBy, request.Properties);
    }

    private Table Table => cursor.Table;

    /// <summary>What messages call a row: a file has lines.</summary>
    private string RowNoun => Table.Source.Length > 0 ? "line" : "row";

    /// <summary>A set may come out empty; its <see cref="DataSet.Emptiness"/> then says why.</summary>
    public static List<DataSet> Select(Table table, DataRequest request, CancellationToken cancellation = default)
    {
        ColumnLayout? layout = null;
        return Select(table, request, ref layout, cancellation);
    }

    /// <param name="layout">The parts that the columns play. They are chosen here, unless they are known.</param>
    public static List<DataSet> Select(
        Table table,
        DataRequest request,
        [NotNull] ref ColumnLayout? layout,
        CancellationToken cancellation
    )
    {
        if (table.RowCount == 0)
        {
            throw new FitException(
                Fault.NoData,
                $"{DataSet.NameOf(table.Source)} holds no rows of data. "
                    + "Check that it is the right one, and that it is complete."
            );
        }
        var selector = new DataSelector(table, request, layout, cancellation);
        layout = selector.layout;
        return [.. layout.Y.SelectMany(selector.SelectFor)];
    }

    [MethodImpl(Jit.Optimized)]
    private static bool AllFinite(double[] values, int count)
    {
        foreach (double value in values.AsSpan(0, count))
        {
            if (!double.IsFinite(value))
            {
                return false;
            }
        }
        return true;
    }

    private void WarnOfMismatchedRanges()
    {
        for (int i = 0; i < inputs.Length; i++)
        {
            if (ranges[i].IsOpen || inputs[i] is not { Position: int position and > 0, TimeFormat: null })
            {
                continue;
            }
            if (DateRanges.Mismatch(ranges[i], cursor, position, request.TimeOrigin != null) is { } mismatch)
            {
                rangeMismatch = mismatch;
                doubts.Add(new Remark(WarningId.DoubtfulRange, mismatch));
            }
        }
    }

    private IEnumerable<DataSet> SelectFor(ColumnChoice measured, int number)
    {
        OwnInput? own = hasRuns && layout.Inputs is [{ } asked] ? new OwnInput(asked, measured, cursor, request) : null;
        ColumnChoice?[] afterInputs = [measured, .. layout.InputErrors, layout.YErrors[number], request.Trials];
        IEnumerable<DataSet> sets = SetsOf([
            .. own?.Choice is { } x ? [cursor.Resolve(x)] : inputs,
            .. afterInputs.OfType<ColumnChoice>().Select(cursor.Resolve),
        ]);
        return own?.Doubt is { } doubt ? sets.Select(set => set.With(doubt)) : sets;
    }

    private IEnumerable<DataSet> SetsOf(ColumnChoice[] choices)
    {
        TableRow reader = ReaderFor(choices[inputs.Length]);

        // The usual case shares the table's arrays, so that a large file is held once.
        if (TakesEveryRow() && Array.TrueForAll(choices, IsColumnWithNoGaps))
        {
            double[][] columns = Array.ConvertAll(choices, ValuesOf);
            DataSet whole = Assemble(Describe(choices), choices, columns, Table.RowCount, reader.Table.Lines, "");
            return [labeller.Label(whole, [], [])];
        }
        var rows = new RowSelector(request, reader, choices, ranges, groupBy, cancellation);
        List<PointGatherer> groups = rows.Gather(labeller.ReadsRows);
        DataSet common = Describe(choices);
        return groups.Select(points =>
            labeller.Label(AssembleGathered(common, choices, points), points.Group, points.Rows)
        );
    }

    private Column? ColumnAt(ColumnChoice resolved) =>
        resolved.Position > 0 ? Table.Columns[resolved.Position.Value - 1] : null;

    // Where a column was written as a row, all its points are from that line.
    private TableRow ReaderFor(ColumnChoice measured)
    {
        if (ColumnAt(measured) is not { Line: > 0 } column)
        {
            return cursor;
        }
        var lines = new LineMap();
        for (int row = 0; row < Table.RowCount; row++)
        {
            lines.Add(row, column.Line);
        }
        return new TableRow(Table with { Lines = lines });
    }

    private bool TakesEveryRow() =>
        groupBy.Length == 0
        && !labeller.ReadsRows
        && request is { Every: null, Index: null }
        && Array.TrueForAll(ranges, range => range.IsOpen);

    private bool IsColumnWithNoGaps(ColumnChoice choice) =>
        choice is { Position: > 0, TimeFormat: null } && AllFinite(ValuesOf(choice), Table.RowCount);

    private double[] ValuesOf(ColumnChoice column) => cursor.Use(column.Position!.Value).Values;

    private DataSet AssembleGathered(DataSet common, ColumnChoice[] choices, PointGatherer points)
    {
        string group = string.Join(", ", points.Group);
        DataSet set = Assemble(common, choices, points.Columns, points.Count, points.Lines, group);
        SkippedRows[] skipped = points.Skipped;
        int blank = Array.IndexOf(points.Group, "");
        if (blank < 0 && skipped.Length == 0 && points.Count > 0)
        {
            return set;
        }

        List<Remark> remarks = [.. set.Remarks];
        if (blank >= 0)
        {
            string nameless =
                $"These rows are blank in '{groupBy[blank].Text}', and were fitted as a group of their own. "
                + "If cells were merged, fill the names down.";
            remarks.Add(new Remark(WarningId.DoubtfulGroup, nameless));
        }
        remarks.AddRange(skipped.Select(rows => rows.Report(RowNoun)));
        return set with
        {
            SkippedCount = set.SkippedCount + skipped.Sum(rows => rows.Count),
            Remarks = remarks,
            Emptiness = points.Count > 0 ? null : WhyEmpty(skipped.LastOrDefault()),
        };
    }

    private string WhyEmpty(SkippedRows? gravest)
    {
        if (gravest != null)
        {
            return $"no row has numbers in all the chosen columns. See {gravest.Describe(RowNoun)}. "
                + Remedy.CheckColumnsAndFormats;
        }
        if (rangeMismatch == null && Array.Find(ranges, range => range.Low > range.High) is { } backwards)
        {
            return "no row is left, as a range runs from low to high. "
                + $"Write it as [{Words.Exact(backwards.High)}:{Words.Exact(backwards.Low)}].";
        }
        string limits = request is { Every: null, Index: null } ? "the range" : "the range, 'index' and 'every'";
        return $"no row is left after {limits}. {rangeMismatch ?? "Check the limits against the data."}";
    }

    /// <summary>A set with no points, which holds what all the groups of these choices share.</summary>
    private DataSet Describe(ColumnChoice[] choices)
    {
        int y = inputs.Length;
        bool hasModelRange = request.ZRangeOnModel && !ranges[y].IsOpen;
        Remark[] remarks = [.. Table.Remarks, .. doubts.Union(cursor.Warnings)];
        return new DataSet
        {
            Count = 0,
            Inputs = [],
            Y = [],
            DateOrigin = dateOrigin,
            Source = Table.Source,
            SkippedCount = groupBy.Length == 0 ? Table.SkippedCount : 0,
            InputTitles = [.. choices.Take(inputs.Length).Select(choice => choice.Text)],
            YTitle = choices[y].Text,
            Remarks = remarks,
            MayEndInError = layout.MayEndInError,
            ModelRange = hasModelRange ? (ranges[y].Low, ranges[y].High) : null,
        };
    }

    /// <summary>
    /// Choices and columns are in one order: the inputs, y, the inputs' errors, y's error, and the trials.
    /// </summary>
    private DataSet Assemble(
        DataSet common,
        ColumnChoice[] choices,
        double[][] columns,
        int count,
        LineMap lines,
        string group
    )
    {
        int y = inputs.Length;
        int next = y + 1;
        double[]?[]? inputErrors = null;
        for (int i = 0; i < inputs.Length; i++)
        {
            if (layout.InputErrors[i] != null)
            {
                inputErrors ??= new double[inputs.Length][];
                inputErrors[i] = columns[next++];
            }
        }
        bool hasTrials = request.Trials != null;
        bool hasYError = next < columns.Length - (hasTrials ? 1 : 0);

        DataSet set = common with
        {
            Count = count,
            Inputs = columns.AsSpan(0, inputs.Length).ToArray(),
            Y = columns[y],
            InputErrors = inputErrors,
            YError = hasYError ? columns[next] : null,
            YErrorTitle = hasYError ? choices[next].Text : "",
            Trials = hasTrials ? columns[columns.Length - 1] : null,
            Lines = lines,
            Group = NameOfSet(group, choices[y]),
        };
        bool mayHoldSweeps =
            Table.MayHoldSweeps && inputs.Length == 1 && request is { Every: null, Index: null, GroupBy: [] };
        return mayHoldSweeps ? SweepCheck.Apply(set, cursor, choices[0]) : set;
    }

    private string NameOfSet(string group, ColumnChoice measured)
    {
        // A pattern names its sets even if only one column fits.
        bool namesColumn = layout.Y.Length > 1 || layout.Y[0].IsMatched;
        if (!namesColumn && Table.Group == "")
        {
            return group;
        }
        string?[] parts =
        [
            Table.Group == "" ? null : Table.Group,
            groupBy.Length == 0 ? null : group,
            namesColumn ? measured.Text : null,
        ];
        return string.Join(", ", parts.OfType<string>());
    }
}
