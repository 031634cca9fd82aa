namespace PSCurveFit.Data;

internal enum ColumnKind
{
    /// <summary>Mostly text, or empty: never chosen as x or y unasked.</summary>
    Text,
    Number,

    /// <summary>Dates, as seconds since 1970 UTC.</summary>
    Date,

    /// <summary>Durations or times of day, as seconds.</summary>
    Duration,
}

/// <summary>In what way a column holds nothing at all.</summary>
internal enum BlankKind
{
    None,
    Blank,

    /// <summary>Its cells say that there is no value, as NaN does.</summary>
    Missing,
}

internal sealed record Column : INamed
{
    /// <summary>The header as it stands, or null where there is none.</summary>
    public string? Name { get; init; }

    /// <summary>Other names that select it, such as those in further rows of the header.</summary>
    public IReadOnlyList<string> Aliases { get; init; } = [];

    /// <summary>The position, from 1, of the column that the file gives as this one's x; 0 if it gives none.</summary>
    public int XPosition { get; init; }

    public required ColumnKind Kind { get; init; }

    /// <summary>
    /// At least a value per row; NaN where the cell is not a number. Data sets share the array, so it never changes.
    /// </summary>
    public required double[] Values
    {
        get => IsUnread ? throw new UnreadColumnException() : field;
        init;
    }

    /// <summary>Whether only the kind of its cells is known. See <see cref="ColumnDemand"/>.</summary>
    public bool IsUnread { get; init; }

    /// <summary>The line that holds all its cells, if it was written as a row; otherwise 0.</summary>
    public int Line { get; init; }

    /// <summary>The text of a row's cell; null where there is none, or where only its number was kept.</summary>
    public Func<int, string?> TextAt { get; init; } = _ => null;

    /// <summary>
    /// Rows from here on lie past the end of a column that is shorter than its neighbours, and are not counted as
    /// skipped.
    /// </summary>
    public int End { get; init; } = int.MaxValue;

    public BlankKind Blankness { get; init; }

    /// <summary>Dates and durations count as numbers.</summary>
    public bool IsNumeric => Kind != ColumnKind.Text;

    public bool IsBlank => Blankness == BlankKind.Blank;

    /// <summary>The position, from 1, of the column that holds this one's errors; 0 if none is known.</summary>
    public int ErrorPosition { get; init; }

    /// <summary>Set when the cells can be read in two ways. It is thrown only if the column is used.</summary>
    public FitException? Ambiguity { get; init; }
}
