using PSCurveFit.Solving;

namespace PSCurveFit.Discovery.Peaks;

/// <summary>
/// Some peaks and a baseline that could take the place of a focus's own, and the chi-square they leave.
/// </summary>
internal sealed record LocalFit(Peak[] Peaks, Baseline Baseline, double Misfit);

/// <summary>
/// Fits of a few peaks and the baseline, with all other peaks held, to the same bins and with the same errors.
/// </summary>
internal sealed class Focus
{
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
    private readonly BaselineForm form;
    private readonly Bins bins;
    private readonly double[] scales;
    private readonly double[] residuals;
    private readonly double[] target;

    /// <param name="subject">The peak in question, which sets the scale.</param>
    /// <param name="form">The baseline to be fitted.</param>
    public Focus(
        Decomposition whole,
        MisfitScale errors,
        ShapeRunners runners,
        Peak[] free,
        Outline subject,
        BaselineForm form
    )
    {
        this.whole = whole;
        this.runners = runners;
        this.form = form;
        Free = free;
        Subject = subject;
        Outline[] outlines = [subject, .. free.Select(peak => peak.Outline)];
        bins = new Bins(whole.Spectrum, errors.Noise.Weights, outlines, form);
        residuals = bins.Means(whole.Residuals);
        scales = errors.Of(bins, residuals, whole, subject);

        // The model is added back at the bins' centres, so that binning distorts only what a fit changes.
        target = [.. residuals.Select((residual, bin) => residual + whole.Baseline.At(bins.X[bin]))];
        foreach (double[] values in free.Select(peak => peak.At(bins.X)))
        {
            target = [.. target.Zip(values, (rest, value) => rest + value)];
        }
    }

    public Peak[] Free { get; }

    public Outline Subject { get; }

    public LocalFit Fit(Peak[] peaks)
    {
        (double Low, double High)[] ranges =
        [
            .. peaks.SelectMany(peak =>
                peak.Shape.Ranges(PeakLimits.Around(peak.Outline, whole.Spectrum, Reach, Growth))
            ),
        ];
        var bounds = new Bounds(
            Array.ConvertAll(ranges, range => range.Low),
            Array.ConvertAll(ranges, range => range.High)
        );
        double[] values = bounds.Clamp([.. peaks.SelectMany(peak => peak.Values)]);
        using var problem = new FocusProblem(bins.X, target, scales, peaks, form, runners);
        if (peaks.Length > 0)
        {
            values = Marquardt.Minimize(problem, values, bounds, Rough).Values;
        }
        runners.Cancellation.ThrowIfCancellationRequested();
        (double[] coefficients, double misfit) = problem.SolveBaseline(values);
        Peak[] fitted =
        [
            .. problem
                .Split(values)
                .Select((own, k) => new Peak(peaks[k].Shape, own) { IsSettled = peaks[k].IsSettled }),
        ];
        bool isSound = double.IsFinite(misfit) && Array.TrueForAll(fitted, peak => bins.Resolves(peak.Outline));
        return new LocalFit(fitted, new Baseline(form, coefficients), isSound ? misfit : double.PositiveInfinity);
    }

    /// <summary>The baseline alone, with the free peaks as they are.</summary>
    public LocalFit FitBaseline(BaselineForm? other = null)
    {
        other ??= form;
        double[] rest = [.. residuals.Select((residual, bin) => residual + whole.Baseline.At(bins.X[bin]))];
        using var problem = new FocusProblem(bins.X, rest, scales, [], other, runners);
        (double[] coefficients, double misfit) = problem.SolveBaseline([]);
        return new LocalFit(
            Free,
            new Baseline(other, coefficients),
            double.IsFinite(misfit) ? misfit : double.PositiveInfinity
        );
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
            .Sum(bin =>
                Square(residuals[bin] * scales[bin]) - leastShareOfNoise * Square(scales[bin]) * bins.VarianceOf(bin)
            );
    }

    private static double Square(double value) => value * value;
}
