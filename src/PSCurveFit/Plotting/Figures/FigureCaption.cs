using System.Globalization;
using PSCurveFit.Plotting.Axes;
using PSCurveFit.Plotting.Pictures;
using PSCurveFit.Plotting.Scenes;

namespace PSCurveFit.Plotting.Figures;

internal readonly record struct CaptionText(string Text, double Indent);

/// <param name="Lines">The texts of each line.</param>
/// <param name="Lacks">What found no room, in a word, unless that is only some of a formula.</param>
internal sealed record CaptionLines(List<CaptionText[]> Lines, string? Lacks = null);

/// <summary>The lines under a figure: the model with its parameters, and then notes on what is drawn.</summary>
internal sealed class FigureCaption(FigureContent content, FigureStyle style, FitNames? names)
{
    public const double FontSize = 12.5;

    // SVG would fold plain blanks into one, so these are an em space and an en space.
    private const string Gap = "\u2003\u2002";

    // The caption gets two lines for so many pixels of the height, so that it leaves room for the panels.
    private const int HeightPerTwoLines = 120;

    private IReadOnlyList<FitResult> Fits => content.Fits;

    public CaptionLines Lines(double width, double height)
    {
        int most = 2 * Math.Max(1, (int)(height / HeightPerTwoLines));

        // What all the fits have in common is said once: their model, and the parameters that they share.
        List<string> common = [.. Fits.Select(ItemsOf).Aggregate(Enumerable.Intersect)];
        List<string> shared = [.. common.Except([Captions.Formula(Fits[0])])];

        // The notes are sure of half the lines. The formula gives way to the parameters.
        List<string> remarks = [.. Notes()];
        var notes = Wrapped(remarks, width, Math.Max(most / 2, most - Wrapped(common, width, most).Count));
        var model = Wrapped(common, width, most - notes.Count);
        model = Holds(model, shared) ? model : Wrapped(shared, width, most - notes.Count);

        // The other estimates are given only if there is room for all of them.
        IEnumerable<string[]> rows = Fits.Zip(names?.Each ?? [], (fit, name) =>
            ItemsOf(fit).Except([.. common, name]).Prepend($"{name}:").ToArray()
        );
        var own = Table([.. rows.Where(row => row.Length > 1)], width, most);
        List<CaptionText[]> lines =
            model.Count + own.Count + notes.Count <= most ? [.. model, .. own, .. notes] : [.. model, .. notes];
        bool hasOwn = own.Count == 0 || lines.Count > model.Count + notes.Count;
        if (!hasOwn || !Holds(lines, Fits.SelectMany(EstimatesOf)))
        {
            // The first few of hundreds say nothing, and the rows have them all in better words.
            return style.IsOfPeaks ? new(Wrapped(remarks, width, most)) : new(lines, "parameters");
        }
        return new(lines, Holds(notes, remarks) ? null : "notes");
    }

    private static bool Holds(List<CaptionText[]> lines, IEnumerable<string> items)
    {
        string all = string.Join("\n", lines.SelectMany(line => line).Select(part => part.Text));
        return items.All(all.Contains);
    }

    private static List<CaptionText[]> Wrapped(IEnumerable<string> items, double width, int mostLines) =>
        Captions
            .Wrapped(items, Gap, line => TextWidth.Of(line, FontSize) <= width, mostLines)
            .ConvertAll(line => new CaptionText[] { new(line, 0) });

    /// <summary>In columns if those fit, and otherwise as running text.</summary>
    private static List<CaptionText[]> Table(List<string[]> rows, double width, int mostLines)
    {
        List<double> indents = [0];
        for (int column = 0; rows.Exists(row => column < row.Length); column++)
        {
            double widest = rows.Max(row => TextWidth.Of(row.ElementAtOrDefault(column) + Gap, FontSize));
            indents.Add(indents[column] + widest);
        }
        return indents[indents.Count - 1] - TextWidth.Of(Gap, FontSize) <= width
            ? rows.ConvertAll(row => row.Select((text, column) => new CaptionText(text, indents[column])).ToArray())
            : [.. rows.SelectMany(row => Wrapped(row, width, mostLines))];
    }

    private static IEnumerable<string> ItemsOf(FitResult fit) => EstimatesOf(fit).Prepend(Captions.Formula(fit));

    private static IEnumerable<string> EstimatesOf(FitResult fit) =>
        fit.Parameters.Select(parameter => $"{parameter.Name} = {Typesetting.Numbers(Captions.Estimate(parameter))}");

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
        if (content.HidesFittedAxis)
        {
            yield return "Measured against fitted values";
        }
        yield return LeftOut();
        foreach (string origin in content.Scene.X.HasDates() ? Origins() : [])
        {
            yield return origin;
        }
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
        int drawn = content.Points.Sum(layer => layer.Count);
        int all = content.Scene.Fits.Take(content.Points.Count).Sum(fit => fit.Data.Count);
        if (drawn < all)
        {
            yield return $"{drawn.ToString("N0", CultureInfo.InvariantCulture)} of {Words.Count(all, "point")} drawn";
        }
    }

    /// <summary>The parameters mean nothing without the date from which each fit counts.</summary>
    private IEnumerable<string> Origins()
    {
        ILookup<double, int> origins = Enumerable
            .Range(0, Fits.Count)
            .ToLookup(i => Fits[i].State.Data.DateOrigin!.Value);
        string Whose(IEnumerable<int> fits) =>
            origins.Count == 1 ? "" : $" ({Words.List(fits.Select(i => names!.Each[i]))})";
        return origins.Select(fits => $"x: seconds from {DateTicks.Spell(fits.Key)}{Whose(fits)}");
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
