namespace PSCurveFit.Data;

/// <summary>One of the columns in a stack, and the number of the model's output that it measures.</summary>
internal sealed record OutputColumn(int Output, string Title, string Group)
{
    public string ErrorTitle { get; init; } = "";

    public int SkippedCount { get; init; }

    /// <summary>Those that the other columns do not all have.</summary>
    public IReadOnlyList<Remark> Remarks { get; init; } = [];
}
