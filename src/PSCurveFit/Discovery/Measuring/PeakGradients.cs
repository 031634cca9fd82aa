namespace PSCurveFit.Discovery.Measuring;

/// <summary>The derivatives of a peak's four measures by its term's parameters.</summary>
internal sealed record PeakGradients(double[] Center, double[] Height, double[] Width, double[] Area)
{
    // In heights per square width; a Gaussian's is 5.5. A flatter top's place does not follow from its curvature.
    private const double LeastCurvature = 1e-6;

    // The share of its height by which a difference changes a peak. Truncation and rounding are then both near 1e-8.
    private const double DifferenceStep = 1e-4;

    // The share by which a flank's slope may differ from a difference, with room for the latter's own error.
    private const double SameSlope = 1e-6;

    // As a share of a parameter, so that a step always reaches another number.
    private const double LeastStep = 1e-15;

    // A measure that follows a parameter by less than this share of how the flanks do is independent of it.
    private const double NoEffect = 1e-7;

    /// <summary>Exact where the peak is smooth, and else by differences.</summary>
    public static PeakGradients Of(TermSurvey survey, PeakOutline peak, double area)
    {
        double[] effects = EffectsOn(peak);
        PeakGradients? exact = peak.Curve.Graph.HasCorners || !HasSoundSlope(peak) ? null : Exact(peak);
        PeakGradients found = exact ?? ByDifferences(survey, peak, effects);
        if (exact != null && double.IsFinite(area))
        {
            double[]? ofArea = new PeakArea(survey, peak).Gradient();
            found = exact with { Area = ofArea ?? ByDifferences(survey, peak, effects).Area };
        }

        // Rounding in place of 0 would give a width the infinite error of an amplitude that is not determined.
        double[] Cleaned(double[] gradient, double size) =>
            [.. gradient.Select((slope, j) => Math.Abs(slope / size) < NoEffect * effects[j] ? 0 : slope)];
        return new PeakGradients(
            Cleaned(found.Center, peak.Width),
            Cleaned(found.Height, peak.Height),
            Cleaned(found.Width, peak.Width),
            Cleaned(found.Area, peak.Height * peak.Width)
        );
    }

    /// <summary>How far each parameter moves the flanks, in heights for one unit of its own.</summary>
    private static double[] EffectsOn(PeakOutline peak)
    {
        double[] flanks = [peak.Left - peak.Width, peak.Left, peak.Right, peak.Right + peak.Width];
        return Array.ConvertAll(peak.Curve.Evaluate(peak.Curve.Graph.Gradient, flanks), slopes =>
            slopes.Where(double.IsFinite).Select(slope => Math.Abs(slope / peak.Height)).DefaultIfEmpty().Max()
        );
    }

    /// <summary>A derivative's formula may cancel, as a Voigt peak's does when its Gaussian part vanishes.</summary>
    private static bool HasSoundSlope(PeakOutline peak)
    {
        double step = DifferenceStep * (peak.Top - peak.Left);
        double[] beside = peak.Curve.At(peak.Left - step, peak.Left + step);
        double slope = peak.Curve.Evaluate(peak.Curve.Graph.Slope, peak.Left)[0][0];
        return Math.Abs((beside[1] - beside[0]) / (2 * step * slope) - 1) < SameSlope;
    }

    /// <summary>
    /// By the implicit function theorem: f'(top) = 0 gives dtop = -df'/f'', and f(side) = height/2 gives dside =
    /// (dheight/2 - df)/f'. The area's are left as NaN.
    /// </summary>
    private static PeakGradients? Exact(PeakOutline peak)
    {
        TermCurve curve = peak.Curve;
        int count = curve.Values.Length;
        double[] Each(Func<int, double> derivative) => [.. Enumerable.Range(0, count).Select(derivative)];

        double[][] ofSlope = curve.Evaluate(curve.Graph.SlopeGradient, peak.Top);
        double curvature = ofSlope[count][0];
        double relativeCurvature = Math.Abs(curvature * peak.Width / peak.Height * peak.Width);
        if (!double.IsFinite(relativeCurvature) || relativeCurvature < LeastCurvature)
        {
            return null;
        }

        const int top = 0;
        const int left = 1;
        const int right = 2;
        double[][] ofValue = curve.Evaluate(curve.Graph.Gradient, peak.Top, peak.Left, peak.Right);
        double Shift(int side, int j) => (ofValue[j][top] / 2 - ofValue[j][side]) / ofValue[count][side];
        return new PeakGradients(
            Center: Each(j => -ofSlope[j][0] / curvature),
            Height: Each(j => ofValue[j][top]),
            Width: Each(j => Shift(right, j) - Shift(left, j)),
            Area: Each(_ => double.NaN)
        );
    }

    private static PeakGradients ByDifferences(TermSurvey survey, PeakOutline peak, double[] effects)
    {
        double[][] slopes =
        [
            .. survey.Curve.Values.Select((value, j) => Differences(survey, j, StepFor(value, effects[j], peak))),
        ];
        double[] Of(int measure) => Array.ConvertAll(slopes, byParameter => byParameter[measure]);
        return new PeakGradients(Of(0), Of(1), Of(2), Of(3));
    }

    private static double StepFor(double value, double effect, PeakOutline peak)
    {
        // A parameter with no effect on the flanks places a corner, or else has none at all.
        double step = DifferenceStep * (effect > 0 ? 1 / effect : peak.Width);

        // A step across 0 would miss the slope of one that counts by its size alone, as a width does.
        step = value == 0 ? step : Math.Min(step, Math.Max(Math.Abs(value) / 2, DifferenceStep * step));
        return Math.Max(step, LeastStep * Math.Abs(value));
    }

    private static double[] Differences(TermSurvey survey, int parameter, double step)
    {
        double value = survey.Curve.Values[parameter];
        (double below, double above) = (value - step, value + step);
        double[] before = MeasuresWith(survey, parameter, below);
        double[] after = MeasuresWith(survey, parameter, above);
        return [.. after.Zip(before, (high, low) => (high - low) / (above - below))];
    }

    private static double[] MeasuresWith(TermSurvey survey, int parameter, double value)
    {
        double[] values = [.. survey.Curve.Values];
        values[parameter] = value;
        var changed = TermSurvey.Of(survey.Curve with { Values = values }, survey.Range);
        return changed.Outline is { } peak
            ? [peak.Center, peak.Height, peak.Width, new PeakArea(changed, peak).Value()]
            : [double.NaN, double.NaN, double.NaN, double.NaN];
    }
}
