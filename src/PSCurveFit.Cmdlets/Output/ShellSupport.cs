using System.ComponentModel;
using System.Management.Automation;
using System.Management.Automation.Host;
using System.Management.Automation.Runspaces;
using PSCurveFit.Cmdlets.Infrastructure;
using PSCurveFit.Files;

namespace PSCurveFit.Cmdlets.Output;

/// <summary>What the module's views and type data call. It is public for their sake, and not for scripts.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ShellSupport
{
    public static IFormatProvider Formats { get; } = new ViewFormats();

    // Copies of the views that users have made call these four.
    public static string Report(PSObject fit, PSHost host) => ViewFormats.Report(fit, Terminal.Width(host));

    public static string Text(string? text) => ViewFormats.Text(text);

    public static string Label(PSObject fit) => ViewFormats.Label(fit);

    public static string Values(PSObject fit, PSHost host, int indent) =>
        ViewFormats.Values(fit, Terminal.Width(host), indent);

    public static byte[]? Archive(PSObject parameter) =>
        parameter.BaseObject is FitParameter { Owner: { } fit } ? ResultArchive.Pack(fit) : null;

    public static FitResult? FitOfPeak(PSObject peak) => PeakObjects.FitOf(peak);

    /// <summary>
    /// Type data by which results go through serialization with their model and data, and come out as results again.
    /// </summary>
    internal static TypeData[] Types()
    {
        var archive = new CodePropertyData(
            ResultObjects.ArchiveProperty,
            typeof(ShellSupport).GetMethod(nameof(Archive))
        )
        {
            IsHidden = true,
        };
        var parameter = new TypeData(typeof(FitParameter).FullName) { SerializationDepth = 1 };
        parameter.Members.Add(ResultObjects.ArchiveProperty, archive);
        return
        [
            parameter,
            Peak(),
            Deserialized(typeof(FitPeak)),
            Serialized(typeof(FitResult)),
            Serialized(typeof(FitLogEntry)),
            Deserialized(typeof(FitResult)),
            Deserialized(typeof(FitLogEntry)),
        ];
    }

    // Hidden, a peak's fit stays out of CSV and JSON, where each row would spell out all its parameters.
    private static TypeData Peak()
    {
        TypeData peak = Serialized(typeof(FitPeak));
        var fit = new CodePropertyData(nameof(FitPeak.Fit), typeof(ShellSupport).GetMethod(nameof(FitOfPeak)))
        {
            IsHidden = true,
        };
        peak.Members.Add(fit.Name, fit);
        return peak;
    }

    // The depth reaches the parameters, and so the archive.
    private static TypeData Serialized(Type type) =>
        new(type.FullName) { SerializationDepth = 2, TypeConverter = typeof(ResultConverter) };

    private static TypeData Deserialized(Type type) =>
        new(ResultObjects.DeserializedPrefix + type.FullName) { TargetTypeForDeserialization = type };
}
