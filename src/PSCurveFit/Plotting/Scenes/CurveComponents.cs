using System.Globalization;
using PSCurveFit.Compilation;
using PSCurveFit.Discovery.Measuring;

namespace PSCurveFit.Plotting.Scenes;

/// <summary>
/// A curve as parts that add up to it. Where some terms are peaks, all the others are one background. Otherwise each
/// term is a part, but for those of a polynomial, which are the background.
/// </summary>
internal sealed class CurveComponents
{
    // A peak may undershoot by this share of its height, as an asymmetric line does. A wave goes further.
    private const double MostUndershoot = 0.25;

    // The parts must add up to the curve within this share of their sizes. That is rounding, with room to spare.
    private const double Tolerance = 1e-9;

    // A peak's place is sought to a hundredth of a step, and written in full if that takes few zeros or decimals.
    private const int FineStretches = 200;
    private const int MostPlainDigits = 5;

    private readonly PlottedFit fit;
    private readonly List<Summand> terms;
    private readonly List<Node> outputs;
    private readonly Tape tape;
    private readonly List<int[]> termsOfParts = [];

    private CurveComponents(PlottedFit fit, List<Summand> terms)
    {
        this.fit = fit;
        this.terms = terms;
        outputs = [.. terms.SelectMany(term => term.Nodes).Distinct()];
        tape = new Tape(outputs);
    }

    /// <summary>Each part's name. The background, if there is one, is the last.</summary>
    public List<string> Names { get; } = [];

    public bool HasPeaks { get; private set; }

    public bool HasBackground { get; private set; }

    /// <summary>Null if the model is no sum.</summary>
    public static CurveComponents? Of(PlottedFit fit)
    {
        List<Summand> terms = Summand.Of(fit.Model);
        if (terms.Count < 2)
        {
            return null;
        }
        var components = new CurveComponents(fit, terms);
        double[][] heights = components.TermsAt(fit.SearchPlaces);
        components.Group(heights);

        // Terms that pass through complex values have none here.
        return AddUpTo(heights, fit.Curve(fit.SearchPlaces)) ? components : null;
    }

    /// <summary>The values of each part.</summary>
    public double[][] At(double[] x)
    {
        double[][] heights = TermsAt(x);
        return [.. termsOfParts.Select(part => x.Select((_, i) => part.Sum(term => heights[term][i])).ToArray())];
    }

    /// <summary>The parts as they are drawn, which for peaks is on top of their background.</summary>
    public double[][] AsDrawn(double[] x)
    {
        double[][] parts = At(x);
        double[] background = parts[parts.Length - 1];
        double[] OnBackground(double[] part) => [.. part.Zip(background, (peak, below) => peak + below)];
        return HasPeaks && HasBackground ? [.. parts.Take(parts.Length - 1).Select(OnBackground), background] : parts;
    }

    private static bool AddUpTo(double[][] heights, double[] curve)
    {
        bool Agrees(double value, int i) =>
            !double.IsFinite(value)
            || Math.Abs(heights.Sum(term => term[i]) - value) <= Tolerance * heights.Sum(term => Math.Abs(term[i]));
        return curve.Select(Agrees).All(agrees => agrees);
    }

    /// <summary>Where a term that keeps to one side of 0 is largest; null if that is at an end or a cliff.</summary>
    private static int? SummitOf(double[] heights)
    {
        double[] sizes = Array.ConvertAll(heights, height => double.IsFinite(height) ? Math.Abs(height) : 0);
        int summit = Array.IndexOf(sizes, sizes.Max());
        bool IsLower(int end) => Math.Abs(heights[end]) < sizes[summit];
        bool undershoots = heights.Any(height => height / heights[summit] < -MostUndershoot);
        bool isWithin = IsLower(0) && IsLower(heights.Length - 1);

        // A piece of a piecewise model is switched off where the next one takes over.
        bool FallsOff(int side) => sizes[summit + side] == 0 && sizes[summit - side] > sizes[summit] / 2;
        return isWithin && !undershoots && !FallsOff(1) && !FallsOff(-1) ? summit : null;
    }

    private double[][] TermsAt(double[] x)
    {
        double[][] columns = fit.Evaluate(tape, x);
        return [.. terms.Select(term => term.Values(node => columns[outputs.IndexOf(node)]))];
    }

    private void Group(double[][] heights)
    {
        bool[] isOutsideBaseline = NamedBaseline.Without(fit.Model).IsUsed;
        bool IsBaseline(Summand term) => term.Parameters.Length > 0 && !term.Parameters.Any(j => isOutsideBaseline[j]);
        int?[] summits =
        [
            .. terms.Select((term, i) => term.IsPiecewisePolynomial || IsBaseline(term) ? null : SummitOf(heights[i])),
        ];

        // A peak whose top lies beyond the data is known by having the shape of another.
        HashSet<string> peakShapes = [.. terms.Where((_, i) => summits[i] != null).Select(term => term.Shape)];
        HasPeaks = peakShapes.Count > 0;
        bool isAllPolynomial = terms.TrueForAll(term => term.IsPolynomial);
        bool StandsAlone(Summand term) =>
            HasPeaks
                ? !term.IsPolynomial && !IsBaseline(term) && peakShapes.Contains(term.Shape)
                : isAllPolynomial || !term.IsPolynomial;

        ILookup<bool, int> standing = Enumerable.Range(0, terms.Count).ToLookup(i => StandsAlone(terms[i]));
        foreach (int i in standing[true].OrderBy(i => summits[i] ?? int.MaxValue))
        {
            termsOfParts.Add([i]);
            Names.Add(summits[i] is int summit && fit.Data.DateOrigin == null ? NameOfPeak(i, summit) : NameOf(i));
        }
        HasBackground = standing.Contains(false);
        if (HasBackground)
        {
            termsOfParts.Add([.. standing[false]]);
            Names.Add("Background");
        }
    }

    /// <summary>For the part that was added last.</summary>
    private string NameOf(int term)
    {
        string[] names = Array.ConvertAll(terms[term].Parameters, i => fit.Model.Formula.Parameters[i]);
        return $"Term {termsOfParts.Count}{(names.Length == 0 ? "" : $" ({string.Join(", ", names)})")}";
    }

    /// <summary>The top is found again on a finer grid, and rounded to the first one's step.</summary>
    private string NameOfPeak(int term, int summit)
    {
        double[] places = fit.SearchPlaces;
        double[] fine = (fit.Span with { Low = places[summit - 1], High = places[summit + 1] }).EvenPlaces(
            FineStretches
        );
        double top = fine[SummitOf(TermsAt(fine)[term]) ?? FineStretches / 2];
        int place = (int)Math.Floor(Math.Log10(places[summit + 1] - places[summit]));
        double rounded = Math.Round(top / Math.Pow(10, place)) * Math.Pow(10, place) + 0.0;
        return Math.Abs(place) <= MostPlainDigits
            ? $"Peak at {rounded.ToString($"F{Math.Max(0, -place)}", CultureInfo.InvariantCulture)}"
            : $"Peak at {rounded.ToString("0.######e0", CultureInfo.InvariantCulture)}";
    }
}
