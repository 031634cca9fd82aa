using PSCurveFit.Analysis;
using PSCurveFit.Plotting.Pictures;
using PSCurveFit.Plotting.Scenes;

namespace PSCurveFit.Plotting.Figures;

/// <summary>
/// Some fits as one picture: points with error bars, each curve in its confidence band, and the residuals below.
/// </summary>
/// <param name="Warnings">What the picture lacks, or may mislead about.</param>
internal sealed record Figure(Picture Picture, IReadOnlyList<string> Warnings)
{
    /// <summary>A row of a plate of 384. More could not be told apart, nor named in a legend.</summary>
    public const int MostFits = 24;

    // Beyond this size everything grows with the figure, so that its text can be read on a slide or a poster.
    private const double WidestUnzoomed = 800;
    private const double TallestUnzoomed = 600;

    public static Figure Of(IReadOnlyList<FitResult> fits, FigureStyle style, CancellationToken cancellation = default)
    {
        // The user's names are one for each fit.
        fits = TimeCourses.Of(fits, most: style.Names == null ? MostFits : fits.Count);
        double zoom = Math.Max(1, Math.Min(style.Width / WidestUnzoomed, style.Height / TallestUnzoomed));
        var content = new FigureContent(fits, style, style.Width / zoom, cancellation);
        var layout = new FigureLayout(content, style, style.Width / zoom, style.Height / zoom);
        string subject = $"{style.YTitle ?? content.Scene.YTitle} against {style.XTitle ?? content.Scene.XTitle}";
        string description = content.IsOverlay
            ? $"{Words.Count(fits.Count, "fit")}: {subject}"
            : fits[0].About(subject);
        var picture = new Picture(style.Width, style.Height, zoom, description, layout.Marks());
        List<string> warnings = [.. WarningsOf(content, style)];
        if (layout.LacksLegend)
        {
            warnings.Add(
                $"A plot of {style.Width} by {style.Height} pixels has no room for its legend. Make it larger."
            );
        }
        return new Figure(picture, warnings);
    }

    private static IEnumerable<string> WarningsOf(FigureContent content, FigureStyle style)
    {
        IReadOnlyList<PlottedFit> plotted = content.Scene.Fits;
        foreach (string omission in plotted.Select(fit => fit.Omission).OfType<string>().Distinct())
        {
            yield return omission;
        }
        IEnumerable<FitResult> undivided = content.Fits.Where(
            (_, i) => style.Components && plotted[i].Components == null
        );
        foreach (string model in undivided.Select(Captions.Formula).Distinct())
        {
            yield return $"No components are drawn for '{Captions.Shortened(model, most: 80)}', "
                + "since it is not a sum of real terms in one variable.";
        }
        List<string> titles = [.. plotted.Select(fit => $"'{fit.XTitle}'").Distinct()];
        if (titles.Count > 1 && style.XTitle == null && plotted[0].HasCurve)
        {
            yield return $"{Words.List(titles, most: 4)} share the horizontal axis. If their units are the same, give "
                + "it a title; if not, draw the fits apart.";
        }
    }
}
