using PSCurveFit.Results;

namespace PSCurveFit.Fitting.Diagnosing;

/// <summary>Runs every check on a result. A sound fit gets no warning.</summary>
internal static class Checks
{
    public static readonly WarningId UncheckedId = new("Unchecked");

    /// <summary>In the order of their warnings.</summary>
    public static readonly Check[] OfFinishedFit =
    [
        new FreedomCheck(),
        new RunsOffCheck(),
        new NoEffectCheck(),
        new MergedParametersCheck(),
        new DependenceCheck(),
        new UnsupportedComponentCheck(),
        new RivalCheck(),
        new ComplexCheck(),
        new CancellationCheck(),
        new SeveralRootsCheck(),
        new BeyondCurveCheck(),
        new LateDataCheck(),
        new NegativeRateCheck(),
        new PatternCheck(),
        new OutlierCheck(),
        new ErrorSizeCheck(),
        new BoundCheck(),
        new MirrorCheck(),
        new DoseCheck(),
    ];

    /// <summary>These cost nothing, and so are run even when time is up. Their warnings come first.</summary>
    public static readonly Check[] OfAnyFit = [new EndingCheck(), new ConstantColumnCheck()];

    public static Remark Unchecked =>
        new(UncheckedId, "The fit was stopped before its result had been checked. Run it again with more time.");

    /// <summary>The facts with the warnings added.</summary>
    public static FitFacts Judge(FitEvidence fit)
    {
        List<Remark> later = [];
        try
        {
            Run(fit.Facts.Status < FitStatus.Interrupted ? OfFinishedFit : [], fit, later);
        }
        catch (OperationCanceledException)
        {
            later.Add(Unchecked);
        }
        List<Remark> earlier = [];
        Run(OfAnyFit, fit, earlier);
        if (earlier.Count + later.Count == 0)
        {
            return fit.Facts;
        }

        // A fit whose minimum is at infinity has not converged, whatever stopped it.
        bool runsOff = fit.KnownToRunOff && fit.Facts.Status == FitStatus.Converged;
        return fit.Facts with
        {
            Status = runsOff ? FitStatus.Stalled : fit.Facts.Status,
            Remarks = [.. fit.Facts.Remarks, .. earlier, .. later],
        };
    }

    private static void Run(Check[] checks, FitEvidence fit, List<Remark> found)
    {
        foreach (Check check in checks)
        {
            if (check.Examine(fit) is { } remark)
            {
                found.Add(remark);
            }
        }
    }
}
