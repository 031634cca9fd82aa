using PSCurveFit.Discovery.Formulas;
using PSCurveFit.Fitting;
using PSCurveFit.Tests.Searching;

namespace PSCurveFit.Benchmarks;

/// <summary>
/// How often the first model of a ranking is as good as the true one, on seeds that were not used in tuning it, and
/// how many ordinary fits a ranking costs.
/// </summary>
internal static class RankingRates
{
    private const int FirstSeed = 10_000;

    public static void Run()
    {
        Rate("everyday, not tuned on", LabUnseenFormulas.Everyday, seeds: 5);
        Rate("outside the library, not tuned on", LabUnseenFormulas.Short, seeds: 5);
        Rate("everyday", [.. LabFamilies.Everyday, .. LabTrialFamilies.Everyday], seeds: 2);
        Rate(
            "outside the library",
            [.. LabFormulaFamilies.Tuned, .. LabFormulaFamilies.Specialist, .. LabFormulaFamilies.Composed],
            seeds: 2
        );
    }

    private static void Rate(string name, LabFamily[] families, int seeds)
    {
        LabFit[] labs =
        [
            .. from family in families
            from seed in Enumerable.Range(FirstSeed, seeds)
            let lab = LabFit.Draw(family, seed)
            where lab.Data.Inputs.Length == 1
            select lab,
        ];
        var ranker = new ModelRanker(new FitSettings(), wanted: 5);
        FitResult First(LabFit lab) => ranker.Rank(lab.Data, new Workers(1), (_, _) => { }).Models[0].Fit;

        (FitResult[] firsts, double ranking) = Timed(labs, First);
        (_, double ordinary) = Timed(labs, lab => lab.Searched());
        string[] failed =
        [
            .. labs.Where((lab, i) => firsts[i].BIC > lab.FromTruth().BIC + 2).Select(lab => lab.Family.Name),
        ];
        double ShareWarned(WarningId id) => 100.0 * firsts.Count(fit => fit.WarningId.Contains(id.Name)) / labs.Length;

        Measure.Print(
            new
            {
                Families = name,
                Formulas = labs.Length / seeds,
                Rankings = labs.Length,
                Success = 100 - 100.0 * failed.Length / labs.Length,
                Several = ShareWarned(RankingRemarks.SeveralModels),
                None = ShareWarned(RankingRemarks.NoModelFits),
                MeanMs = ranking / labs.Length,
                InFits = ranking / ordinary,
                Failures = string.Join(", ", failed.GroupBy(one => one).Select(same => $"{same.Key} {same.Count()}")),
            }
        );
    }

    /// <summary>A set to a thread, as in a batch. The time is the processor's.</summary>
    private static (FitResult[] Fits, double Milliseconds) Timed(LabFit[] labs, Func<LabFit, FitResult> fit)
    {
        var fits = new FitResult[labs.Length];
        TimeSpan before = Environment.CpuUsage.TotalTime;
        Workers.All.For(labs.Length, (i, _) => fits[i] = fit(labs[i]));
        return (fits, (Environment.CpuUsage.TotalTime - before).TotalMilliseconds);
    }
}
