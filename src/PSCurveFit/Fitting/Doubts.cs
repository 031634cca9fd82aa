using PSCurveFit.Compilation;
using PSCurveFit.Data;
using PSCurveFit.Results;
using PSCurveFit.Solving;

namespace PSCurveFit.Fitting;

/// <summary>The length of the rounding errors in the weighted residuals, and that of the weighted measurements.</summary>
internal sealed record Rounding(double InResiduals, double MeasuredNorm);

/// <summary>The reasons to distrust a result, each with what to do about it. A sound fit has none.</summary>
internal sealed class Doubts(FitState state, FitFacts facts, Solution solution, double[]? rival, Rounding rounding, Workers workers)
{
    // Noise alone passes this about once in 5,000 fits.
    private const double PlainPattern = 3.6;
    private const int MostPointsExamined = 4096;

    private readonly double[] values = state.Values;

    private DataSet Data => state.Data;

    private Model Model => state.Model;

    /// <summary>The facts with the warnings added. A fit whose minimum is at infinity has not converged, whatever stopped it.</summary>
    public FitFacts Judge()
    {
        List<string?> found = [ConstantColumn()];
        int[] runaways = [];
        try
        {
            if (facts.Status < FitStatus.Interrupted)
            {
                bool exact = Math.Sqrt(solution.Objective) <= 100 * rounding.InResiduals;
                runaways = exact || state.System.Sets.Count > 1 ? [] : Runaways.Find(state, solution, workers);
                found.AddRange([Freedom(), RunningOff(runaways), .. Undetermined(runaways), Rival(), ComplexPart(), CancellingTerms()]);
                found.Add(exact || facts.Status != FitStatus.Converged ? null : Residuals());
            }
        }
        catch (OperationCanceledException)
        {
            found.Add("The fit was stopped before its result had been checked. Run it again with more time.");
        }
        bool runsOff = runaways.Length > 0 && facts.Status is FitStatus.Converged or FitStatus.Stalled;
        return facts with { Status = runsOff ? FitStatus.Stalled : facts.Status, Warnings = [.. facts.Warnings, .. found.Prepend(runsOff ? null : Ending()).OfType<string>()] };
    }

    private string Names(IEnumerable<int> parameters) => Words.List(parameters.Select(state.System.Bound.NameOf));

    private string? Ending() => facts.Status switch
    {
        FitStatus.IterationLimit => $"The fit reached its limit of {Words.Count(facts.Iterations, "iteration")} before it converged. Raise the limit, or start again from this result.",
        FitStatus.Stalled => "The fit stalled before it reached a minimum. Try -Search Always, other starting values, or a simpler model.",
        FitStatus.Interrupted => "The fit was interrupted before it converged. To go on, give this result to -Start.",
        FitStatus.TimedOut => "The fit ran out of time before it converged. Raise -TimeoutSeconds, or give starting values.",
        _ => null,
    };

    private string? ConstantColumn()
    {
        bool IsConstant(double[] column) => Data.Count > 1 && Array.FindIndex(column, 0, Data.Count, value => value != column[0]) < 0;
        int input = Array.FindIndex(Data.Inputs, IsConstant);
        (string name, double[]? column) = input >= 0 && Model.UsesInput(input) ? (Model.Formula.Inputs[input], Data.Inputs[input])
            : ("The measured value", IsConstant(Data.Y) ? Data.Y : null);
        return column == null ? null
            : $"{name} is constant ({Words.Number(column[0])}). Check the chosen columns; in double quotes PowerShell takes $2 for a variable, so use single ones.";
    }

    private string? Freedom() => facts.Freedom > 0 ? null
        : "No degree of freedom is left: the curve passes through every point, right or wrong, and the noise cannot be estimated. Give more points, or fit fewer parameters.";

    private string? RunningOff(int[] runaways) => runaways.Length == 0 ? null
        : $"{Names(runaways)} {(runaways.Length == 1 ? "runs" : "run")} off without limit: a value ten times as large fits as well, so the data sets no end to " +
            $"{(runaways.Length == 1 ? "it" : "them")}. Measure a wider range, set a bound, or use a simpler model.";

    private IEnumerable<string> Undetermined(int[] runaways)
    {
        if (state.Covariance.FreeDirections.Length == 0)
        {
            yield break;
        }
        int[] free = [.. Model.AllParameters.Where(j => Model.IsUsed[j] && state.Covariance.IsFree(j))];
        int[] idle = [.. free.Where(j => state.Covariance.FreeDirections.Any(direction => direction[j] != 0 && direction.Count(entry => entry != 0) == 1))];
        if (idle.Except(runaways).Any())
        {
            yield return $"A small change in {Names(idle.Except(runaways))} does not change the fit here, so the data gives no error for it. " +
                "If it is not the place of a jump, try -Search Always or a simpler model.";
        }
        if (free.Except(idle).Except(runaways).Any())
        {
            yield return $"The data cannot tell {Names(free.Except(idle))} apart: they are dependent, and have no finite errors. " +
                (IsFarFromZero() ? "x is far from 0 for its span: count it from a nearer origin, as -TimeOrigin First does." : "Hold one with -Fixed, or write them as one parameter.");
        }
    }

    private bool IsFarFromZero() => Quantiles.Range(Data.Inputs[0], Data.Count) is var (least, greatest) && greatest > least && greatest - least < 1e-2 * Math.Abs(least);

    private string? Rival() => rival == null || facts.Status != FitStatus.Converged ? null
        : $"A different answer fits as well: {Words.List(rival.Select((value, j) => $"{state.System.Bound.NameOf(j)} = {Words.Number(value, 4)}"))}. " +
            "Choose between them with -Start or with bounds.";

    // Terms that cancel, as those of a cubic in time stamps do, can leave errors as large as the noise itself.
    private string? CancellingTerms()
    {
        return rounding.InResiduals > 0.3 * Math.Sqrt(solution.Objective) && rounding.InResiduals > 1e-7 * rounding.MeasuredNorm
            ? "The model's terms cancel so nearly that rounding errors are as large as the residuals. Count x from a nearer origin, as -TimeOrigin First does, or use a simpler model."
            : null;
    }

    private string? ComplexPart()
    {
        if (!Model.HasImaginaryPart && !Model.MayTurnComplex)
        {
            return null;
        }
        DataSet sample = Data.Sample(16 * MostPointsExamined);
        double[][] parts = Model.Value().Evaluate(values, sample.Inputs, sample.Count, workers.Cancellation);
        int point = Enumerable.Range(0, sample.Count).Where(i => Math.Abs(parts[0][i]) > 1e-8 * Math.Abs(parts[1][i])).DefaultIfEmpty(-1).First();
        return point < 0 ? null : $"The model is complex at some points, the first on line {sample.Lines[point]}, and only its real part was fitted. " +
            (Model.HasImaginaryPart ? "Write real(...) or abs(...) around it; if I is meant as a parameter, give it a start." : "Write real(...) if that is meant, or leave those points out.");
    }

    private string? Residuals()
    {
        DataSet sample = Data.Sample(MostPointsExamined);
        double[] residuals = Model.WeightedResiduals(values, sample, workers.Cancellation);
        if (facts.RSquared < 1 - 1e-12 && ResidualPattern.Strength(sample, residuals) > PlainPattern + 0.2 * (sample.Inputs.Length - 1))
        {
            return "The residuals are not noise: neighbouring points miss the curve in the same direction, so the errors are too small. " +
                "Look at them with Show-Fit, and try another model or -Search Always.";
        }
        if (facts.Loss == FitLoss.Squares && facts.Freedom >= 10 && Quantiles.Range(residuals, residuals.Length) is var (least, greatest)
            && Math.Max(least * least, greatest * greatest) is var worst && worst > 0.85 * solution.Objective && facts.RSquared < 1 - 1e-12)
        {
            return $"The residuals are not noise: the point on line {sample.Lines[Array.FindIndex(residuals, r => r * r == worst)]} outweighs all the others. " +
                "Check it, or use -Loss Huber.";
        }
        return !facts.ErrorsScaled && facts.PValue < 1e-6 && !state.System.IsRobust && facts.Wssr > 1.5 * facts.Freedom
            ? $"The residuals are {Words.Number(Math.Sqrt(facts.Wssr / facts.Freedom), 3)} times as large as the errors of the data allow, so the parameters' errors are too small. " +
                "Check the model and those errors."
            : null;
    }
}
