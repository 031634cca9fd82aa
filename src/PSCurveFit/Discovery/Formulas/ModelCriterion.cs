using PSCurveFit.Data;

namespace PSCurveFit.Discovery.Formulas;

/// <summary>The score by which models are ranked, the lowest first: BIC, and a handicap that settles ties.</summary>
/// <param name="Points">Those that were fitted.</param>
/// <param name="KnowsNoise">Whether the objective is a chi-square or a deviance, and needs no scale.</param>
/// <param name="Floor">Objectives below this are rounding errors, and all equal.</param>
internal sealed record ModelCriterion(int Points, bool KnowsNoise, double Floor)
{
    /// <summary>Scores so near are a tie: Kass and Raftery's evidence "not worth more than a bare mention".</summary>
    public const double Tie = 2;

    // No handicap reaches a tie's width, and a built formula, with an obscurity of 3, has most of it.
    private const double MostHandicap = 1.9;
    private const double ObscurityScale = 2;

    // Residuals below this part of the data are rounding errors. The least floor keeps a logarithm finite if y is 0.
    private const double RoundingShare = 1e-12;
    private const double LeastFloor = 1e-300;

    /// <summary>What BIC charges for a parameter.</summary>
    public double Price => Math.Log(Points);

    public static ModelCriterion Of(DataSet data, bool knowsNoise)
    {
        double Weighted(int point) =>
            data.YError?[point] is { } error && error != 0 ? data.Y[point] / error : data.Y[point];

        double floor = Enumerable.Range(0, data.Count).Sum(point => Math.Pow(RoundingShare * Weighted(point), 2));
        return new ModelCriterion(data.Count, knowsNoise, Math.Max(floor, LeastFloor));
    }

    /// <summary>Whether a fit with so many parameters leaves something to judge it by.</summary>
    public bool CanJudge(int parameters) => parameters + (KnowsNoise ? 0 : 1) < Points || parameters == 1;

    /// <summary>-2 log L, up to a constant of the data.</summary>
    public double Misfit(double objective) =>
        KnowsNoise ? objective : Points * Math.Log(Math.Max(objective, Floor) / Points);

    /// <summary>The variance of a weighted residual.</summary>
    public double Variance(double objective, int parameters) =>
        KnowsNoise ? 1 : Math.Max(objective, Floor) / Math.Max(1, Points - parameters);

    /// <summary>
    /// BIC trusts the noise that it estimates, and so on few points lets a model win by leaving none. Its penalty
    /// then grows by this factor, as that of AICc does.
    /// </summary>
    public double ForFewPoints(int parameters) => KnowsNoise ? 1 : Points / Math.Max(1.0, Points - parameters - 1);

    public double Penalty(int parameters, double obscurity)
    {
        double handicap = MostHandicap * (1 - Math.Exp(-obscurity / ObscurityScale));
        return (Price * parameters + handicap) * ForFewPoints(parameters);
    }
}
