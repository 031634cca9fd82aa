using System.Management.Automation;
using PSCurveFit.Cmdlets.Infrastructure;

namespace PSCurveFit.Cmdlets.Output;

/// <summary>The rows of peaks as PowerShell objects, and back.</summary>
internal static class PeakObjects
{
    /// <summary>Writes the rows of one fit, after those of their warnings that the fit does not have.</summary>
    public static void WritePeaks(this FitCmdlet cmdlet, IReadOnlyList<FitPeak> peaks)
    {
        foreach (
            Remark remark in peaks.SelectMany(peak => peak.Remarks).Distinct().GroupBy(one => one.Id).SelectMany(Brief)
        )
        {
            FitResult fit = peaks[0].Fit;
            cmdlet.WriteRemark(remark, Words.Printable(fit.Name), fit.Source, fit.Group);
        }
        foreach (FitPeak peak in peaks)
        {
            cmdlet.WriteObject(Wrap(peak));
        }
    }

    /// <summary>Adds the labels of its set, and gives its fit the usual properties.</summary>
    public static PSObject Wrap(FitPeak peak)
    {
        if (PSObject.AsPSObject(peak.Fit).Properties[nameof(peak.Source)] is not PSNoteProperty)
        {
            ResultObjects.Wrap(peak.Fit);
        }

        // Added properties come first in a CSV row, and these should lead it.
        var wrapped = new PSObject(peak);
        wrapped.Properties.Add(new PSNoteProperty(nameof(peak.Source), peak.Source), preValidated: true);
        wrapped.Properties.Add(new PSNoteProperty(nameof(peak.Group), peak.Group), preValidated: true);
        ResultObjects.AddLabels(wrapped.Properties, peak.Fit.Facts.Labels, peak.Group, isTaken: name =>
            wrapped.Members[name] != null
        );
        return wrapped;
    }

    /// <summary>The fit of a peak's row, also of one that went through Select-Object. Null for anything else.</summary>
    public static FitResult? FitOf(object? input) =>
        ResultObjects.Unwrap(input) switch
        {
            FitPeak peak => peak.Fit,
            PSObject copy => ResultObjects.Unwrap(copy.Properties[nameof(FitPeak.Fit)]?.Value) as FitResult,
            _ => null,
        };

    /// <summary>A live row from one that was serialized.</summary>
    public static FitPeak Revive(PSObject copy)
    {
        T Read<T>(string name) => LanguagePrimitives.ConvertTo<T>(copy.Properties[name]?.Value);
        return new FitPeak(FitOf(copy) ?? throw new InvalidCastException("The peak has lost its fit."))
        {
            Number = Read<int>(nameof(FitPeak.Number)),
            Shape = Read<string>(nameof(FitPeak.Shape)),
            Center = Read<double>(nameof(FitPeak.Center)),
            Center_err = Read<double>(nameof(FitPeak.Center_err)),
            Height = Read<double>(nameof(FitPeak.Height)),
            Height_err = Read<double>(nameof(FitPeak.Height_err)),
            FWHM = Read<double>(nameof(FitPeak.FWHM)),
            FWHM_err = Read<double>(nameof(FitPeak.FWHM_err)),
            Area = Read<double>(nameof(FitPeak.Area)),
            Area_err = Read<double>(nameof(FitPeak.Area_err)),
            WarningId = Read<string>(nameof(FitPeak.WarningId)),
            Warning = Read<string>(nameof(FitPeak.Warning)),
        };
    }

    // Dozens of one kind would bury the other warnings, and each row keeps its own.
    private static IEnumerable<Remark> Brief(IGrouping<WarningId?, Remark> alike)
    {
        const int mostShown = 3;
        int hidden = alike.Count() - mostShown;
        return hidden > 1
            ? [.. alike.Take(mostShown), new Remark(alike.Key, $"{hidden} more peaks have the warning {alike.Key}.")]
            : alike;
    }
}
