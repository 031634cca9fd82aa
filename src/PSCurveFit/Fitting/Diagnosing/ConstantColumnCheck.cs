using PSCurveFit.Compilation;
using PSCurveFit.Data;

namespace PSCurveFit.Fitting.Diagnosing;

/// <summary>x or y is the same at every point.</summary>
internal sealed class ConstantColumnCheck : Check
{
    public static readonly WarningId Id = new("ConstantColumn");

    public override Remark? Examine(FitEvidence fit)
    {
        DataSet data = fit.Data;
        string[] names = fit.Model.Formula.OwnInputs;
        int input = FirstConstantInput(fit);
        if (input >= 0 && fit.Model.UsesInput(input))
        {
            return Warning(names[input], data.Inputs[input][0]);
        }
        return IsConstant(data.Y, data.Count) ? Warning("The measured value", data.Y[0]) : null;
    }

    /// <summary>-1 if there is none. Of equations, only the time has to vary.</summary>
    private static int FirstConstantInput(FitEvidence fit)
    {
        Model model = fit.Model;
        for (int input = 0; input < model.Formula.OwnInputs.Length; input++)
        {
            bool mustVary = model.Solution == null || input == model.TimeInput;
            if (mustVary && IsConstant(fit.Data.Inputs[input], fit.Data.Count))
            {
                return input;
            }
        }
        return -1;
    }

    private static bool IsConstant(double[] column, int count)
    {
        int same = 0;
        while (same < count && column[same] == column[0])
        {
            same++;
        }
        return count > 1 && same == count;
    }

    private static Remark Warning(string name, double value) =>
        new(Id, $"{name} is constant ({Words.Number(value)}). {Remedy.CheckChosenColumns}");
}
