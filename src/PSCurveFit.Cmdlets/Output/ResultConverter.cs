using System.ComponentModel;
using System.Management.Automation;

namespace PSCurveFit.Cmdlets.Output;

/// <summary>Makes a deserialized result a live one again. PowerShell needs it public.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ResultConverter : PSTypeConverter
{
    public override bool CanConvertFrom(PSObject sourceValue, Type destinationType) =>
        WasOfType(sourceValue, destinationType.FullName!);

    public override object ConvertFrom(
        PSObject sourceValue,
        Type destinationType,
        IFormatProvider formatProvider,
        bool ignoreCase
    )
    {
        FitSummary fit = ResultObjects.Find(sourceValue)
            ?? throw new InvalidCastException("The object has lost its fit.");
        PSObject live = WasOfType(sourceValue, RankedObjects.RowType)
            ? RankedObjects.WrapLike(fit, sourceValue)
            : ResultObjects.Wrap(fit, asRow: WasOfType(sourceValue, ResultObjects.RowType));

        // PowerShell keeps added properties with the object itself, so they outlive this wrapper.
        foreach (PSPropertyInfo property in sourceValue.Properties)
        {
            if (live.Properties[property.Name] == null)
            {
                live.Properties.Add(new PSNoteProperty(property.Name, property.Value));
            }
        }
        return fit;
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

    private static bool WasOfType(PSObject copy, string typeName) =>
        copy.TypeNames.Contains(ResultObjects.DeserializedPrefix + typeName);
}
