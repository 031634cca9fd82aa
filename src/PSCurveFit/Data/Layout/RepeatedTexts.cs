using System.Runtime.CompilerServices;

namespace PSCurveFit.Data.Layout;

/// <summary>
/// The texts of the fields that a splitter has cut. Labels come in long runs, which are decoded once and share one
/// string. Each thread needs its own.
/// </summary>
internal sealed class RepeatedTexts(FieldSplitter splitter, int columns)
{
    private readonly string?[] latest = new string[columns];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public string Of(ReadOnlySpan<byte> record, int column) =>
        latest[column] is { } text && Spells(splitter.Field(record, column), text)
            ? text
            : latest[column] = splitter.Text(record, column);

    // Only plain characters are sure to be decoded as they stand.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Spells(ReadOnlySpan<byte> field, string text)
    {
        if (field.Length != text.Length)
        {
            return false;
        }
        for (int i = 0; i < field.Length; i++)
        {
            if (field[i] != text[i] || text[i] is < ' ' or > '~' or '"')
            {
                return false;
            }
        }
        return true;
    }
}
