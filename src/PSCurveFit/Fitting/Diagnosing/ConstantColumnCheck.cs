using PSCurveFit.Data;

namespace PSCurveFit.Fitting.Diagnosing;

/// <summary>x or y is the same at every point.</summary>
internal sealed class ConstantColumnCheck : Check
{
    public static readonly WarningId Id = new("ConstantColumn");

    public override Remark? Examine(FitEvidence fit)
    {
        DataSet data = fit.Data;
        bool IsConstant(double[] column) =>
            data.Count > 1 && Array.FindIndex(column, 0, data.Count, value => value != column[0]) < 0;

        // A condition of equations, such as the dose, may well be the same throughout a set.
        string[] names = fit.Model.Formula.OwnInputs;
        IEnumerable<int> inputs =
            fit.Model.Solution == null ? Enumerable.Range(0, names.Length) : [fit.Model.TimeInput];
        int input = inputs.Where(one => IsConstant(data.Inputs[one])).DefaultIfEmpty(-1).First();
        if (input >= 0 && fit.Model.UsesInput(input))
        {
            return Warning(names[input], data.Inputs[input][0]);
        }
        return IsConstant(data.Y) ? Warning("The measured value", data.Y[0]) : null;
    }

    private static Remark Warning(string name, double value) =>
        new(Id, $"{name} is constant ({Words.Number(value)}). {Remedy.CheckChosenColumns}");
}
