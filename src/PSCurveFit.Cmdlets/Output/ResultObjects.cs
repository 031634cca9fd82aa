using System.Collections;
using System.Management.Automation;
using PSCurveFit.Data;
using PSCurveFit.Files;
using PSCurveFit.Results;

namespace PSCurveFit.Cmdlets.Output;

/// <summary>Results as PowerShell objects, and back.</summary>
internal static class ResultObjects
{
    /// <summary>The type name under which a result prints as a table's row.</summary>
    public const string RowType = "PSCurveFit.FitResult#Row";

    /// <summary>What PowerShell puts before the type names of an object that went through a job or a file.</summary>
    public const string DeserializedPrefix = "Deserialized.";

    /// <summary>
    /// The hidden property of a result's first parameter that carries the whole result through serialization.
    /// </summary>
    public const string ArchiveProperty = "FitArchive";

    // The results of a batch have the same names, and share these rather than each keep its own.
    private static volatile ParameterNames latestNames = new([]);

    /// <summary>Adds a cmdlet's own properties, the labels, and a pair of properties for each parameter.</summary>
    public static PSObject Wrap(FitSummary fit, bool asRow = false, (string Name, object? Value)[]? own = null)
    {
        var wrapped = new PSObject(fit);
        PSMemberInfoCollection<PSPropertyInfo> properties = wrapped.Properties;
        void Add(string name, object? value) => properties.Add(new PSNoteProperty(name, value), preValidated: true);

        // Added properties come first in a CSV row, and these should lead it.
        if (fit is FitLogEntry entry)
        {
            Add(nameof(entry.Time), entry.Time);
        }
        Add(nameof(fit.Source), fit.Source);
        Add(nameof(fit.Group), fit.Group);
        Array.ForEach(own ?? [], property => Add(property.Name, property.Value));
        IReadOnlyList<FitParameter> reported = fit.Reported;
        string[] names = fit is FitResult { Facts.Ties.Count: 0 } result
            ? result.State.System.Bound.Properties
            : PropertyNames.For(reported.Select(parameter => parameter.Name));
        string[] errorNames = ErrorNamesFor(names);
        if (fit.Facts.Labels.Count > 0)
        {
            bool IsTaken(string name) =>
                own?.Any(property => NameSearch.AreSame(property.Name, name)) == true
                || Holds(names, name)
                || Holds(errorNames, name);

            AddLabels(properties, fit.Facts.Labels, fit.Group, IsTaken);
        }
        for (int i = 0; i < reported.Count; i++)
        {
            Add(names[i], reported[i].Value);
            Add(errorNames[i], reported[i].Error);
        }
        if (asRow)
        {
            wrapped.TypeNames.Insert(0, RowType);
        }
        return wrapped;
    }

    /// <summary>A point, with the labels of its set as properties.</summary>
    public static PSObject Labelled(FitDataPoint point)
    {
        var wrapped = new PSObject(point);
        AddLabels(wrapped.Properties, point.Set.Labels, point.Group, name => wrapped.Members[name] != null);
        return wrapped;
    }

    /// <summary>
    /// The result or log entry that an object is, or was before it went through a job, a file or Select-Object. A
    /// peak's row stands for its fit.
    /// </summary>
    public static FitSummary? Find(object? input) =>
        Unwrap(input) switch
        {
            FitSummary fit => fit,
            null or string or IEnumerable => null,
            _ => PeakObjects.FitOf(input) ?? FindThroughParameters(PSObject.AsPSObject(input)),
        };

    /// <summary>For the cmdlets that need a fit's model and data.</summary>
    public static FitResult Require(object? input) =>
        Find(input) switch
        {
            FitResult result => result,
            null => throw new FitException(
                Fault.InvalidResult,
                "The input is not the result of a fit. Pipe in what Invoke-Fit or Invoke-FitScript emits; "
                    + "to keep results in a file, use Export-Clixml."
            ),
            _ => throw new FitException(
                Fault.InvalidResult,
                "A log entry holds no data. Fit again with the entry as -Start, and pipe in that result."
            ),
        };

    public static object? Unwrap(object? value) =>
        value is PSObject { BaseObject: not PSCustomObject } wrapped ? wrapped.BaseObject : value;

    /// <summary>A label yields its name to a parameter or any other member, and gets _2 or the next number.</summary>
    public static void AddLabels(
        PSMemberInfoCollection<PSPropertyInfo> properties,
        IReadOnlyList<SetLabel> labels,
        string group,
        Func<string, bool> isTaken
    )
    {
        HashSet<string>? added = labels.Count > 1 ? new(StringComparer.OrdinalIgnoreCase) : null;
        foreach (SetLabel label in labels)
        {
            if (label.Text == group && NameSearch.AreSame(label.Name, nameof(FitSummary.Group)))
            {
                continue;
            }
            string name = label.Name;
            for (int number = 2; isTaken(name) || PropertyNames.IsReserved(name) || added?.Add(name) == false; number++)
            {
                name = $"{label.Name}_{number}";
            }
            properties.Add(new PSNoteProperty(name, label.Value), preValidated: true);
        }
    }

    private static string[] ErrorNamesFor(string[] names)
    {
        ParameterNames known = latestNames;
        if (known.OfValues != names)
        {
            latestNames = known = new ParameterNames(names);
        }
        return known.OfErrors;
    }

    private static bool Holds(string[] names, string name) => Array.Exists(names, one => NameSearch.AreSame(one, name));

    /// <summary>A result's first parameter knows the result, or carries it as bytes if it was serialized.</summary>
    private static FitSummary? FindThroughParameters(PSObject copy)
    {
        var parameters = Unwrap(copy.Properties[nameof(FitSummary.Parameters)]?.Value) as IEnumerable;
        if (parameters?.OfType<object>().FirstOrDefault() is not { } first)
        {
            return null;
        }
        if (Unwrap(first) is FitParameter live)
        {
            return live.Owner;
        }
        object? archive = Unwrap(PSObject.AsPSObject(first).Properties[ArchiveProperty]?.Value);
        return archive is byte[] bytes ? ResultArchive.Unpack(bytes) : null;
    }

    private sealed class ParameterNames(string[] ofValues)
    {
        public string[] OfValues { get; } = ofValues;

        public string[] OfErrors { get; } = Array.ConvertAll(ofValues, name => name + PropertyNames.ErrorSuffix);
    }
}
