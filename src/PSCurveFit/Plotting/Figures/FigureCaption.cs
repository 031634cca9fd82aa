using System.Globalization;
using PSCurveFit.Plotting.Axes;
using PSCurveFit.Plotting.Pictures;
using PSCurveFit.Plotting.Scenes;

namespace PSCurveFit.Plotting.Figures;

internal readonly record struct CaptionText(string Text, double Indent);

/// <summary>The lines under a figure: the model with its parameters, and then notes on what is drawn.</summary>
internal sealed class FigureCaption(FigureContent content, FigureStyle style, FitNames? names)
{
    public const double FontSize = 12.5;

    // SVG would fold plain blanks into one, so these are an em space and an en space.
    private const string Gap = "\u2003\u2002";

    // Each of the two parts gets a line for so many pixels of the height, so that it leaves room for the panels.
    private const int HeightPerLine = 120;
    private const int MostLines = 4;

    private IReadOnlyList<FitResult> Fits => content.Fits;

    /// <summary>The texts of each line.</summary>
    public List<CaptionText[]> Lines(double width, double height)
    {
        int lines = Math.Clamp((int)(height / HeightPerLine), 1, MostLines);
        var notes = Wrapped(Notes(), width, lines);

        // What all the fits have in common is said once: their model, and the parameters that they share.
        List<string> common = [.. Fits.Select(ItemsOf).Aggregate(Enumerable.Intersect)];
        var model = Wrapped(common, width, lines);

        // The other estimates are given only if there is room for all of them.
        IEnumerable<string[]> rows = Fits.Zip(names?.Each ?? [], (fit, name) =>
            ItemsOf(fit).Except([.. common, name]).Prepend($"{name}:").ToArray()
        );
        var own = Table([.. rows.Where(row => row.Length > 1)], width);
        return model.Count + own.Count + notes.Count <= 2 * lines ? [.. model, .. own, .. notes] : [.. model, .. notes];
    }

    private static List<CaptionText[]> Wrapped(IEnumerable<string> items, double width, int mostLines) =>
        Captions
            .Wrapped(items, Gap, line => TextWidth.Of(line, FontSize) <= width, mostLines)
            .ConvertAll(line => new CaptionText[] { new(line, 0) });

    /// <summary>In columns if those fit, and otherwise as running text.</summary>
    private static List<CaptionText[]> Table(List<string[]> rows, double width)
    {
        List<double> indents = [0];
        for (int column = 0; rows.Exists(row => column < row.Length); column++)
        {
            double widest = rows.Max(row => TextWidth.Of(row.ElementAtOrDefault(column) + Gap, FontSize));
            indents.Add(indents[column] + widest);
        }
        return indents[indents.Count - 1] - TextWidth.Of(Gap, FontSize) <= width
            ? rows.ConvertAll(row => row.Select((text, column) => new CaptionText(text, indents[column])).ToArray())
            : [.. rows.SelectMany(row => Wrapped(row, width, MostLines))];
    }

    private static IEnumerable<string> ItemsOf(FitResult fit) =>
        fit
            .Parameters.Select(parameter => $"{parameter.Name} = {Typesetting.Numbers(Captions.Estimate(parameter))}")
            .Prepend(Captions.Formula(fit));

    /// <summary>The gravest come first, since the last may find no room.</summary>
    private IEnumerable<string> Notes()
    {
        FitResult first = Fits[0];
        if (Fits.Any(fit => !fit.FIT_CONVERGED))
        {
            IEnumerable<string>? failed = names?.Each.Where((_, i) => !Fits[i].FIT_CONVERGED);
            yield return content.IsOverlay
                ? $"Not converged: {Words.List(failed!)}"
                : $"Not converged ({first.Status})";
        }
        yield return LeftOut();
        if (content.Curves.Exists(curve => curve.HasBand))
        {
            string percent = (100 * style.Level).ToString("0.####", CultureInfo.InvariantCulture);
            yield return $"{(content.IsOverlay ? "Bands" : "Band")}: {percent} % confidence";
        }
        if (first.Weighting.Length > 0 && Fits.All(fit => fit.Weighting == first.Weighting))
        {
            yield return $"Weights: {first.Weighting}";
        }
        if (first.Facts.KnowsNoise && !content.IsOverlay)
        {
            string objective = first.Loss == FitLoss.Squares ? "\u03C7\u00B2" : $"{first.Loss} loss";
            string sum = Typesetting.Numbers(Words.Number(first.FIT_WSSR, digits: 4));
            yield return $"{objective}/ndf = {sum}/{first.FIT_NDF}";
        }
        if (content.Curves.Exists(curve => curve.StacksPeaks))
        {
            yield return "Peaks are drawn on the background";
        }
        if (content.Scene.X.HasDates())
        {
            bool isShared = Fits.All(fit => fit.State.Data.DateOrigin == first.State.Data.DateOrigin);
            string origin = isShared ? DateTicks.Spell(content.Scene.X.DateOrigin!.Value) : "each fit's origin";
            yield return $"x: seconds from {origin}";
        }
        int drawn = content.Points.Sum(layer => layer.Count);
        int all = content.Scene.Fits.Take(content.Points.Count).Sum(fit => fit.Data.Count);
        if (drawn < all)
        {
            yield return $"{drawn.ToString("N0", CultureInfo.InvariantCulture)} of {Words.Count(all, "point")} drawn";
        }
    }

    private string LeftOut()
    {
        Scene scene = content.Scene;
        int all = Fits.Take(content.Points.Count).Sum(fit => fit.OutlierCount + fit.ExcludedCount);
        (double X, double Y)[] placed = [.. scene.Fits.Take(content.Points.Count).SelectMany(fit => fit.LeftOut)];
        int beyond = placed.Count(point => !scene.Contains(point.X, point.Y));
        if (placed.Length == 0)
        {
            return all == 0 ? "" : $"{Words.Count(all, "point")} left out, and not drawn";
        }
        return $"Hollow: {Words.Count(all, "point")} left out"
            + (beyond > 0 ? $", {beyond} of them beyond the axes" : "")
            + (all > placed.Length ? $", {all - placed.Length} of them not drawn" : "");
    }
}
