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
    private const int Seeds = 5;

    public static void Run()
    {
        Rate("everyday, not tuned on", LabFormulaFamilies.UntunedEveryday);
        Rate("outside the library, not tuned on", LabFormulaFamilies.Untuned);
        Rate("everyday", [.. LabFamilies.Everyday, .. LabTrialFamilies.Everyday]);
        Rate("outside the library", LabFormulaFamilies.Tuned);
    }

    private static void Rate(string name, LabFamily[] families)
    {
        LabFit[] labs =
        [
            .. from family in families
            from seed in Enumerable.Range(FirstSeed, Seeds)
            let lab = LabFit.Draw(family, seed)
            where lab.Data.Inputs.Length == 1
            select lab,
        ];
        var ranker = new ModelRanker(new FitSettings(), wanted: 5);
        FitResult First(LabFit lab) => ranker.Rank(lab.Data, new Workers(1), (_, _) => { }).Models[0].Fit;

        (FitResult[] firsts, double ranking) = Timed(() => Array.ConvertAll(labs, First));
        (_, double ordinary) = Timed(() => Array.ConvertAll(labs, lab => lab.Searched()));
        string[] failed =
        [
            .. labs.Where((lab, i) => firsts[i].BIC > lab.FromTruth().BIC + 2).Select(lab => lab.Family.Name),
        ];
        double ShareWarned(WarningId id) => 100.0 * firsts.Count(fit => fit.WarningId.Contains(id.Name)) / labs.Length;

        Measure.Print(
            new
            {
                Families = name,
                Formulas = labs.Length / Seeds,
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

    private static (T Outcome, double Milliseconds) Timed<T>(Func<T> work)
    {
        TimeSpan before = Environment.CpuUsage.TotalTime;
        T outcome = work();
        return (outcome, (Environment.CpuUsage.TotalTime - before).TotalMilliseconds);
    }
}
