using PSCurveFit.Models;

namespace PSCurveFit.Discovery.Peaks;

/// <summary>A peak as a term of a model. Its parameters' names end in the suffix.</summary>
internal sealed record PeakTerm(Peak Peak, string Suffix)
{
    public string Text => LibraryExpansion.Numbered(Peak.Shape.Formula, Suffix);

    public IEnumerable<string> Parameters => Peak.Shape.Parameters.Select(name => name + Suffix);
}

/// <summary>A decomposition as an ordinary model, with starts, and bounds that keep each peak to its own feature.</summary>
internal sealed class PeakFormula
{
    // A Gaussian has fallen by a quarter this many widths from its apex. If the data ends sooner, it shows no apex.
    private const double LeastWidthsFromEnd = 0.32;

    // Within this share of the range from an end, the whole curve must fall so far, or it is a step or a ramp.
    private const double NearEnd = 0.05;
    private const double LeastFall = 0.25;

    // As a share of the range. What is wider cannot be told from a curved baseline.
    private const double MostWidth = 0.6;

    // A pedestal lies under peaks that are so many times narrower and taller.
    private const double PedestalRatio = 3;

    // The last fit weights tall peaks more than the search did, and must not take small ones to mend their shapes.
    private const double Reach = 0.75;
    private const double Growth = 3;

    private const string Origin = "The peak finder";

    private readonly Decomposition whole;

    public PeakFormula(Decomposition whole, PeakChoices choices)
    {
        this.whole = whole;
        double[] aboveBaseline = [.. whole.Curve().Select((value, i) => value - whole.Baseline.At(whole.Spectrum.X[i]))];
        ILookup<bool, Peak> parts = whole.Peaks.ToLookup(peak => IsWhole(peak, aboveBaseline) && (choices.Count != null || !IsPedestal(peak)));
        Peaks = [.. parts[true].Select((peak, k) => new PeakTerm(peak, Words.Number(k + 1)))];
        InBaseline = [.. parts[false].Select((peak, k) => new PeakTerm(peak, $"_b{k + 1}"))];
    }

    public PeakTerm[] Peaks { get; }

    /// <summary>What has a peak's shape, but is too wide, too much cut off, or only the foot of others.</summary>
    public PeakTerm[] InBaseline { get; }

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

    /// <summary>Whether the data shows enough of a peak to measure it.</summary>
    private bool IsWhole(Peak peak, double[] aboveBaseline)
    {
        Spectrum spectrum = whole.Spectrum;
        int apex = spectrum.PointAt(peak.Center);
        bool IsWholeTowards(double end, IEnumerable<double> curve)
        {
            double room = Math.Abs(end - peak.Center);
            return room >= LeastWidthsFromEnd * peak.Width
                && (room > NearEnd * spectrum.Span || curve.Any(value => value / aboveBaseline[apex] < 1 - LeastFall));
        }
        return peak.Width <= MostWidth * spectrum.Span
            && peak.Center > spectrum.First
            && peak.Center < spectrum.Last
            && IsWholeTowards(spectrum.First, aboveBaseline.Take(apex))
            && IsWholeTowards(spectrum.Last, aboveBaseline.Skip(apex));
    }

    private bool IsPedestal(Peak peak) =>
        Array.Exists(whole.Peaks, other =>
            Math.Abs(other.Center - peak.Center) < peak.Width / 2
            && peak.Width > PedestalRatio * other.Width
            && other.Outline.Height / peak.Outline.Height > PedestalRatio
        );
}
