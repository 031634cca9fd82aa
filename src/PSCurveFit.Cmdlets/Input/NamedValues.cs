using System.Collections;
using System.Globalization;
using System.Management.Automation;
using PSCurveFit.Cmdlets.Output;
using PSCurveFit.Models;

namespace PSCurveFit.Cmdlets.Input;

/// <summary>Reads -Start and its kin: a dictionary, text, an earlier result, or parameter objects.</summary>
internal static class NamedValues
{
    public static List<NamedValue> From(object? input, string origin)
    {
        if (ResultObjects.Find(input) is { } fit)
        {
            return [.. fit.Parameters.Select(parameter => new NamedValue(parameter.Name, parameter.Value, origin) { Optional = true })];
        }
        return ResultObjects.Unwrap(input) switch
        {
            null => [],
            string text => NamedValue.ParseList(text, origin),
            IDictionary dictionary => [.. dictionary.Keys.Cast<object>().Select(key => Named(key.ToString()!, dictionary[key], origin))],
            IEnumerable items => [.. items.Cast<object>().SelectMany(item => ResultObjects.Unwrap(item) is ICollection and not IDictionary ? throw Unusable(origin) : From(item, origin))],
            FitParameter parameter => [new NamedValue(parameter.Name, parameter.Value, origin) { Fixed = parameter.Fixed, Optional = true, FromFile = true }],
            PSObject custom => FromProperties(custom.Properties, origin),
            _ => throw Unusable(origin),
        };
    }

    private static FitException Unusable(string origin) =>
        new(Fault.InvalidParameter, $"{origin} takes names with their values, as in @{{ a = 3; tau = 1 }} or 'a = 3; tau = 1', or an earlier result.");

    private static List<NamedValue> FromProperties(PSMemberInfoCollection<PSPropertyInfo> properties, string origin) =>
        properties["Name"]?.Value is { } name && properties["Value"] is { } value
            ? [Named(name.ToString()!, value.Value, origin) with { Fixed = properties["Fixed"]?.Value?.ToString() == bool.TrueString }]
            : properties["FIT_WSSR"] == null ? [.. properties.Select(property => Named(property.Name, property.Value, origin))]
            : [.. properties.Where(property => properties[property.Name + "_err"] != null).Select(property => Named(property.Name, property.Value, origin) with { Optional = true })];

    // PowerShell's own conversion reads '1,25' as 125 and '' as 0.
    public static NamedValue Named(string name, object? value, string origin) => new(name, ResultObjects.Unwrap(value) switch
    {
        FitParameter parameter => parameter.Value,
        string text when Words.TryParse(text, out double number) => number,
        IConvertible number when number.GetTypeCode() is >= TypeCode.SByte and <= TypeCode.Decimal => number.ToDouble(CultureInfo.InvariantCulture),
        _ => throw new FitException(Fault.InvalidParameter, $"{origin} gives '{name}' the value '{value}', which is not a number. Write it as 2.5 or 1e-3."),
    }, origin);
}
