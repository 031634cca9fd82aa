using PSCurveFit.Data;
using PSCurveFit.Fitting;
using PSCurveFit.Statistics;

namespace PSCurveFit.Analysis;

/// <summary>
/// Ranks fits of the same data by AICc, and tests each against the largest of the others that is a special case of it.
/// </summary>
internal static class Comparison
{
    /// <summary>The fits of each data set. All stay together if they are of the same data, or no set has two.</summary>
    public static List<List<FitResult>> BySet(IReadOnlyList<FitResult> results)
    {
        static string GroupOf(FitResult fit) =>
            fit.State.Column == null ? fit.Group : OutputStack.GroupOf(fit.State.Data);
        List<List<FitResult>> sets =
        [
            .. results.GroupBy(fit => (fit.Source, GroupOf(fit))).Select(set => set.ToList()),
        ];
        bool areOfSameData = results.All(fit => Comparability.AreOfSameData(results[0], fit));
        return areOfSameData || sets.Count == results.Count
            ?
            [
                [.. results],
            ]
            : sets;
    }

    public static FitComparison[] Of(IReadOnlyList<FitResult> results, Action<string> warn, Workers workers)
    {
        FitResult[] fits = OnePerJointFit(results);
        if (fits.Length < 2)
        {
            string of = fits is [{ Name: not "" } lone] ? $" of {lone.Name}" : "";
            throw new FitException(
                Fault.InvalidArgument,
                $"{Remedy.CompareFits} needs two or more fits of the same data, and got {fits.Length}{of}. "
                    + $"{Remedy.PipeFitsToCompare}"
            );
        }
        for (int i = 0; i < fits.Length; i++)
        {
            Comparability.Require(fits, i);
            WarnOfDoubts(fits[i], warn);
        }

        int points = fits[0].State.System.PointCount;
        FitComparison[] rows = Array.ConvertAll(fits, fit => Row(fit, points, warn));
        for (int i = 0; i < fits.Length; i++)
        {
            TestAgainstSpecialCase(fits[i], rows[i], fits, workers);
        }
        return Ranked(rows);
    }

    /// <summary>The results of one joint fit stand for one model of all its sets, so only the first is kept.</summary>
    public static FitResult[] OnePerJointFit(IReadOnlyList<FitResult> results)
    {
        static bool AreOfOneFit(FitResult one, FitResult other) =>
            one.Model == other.Model && one.State.AllValues.SequenceEqual(other.State.AllValues);
        bool IsFirstOfItsFit(FitResult fit, int place) =>
            fit.State is { System.Sets.Count: 1, Column: null }
            || !results.Take(place).Any(earlier => AreOfOneFit(earlier, fit));
        return [.. results.Where(IsFirstOfItsFit)];
    }

    private static void WarnOfDoubts(FitResult fit, Action<string> warn)
    {
        if (!fit.FIT_CONVERGED)
        {
            warn(
                $"The fit of '{fit.Model}' did not converge ({fit.Status}), so it may deserve a better rank. "
                    + Remedy.ResumeFit
            );
        }
        if (fit.ParametersOnBounds() is { Count: > 0 } stopped)
        {
            warn(
                $"In '{fit.Model}', a bound stops {Words.List(stopped)}. Such a parameter counts as fitted, "
                    + $"and a p-value is then only a guide. If its value is known, hold it {Remedy.HoldParameter}."
            );
        }
    }

    /// <summary>
    /// The rows in order of AICc, each with its Akaike weight: its share of the sum of exp(-delta/2).
    /// </summary>
    private static FitComparison[] Ranked(FitComparison[] rows)
    {
        double best = rows.Min(row => row.AICc);
        foreach (FitComparison row in rows)
        {
            bool isBest = row.AICc == best && best < double.PositiveInfinity;
            row.DeltaAICc = isBest ? 0 : row.AICc - best;
        }
        double evidence = rows.Sum(row => Math.Exp(-row.DeltaAICc / 2));
        FitComparison[] ranked = [.. rows.OrderBy(row => row.AICc).ThenBy(row => row.ParameterCount)];
        for (int i = 0; i < ranked.Length; i++)
        {
            ranked[i].Rank = i + 1;
            ranked[i].Weight = Math.Exp(-ranked[i].DeltaAICc / 2) / evidence;
        }
        return ranked;
    }

    // Hurvich and Tsai's correction, in which a noise level that was estimated counts as a parameter.
    private static FitComparison Row(FitResult fit, int points, Action<string> warn)
    {
        int parameters = points - Freedom(fit);
        int estimated = parameters + (fit.Facts.ErrorsScaled ? 1 : 0);
        int spare = points - estimated - 1;
        double aic =
            InformationCriteria.Misfit(fit.State.System, fit.FIT_WSSR, fit.Facts.ErrorsScaled) + 2 * parameters;
        if (spare <= 0)
        {
            warn(
                $"{Words.Count(points, "point")} are too few to judge the {Words.Count(parameters, "parameter")} of "
                    + $"'{fit.Model}', so its AICc is infinite."
            );
        }
        return new FitComparison(fit)
        {
            ParameterCount = parameters,
            AICc = spare > 0 ? aic + 2.0 * estimated * (estimated + 1) / spare : double.PositiveInfinity,
        };
    }

    /// <summary>The points less the parameters, those on their bounds included.</summary>
    public static int Freedom(FitResult fit)
    {
        FitSystem system = fit.State.System;
        int points = system.PointCount;
        return points - InformationCriteria.ParameterCount(system, fit.State.AllValues, points - fit.FIT_NDF);
    }

    /// <summary>The F-test where errors are scaled, and the chi-square test where they are absolute.</summary>
    private static void TestAgainstSpecialCase(FitResult fit, FitComparison row, FitResult[] fits, Workers workers)
    {
        int freedom = Freedom(fit);
        if (
            fit.State.System is { IsRobust: true } or { Weights.FollowsCurve: true }
            || (freedom <= 0 && fit.Facts.ErrorsScaled)
        )
        {
            return;
        }
        FitResult? simpler = fits.Where(other => Freedom(other) > freedom)
            .OrderBy(Freedom)
            .ThenBy(other => other.FIT_WSSR)
            .FirstOrDefault(other => Nesting.CanImitate(fit.State, other.State, workers));
        if (simpler == null)
        {
            return;
        }

        row.TestedAgainst = simpler.Model;
        (row.F, row.PValue) = ExtraSquares.Test(
            Math.Max(0, simpler.FIT_WSSR - fit.FIT_WSSR),
            Freedom(simpler) - freedom,
            fit.Facts.ErrorsScaled ? (fit.FIT_WSSR, freedom) : null
        );
    }
}
