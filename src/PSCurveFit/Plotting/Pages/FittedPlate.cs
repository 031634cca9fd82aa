using PSCurveFit.Data;

namespace PSCurveFit.Plotting.Pages;

/// <param name="Index">Among all the fits of a page.</param>
internal sealed record WellFit(FitResult Fit, int Index, Well Well);

/// <summary>
/// The fits of one plate's wells. A group's name may have several parts, as "2, B7, aspirin" has. One of them is the
/// well, and the others tell plates apart or merely describe the well.
/// </summary>
internal sealed record FittedPlate(string Name, List<WellFit> Wells)
{
    /// <summary>None unless the groups are wells.</summary>
    public static List<FittedPlate> AllOf(IReadOnlyList<FitResult> fits)
    {
        string[][] parts = [.. fits.Select(fit => fit.Group.Split([", "], StringSplitOptions.None))];
        int[] positions = [.. Enumerable.Range(0, parts.Max(names => names.Length))];
        string PartOf(int fit, int position) => parts[fit].ElementAtOrDefault(position) ?? "";
        int[] counts = Array.ConvertAll(positions, position => WellCount(fits.Select((_, i) => PartOf(i, position))));
        if (counts.Max() == 0)
        {
            return [];
        }

        int wellPosition = Array.IndexOf(counts, counts.Max());
        List<WellFit> wells = [];
        for (int i = 0; i < fits.Count; i++)
        {
            if (Well.Parse(PartOf(i, wellPosition)) is Well well)
            {
                wells.Add(new WellFit(fits[i], i, well));
            }
        }
        List<Func<WellFit, string>> traits = [one => one.Fit.Model];
        foreach (int position in positions.Where(position => position != wellPosition).Reverse())
        {
            traits.Insert(0, one => Labelled(one.Fit, PartOf(one.Index, position)));
        }
        return Split(wells, Telling(wells, traits));
    }

    /// <summary>How many different wells some names are; 0 if they are rather those of samples.</summary>
    private static int WellCount(IEnumerable<string> names)
    {
        List<string> different = [.. names.Distinct()];
        List<Well> wells = [.. different.Select(Well.Parse).OfType<Well>()];

        // Rows such as AB show the largest plate, however little of it was used.
        bool hasLateRows = wells.Exists(well => well.RowName.Length > 1) && wells.Count == different.Count;
        return Well.AreMostOf(different) || (hasLateRows && wells.Count > 1) ? wells.Count : 0;
    }

    /// <summary>A bare number, or any value of a column of plates, goes with its column's name.</summary>
    private static string Labelled(FitResult fit, string text)
    {
        SetLabel? label = fit.Facts.Labels.FirstOrDefault(label => label.IsGroup && label.Text == text);
        bool needsName = label != null && (label.Value is double || NamesPlate(label.Name)) && !NamesPlate(text);
        return needsName ? $"{label!.Name} {text}" : text;
    }

    private static bool NamesPlate(string text) => text.IndexOf("plate", StringComparison.OrdinalIgnoreCase) >= 0;

    /// <summary>The traits that name a plate, and those without which two fits would be in one well.</summary>
    private static List<Func<WellFit, string>> Telling(List<WellFit> wells, List<Func<WellFit, string>> traits)
    {
        int PlacesBy(List<Func<WellFit, string>> some) =>
            wells.Select(one => (one.Fit.Source, NameBy(some, one), one.Well)).Distinct().Count();
        List<Func<WellFit, string>> kept = traits;

        // The more values a trait has, the likelier it is to be a sample's name.
        foreach (Func<WellFit, string> trait in traits.OrderByDescending(one => wells.Select(one).Distinct().Count()))
        {
            List<Func<WellFit, string>> others = kept.FindAll(other => other != trait);
            bool namesPlate = trait != traits[traits.Count - 1] && wells.TrueForAll(one => NamesPlate(trait(one)));
            kept = namesPlate || PlacesBy(others) < PlacesBy(kept) ? kept : others;
        }
        return kept;
    }

    private static string NameBy(IEnumerable<Func<WellFit, string>> traits, WellFit one) =>
        string.Join(", ", traits.Select(trait => trait(one)).Where(text => text.Length > 0));

    private static List<FittedPlate> Split(List<WellFit> wells, List<Func<WellFit, string>> traits)
    {
        bool sourcesDiffer = wells.Exists(one => one.Fit.Source != wells[0].Fit.Source);
        List<FittedPlate> plates = [];
        foreach (var plate in wells.GroupBy(one => (one.Fit.Source, NameBy(traits, one))))
        {
            string name = NameBy(
                [one => sourcesDiffer ? DataSet.NameOf(one.Fit.Source) : "", .. traits],
                plate.First()
            );

            // A well that was fitted again, with other settings, goes on a plate of its own.
            var rounds = plate.GroupBy(one => one.Well).SelectMany(same => same.Select((one, round) => (one, round)));
            foreach (IGrouping<int, WellFit> round in rounds.GroupBy(pair => pair.round, pair => pair.one))
            {
                plates.Add(new FittedPlate(round.Key == 0 ? name : $"{name} ({round.Key + 1})".Trim(), [.. round]));
            }
        }
        return plates;
    }
}
