using PSCurveFit.Models;

namespace PSCurveFit.Discovery.Peaks;

/// <summary>A peak as a term of a model. Its parameters' names end in the suffix.</summary>
internal sealed record PeakTerm(Peak Peak, string Suffix)
{
    public string Text => LibraryExpansion.Numbered(Peak.Shape.Formula, Suffix);

    public IEnumerable<string> Parameters => Peak.Shape.Parameters.Select(name => name + Suffix);
}

/// <summary>
/// A decomposition as an ordinary model, with starts, and bounds that keep each peak to its own feature.
/// </summary>
internal sealed class PeakFormula
{
    // The last fit weights tall peaks more than the search did, and must not take small ones to mend their shapes.
    private const double Reach = 0.75;
    private const double Growth = 3;

    private const string Origin = "The peak finder";

    private readonly Decomposition whole;

    public PeakFormula(Decomposition whole, PeakChoices choices)
    {
        this.whole = whole;
        var visibility = new PeakVisibility(whole, choices);
        ILookup<bool, Peak> parts = whole.Peaks.ToLookup(visibility.Shows);
        Peaks = [.. parts[true].Select((peak, k) => new PeakTerm(peak, Words.Number(k + 1)))];
        InBaseline = [.. parts[false].Select((peak, k) => new PeakTerm(peak, $"_b{k + 1}"))];
    }

    public PeakTerm[] Peaks { get; }

    /// <summary>What has a peak's shape, but is too wide, too much cut off, or only the foot of others.</summary>
    public PeakTerm[] InBaseline { get; }

    public double Tallest => Peaks.Max(term => Math.Abs(term.Peak.Outline.Height));

    public string Text
    {
        get
        {
            BaselineForm form = whole.Baseline.Form;
            string baseline = string.Join(" + ", [.. form.Terms(), .. InBaseline.Select(term => term.Text)]);
            string peaks = string.Join(" + ", Peaks.Select(term => term.Text));
            return baseline == "" ? peaks : $"baseline(x) = {baseline}; {peaks} + baseline(x)";
        }
    }

    public ParameterChoices Choices()
    {
        double[] ofBaseline = whole.Baseline.Form.Starts(whole.Baseline.Coefficients);
        List<NamedValue> starts = [.. ofBaseline.Select((value, k) => new NamedValue($"b{k}", value, Origin))];
        List<NamedValue> minima = [];
        List<NamedValue> maxima = [];
        foreach (PeakTerm term in Peaks.Concat(InBaseline))
        {
            Peak peak = term.Peak;
            var ranges = peak.Shape.Ranges(PeakLimits.Around(peak.Outline, whole.Spectrum, Reach, Growth));
            foreach ((string name, int j) in term.Parameters.Select((name, j) => (name, j)))
            {
                starts.Add(new NamedValue(name, peak.Values[j], Origin));
                minima.Add(new NamedValue(name, Math.Min(ranges[j].Low, peak.Values[j]), Origin));
                maxima.Add(new NamedValue(name, Math.Max(ranges[j].High, peak.Values[j]), Origin));
            }
        }
        return new ParameterChoices
        {
            Values = starts,
            Minimum = minima,
            Maximum = maxima,
        };
    }
}
