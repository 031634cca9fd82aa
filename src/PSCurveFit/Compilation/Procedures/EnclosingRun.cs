namespace PSCurveFit.Compilation.Procedures;

/// <summary>A run of an <see cref="EnclosingProcedure"/>, which works out one point after another.</summary>
internal abstract class EnclosingRun(EnclosingProcedure procedure, int resultCount, CancellationToken cancellation)
    : ProcedureRun
{
    private readonly List<InnerRun> runs = [];
    private readonly double[] results = new double[resultCount];

    public override string? Ambiguity => runs.Select(run => run.Ambiguity).FirstOrDefault(clause => clause != null);

    /// <summary>Why a procedure within this one gave NaN, if one did.</summary>
    protected string? InnerFailure => runs.Select(run => run.Failure).FirstOrDefault(failure => failure != null);

    public override void Reset()
    {
        base.Reset();
        runs.ForEach(run => run.Reset());
    }

    public sealed override void Evaluate(in ProcedureBlock block)
    {
        for (int point = 0; point < block.Count; point++)
        {
            foreach (InnerRun run in runs)
            {
                run.MoveTo(block, point);
            }
            bool isFound = TryPoint(results);
            for (int place = 0; place < results.Length; place++)
            {
                block.Result(place, point) = isFound ? results[place] : double.NaN;
            }
        }
    }

    public override void Dispose()
    {
        runs.ForEach(run => run.Dispose());
        base.Dispose();
    }

    /// <summary>Works out the results at the point that the inner runs have been moved to.</summary>
    protected abstract bool TryPoint(double[] values);

    protected InnerRun RunOf(Tape tape)
    {
        var run = new InnerRun(procedure.Inner, tape, cancellation);
        runs.Add(run);
        return run;
    }

    protected string Spell(double place) => $"{procedure.Variable} = {SpellLimit(place)}";

    protected static string SpellLimit(double place) =>
        double.IsInfinity(place) ? (place < 0 ? "-inf" : "inf") : Words.Number(place);
}
