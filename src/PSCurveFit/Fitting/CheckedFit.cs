using PSCurveFit.Fitting.Diagnosing;
using PSCurveFit.Results;
using PSCurveFit.Solving;

namespace PSCurveFit.Fitting;

/// <summary>A solution, with the evidence on each of its sets, and their facts after the checks.</summary>
internal sealed record CheckedFit(FitEvidence[] Evidence, FitFacts[] Facts)
{
    public FitSystem System => Evidence[0].State.System;

    public Solution Solution => Evidence[0].Solution;

    public double[] Values => Solution.Values;

    public FitStatus Status => Facts[0].Status;

    public bool Converged => Status == FitStatus.Converged;

    /// <summary>Whether it is at a minimum whose residuals are rounding errors, so that none can be lower.</summary>
    public bool IsExact => Converged && Evidence[0].IsExact && !Warns(CancellationCheck.Id);

    public static CheckedFit Of(FitEvidence[] evidence) => new(evidence, Array.ConvertAll(evidence, Checks.Judge));

    /// <summary>For a passing stage, which is not worth the checks.</summary>
    public static CheckedFit Provisional(FitEvidence[] evidence) =>
        new(evidence, Array.ConvertAll(evidence, one => one.Facts));

    public bool Warns(WarningId id)
    {
        foreach (FitFacts facts in Facts)
        {
            for (int i = 0; i < facts.Remarks.Count; i++)
            {
                if (facts.Remarks[i].Id == id)
                {
                    return true;
                }
            }
        }
        return false;
    }

    public CheckedFit With(Remark remark) => With(_ => remark);

    public CheckedFit With(Func<int, Remark> remarkOnSet)
    {
        FitFacts Remarked(FitFacts facts, int set) => facts with { Remarks = [.. facts.Remarks, remarkOnSet(set)] };
        return this with { Facts = [.. Facts.Select(Remarked)] };
    }

    /// <summary>With the warnings of one kind that an earlier stage of this fit had.</summary>
    public CheckedFit WithRemarksOf(CheckedFit earlier, WarningId id) =>
        earlier.Warns(id) ? With(set => earlier.Facts[set].Remarks.First(remark => remark.Id == id)) : this;

    /// <summary>One for each set, or for each column of a set with several outputs.</summary>
    public FitResult[] Results(Phrasebook phrases)
    {
        FitResult Worded(FitFacts facts, FitState state) =>
            new(
                facts.Remarks.Count > 0 ? facts with { Remarks = [.. facts.Remarks.Select(phrases.Word)] } : facts,
                state
            );

        List<FitResult> results = new(Facts.Length);
        for (int set = 0; set < Facts.Length; set++)
        {
            FitState state = Evidence[set].State;
            if (state.Data.OutputColumns == null)
            {
                results.Add(Worded(Facts[set], state));
                continue;
            }
            results.AddRange(OutputResults.Split(Facts[set], state).Select(one => Worded(one.Facts, one.State)));
        }
        return [.. results];
    }
}
