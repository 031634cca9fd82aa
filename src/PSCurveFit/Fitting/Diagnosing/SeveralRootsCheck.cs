using PSCurveFit.Compilation;
using PSCurveFit.Compilation.Procedures;
using PSCurveFit.Data;
using PSCurveFit.Solving;

namespace PSCurveFit.Fitting.Diagnosing;

/// <summary>At the fitted values, the range of a root holds another.</summary>
internal sealed class SeveralRootsCheck : Check
{
    public static readonly WarningId Id = new("SeveralRoots");

    public override Remark? Examine(FitEvidence fit)
    {
        Procedure[] procedures = fit.Model.Procedures;
        if (procedures.Length == 0 || !procedures.SelectMany(one => one.AndWithin).OfType<RootProcedure>().Any())
        {
            return null;
        }
        DataSet sample = fit.Sample;
        double[]?[] columns = sample.Columns();
        using var runner = new TapeRunner(fit.Model.Value(), fit.Workers.Cancellation);
        runner.SetParameters(fit.Values);
        for (int point = 0; point < sample.Count; point++)
        {
            runner.Run(columns, point, 1);
            if (runner.Ambiguity is { } roots)
            {
                return new Remark(
                    Id,
                    $"At {fit.Model.Formula.Inputs[0]} = {Words.Number(sample.Inputs[0][point])} {roots}. The one "
                        + "nearest to the first limit was taken. Narrow the range to the one that you mean."
                );
            }
        }
        return null;
    }
}
