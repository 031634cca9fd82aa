using PSCurveFit.Data.Selection;

namespace PSCurveFit.Data;

/// <summary>All but the name and the numbers of a plain file, and the table that was read from one such.</summary>
/// <param name="Header">The bytes above the rows.</param>
internal sealed record PlainForm(byte[] Header, string Encoding, string Delimiter, Table Table);

/// <summary>The columns that a request took from the tables of one form.</summary>
internal sealed record ChosenColumns(PlainForm Form, ColumnLayout Layout, ColumnUse? Use);

/// <summary>
/// What was last found out about a file of a batch. The next one mostly differs only in its numbers, and finding its
/// header and choosing its columns would take far longer than reading them. It serves one set of options and one
/// request. Threads share it, and what any of them finds is right for all.
/// </summary>
internal sealed class BatchMemory
{
    public PlainForm? Form { get; set; }

    public ChosenColumns? Columns { get; set; }
}
