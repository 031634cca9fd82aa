using System.Runtime.CompilerServices;
using PSCurveFit.Data;
using PSCurveFit.Models;
using PSCurveFit.Solving;

namespace PSCurveFit.Fitting;

/// <summary>The reasons why a data set cannot be fitted.</summary>
internal static class DataChecks
{
    /// <summary>Prepares a set for a model. In a joint fit, the other sets help with the shared parameters.</summary>
    public static DataSet Prepare(DataSet data, FitLoss loss, BoundModel bound, bool alone)
    {
        int shared = alone ? 0 : bound.Shared.Count(j => bound.Model.IsUsed[j]);
        return Prepare(data, loss, bound.Model.UsedCount - shared);
    }

    /// <summary>The set as the loss takes it, if it is fit to be fitted with so many parameters of its own.</summary>
    public static DataSet Prepare(DataSet data, FitLoss loss, int parameters)
    {
        data.RequirePoints();
        if (data.Count < parameters)
        {
            throw TooFewPoints(data, parameters);
        }
        if (loss.IsOfCounts())
        {
            return CountChecks.Prepare(data, loss);
        }
        if (data.Weighting().IsWeighted && !HasPlainErrors(data))
        {
            for (int point = 0; point < data.Count; point++)
            {
                CheckErrors(data, point);
            }
        }
        return data;
    }

    /// <summary>Says where the model cannot be evaluated.</summary>
    public static FitException Undefined(
        FitSystem system,
        double[] allValues,
        bool searched,
        CancellationToken cancellation
    )
    {
        string wayOut = searched
            ? $"No other values that were tried did better. Check the formula, or {Remedy.LeavePointsOut}."
            : $"Give other starting values, or {Remedy.LeavePointsOut}.";
        string Spelled(int set) => system.Bound.Spell(system.Layout.Split(allValues, set));
        for (int set = 0; set < system.Sets.Count; set++)
        {
            DataSet data = system.Sets[set];
            double[] residuals = system.Model.WeightedResiduals(
                system.Layout.Split(allValues, set),
                data,
                cancellation
            );
            int point = Array.FindIndex(residuals, residual => !double.IsFinite(residual));
            if (point >= 0)
            {
                string[] names = system.Model.Formula.OwnInputs;
                string where = Words.List(names.Select((name, i) => $"{name} = {Words.Number(data.Inputs[i][point])}"));
                double[] inputs = Array.ConvertAll(data.Inputs, input => input[point]);
                string? failure = system.Model.FailureAt(system.Layout.Split(allValues, set), inputs, cancellation);
                string cause = failure == null ? "" : $": {failure}";
                return new FitException(
                    Fault.ModelUndefined,
                    $"{data.PlaceOf(point)}: the model is undefined at {where}, with {Spelled(set)}{cause}. {wayOut}"
                );
            }
        }
        return new FitException(
            Fault.ModelUndefined,
            $"{system.Sets[0].Name}: with {Spelled(0)}, the residuals are too large to square. {wayOut}"
        );
    }

    private static FitException TooFewPoints(DataSet data, int parameters)
    {
        string skipped = data.SkippedCount > 0 ? " " + data.Remarks[data.Remarks.Count - 1] : "";
        return new FitException(
            Fault.TooFewPoints,
            $"{data.Name} has {Words.Count(data.Count, "point")}, too few for {Words.Count(parameters, "parameter")}."
                + $"{skipped} Give more data, or {Remedy.HoldSomeParameters}."
        );
    }

    /// <summary>A quick look at whole columns, which spares sound errors the check of each point.</summary>
    private static bool HasPlainErrors(DataSet data)
    {
        bool arePlain = data.YError != null && AreModerate(data.YError, data.Count, Norms.LeastSafe);
        foreach (double[]? column in data.InputErrors ?? [])
        {
            arePlain &= column == null || AreModerate(column, data.Count, 0);
        }
        return arePlain;
    }

    [MethodImpl(Jit.Optimized)]
    private static bool AreModerate(double[] errors, int count, double least)
    {
        foreach (double error in errors.AsSpan(0, count))
        {
            if (!(error >= least && error <= Norms.GreatestSafe))
            {
                return false;
            }
        }
        return true;
    }

    private static void CheckErrors(DataSet data, int point)
    {
        double inY = data.YError?[point] ?? 0;
        double inX = 0;
        foreach (double[]? column in data.InputErrors ?? [])
        {
            inX += Math.Abs(column?[point] ?? 0);
        }
        if (!double.IsFinite(inY + inX))
        {
            string where = double.IsFinite(inY) ? " in x" : InErrorColumn(data);
            throw new FitException(
                Fault.InvalidWeight,
                $"{data.PlaceOf(point)}: the error{where} is not finite, which would give the point no weight. "
                    + "Mend the row, or leave it out."
            );
        }
        if (inY == 0 && inX == 0)
        {
            throw new FitException(
                Fault.InvalidWeight,
                $"{data.PlaceOf(point)}: the error{InErrorColumn(data)} is 0, which would give the point infinite "
                    + $"weight. Leave such rows out, or {Remedy.UseCountingLoss}."
            );
        }
    }

    private static string InErrorColumn(DataSet data) =>
        data.YErrorTitle switch
        {
            "" => "",
            string title when title.StartsWith("column ", StringComparison.Ordinal) => $" in {title}",
            string name => $" in column '{name}'",
        };
}
