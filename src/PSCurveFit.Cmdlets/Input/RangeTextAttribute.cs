using System.Collections;
using System.Globalization;
using System.Management.Automation;
using PSCurveFit.Cmdlets.Output;

namespace PSCurveFit.Cmdlets.Input;

/// <summary>Tells those who give a range as an array how it is written, as PowerShell's error does not.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class RangeTextAttribute : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData) =>
        ResultObjects.Unwrap(inputData) is IList { Count: > 1 } items
            ? throw new ArgumentTransformationMetadataException(
                $"A range is one text in quotes, and no array. Write '{Words.Printable(AsText(items))}'."
            )
            : inputData;

    // 1990,2000 and 1990..2000 both mean their ends.
    private static string AsText(IList items)
    {
        string[] texts = [.. items.Cast<object?>().Select(Spell)];
        return texts[0].StartsWith("[", StringComparison.Ordinal)
            ? string.Concat(texts)
            : $"[{texts[0]}:{texts[texts.Length - 1]}]";
    }

    private static string Spell(object? item) =>
        ResultObjects.Unwrap(item) switch
        {
            null => "*",
            DateTime date => date.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
            var other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
        };
}
