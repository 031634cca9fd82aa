namespace PSCurveFit.Data;

/// <summary>The rows of a file or a pipeline, held as columns. Every reader ends here.</summary>
internal sealed record Table
{
    /// <summary>The file's full path; empty for piped objects.</summary>
    public required string Source { get; init; }

    /// <summary>By position in the file: the first is column 1, whether or not it holds numbers.</summary>
    public required IReadOnlyList<Column> Columns { get; init; }

    public required int RowCount { get; init; }

    public required LineMap Lines { get; init; }

    /// <summary>Where blank lines began a new block, in row order. With none, all rows are block 0 of data set 0.</summary>
    public IReadOnlyList<BlockStart> Blocks { get; init; } = [];

    /// <summary>What the reader detected, for -Verbose.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>
/// The first row of a block, with the values of gnuplot's columns -1 and -2 there, and the comments before it (less their
/// comment character), by which an index may be named.
/// </summary>
internal sealed record BlockStart(int Row, int Block, int Index, IReadOnlyList<string> Comments);
