namespace PSCurveFit.Compilation;

/// <summary>How hard a model's procedures work.</summary>
internal enum Accuracy
{
    Full,

    /// <summary>As exact, but equations are soon given up. It is for a check that tries absurd values.</summary>
    Impatient,

    /// <summary>About five digits, and soon given up, which is enough to rank the candidates of a search.</summary>
    Rough,
}
