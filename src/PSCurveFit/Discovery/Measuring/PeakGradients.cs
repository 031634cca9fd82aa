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

    /// <summary>Exact where the peak is smooth, and else by differences.</summary>
    public static PeakGradients Of(TermSurvey survey, PeakOutline peak, double area)
    {
        if (peak.Curve.Graph.HasCorners || !HasSoundSlope(peak) || Exact(peak) is not { } exact)
        {
            return ByDifferences(survey, peak);
        }
        double[]? ofArea = double.IsFinite(area) ? new PeakArea(survey, peak).Gradient() : exact.Area;
        return exact with { Area = ofArea ?? ByDifferences(survey, peak).Area };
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

    private static PeakGradients ByDifferences(TermSurvey survey, PeakOutline peak)
    {
        double[] flanks = [peak.Left - peak.Width, peak.Left, peak.Right, peak.Right + peak.Width];
        double[][] effects = peak.Curve.Evaluate(peak.Curve.Graph.Gradient, flanks);
        double[][] slopes =
        [
            .. survey.Curve.Values.Select((value, j) => Differences(survey, j, StepFor(value, effects[j], peak))),
        ];
        double[] Of(int measure) => Array.ConvertAll(slopes, byParameter => byParameter[measure]);
        return new PeakGradients(Of(0), Of(1), Of(2), Of(3));
    }

    // A parameter with no effect on the flanks places a corner, or else has none at all.
    private static double StepFor(double value, double[] effects, PeakOutline peak)
    {
        double effect = effects.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
        double scale = effect > 0 ? Math.Abs(peak.Height) / effect : peak.Width;
        double step =
            DifferenceStep * (value == 0 ? scale : Math.Min(scale, Math.Max(Math.Abs(value), DifferenceStep * scale)));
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
