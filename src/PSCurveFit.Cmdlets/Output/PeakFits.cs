namespace PSCurveFit.Cmdlets.Output;

/// <summary>
/// Takes a cmdlet's input to results, so that all the rows of one fit's peaks count as that fit once.
/// </summary>
internal sealed class PeakFits
{
    // Each row that comes from a job has a copy of its own, so fits are known by what they say.
    private readonly HashSet<(string Source, string Group, string Model, double Wssr, string Values)> seen = [];
    private FitResult? last;

    /// <summary>Whether any input has been a peak's row.</summary>
    public bool CameAsRows => last != null;

    /// <summary>Null for a further row of a fit that has been given.</summary>
    public FitResult? Take(object? input) => IsRepeat(input) ? null : ResultObjects.Require(input);

    /// <summary>Whether this is a peak's row, and another of the same fit came before it.</summary>
    public bool IsRepeat(object? input)
    {
        if (PeakObjects.FitOf(input) is not { } fit)
        {
            return false;
        }
        bool isNew = fit != last && seen.Add((fit.Source, fit.Group, fit.Model, fit.FIT_WSSR, fit.ToString()));
        last = fit;
        return !isNew;
    }
}
