using System.ComponentModel;
using System.Management.Automation;
using System.Runtime.CompilerServices;

namespace PSCurveFit.Cmdlets.Output;

/// <summary>Makes a deserialized result or peak a live one again. PowerShell needs it public.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ResultConverter : PSTypeConverter
{
    // A file holds a fit once for all the rows of its peaks, but PowerShell converts it again for each.
    private static readonly ConditionalWeakTable<PSObject, PSObject> Revived = new();

    public override bool CanConvertFrom(PSObject sourceValue, Type destinationType) =>
        WasOfType(sourceValue, destinationType.FullName!);

    public override object ConvertFrom(
        PSObject sourceValue,
        Type destinationType,
        IFormatProvider formatProvider,
        bool ignoreCase
    )
    {
        PSObject live =
            destinationType == typeof(FitPeak)
                ? PeakObjects.Wrap(PeakObjects.Revive(sourceValue))
                : Revived.GetValue(sourceValue, Revive);

        // PowerShell keeps added properties with the object itself, so they outlive this wrapper.
        foreach (PSPropertyInfo property in sourceValue.Properties)
        {
            if (live.Properties[property.Name] == null)
            {
                live.Properties.Add(new PSNoteProperty(property.Name, property.Value));
            }
        }
        return live.BaseObject;
    }

    public override bool CanConvertFrom(object sourceValue, Type destinationType) =>
        CanConvertFrom(PSObject.AsPSObject(sourceValue), destinationType);

    public override object ConvertFrom(
        object sourceValue,
        Type destinationType,
        IFormatProvider formatProvider,
        bool ignoreCase
    ) => ConvertFrom(PSObject.AsPSObject(sourceValue), destinationType, formatProvider, ignoreCase);

    public override bool CanConvertTo(object sourceValue, Type destinationType) => false;

    public override object ConvertTo(
        object sourceValue,
        Type destinationType,
        IFormatProvider formatProvider,
        bool ignoreCase
    ) => throw new NotSupportedException();

    private static PSObject Revive(PSObject copy)
    {
        FitSummary fit = ResultObjects.Find(copy) ?? throw new InvalidCastException("The object has lost its fit.");
        return WasOfType(copy, RankedObjects.RowType)
            ? RankedObjects.WrapLike(fit, copy)
            : ResultObjects.Wrap(fit, asRow: WasOfType(copy, ResultObjects.RowType));
    }

    private static bool WasOfType(PSObject copy, string typeName) =>
        copy.TypeNames.Contains(ResultObjects.DeserializedPrefix + typeName);
}
