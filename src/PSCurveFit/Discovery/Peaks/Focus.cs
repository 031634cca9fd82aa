using PSCurveFit.Solving;

namespace PSCurveFit.Discovery.Peaks;

/// <summary>Some peaks and a baseline that could take the place of a focus's own, and the chi-square they leave.</summary>
internal sealed record LocalFit(Peak[] Peaks, Baseline Baseline, double Misfit);

/// <summary>
/// Fits of a few peaks and the baseline, with all other peaks held. Their misfit is judged against the noise at the
/// scale of one peak, and against the error that any peak's formula may have.
/// </summary>
internal sealed class Focus
{
    // Real peaks miss every formula by about this share of their height. More points do not average it away.
    private static readonly double ShapeError = Tune.Get("EPS", 0.008);

    private static readonly double UnfittedError = Tune.Get("UNF", 0.03);

    // The error has wiggles that are so many times narrower than the peak.
    private const double DetailOfShape = 3;

    // In one fit a peak may move by so many widths, and its width change by this factor.
    private const double Reach = 1.25;
    private const double Growth = 4;

    // Choices turn on differences of several units of chi-square.
    private static readonly SolverOptions Rough = new()
    {
        AbsoluteLimit = 0.1,
        Limit = 1e-3,
        MaximumIteration = 25,
        ProjectFrom = 0,
        Patience = 8,
    };

    private readonly Decomposition whole;
    private readonly ShapeRunners runners;
    private readonly Bins bins;
    private readonly double[] scales;
    private readonly double[] residuals;
    private readonly double[] target;

    /// <param name="subject">The peak in question, which sets the scale.</param>
    /// <param name="baselineSize">The most coefficients that a baseline will have.</param>
    public Focus(Decomposition whole, SpectrumNoise noise, ShapeRunners runners, Peak[] free, Outline subject, int baselineSize = 0)
    {
        this.whole = whole;
        this.runners = runners;
        Free = free;
        Subject = subject;
        Outline[] outlines = [subject, .. free.Select(peak => peak.Outline)];
        bins = new Bins(whole.Spectrum, noise.Weights, outlines, Math.Max(baselineSize, whole.Baseline.Form.Size));
        residuals = bins.Means(whole.Residuals);
        scales = Scales(noise);

        // The model is added back at the bins' centres, so that binning distorts only what a fit changes.
        target = [.. residuals.Select((residual, bin) => residual + whole.Baseline.At(bins.X[bin]))];
        foreach (double[] values in free.Select(peak => peak.At(bins.X)))
        {
            target = [.. target.Zip(values, (rest, value) => rest + value)];
        }
    }

    public Peak[] Free { get; }

    public Outline Subject { get; }

    public LocalFit Fit(Peak[] peaks, BaselineForm? form = null)
    {
        form ??= whole.Baseline.Form.Improved(whole.Baseline.Coefficients);
        (double Low, double High)[] ranges =
        [
            .. peaks.SelectMany(peak => peak.Shape.Ranges(PeakLimits.Around(peak.Outline, whole.Spectrum, Reach, Growth))),
        ];
        var bounds = new Bounds(Array.ConvertAll(ranges, range => range.Low), Array.ConvertAll(ranges, range => range.High));
        double[] values = bounds.Clamp([.. peaks.SelectMany(peak => peak.Values)]);
        using var problem = new FocusProblem(bins.X, target, scales, peaks, form, runners);
        if (peaks.Length > 0)
        {
            values = Marquardt.Minimize(problem, values, bounds, Rough).Values;
        }
        runners.Cancellation.ThrowIfCancellationRequested();
        (double[] coefficients, double misfit) = problem.SolveBaseline(values);
        Peak[] fitted = [.. problem.Split(values).Select((own, k) => new Peak(peaks[k].Shape, own) { IsSettled = peaks[k].IsSettled })];
        bool isSound = double.IsFinite(misfit) && Array.TrueForAll(fitted, peak => bins.Resolves(peak.Outline));
        return new LocalFit(fitted, new Baseline(form, coefficients), isSound ? misfit : double.PositiveInfinity);
    }

    /// <summary>The baseline alone, with the free peaks as they are.</summary>
    public LocalFit FitBaseline(BaselineForm form)
    {
        double[] rest = [.. residuals.Select((residual, bin) => residual + whole.Baseline.At(bins.X[bin]))];
        using var problem = new FocusProblem(bins.X, rest, scales, [], form, runners);
        (double[] coefficients, double misfit) = problem.SolveBaseline([]);
        return new LocalFit(Free, new Baseline(form, coefficients), double.IsFinite(misfit) ? misfit : double.PositiveInfinity);
    }

    /// <summary>The whole decomposition with a fit in place. A fit that failed changes nothing.</summary>
    public Decomposition Adopt(LocalFit fit) =>
        double.IsFinite(fit.Misfit)
            ? whole.Replace([.. Free.Except(fit.Peaks)], [.. fit.Peaks.Except(Free)], fit.Baseline)
            : whole;

    /// <summary>The misfit of any decomposition of the same spectrum.</summary>
    public double MisfitOf(Decomposition other) =>
        bins.Means(other.Residuals).Select((residual, bin) => Square(residual * scales[bin])).Sum();

    /// <summary>The misfit within two widths of the subject, less what noise would give it at the least.</summary>
    public double ExcessNearSubject()
    {
        const double leastShareOfNoise = 0.5;
        return Enumerable
            .Range(0, bins.Count)
            .Where(bin => Math.Abs(bins.X[bin] - Subject.Center) <= 2 * Subject.Width)
            .Sum(bin => Square(residuals[bin] * scales[bin]) - leastShareOfNoise * Square(scales[bin]) * bins.VarianceOf(bin));
    }

    private static double Square(double value) => value * value;

    /// <summary>One over the error of each bin.</summary>
    private double[] Scales(SpectrumNoise noise)
    {
        // What is not yet fitted has such an error too. Else any peak would leave its place to cover a taller one.
        int ownPoints = whole.Spectrum.PointsIn(Subject);
        double[] shapeVariances = [.. residuals.Select((residual, bin) => Square(UnfittedError * residual) * Math.Max(1, (double)ownPoints / bins.PointsIn(bin)))];
        foreach (Peak peak in whole.Peaks)
        {
            // The error of a broad peak is smooth, and cannot pass for a narrow one.
            double points = whole.Spectrum.PointsIn(peak.Outline) * Math.Min(1, Square(DetailOfShape * Subject.Width / peak.Width));
            for (int bin = 0; bin < bins.Count; bin++)
            {
                double envelope = peak.Outline.Height / (1 + Square((bins.X[bin] - peak.Center) / peak.Width));
                shapeVariances[bin] += Square(ShapeError * envelope) * points / bins.PointsIn(bin);
            }
        }
        double correlation = noise.Correlation.For(ownPoints);
        double OfNoise(int bin) => bins.VarianceOf(bin) * noise.CorrelationAt(bins.MiddleOf(bin), ownPoints, correlation);
        return [.. shapeVariances.Select((variance, bin) => 1 / Math.Sqrt(variance + OfNoise(bin)))];
    }
}
