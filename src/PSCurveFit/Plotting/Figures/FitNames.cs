using PSCurveFit.Data;
using PSCurveFit.Plotting.Pictures;
using PSCurveFit.Plotting.Scenes;

namespace PSCurveFit.Plotting.Figures;

/// <summary>What a legend calls some fits.</summary>
/// <param name="Heading">What the names are values of, if they are; otherwise empty.</param>
internal sealed record FitNames(IReadOnlyList<string> Each, string Heading = "")
{
    /// <summary>Each name holds just what differs between the fits, and no two are the same.</summary>
    public static FitNames Of(IReadOnlyList<FitResult> fits)
    {
        bool Differs(Func<FitResult, string> part) => fits.Any(fit => part(fit) != part(fits[0]));
        bool AreDistinct(IEnumerable<string> names) => names.Distinct().Count() == fits.Count;

        bool sharesFileName =
            fits.Select(fit => fit.Source).Distinct().Count() > fits.Select(FileName).Distinct().Count();
        Func<FitResult, string>[] parts =
        [
            sharesFileName ? FileInFolder : FileName,
            fit => fit.Group,
            Captions.Formula,
            fit => fit.Loss.ToString(),
            fit => fit.Weighting.Length > 0 ? $"weights {fit.Weighting}" : "unweighted",
            fit => Words.Count(fit.PointCount, HistogramSteps.BinWidthOf(fit) == null ? "point" : "bin"),
        ];
        string[] names = [.. fits.Select(_ => "")];
        foreach (Func<FitResult, string> part in parts.Where(Differs))
        {
            names = AreDistinct(names) ? names : [.. names.Select((name, i) => Joined(name, part(fits[i])))];
        }
        if (!AreDistinct(names) || names.Contains(""))
        {
            return new([.. names.Select((name, i) => Joined(name, $"{(name == "" ? "Fit" : "fit")} {i + 1}"))]);
        }
        bool areGroups = !Differs(GroupColumns) && fits.Select(GroupValues).SequenceEqual(names);
        return new(names, areGroups ? GroupColumns(fits[0]) : "");
    }

    /// <summary>If any is wider than so many pixels, all lose what they have in common.</summary>
    public FitNames Within(double width)
    {
        if (Each.All(name => TextWidth.Of(name, Legend.FontSize) <= width))
        {
            return this;
        }
        string[] trimmed = SharedWords.Trimmed(Each);
        return trimmed.Distinct().Count() == Each.Count ? this with { Each = trimmed } : this;
    }

    private static string Joined(string one, string other) =>
        one == "" || other == "" ? one + other : $"{one}, {other}";

    private static string FileName(FitResult fit) => fit.Source == "" ? "" : DataSet.NameOf(fit.Source);

    // The path may be another system's, as in a saved result.
    private static string FileInFolder(FitResult fit)
    {
        string[] steps = fit.Source.Split('/', '\\');
        return string.Join("/", steps.Skip(steps.Length - 2));
    }

    private static string GroupColumns(FitResult fit) =>
        string.Join(", ", fit.Facts.Labels.Where(label => label.IsGroup).Select(label => label.Name));

    private static string GroupValues(FitResult fit) =>
        string.Join(", ", fit.Facts.Labels.Where(label => label.IsGroup).Select(label => label.Text));
}
