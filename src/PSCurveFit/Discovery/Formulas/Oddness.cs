namespace PSCurveFit.Discovery.Formulas;

/// <summary>
/// Keeps out the formulas that lead only by chance. There are many odd ones and few plain ones, so in noisy data some
/// odd one nearly always has the lowest BIC. It is ranked only if it beats every plainer model of no more parameters by
/// a margin, which grows with its obscurity as minus twice the logarithm of a prior would.
/// </summary>
internal sealed class Oddness(ModelCriterion criterion)
{
    // Up to here a formula is plain, as a*x*exp(-b*x) is, and is ranked whatever the others do.
    private const double Plain = 3.5;

    // With these, a line or a decay keeps its name, and odd formulas that are true seldom lose theirs.
    private const double WithNoMargin = 3;
    private const double MarginForEachUnit = 1.25;
    private const double MostMargin = 4.5;

    // On few points BIC scatters more, and a dozen should get about three times the margin.
    private const double FewPointsPower = 3;

    /// <param name="rivals">The best first.</param>
    /// <param name="mayBeRanked">Asked only of the rivals that would put it out.</param>
    public bool IsOutdone(ScreenedSum fit, IEnumerable<ScreenedSum> rivals, Func<ScreenedSum, bool> mayBeRanked)
    {
        double obscurity = fit.Obscurity;
        double own = Merit(fit);
        return obscurity > Plain
            && rivals
                .TakeWhile(rival => rival.Score < own + ModelCriterion.Tie)
                .Any(rival =>
                    rival.Obscurity < obscurity
                    && rival.Sum.ParameterCount <= fit.Sum.ParameterCount
                    && Merit(rival) < own
                    && mayBeRanked(rival)
                );
    }

    private double Merit(ScreenedSum fit)
    {
        int parameters = fit.Sum.ParameterCount;

        double forFewPoints = criterion.ForFewPoints(parameters);
        double margin = Math.Clamp(MarginForEachUnit * (fit.Obscurity - WithNoMargin), 0, MostMargin);
        return criterion.Misfit(fit.Objective)
            + (criterion.Price * parameters + margin * Math.Pow(forFewPoints, FewPointsPower)) * forFewPoints;
    }
}
