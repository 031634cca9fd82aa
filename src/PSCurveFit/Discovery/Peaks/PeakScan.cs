namespace PSCurveFit.Discovery.Peaks;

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
        List<Level> levels = [];
        for (int merged = 1; values.Length >= 2 * Widths[0]; merged *= 2)
        {
            foreach (double width in merged == 1 ? [.. FinestWidths, .. Widths] : Widths)
            {
                levels.Add(new Level(merged, width * merged, FitEverywhere(values, weights, width)));
            }
            (values, weights) = Halved(values, weights);
        }

        List<Bump> bumps = [];
        for (int k = 0; k < levels.Count; k++)
        {
            Level level = levels[k];
            List<Level> around = levels.GetRange(
                Math.Max(0, k - 1),
                Math.Min(levels.Count, k + 2) - Math.Max(0, k - 1)
            );
            for (int i = 1; i < level.Fits.Length - 1; i++)
            {
                (double height, double gain) = level.Fits[i];
                double position = (i + 0.5) * level.Merged - 0.5;
                if (gain >= leastGain && IsBestAmong(around, position, height, gain))
                {
                    bumps.Add(new Bump(OutlineAt(spectrum, position, height, level.Points), gain, level.Points));
                }
            }
        }
        return bumps;
    }

    private static bool IsBestAmong(List<Level> levels, double position, double height, double gain)
    {
        foreach (Level level in levels)
        {
            int middle = (int)((position + 0.5) / level.Merged);
            for (int i = Math.Max(0, middle - 1); i <= Math.Min(level.Fits.Length - 1, middle + 1); i++)
            {
                if (level.Fits[i].Gain > gain && level.Fits[i].Height * Math.Sign(height) > 0)
                {
                    return false;
                }
            }
        }
        return true;
    }

    private static Outline OutlineAt(Spectrum spectrum, double position, double height, double points)
    {
        double center = spectrum.XAt(position);
        double width = spectrum.XAt(position + points / 2) - spectrum.XAt(position - points / 2);
        return new Outline(center, height, Math.Max(width, FinestWidths[0] * spectrum.SpacingAt(center)));
    }

    private static (double Height, double Gain)[] FitEverywhere(double[] values, double[] weights, double width)
    {
        int reach = (int)Math.Ceiling(Reach * width);
        double[] profile = [.. Enumerable.Range(0, reach + 1).Select(k => Math.Pow(2, -4 * k * k / (width * width)))];
        var fits = new (double Height, double Gain)[values.Length];
        for (int i = 1; i < fits.Length - 1; i++)
        {
            fits[i] = FitAt(i, values, weights, profile);
        }
        return fits;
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

    /// <summary>
    /// Weighted least squares, by taking the mean and then the slope out of the profile and the values.
    /// </summary>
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

    /// <summary>The fits of one width, which is so many of the spectrum's points, to means of several points.</summary>
    private sealed record Level(int Merged, double Points, (double Height, double Gain)[] Fits);
}
