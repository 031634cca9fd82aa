namespace PSCurveFit.Discovery.Peaks;

/// <summary>The best decomposition that was reached, and the noise that it leaves.</summary>
internal sealed record SearchOutcome(Decomposition Best, SpectrumNoise Noise, bool TimedOut)
{
    /// <summary>Residuals with a greater <see cref="Correlation"/> are more than noise, or no plain noise.</summary>
    public const double MostOfIndependent = 4;

    /// <summary>By what factor correlation raises the noise's variance, over the width of the usual peak.</summary>
    public double Correlation => Noise.Correlation.For(Best.Spectrum.PointsIn(Best.Typical));
}

/// <summary>
/// Two dips on a level baseline are also one peak on a sagging one. So where the data does not plainly point up or
/// down, it is searched both ways.
/// </summary>
internal static class PeakSearches
{
    // Of the data about a line. Peaks that cover under a third of the range give more, and waves and noise about 0.
    private const double PlainSkewness = 1;

    /// <param name="deadline">Ends the search, whose best so far then stands.</param>
    public static SearchOutcome Run(
        Spectrum spectrum,
        PeakChoices choices,
        Action<int, int>? progress,
        CancellationToken deadline
    )
    {
        using var runners = new ShapeRunners(deadline);
        var noise = SpectrumNoise.BeforeFit(spectrum, choices.LeastHeight);
        int[] signs = SignsToTry(spectrum, choices);
        PeakSearch[] searches = Array.ConvertAll(signs, sign => new PeakSearch(
            spectrum,
            choices,
            sign,
            noise,
            runners
        ));
        PeakSearch best = searches[0];

        // The last fit counts as two rounds.
        int steps = searches.Length * PeakSearch.MostRounds + 2;
        try
        {
            for (int k = 0; k < searches.Length; k++)
            {
                searches[k].Run(round => progress?.Invoke(k * PeakSearch.MostRounds + round, steps));
                best = k > 0 && searches[k].Beats(best) ? searches[k] : best;
            }
            bool lacksPeaks = new PeakFormula(best.Best, choices).Peaks.Length < choices.Count;
            best.Finish();

            // A peak that the user knows of may have gone into a curved baseline.
            if (lacksPeaks && choices.Baseline == FitBaseline.Auto && !best.Best.Baseline.Form.IsStraight)
            {
                foreach (int sign in signs)
                {
                    var onLine = new PeakSearch(
                        spectrum,
                        choices with
                        {
                            Baseline = FitBaseline.Linear,
                        },
                        sign,
                        noise,
                        runners
                    );
                    onLine.Run(_ => { });
                    onLine.Finish();
                    best = onLine.Beats(best) ? onLine : best;
                }
            }
            return new SearchOutcome(best.Best, best.Noise, TimedOut: false);
        }
        catch (OperationCanceledException)
        {
            return new SearchOutcome(Finishing.InAllowedShapes(best.Best, choices), best.Noise, TimedOut: true);
        }
    }

    private static int[] SignsToTry(Spectrum spectrum, PeakChoices choices)
    {
        if (choices.Direction != FitPeakDirection.Auto)
        {
            return [choices.Direction == FitPeakDirection.Up ? 1 : -1];
        }
        double skewness = SkewnessAboutLine(spectrum);
        int likelier = skewness < 0 ? -1 : 1;
        return Math.Abs(skewness) < PlainSkewness ? [likelier, -likelier] : [likelier];
    }

    private static double SkewnessAboutLine(Spectrum spectrum)
    {
        double[] Centered(double[] values, double unit)
        {
            double mean = values.Average();
            return Array.ConvertAll(values, value => (value - mean) / unit);
        }

        double[] x = Centered(spectrum.X, spectrum.Span);
        double[] y = Centered(spectrum.Y, Math.Max(spectrum.YRange, spectrum.Resolution));
        double slope = x.Zip(y, (a, b) => a * b).Sum() / x.Sum(a => a * a);
        double[] offLine = [.. x.Zip(y, (a, b) => b - slope * a)];
        return offLine.Average(r => r * r * r) / Math.Pow(offLine.Average(r => r * r), 1.5);
    }
}
