namespace PSCurveFit.Discovery.Peaks;

/// <summary>A bump that may be a peak, with the chi-square that it would remove from independent noise.</summary>
internal sealed record Bump(Outline Outline, double Gain, double Points)
{
    /// <summary>Whether two bumps could be views of one feature.</summary>
    public bool IsNear(Bump other, double widths) =>
        Math.Abs(Outline.Center - other.Outline.Center) <= widths * Math.Max(Outline.Width, other.Outline.Width);
}

/// <summary>
/// Fits a Gaussian on a line at every place and width, and lists where it fits better than at the places and widths
/// next to it. The data is halved for each doubling of the width, so the cost is linear in the points.
/// </summary>
internal static class PeakScan
{
    // The window reaches so many full widths to either side. A wider one is more sensitive, but sees the neighbours.
    private const double Reach = 1.75;

    // In points, of the data as it is and as it is after each halving.
    private static readonly double[] FinestWidths = [2, 2.83];
    private static readonly double[] Widths = [4, 5.66];

    /// <param name="leastGain">Weaker bumps are left out.</param>
    public static List<Bump> Of(Spectrum spectrum, double[] values, double[] weights, double leastGain)
    {
        List<List<Bump>> byWidth = [];
        for (int merged = 1; values.Length >= 2 * Widths[0]; merged *= 2)
        {
            foreach (double width in merged == 1 ? [.. FinestWidths, .. Widths] : Widths)
            {
                byWidth.Add(AtWidth(spectrum, values, weights, width, merged, leastGain));
            }
            (values, weights) = Halved(values, weights);
        }

        bool IsOutdone(Bump bump, int level) =>
            byWidth.ElementAtOrDefault(level) is { } others && Around(others, bump).Any(other =>
                other.Outline.Sign == bump.Outline.Sign && other.Gain > bump.Gain && other.IsNear(bump, 0.4));
        return
        [
            .. byWidth.SelectMany((bumps, level) =>
                bumps.Where(bump => !IsOutdone(bump, level - 1) && !IsOutdone(bump, level + 1))
            ),
        ];
    }

    /// <summary>The two bumps on either side of one, in a list that is in the order of x.</summary>
    private static List<Bump> Around(List<Bump> bumps, Bump middle)
    {
        int found = bumps.BinarySearch(middle, Comparer<Bump>.Create((a, b) => a.Outline.Center.CompareTo(b.Outline.Center)));
        int next = found < 0 ? ~found : found;
        int first = Math.Max(0, next - 2);
        return bumps.GetRange(first, Math.Min(bumps.Count, next + 2) - first);
    }

    private static (double[] Values, double[] Weights) Halved(double[] values, double[] weights)
    {
        var means = new double[values.Length / 2];
        var sums = new double[means.Length];
        for (int i = 0; i < means.Length; i++)
        {
            // A weighted mean would lean to one side where the noise changes, and so turn a slope into a bump.
            means[i] = (values[2 * i] + values[2 * i + 1]) / 2;
            sums[i] = 4 / (1 / weights[2 * i] + 1 / weights[2 * i + 1]);
        }
        return (means, sums);
    }

    private static List<Bump> AtWidth(
        Spectrum spectrum,
        double[] values,
        double[] weights,
        double width,
        int merged,
        double leastGain
    )
    {
        int reach = (int)Math.Ceiling(Reach * width);
        double[] profile = [.. Enumerable.Range(0, reach + 1).Select(k => Math.Pow(2, -4 * k * k / (width * width)))];
        var fits = new (double Height, double Gain)[values.Length];
        for (int i = 1; i < fits.Length - 1; i++)
        {
            fits[i] = FitAt(i, values, weights, profile);
        }

        List<Bump> bumps = [];
        for (int i = 1; i < fits.Length - 1; i++)
        {
            (double height, double gain) = fits[i];
            bool Beats(int other) => gain > fits[other].Gain || height * fits[other].Height < 0;
            if (gain >= leastGain && Beats(i - 1) && Beats(i + 1))
            {
                double middle = (i + 0.5) * merged - 0.5;
                double points = width * merged;
                double wide = spectrum.XAt(middle + points / 2) - spectrum.XAt(middle - points / 2);
                double center = spectrum.XAt(middle);
                bumps.Add(new Bump(new Outline(center, height, Math.Max(wide, 2 * spectrum.SpacingAt(center))), gain, points));
            }
        }
        return bumps;
    }

    /// <summary>Weighted least squares, by taking the mean and then the slope out of the profile and the values.</summary>
    private static (double Height, double Gain) FitAt(int center, double[] values, double[] weights, double[] profile)
    {
        int first = Math.Max(0, center - profile.Length + 1);
        int last = Math.Min(values.Length - 1, center + profile.Length - 1);
        double total = 0;
        double meanOffset = 0;
        double meanProfile = 0;
        for (int i = first; i <= last; i++)
        {
            total += weights[i];
            meanOffset += weights[i] * (i - center);
            meanProfile += weights[i] * profile[Math.Abs(i - center)];
        }
        meanOffset /= total;
        meanProfile /= total;

        double offsetSquares = 0;
        double profileSquares = 0;
        double profileByOffset = 0;
        double valueByOffset = 0;
        double valueByProfile = 0;
        for (int i = first; i <= last; i++)
        {
            double offset = i - center - meanOffset;
            double shape = profile[Math.Abs(i - center)] - meanProfile;
            double value = values[i] - values[center];
            offsetSquares += weights[i] * offset * offset;
            profileSquares += weights[i] * shape * shape;
            profileByOffset += weights[i] * shape * offset;
            valueByOffset += weights[i] * value * offset;
            valueByProfile += weights[i] * value * shape;
        }
        double slope = profileByOffset / offsetSquares;
        double overlap = valueByProfile - slope * valueByOffset;
        double height = overlap / (profileSquares - slope * profileByOffset);
        return double.IsFinite(height) ? (height, height * overlap) : (0, 0);
    }
}
