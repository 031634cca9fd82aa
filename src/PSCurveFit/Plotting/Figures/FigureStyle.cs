using PSCurveFit.Analysis;

namespace PSCurveFit.Plotting.Figures;

/// <summary>How a figure is drawn. Sizes are in pixels, and a null title is taken from the data.</summary>
internal sealed record FigureStyle
{
    public int Width { get; init; } = 720;

    public int Height { get; init; } = 520;

    public bool LogX { get; init; }

    public bool LogY { get; init; }

    public double Level { get; init; } = Confidence.DefaultLevel;

    public string? Title { get; init; }

    public string? XTitle { get; init; }

    public string? YTitle { get; init; }

    /// <summary>Whether the model and its parameters are written under the plot.</summary>
    public bool Caption { get; init; } = true;

    /// <summary>Whether each term of a sum is drawn too.</summary>
    public bool Components { get; init; }

    /// <summary>
    /// Set if the fits came as the rows of their peaks. Their components are then drawn where they have any, and the
    /// caption need not hold every parameter.
    /// </summary>
    public bool IsOfPeaks { get; init; }

    public bool Residuals { get; init; } = true;

    /// <summary>A name for each fit in the legend. Null to take them from the data.</summary>
    public IReadOnlyList<string>? Names { get; init; }

    /// <summary>How many are drawn at most, of all fits together.</summary>
    public int MostPoints { get; init; } = 10_000;
}
