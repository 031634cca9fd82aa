using PSCurveFit.Data;
using PSCurveFit.Discovery.Formulas;
using PSCurveFit.Fitting;

namespace PSCurveFit.Tests.Discovery.Formulas;

/// <summary>Short ways to a ranking. One costs hundreds of fits, so tests give it few points.</summary>
internal static class Rankings
{
    public static IReadOnlyList<RankedModel> Of(
        DataSet data,
        int first = 1,
        FitSettings? settings = null,
        int threads = 1
    ) => new ModelRanker(settings ?? new FitSettings(), first).Rank(data, new Workers(threads), (_, _) => { }).Models;

    public static DataSet Curve(Func<double, double> curve, double noise, double from = 0, double to = 10) =>
        Fits.Noisy(curve, from, to, count: 40, noise);
}
