namespace PSCurveFit.Compilation;

/// <summary>How hard a model's procedures work.</summary>
internal enum Accuracy
{
    Full,

    /// <summary>About five digits, and soon given up, which is enough to rank the candidates of a search.</summary>
    Rough,
}
