namespace PSCurveFit;

/// <summary>One peak of a fit, with errors from the full covariance. What could not be measured is NaN.</summary>
public sealed class FitPeak : FitFinding
{
    private readonly List<Remark> remarks = [];

    internal FitPeak(FitResult fit)
        : base(fit)
    {
        Fit = fit;
        WarningId = fit.WarningId;
        Warning = fit.Warning;
    }

    /// <summary>From 1, in the order of the centres.</summary>
    public int Number { get; internal set; }

    public string Shape { get; internal init; } = "";

    /// <summary>The place of the extremum.</summary>
    public double Center { get; internal init; } = double.NaN;

    public double Center_err { get; internal init; } = double.NaN;

    /// <summary>Above the background and the other peaks; negative for a dip.</summary>
    public double Height { get; internal init; } = double.NaN;

    public double Height_err { get; internal init; } = double.NaN;

    /// <summary>The full width at half height.</summary>
    public double FWHM { get; internal init; } = double.NaN;

    public double FWHM_err { get; internal init; } = double.NaN;

    /// <summary>The integral of the whole peak, also beyond the data.</summary>
    public double Area { get; internal init; } = double.NaN;

    public double Area_err { get; internal init; } = double.NaN;

    /// <summary>The ids of the fit's warnings and of this peak's own, joined by commas.</summary>
    public string WarningId { get; internal set; }

    /// <summary>The fit's warnings, and then this peak's own.</summary>
    public string Warning { get; internal set; }

    /// <summary>
    /// The module shows it as a hidden property. A public one would be spelled out in each row of a CSV.
    /// </summary>
    internal FitResult Fit { get; }

    /// <summary>The warnings that the fit does not have.</summary>
    internal IReadOnlyList<Remark> Remarks => remarks;

    internal void AddWarning(WarningId id, string text)
    {
        remarks.Add(new Remark(id, text));
        WarningId = string.Join(", ", Fit.Facts.Warnings.Concat(remarks).Select(remark => remark.Id).Distinct());
        Warning = string.Join(" ", Fit.Facts.Warnings.Concat(remarks));
    }
}
